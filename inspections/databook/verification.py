"""Checks a sealed PDF with nothing but the file. For a data book, that includes its audit."""

import json
from typing import Any

from inspections.audit.fingerprint import rules_fingerprint
from inspections.databook.archive import PDF
from inspections.databook.data import audit_again, differences
from weldqa.errors import InputError, Place, Problem
from weldqa.printing.seal_check import SealCheck, verify_seal
from weldqa.text.language import tr
from weldqa.text.prose import some_of

ZIP = b"PK\x03\x04"  # how one begins


def check(name: str, content: bytes, trust: str = "") -> tuple[SealCheck, dict[str, Any] | None]:
    """With the audit as this program finds it, if the file is an intact book."""
    if content.startswith(ZIP):
        cause = tr("this is a ZIP, which carries no seal; unpack it, and check its {pdf}", pdf=PDF)
        raise InputError(Problem(cause, Place(name)))
    result = verify_seal(name, content, trust)
    if result.problems or "audit.json" not in result.data:
        return result, None
    is_same = result.manifest["rules"] == rules_fingerprint()
    try:
        audit = audit_again(result.data["data.json"])
        found = differences(json.loads(result.data["audit.json"]), audit)
    except Exception as error:  # whatever records that another program wrote may lead to
        audit, found = None, [tr("it cannot read the records ({error})", error=type(error).__name__)]
    if found and is_same:
        result.problems.append(tr("Its audit does not follow from its records: {found}.", found=some_of(found)))
    elif found:
        note = tr("It was built by other rules ({program}). By today's, {found}.")
        result.notes.append(note.format(program=result.manifest["program"], found=some_of(found)))
    return result, audit
