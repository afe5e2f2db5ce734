"""Finds the column of a table that holds a history, and reads it."""

import re
from array import array
from itertools import chain, islice

from calculations.methods.inputs import LARGEST
from calculations.methods.resources import Resources
from calculations.methods.tables import HEADER_WITHIN, REMARKS, NumberTable, Row, header_of
from weldqa.sheets.readers.faults import FAULTS
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest
from weldqa.values.quantities import DoubtfulCommaError

TIME_HEADERS = ("t", "time", "time_s", "timestamp", "zeit", "index", "sample")
GAP = re.compile(r"nan|-?inf|n/?a|null|#[A-Z/0]+[!?]?", re.IGNORECASE)


def read_column(table: NumberTable, column: str | int | None, resources: Resources) -> tuple["array[float]", str]:
    """Return the numbers of the column that holds the history, and the unit in its header."""
    top = list(islice(table.rows, HEADER_WITHIN))
    kinds = [[_is_number(table, cell) for cell in cells] for _, cells in top]
    usual = next((row_kinds for row_kinds in reversed(kinds) if any(row_kinds)), [])

    def is_data(at: int) -> bool:
        """Whether a row is data. A header may hold numbers too, but it has words where the rows below have none."""
        cells = zip(top[at][1], kinds[at], usual, strict=False)
        return any(kinds[at]) and not any(cell.strip() and below and not here for cell, here, below in cells)

    first = next(filter(is_data, range(len(top))), None)
    if first is None:
        raise table.refuse(tr("holds no numbers"))
    above = [cells for _, cells in top[:first] if "".join(cells).strip()]
    index, headers = _choose(table, column, above, top[first])
    label = headers[index] if headers else str(index + 1)
    values = array("d")
    blank = 0
    width = len(top[first][1])
    for number, cells in chain(top[first:], table.rows):
        if not number % 100_000:
            resources.progress(tr("Reading {name}, row {row:,}", name=table.name, row=number))
        if len(cells) != width or not cells[index] or blank:
            if not "".join(cells).strip():
                blank = blank or number
                continue
            if blank:
                raise table.refuse(tr("is empty, and a gap could hide a peak"), blank)
            if len(cells) <= index or _width(cells) > max(width, len(headers)):
                raise table.refuse(
                    tr("has {count} cells, where the first row of numbers has {width}", count=len(cells), width=width),
                    number,
                )
        values.append(_value(table, cells[index], number, label))
    return values, header_of(label)[1]


def _width(cells: list[str]) -> int:
    """How many cells a row has, without the empty ones at its end."""
    return len("\0".join(cells).rstrip("\0").split("\0"))


def _value(table: NumberTable, cell: str, row: int, label: str) -> float:
    try:
        value = float(cell)
    except ValueError:
        return table.number(cell, row, label)
    return (
        value
        if abs(value) < LARGEST and not table.decimal_comma and "_" not in cell
        else table.number(cell, row, label)
    )


def _is_number(table: NumberTable, cell: str) -> bool:
    """Whether a cell holds a number.

    `nan` and errors count, so that a record which starts with one is refused, and not taken for a header.
    """
    text = cell.strip()
    try:
        return text in FAULTS or bool(GAP.fullmatch(text)) or not table.quantity(text)[1]
    except ValueError as error:
        return isinstance(error, DoubtfulCommaError)


def _choose(table: NumberTable, column: str | int | None, above: list[list[str]], first: Row) -> tuple[int, list[str]]:
    """The column's place, and the headers."""
    wanted = header_of(str(column))[0]
    if column is not None:
        for cells in reversed(above):
            exact = [index for index, cell in enumerate(cells) if fold(cell) == fold(str(column))]
            found = exact or [index for index, cell in enumerate(cells) if header_of(cell)[0] == fold(str(column))]
            if len(found) > 1:
                raise table.refuse(tr("has two columns headed {column}", column=column))
            if found:
                return found[0], cells
    width = _width(first[1])
    headers = above[-1] if above else []
    if headers and width > len(headers):
        raise table.refuse(
            tr("has more cells than there are headers; a decimal comma needs another separator"), first[0]
        )
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1, headers
    others = [
        index
        for index in range(max(width, len(headers)))
        if not (headers and header_of(headers[index])[0] in (*TIME_HEADERS, *REMARKS, ""))
    ]
    if column is None and len(others) == 1:
        return others[0], headers
    names = listed(filter(None, headers), "or") or tr("a number from 1 to {width}", width=width)
    hint = nearest(str(column), headers) or tr("; use {names}", names=names)
    raise table.refuse(
        tr("has no column {column}{hint}", column=column, hint=hint)
        if column
        else tr("give column: {names}", names=names)
    )
