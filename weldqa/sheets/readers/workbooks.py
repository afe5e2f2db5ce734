"""XLSX, XLS and ODS, read into grids. Calamine reads the values, and `formats` what it leaves out."""

import io
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from weldqa.errors import InputError, Place, Problem
from weldqa.sheets.readers.faults import cause_of, faults_in
from weldqa.sheets.readers.grids import At, Grid, opened, require_extent
from weldqa.sheets.readers.markup import Markup
from weldqa.sheets.readers.merges import continued_columns, fill_merged
from weldqa.sheets.readers.numbers import as_shown
from weldqa.sheets.readers.ods import OFFICE, TABLE, read_ods
from weldqa.sheets.readers.xlsx import LAST_CELL, WIDE_CELL, read_xlsx
from weldqa.text.language import tr

__all__ = ["LAST_CELL", "OFFICE", "TABLE", "TELLING", "TELLING_IN_STYLES", "WIDE_CELL", "At", "Looks", "read_workbook"]

# Kept only so that they can still be imported; `formats` has taken their place.
TELLING = re.compile(r'[#0.,]+ ?%|0\.00+|00+|"[^"]+"0+')
TELLING_IN_STYLES = re.compile(rb'formatCode="(00+|0\.00+|&quot;[^"]+0|[^"]*%)"|<xf [^>]*numFmtId="(2|9|10)"')


@dataclass
class Looks:
    """For programs written against the first release. `Markup` holds this and more."""

    formats: dict[At, str] = field(default_factory=dict)
    merged: list[tuple[At, At]] = field(default_factory=list)


def read_workbook(name: str, content: bytes) -> list[Grid]:
    """A grid for each sheet that is not empty, hidden ones included."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        markups, content = _markups(name, content)
        book, grids = CalamineWorkbook.from_filelike(io.BytesIO(content)), []
        for tab in book.sheets_metadata:
            sheet, markup = book.get_sheet_by_name(tab.name), markups.get(tab.name, Markup())
            markup.merged = markup.merged or sheet.merged_cell_ranges or []
            if rows := _rows(name, sheet.to_python(skip_empty_area=False), markup):
                grids.append(_grid(name, tab.name, rows, markup, is_hidden=tab.visible != SheetVisibleEnum.Visible))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # whichever the libraries raise on a damaged file; a Rust panic is no Exception
        raise InputError(Problem(tr("cannot be read as a workbook: {error}", error=error), Place(name))) from None
    return grids


def _markups(name: str, content: bytes) -> tuple[dict[str, Markup], bytes]:
    """The markup of each sheet, and the workbook to read the values from."""
    if not content.startswith(b"PK"):
        from weldqa.sheets.readers.xls import read_xls  # xlrd is slow to load, and seldom needed

        return read_xls(content), content
    archive = opened(name, content)
    if "content.xml" in archive.namelist():
        return read_ods(name, archive), content
    markups, shortened = read_xlsx(name, archive)
    return markups, shortened or content


def _rows(name: str, values: Sequence[Sequence[object]], markup: Markup) -> list[list[str]]:
    """The text of each cell, in rows of one length, up to the last row and column that hold anything."""
    height = len(values)
    while height and values[height - 1].count("") == len(values[height - 1]):
        height -= 1
    rows = [list(map(_text, row)) for row in values[:height]]
    width = len(rows[0]) if rows else 0
    for (row, column), number_format in markup.number_formats.items():
        if row < height and column < width and type(values[row][column]) in (int, float):
            rows[row][column] = as_shown(rows[row][column], number_format)
    while width and not any(cells[width - 1] for cells in rows):
        width -= 1

    texts = markup.texts | markup.faults
    for row, column in texts:
        height, width = max(height, row + 1), max(width, column + 1)
    require_extent(name, height, width)
    rows += [[] for _ in range(height - len(rows))]
    for cells in rows:
        if len(cells) != width:
            cells[:] = cells[:width] + [""] * (width - len(cells))
    for (row, column), text in texts.items():
        rows[row][column] = text
    return rows


def _grid(name: str, tab: str, rows: list[list[str]], markup: Markup, *, is_hidden: bool) -> Grid:
    height, width = len(rows), len(rows[0])
    faults = faults_in(rows) | {at: cause_of(fault) for at, fault in markup.faults.items()}
    struck = {(row, column) for row, column in markup.struck if row < height and column < width}
    struck = {(row, column) for row, column in struck if rows[row][column].strip()}
    merges = fill_merged(rows, markup.merged)
    for copy, first in merges.copies.items():
        if first in faults:
            faults[copy] = faults[first]
        if first in struck:
            struck.add(copy)
    return Grid(
        f"{name}, sheet {tab}",
        tab,
        rows,
        captions=frozenset(merges.captions),
        faults=faults,
        struck=frozenset(struck),
        hidden_rows=frozenset(row for row in _below(height, markup.hidden_rows) if any(rows[row])),
        hidden_columns=frozenset(
            column for column in _below(width, markup.hidden_columns) if any(cells[column] for cells in rows)
        ),
        is_hidden=is_hidden,
        continued=continued_columns(rows, merges),
    )


def _below(limit: int, ranges: list[range]) -> list[int]:
    return [index for indexes in ranges for index in range(max(indexes.start, 0), min(indexes.stop, limit))]


def _text(value: object) -> str:
    if isinstance(value, str):
        return sys.intern(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.15g}"  # the digits that a spreadsheet itself shows
    if isinstance(value, timedelta):
        return f"{value / timedelta(hours=1):.6g} h"
    if isinstance(value, datetime):
        return value.date().isoformat()
    return value.isoformat() if isinstance(value, date) else str(value)
