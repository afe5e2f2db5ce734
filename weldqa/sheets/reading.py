"""CSV files and workbooks, read into grids of text."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import PurePath
from sys import intern

from weldqa.errors import InputError, Place, Problem
from weldqa.language import tr
from weldqa.sheets.grids import Grid, require_extent
from weldqa.sheets.workbooks import read_workbook
from weldqa.textfiles import decode

TEXT_SUFFIXES = (".csv", ".tsv")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
SEPARATORS = ",;\t|"
NUMERIC = re.compile(r"\s*[-+]?[\d.,]+(e[-+]?\d+)?\s*")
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
    """The rows of a file with one table of numbers, each read only when it is asked for."""
    if content.strip() and not _is_workbook(name, content):
        return _rows(name, *_laid_out(decode(content, name)[0]))
    grids = read_grids(name, content)
    grids = [each for each in grids if any(NUMERIC.fullmatch(cell) for row in each.rows for cell in row)] or grids
    if len(grids) != 1:
        cause = tr("has {count} sheets with numbers, and one is expected", count=len(grids))
        raise InputError(Problem(cause, Place(name)))
    return iter(grids[0].rows)


def _is_workbook(name: str, content: bytes) -> bool:
    return content.startswith(WORKBOOK_MARKS) or name.lower().endswith(WORKBOOK_SUFFIXES)


def _text(name: str, content: bytes) -> Grid:
    require_extent(name, max(map(content.count, (b"\n", b"\r"))))
    require_extent(name, 1, max(content.count(each.encode()) for each in SEPARATORS))
    text, encoding = decode(content, name)
    note = tr(
        "{file} is not UTF-8 and was read as {encoding}; check its accented letters.", file=name, encoding=encoding
    )
    notes = (note,) * bool(encoding)
    return Grid(name, PurePath(name).stem, [list(map(intern, row)) for row in _rows(name, *_laid_out(text))], notes)


def _laid_out(text: str) -> tuple[str, str]:
    """The text without any line that declares its separator, and the separator."""
    declared = re.match(r"sep=(.)(?=\r|\n)", text)
    return (text[declared.end() :], declared[1]) if declared else (text, _separator(text))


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


def _separator(text: str) -> str:
    """The one that splits a line of words into the most cells. Headers have no lists or decimal commas."""
    lines = [re.sub(r'"[^"]*"', "q", line) for line in text[:20_000].splitlines()[:40]]

    def cells(separator: str) -> int:
        split = (line.split(separator) for line in lines)
        return max((sum(cell.strip()[:1].isalpha() for cell in line) for line in split), default=0)

    # Where words do not tell, a comma is the likeliest to be part of a number.
    best = max(SEPARATORS, key=cells)
    return best if cells(best) > 1 else next((each for each in "\t;|" if all(each in line for line in lines[:5])), best)
