"""Django's system check of the printouts."""

from typing import Any

from django.core import checks

from weldqa.printing.printouts import PRINTOUTS
from weldqa.records.system_checks import without_kind
from weldqa.registration import PAGE_CHECKS


@checks.register(PAGE_CHECKS)
def check_printouts(**_: Any) -> list[checks.Error]:
    uses = [(model, form.document) for model, forms in PRINTOUTS.items() for form in forms.values()]
    return without_kind(uses, "printing.E001")
