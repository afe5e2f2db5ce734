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
from weldqa.printing.binding import FORMAT, MANIFEST

SELF_MADE = (
    "The certificate is self-made. It shows that the file has not changed since that key sealed it, and not whose"
    " key it is. Get the fingerprint from the fabricator by another way, and give it with --trust."
)
ISSUED = "weldqa has not checked who issued the certificate. A PDF reader does; or give its fingerprint with --trust."

logging.getLogger("pyhanko").setLevel(logging.CRITICAL)  # what it would say of a damaged file is reported here


@dataclass
class Unsealed:
    signer: str = ""
    fingerprint: str = ""
    sealed_at: str = ""
    manifest: dict[str, Any] = field(default_factory=dict)
    data: dict[str, bytes] = field(default_factory=dict)  # weldqa's own attached files
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def unseal(name: str, content: bytes, trust: str = "") -> Unsealed:
    pinned = re.sub(r"[\s:]", "", trust).lower()
    if trust and not re.fullmatch("[0-9a-f]{64}", pinned):
        raise InputError("--trust takes a SHA-256 fingerprint of 64 hexadecimal digits.")
    if b"%PDF" not in content[:1024] and b"%%EOF" not in content[-1024:]:
        raise InputError(Problem("is not a PDF", Place(name)))
    result = Unsealed()
    for what, check in (("seal", _check_seal), ("manifest", _check_manifest)):
        try:
            check(content, result)
        except InputError:
            raise
        except Exception as error:  # whichever the libraries raise on a damaged file
            result.problems.append(f"The {what} cannot be read, since the file is damaged ({type(error).__name__}).")
    if pinned:
        result.notes.clear()
        result.problems += ["It was not sealed with the certificate that you trust."] * (pinned != result.fingerprint)
    return result


def _check_seal(content: bytes, result: Unsealed) -> None:
    seals = PdfFileReader(io.BytesIO(content)).embedded_regular_signatures
    if not seals:
        result.problems.append("It has no seal.")
        return
    seal, signer = seals[0], seals[0].signer_cert
    result.signer, result.fingerprint = signer.subject.human_friendly, signer.sha256.hex()
    result.notes.append(SELF_MADE if signer.self_issued else ISSUED)
    status = validate_pdf_signature(seal, ValidationContext(trust_roots=[signer]), skip_diff=True)
    stamp = status.timestamp_validity
    padding = bytes(seal.pkcs7_content)[len(seal.signed_data.dump()) + 32 :]  # past the envelope's own header
    if not (status.intact and status.valid) or any(padding) or (stamp and not (stamp.intact and stamp.valid)):
        result.problems.append("The file has been altered since it was sealed.")
    elif status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        result.problems.append("Something has been added to the file since it was sealed.")
    clock = f"the time stamp of {stamp.signing_cert.subject.human_friendly}" if stamp else "the sealer's own clock"
    result.sealed_at = f"{stamp.timestamp if stamp else seal.self_reported_timestamp}, by {clock}"


def _check_manifest(content: bytes, result: Unsealed) -> None:
    with pikepdf.open(io.BytesIO(content)) as pdf:
        if MANIFEST not in pdf.attachments:
            result.problems.append("It has no manifest.")
            return
        manifest = json.loads(pdf.attachments[MANIFEST].get_file().read_bytes())
        if manifest["format"] > FORMAT and not result.problems:
            raise InputError(f"It was made by {manifest['program']}; verify it with that or a later one.")
        for name, sha256 in manifest["files"].items():
            held = pdf.attachments[name].get_file().read_bytes() if name in pdf.attachments else None
            if held is None or hashlib.sha256(held).hexdigest() != sha256:
                result.problems.append(
                    f"The attached file {name} {'is missing' if held is None else 'has been changed'}."
                )
            elif name in ("data.json", "audit.json"):
                result.data[name] = held
        unlisted = set(pdf.attachments) - {MANIFEST, *manifest["files"]}
        result.problems += [f"The attached file {name} is not in the manifest." for name in sorted(unlisted)]
        if len(pdf.pages) != manifest["pages"]:
            result.problems.append(f"It has {len(pdf.pages)} pages, and its manifest says {manifest['pages']}.")
        result.manifest = manifest
