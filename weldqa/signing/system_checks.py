"""Django's system check of the documents that can be signed."""

from typing import Any

from django.core import checks

from weldqa.records.system_checks import without_kind
from weldqa.registration import RECORD_CHECKS
from weldqa.signing.documents import SIGNABLES


@checks.register(RECORD_CHECKS)
def check_signables(**_: Any) -> list[checks.Error]:
    return without_kind([(signable.model, signable) for signable in SIGNABLES.values()], "signing.E001")
