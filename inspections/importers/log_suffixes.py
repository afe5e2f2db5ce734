"""How a log numbers its repairs, where that is not R1: `2R`, `2-REP`, `2R0`, or `2RW` for a cut-out."""

import re

from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.prose import fold

SUFFIXES = {
    "repair_suffix": re.compile(r"(.*\d)(-?(?:R|R0|REP1?))"),
    "cut_out_suffix": re.compile(r"(.*\d)(-?(?:RW|CO)1?)"),
}


def suffixes_in(table: MappedTable) -> dict[str, str]:
    """Find the suffixes that a log uses, by the name of the project's field for each.

    A suffix counts if every weld that has it follows one without it on the same drawing.
    """
    number = table.index_of("number")
    drawing = table.index_of("drawing")
    welds = {(_cell(cells, number).upper(), fold(_cell(cells, drawing))) for _, cells in table.body}
    if any(re.fullmatch(r".*\d-?L", name) for name, _ in welds):  # then R is the right-hand one
        return {}
    found = {}
    for field, pattern in SUFFIXES.items():
        suffixed = [(match, on) for name, on in welds if (match := pattern.fullmatch(name))]
        if len({match[2] for match, _ in suffixed}) == 1 and all((match[1], on) in welds for match, on in suffixed):
            found[field] = suffixed[0][0][2]
    return found


def _cell(cells: list[str], index: int | None) -> str:
    return cells[index].strip() if index is not None and index < len(cells) else ""
