"""A sheet as rows of text, and the limits on what is read."""

import io
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field

from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

# A job of a million welds takes about 150 MB as CSV, and 1 GB as an unpacked workbook.
LARGEST_FILE, MOST_UNPACKED = 500 * 2**20, 4 * 2**30
MOST_ROWS, MOST_CELLS, MOST_MEMBERS = 5_000_000, 150_000_000, 50_000

At = tuple[int, int]  # row and column, from 0


@dataclass(frozen=True)
class Grid:
    label: str  # for messages: the file, and the sheet if it is in a workbook
    name: str  # the file's stem or the sheet's own name
    rows: list[list[str]]
    notes: tuple[str, ...] = ()
    captions: frozenset[int] = frozenset()  # the indexes of rows that are one cell merged across
    faults: Mapping[At, str] = field(default_factory=dict)  # errors and formulas without a value, with the cause
    struck: frozenset[At] = frozenset()  # cells whose text is struck through, wholly or in part
    hidden_rows: frozenset[int] = frozenset()  # hidden or filtered out; empty ones are not listed
    hidden_columns: frozenset[int] = frozenset()
    is_hidden: bool = False
    continued: frozenset[int] = frozenset()  # columns that only repeat cells merged from the column on their left


def column_letters(column: int) -> str:
    """A column, counted from 0, as a spreadsheet names it."""
    before, letter = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def require_size(name: str, size: int) -> None:
    if size > LARGEST_FILE:
        raise InputError(Problem(tr("is larger than {size} MB; divide it", size=LARGEST_FILE // 2**20), Place(name)))


def require_extent(name: str, rows: int, columns: int = 1) -> None:
    if rows > MOST_ROWS or rows * columns > MOST_CELLS:
        cause = tr(
            "reaches over more than {most_rows:,} rows or {most_cells:,} cells; divide it, or clear its far cells",
            most_rows=MOST_ROWS,
            most_cells=MOST_CELLS,
        )
        raise InputError(Problem(cause, Place(name)))


def opened(name: str, content: bytes) -> zipfile.ZipFile:
    """The sizes that it declares are also the most that is ever read from it."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(Problem(tr("cannot be unpacked: {error}", error=error), Place(name))) from None
    members = archive.infolist()
    if len(members) > MOST_MEMBERS or sum(member.file_size for member in members) > MOST_UNPACKED:
        cause = tr(
            "holds more than {files:,} files, or more than {size} GB unpacked",
            files=MOST_MEMBERS,
            size=MOST_UNPACKED // 2**30,
        )
        raise InputError(Problem(cause, Place(name)))
    return archive
