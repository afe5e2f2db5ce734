"""Tables of numbers that a calculation names or holds: load cases, histories and nodal stresses."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain, islice, zip_longest
from typing import IO

from calculations.methods.inputs import LARGEST, names_a_file
from calculations.methods.resources import Resources
from weldqa.errors import InputError, Place, Problem
from weldqa.sheets.mapping.glossary import NUMBER, Words, is_total, unit_in, words_of
from weldqa.sheets.readers.faults import FAULTS, cause_of
from weldqa.sheets.readers.files import NUMERIC, rows_of
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.quantities import PLAIN_DECIMAL_COMMA, split

MB = 2**20
LARGEST_TABLE = 100 * MB
HEADER_WITHIN = 30  # rows from the top
UNIT = re.compile(
    r"\s*(-?|[(\[].*[)\]]|m?s|sec|[kMG]?Pa|[pk]si|N/mm[2²]|k?N[*·.]?m{0,2}|kips?|lbf?|m?m|in|[µμu]m/m)\s*"
)
# Headers of text, in which `1,2` says nothing of the decimal mark.
NAMES = ("name", "case", "load case")
REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments", "description")

Row = tuple[int, list[str]]


def contents(file: IO[bytes], name: str, most: int) -> bytes:
    """Read a whole file, but refuse one of more than `most` bytes without reading it."""
    if file.seek(0, 2) > most:
        raise InputError(Problem(tr("is larger than {most} MB", most=most // MB), Place(name)))
    file.seek(0)
    return file.read()


@dataclass
class NumberTable:
    name: str
    rows: Iterator[Row]  # numbered from 1, empty ones included
    decimal_comma: bool

    @staticmethod
    def of(given: str, key: str, resources: Resources, *, with_totals: bool = False) -> "NumberTable":
        """Open a table. `given` is a file's name, or the table's own text."""
        if not names_a_file(given):
            name = key
            content = given.encode()
        else:
            with resources.open(given) as file:
                name = given
                content = contents(file, given, LARGEST_TABLE)
        rows = enumerate(rows_of(name, content), 1)
        first = list(islice(rows, 2000))
        top = first[:HEADER_WITHIN]
        labels = {at for _, cells in top for at, cell in enumerate(cells) if header_of(cell)[0] in (*NAMES, *REMARKS)}
        numbers = (cell for _, cells in first for at, cell in enumerate(cells) if at not in labels)
        comma = any(PLAIN_DECIMAL_COMMA.fullmatch(cell.strip()) for cell in numbers)
        return NumberTable(name, _tidied(first, rows, with_totals), comma)

    def refuse(self, cause: str, row: int | None = None, column: str = "") -> InputError:
        return InputError(Problem(cause, Place(self.name, row), column))

    def quantity(self, cell: str) -> tuple[float, str]:
        """A cell's number, and its unit if it has one. Raises ValueError with the cause."""
        if cell in FAULTS:
            raise ValueError(cause_of(cell))
        value, unit = split(cell, decimal_comma=self.decimal_comma)
        if not abs(value) < LARGEST:
            raise ValueError(tr("{cell} is not a usable number", cell=cell))
        return float(value), unit

    def number(self, cell: str, row: int, column: str) -> float:
        try:
            if not cell.strip():
                raise ValueError(tr("is empty, and a gap could hide a peak"))
            value, unit = self.quantity(cell.strip())
            if unit:
                raise ValueError(tr("{text!r} is not a number", text=cell.strip()))
        except ValueError as error:
            raise self.refuse(str(error), row, column) from None
        return value


def _tidied(first: list[Row], rest: Iterator[Row], with_totals: bool) -> Iterator[Row]:
    """Yield the rows without totals and repeated headers, and with a row of units joined to the header above it."""
    start = next((at for at, (_, cells) in enumerate(first) if any(map(NUMERIC.fullmatch, cells))), 0)
    above = [row for row in first[:start] if "".join(row[1]).strip()]
    repeated = {tuple(cells) for _, cells in above}
    if len(above) > 1 and all(map(UNIT.fullmatch, above[-1][1])):  # as data loggers write them
        units = (cell.strip(" -()[]") for cell in above.pop()[1])
        number, names = above.pop()
        above.append((number, [f"{n} ({unit})" if unit else n for n, unit in zip_longest(names, units, fillvalue="")]))
    yield from above
    for row in chain(first[start:], rest):
        cells = row[1]
        is_usual = not cells or cells[0][-1:].isdigit()  # and so needs no closer look
        if is_usual or (tuple(cells) not in repeated and (with_totals or not is_total(cells))):
            yield row


def header_of(cell: str) -> tuple[str, str]:
    """A header's folded name, and the unit in its brackets."""
    name, unit = unit_in(" ".join(unicodedata.normalize("NFKC", cell).split()))
    return _english().get(words_of(name) - {NUMBER}, fold(name)), unit


@cache
def _english() -> dict[Words, str]:
    return {words_of(header): header for header in ("name", "case", "load case", "remarks", "description", "time")}
