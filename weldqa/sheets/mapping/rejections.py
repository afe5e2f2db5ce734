"""Finds rejections in columns that are not read, since the audit would pass those welds."""

import re

from weldqa.sheets.mapping.columns import ColumnMapping
from weldqa.sheets.mapping.rows import Body, values_at
from weldqa.text.prose import fold
from weldqa.text.spellings import NO, REJECTED
from weldqa.values.verdicts import NOTHING, REJECT, says_rejected, verdict_of


def unread_rejections(table: ColumnMapping, body: Body) -> list[int]:
    """The unread columns that seem to reject a weld which no column that is read rejects."""
    found = []
    for index in table.unknown:
        is_of_rejections = fold(table.heading.headers[index]) in REJECTED - {"repair"}
        rejecting = {
            text
            for text in values_at(body, index)
            if (fold(text) not in NOTHING | NO if is_of_rejections else len(text) < 60 and says_rejected(text))
        }
        rows = (cells for _, cells in body if index < len(cells) and cells[index].strip() in rejecting)
        if rejecting and not all(_is_explained(table, cells, cells[index]) for cells in rows):
            found.append(index)
    return found


def _is_explained(table: ColumnMapping, cells: list[str], text: str) -> bool:
    """Whether it is a status that repeats the row's result, or that calls a repair a repair."""
    results = (cells[i] for i, column in table.columns.items() if column.name.endswith("result") and i < len(cells))
    key = table.index_of(table.kind.key[0]) or 0
    is_repair = fold(text) == "repair" and bool(re.search(r"R\d$", "".join(cells[key : key + 1]).strip()))
    return is_repair or REJECT in map(verdict_of, results)
