"""Django's system check of the dialects."""

from typing import Any

from django.core import checks

from weldqa.records.system_checks import without_kind
from weldqa.registration import RECORD_CHECKS
from weldqa.sheets.mapping.base_dialect import DIALECTS


@checks.register(RECORD_CHECKS)
def check_dialects(**_: Any) -> list[checks.Error]:
    return without_kind(DIALECTS.items(), "sheets.E001")
