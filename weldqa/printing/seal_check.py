"""Checks a sealed PDF by itself: its seal, and its attached files against its manifest."""

import hashlib
import io
import json
import logging
import re
from dataclasses import dataclass, field
from typing import Any

import pikepdf
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from weldqa.errors import InputError, Place, Problem
from weldqa.printing.merge import FORMAT, MANIFEST
from weldqa.text.language import tr

SELF_MADE = tr(
    "The certificate is self-made. It shows that the file has not changed since that key sealed it, and "
    "not whose key it is. Get the fingerprint from the fabricator by another way, and give it with --trust."
)
ISSUED = tr(
    "weldqa has not checked who issued the certificate. A PDF reader does; or give its fingerprint with --trust."
)

logging.getLogger("pyhanko").setLevel(logging.CRITICAL)  # what it would say of a damaged file is reported here


@dataclass
class SealCheck:
    signer: str = ""
    fingerprint: str = ""
    sealed_at: str = ""
    manifest: dict[str, Any] = field(default_factory=dict)
    data: dict[str, bytes] = field(default_factory=dict)  # weldqa's own attached files
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def verify_seal(name: str, content: bytes, trust: str = "") -> SealCheck:
    pinned = re.sub(r"[\s:]", "", trust).lower()
    if trust and not re.fullmatch("[0-9a-f]{64}", pinned):
        raise InputError(tr("--trust takes a SHA-256 fingerprint of 64 hexadecimal digits."))
    if b"%PDF" not in content[:1024] and b"%%EOF" not in content[-1024:]:
        raise InputError(Problem(tr("is not a PDF"), Place(name)))
    result = SealCheck()
    for what, check in ((tr("seal"), _check_seal), (tr("manifest"), _check_manifest)):
        try:
            check(content, result)
        except InputError:
            raise
        except Exception as error:  # whichever the libraries raise on a damaged file
            problem = tr("The {what} cannot be read, since the file is damaged ({error}).")
            result.problems.append(problem.format(what=what, error=type(error).__name__))
    if pinned:
        result.notes.clear()
        if pinned != result.fingerprint:
            result.problems.append(tr("It was not sealed with the certificate that you trust."))
    return result


def _check_seal(content: bytes, result: SealCheck) -> None:
    seals = PdfFileReader(io.BytesIO(content)).embedded_regular_signatures
    if not seals:
        result.problems.append(tr("It has no seal."))
        return
    seal, signer = seals[0], seals[0].signer_cert
    result.signer, result.fingerprint = signer.subject.human_friendly, signer.sha256.hex()
    result.notes.append(SELF_MADE if signer.self_issued else ISSUED)
    status = validate_pdf_signature(seal, ValidationContext(trust_roots=[signer]), skip_diff=True)
    stamp = status.timestamp_validity
    padding = bytes(seal.pkcs7_content)[len(seal.signed_data.dump()) + 32 :]  # past the envelope's own header
    if not (status.intact and status.valid) or any(padding) or (stamp and not (stamp.intact and stamp.valid)):
        result.problems.append(tr("The file has been altered since it was sealed."))
    elif status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        result.problems.append(tr("Something has been added to the file since it was sealed."))
    if stamp:
        # A time stamp is outside the seal, so whoever holds the file can put in another.
        result.sealed_at = tr(
            "{time}, by the time stamp of {authority}, whose certificate is not checked here: {fingerprint}",
            time=stamp.timestamp,
            authority=stamp.signing_cert.subject.human_friendly,
            fingerprint=stamp.signing_cert.sha256.hex(),
        )
    else:
        result.sealed_at = tr("{time}, by the sealer's own clock", time=seal.self_reported_timestamp)


def _check_manifest(content: bytes, result: SealCheck) -> None:
    with pikepdf.open(io.BytesIO(content)) as pdf:
        if MANIFEST not in pdf.attachments:
            result.problems.append(tr("It has no manifest."))
            return
        manifest = json.loads(pdf.attachments[MANIFEST].get_file().read_bytes())
        if manifest["format"] > FORMAT and not result.problems:
            raise InputError(
                tr("It was made by {program}; verify it with that or a later one.", program=manifest["program"])
            )
        for name, sha256 in manifest["files"].items():
            held = pdf.attachments[name].get_file().read_bytes() if name in pdf.attachments else None
            if held is None:
                result.problems.append(tr("The attached file {name} is missing.", name=name))
            elif hashlib.sha256(held).hexdigest() != sha256:
                result.problems.append(tr("The attached file {name} has been changed.", name=name))
            elif name in ("data.json", "audit.json"):
                result.data[name] = held
        unlisted = set(pdf.attachments) - {MANIFEST, *manifest["files"]}
        result.problems += [
            tr("The attached file {name} is not in the manifest.", name=name) for name in sorted(unlisted)
        ]
        if len(pdf.pages) != manifest["pages"]:
            problem = tr("It has {count} pages, and its manifest says {pages}.")
            result.problems.append(problem.format(count=len(pdf.pages), pages=manifest["pages"]))
        result.manifest = manifest
