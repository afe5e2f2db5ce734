"""Results and repair numbers, as both weld logs and laboratories' reports write them."""

import re
from functools import lru_cache

from inspections.importers.log_signs import METHODS as METHODS
from inspections.rules.facts import ACCEPT, REJECT
from weldqa.sheets.mapping.glossary import words_of
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.prose import fold
from weldqa.text.spellings import ACCEPTED, NO, REJECTED, YES
from weldqa.values.verdicts import is_pending, is_reshoot, verdict_of

IN_FRENCH = {"c": ACCEPT, "nc": REJECT}  # conforme, and non conforme
ACCEPTING_WORDS = words_of("acc accept accepted acceptable ok pass passed")


@lru_cache(maxsize=4096)
def result_in(text: str, header: str = "") -> str:
    """Accept or reject; nothing while there is no result; or else the text itself, to be refused."""
    if is_pending(text) or is_reshoot(text):
        return ""
    if words_of(header) & ACCEPTING_WORDS and fold(text) in YES | NO:
        return ACCEPT if fold(text) in YES else REJECT
    if "sultat" in header.lower() and fold(text) in IN_FRENCH:  # elsewhere, C may be a crack
        return IN_FRENCH[fold(text)]
    return verdict_of(text) or text


def with_repair_number(number: str, mark: str) -> str:
    """Add to a weld's number the repair mark that a column of its own gives, such as R1."""
    if not mark:
        return number
    mark = mark.strip().upper().lstrip("-")
    is_repair = bool(re.fullmatch("R[1-9]", mark)) and not number.strip().upper().endswith(mark)
    return number.strip() + mark if is_repair else number


def take_verdicts_as_results(table: MappedTable) -> None:
    """Read a column of reports as results if it holds verdicts, since one word may head either."""
    for index, column in list(table.columns.items()):
        if column.name.endswith("report") and set(map(fold, table.values_in(index))) & (ACCEPTED | REJECTED):
            table.read_as(index, column.name.replace("report", "result"))
