"""CSV files and workbooks, read into grids of text."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import PurePath

from weldqa.errors import InputError, Place, Problem
from weldqa.sheets.readers.faults import faults_in
from weldqa.sheets.readers.grids import Grid, column_letters, require_extent
from weldqa.sheets.readers.separators import SEPARATORS as SEPARATORS
from weldqa.sheets.readers.separators import separator_of
from weldqa.sheets.readers.spaced import spaced_rows
from weldqa.sheets.readers.workbooks import read_workbook
from weldqa.text.encodings import decode
from weldqa.text.language import tr

TEXT_SUFFIXES = (".csv", ".tsv")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
NUMERIC = re.compile(r"\s*[-+]?[\d.,]+(e[-+]?\d+)?\s*")
STARTS_AS_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d")
FORMULA_GUARD = re.compile(r"'(?='*[=+\-@])")  # the apostrophe that an export puts before such text


def is_sheet(name: str) -> bool:
    return name.lower().endswith((*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES))


def read_grids(name: str, content: bytes) -> list[Grid]:
    if not content.strip():
        raise InputError(Problem(tr("the file is empty"), Place(name)))
    if _is_workbook(name, content):
        return read_workbook(name, content)
    return [_text(name, content)]


def rows_of(name: str, content: bytes) -> Iterator[list[str]]:
    """The rows of a file with one table of numbers, each read only when it is asked for.

    An error or an uncalculated formula is given as its text, since only the caller knows which columns matter.
    """
    if content.strip() and not _is_workbook(name, content):
        text = decode(content, name)[0]
        return spaced_rows(name, text) or _rows(name, *_laid_out(text))
    grids = read_grids(name, content)
    grids = [grid for grid in grids if _has_numbers(grid)] or grids
    if len(grids) != 1:
        cause = tr("has {count} sheets with numbers, and one is expected", count=len(grids))
        raise InputError(Problem(cause, Place(name)))
    _refuse_struck_numbers(grids[0])
    return iter(grids[0].rows)


def _has_numbers(grid: Grid) -> bool:
    """A fault counts, or a sheet whose numbers have all failed would be passed over for another."""
    return bool(grid.faults) or any(NUMERIC.fullmatch(cell) for row in grid.rows for cell in row)


def _refuse_struck_numbers(grid: Grid) -> None:
    for row, column in sorted(grid.struck):
        if STARTS_AS_NUMBER.match(cell := grid.rows[row][column]):
            cause = tr("{number} is struck through; delete it, or take the line off if it still counts", number=cell)
            raise InputError(Problem(cause, Place(grid.label, row + 1), column_letters(column)))


def _is_workbook(name: str, content: bytes) -> bool:
    return content.startswith(WORKBOOK_MARKS) or name.lower().endswith(WORKBOOK_SUFFIXES)


def _text(name: str, content: bytes) -> Grid:
    require_extent(name, max(map(content.count, (b"\n", b"\r"))))
    require_extent(name, 1, max(content.count(separator.encode()) for separator in SEPARATORS))
    text, encoding = decode(content, name)
    note = tr(
        "{file} is not UTF-8 and was read as {encoding}; check its accented letters.", file=name, encoding=encoding
    )
    shared = dict[str, str]().setdefault  # a text that is repeated is kept once
    rows = [list(map(shared, row, row)) for row in _rows(name, *_laid_out(text))]
    while len(rows) > 1 and not any(rows[-1]):
        rows.pop()
    return Grid(name, PurePath(name).stem, rows, (note,) if encoding else (), faults=faults_in(rows))


def _laid_out(text: str) -> tuple[str, str]:
    """The text without any line that declares its separator, and the separator."""
    declared = re.match(r"sep=(.)(?=\r|\n)", text)
    return (text[declared.end() :], declared[1]) if declared else (text, separator_of(text))


def _rows(name: str, text: str, separator: str) -> Iterator[list[str]]:
    # Spaces between a closing quote and the separator are harmless, but a strict reader refuses them.
    padding = re.compile(rf'(?<=[^"]")[ ]+(?={re.escape(separator)}|\r|\n|$)')
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")
    tidy = (padding.sub("", line) if '" ' in line else line for line in lines)
    guarded, number = "'" in text, 0
    try:
        for number, row in enumerate(csv.reader(tidy, delimiter=separator, strict=True, skipinitialspace=True), 1):  # noqa: B007
            yield [cell[1:] if FORMULA_GUARD.match(cell) else cell for cell in row] if guarded else row
    except csv.Error as error:
        cause = tr("a quotation mark is unmatched or out of place ({error})", error=error)
        raise InputError(Problem(cause, Place(name, number + 1))) from None
