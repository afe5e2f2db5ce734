"""XLSX, XLS and ODS. Calamine reads the values; the formats that change what a value says are read apart."""

import io
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from xml.etree import ElementTree

from weldqa.errors import InputError, Place, Problem
from weldqa.language import tr
from weldqa.sheets.grids import Grid, opened, require_extent

At = tuple[int, int]  # row and column, from 0
TELLING = re.compile(r'[#0.,]+ ?%|0\.00+|00+|"[^"]+"0+')  # 0.16% is not 0.0016, nor weld 1.10 weld 1.1, nor 007 7
TELLING_IN_STYLES = re.compile(rb'formatCode="(00+|0\.00+|&quot;[^"]+0|[^"]*%)"|<xf [^>]*numFmtId="(2|9|10)"')
WIDE_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d+"[^>/]*>')
LAST_CELL = re.compile(rb'.*<(?:\w+:)?c r="[A-Z]+(\d+)"[^>/]*>', re.DOTALL)
TABLE, OFFICE = (f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office"))


@dataclass
class Looks:
    formats: dict[At, str] = field(default_factory=dict)
    merged: list[tuple[At, At]] = field(default_factory=list)  # each with its first and last cell


def read_workbook(name: str, content: bytes) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    try:
        looks, book, grids = _looks(name, content), CalamineWorkbook.from_filelike(io.BytesIO(content)), []
        for tab in book.sheet_names:
            sheet, own = book.get_sheet_by_name(tab), looks[tab]
            values = sheet.to_python(skip_empty_area=False)
            rows = [list(map(_text, row)) for row in values]
            for (row, column), pattern in own.formats.items():
                if row < len(rows) and column < len(rows[row]) and type(values[row][column]) in (int, float):
                    rows[row][column] = _shown(rows[row][column], pattern)
            captions = _fill(rows, own.merged or sheet.merged_cell_ranges or [])
            grids += [Grid(f"{name}, sheet {tab}", tab, rows, captions=captions)] * any(map(any, rows))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # whichever the libraries raise on a damaged file; a Rust panic is no Exception
        raise InputError(Problem(tr("cannot be read as a workbook: {error}", error=error), Place(name))) from None
    return grids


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


def _shown(number: str, pattern: str) -> str:
    """Never rounded."""
    if "%" in pattern:
        return f"{Decimal(number).scaleb(2):f}%"
    if pattern.startswith("0."):
        whole, point, decimals = number.partition(".")
        return f"{whole}.{decimals:0<{len(pattern) - 2}}" if point and decimals.isdecimal() else number
    prefix, _, zeros = pattern.rpartition('"')
    return prefix[1:] + number.zfill(len(zeros))


def _fill(rows: list[list[str]], merged: list[tuple[At, At]]) -> frozenset[int]:
    """Gives every cell of a merged range its value, unless the range is a caption. Returns those rows."""
    captions, filled = set(), {top: sum(map(bool, rows[top])) for (top, _), _ in merged if top < len(rows)}
    for (top, left), (bottom, right) in merged:
        if top >= len(rows) or left >= len(rows[top]) or not rows[top][left]:
            continue
        if right - left >= min(2, max(1, len(rows[top]) - 1)) and filled[top] == 1:
            captions.add(top)
            continue
        for row in rows[top : bottom + 1]:
            row[left : right + 1] = [each or rows[top][left] for each in row[left : right + 1]]
    return frozenset(captions)


def _looks(name: str, content: bytes) -> dict[str, Looks]:
    """Also refuses a sheet too large to hold, since Calamine sets memory aside for all of its empty cells."""
    looks: dict[str, Looks] = defaultdict(Looks)
    archive = opened(name, content) if content.startswith(b"PK") else None
    if archive and "content.xml" in archive.namelist():
        return _of_ods(name, archive)
    for tab, at, pattern in _of_xlsx(name, archive, content) if archive else _of_xls(content):
        if TELLING.fullmatch(pattern):
            looks[tab].formats[at] = pattern
    return looks


def _of_xlsx(name: str, archive: zipfile.ZipFile, content: bytes) -> Iterator[tuple[str, At, str]]:
    for path in (each for each in archive.namelist() if "worksheets/" in each and each.endswith(".xml")):
        rows, letters, tail = 0, {b"Z"}, b""
        with archive.open(path) as sheet:
            while chunk := sheet.read(2**22):
                letters.update(WIDE_CELL.findall(tail + chunk))
                last, tail = LAST_CELL.match(tail + chunk), chunk[-200:]
                rows = max(rows, int(last[1]) if last else 0)
        width = max(sum((letter - 64) * 26**place for place, letter in enumerate(each[::-1])) for each in letters)
        require_extent(name, rows, width)
    if "xl/styles.xml" in archive.namelist() and TELLING_IN_STYLES.search(_cell_styles(archive)):
        import openpyxl

        for tab in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
            tab.reset_dimensions()
            cells = (cell for row in tab.iter_rows() for cell in row if isinstance(cell.value, int | float))
            yield from (
                (tab.title, ((each.row or 0) - 1, (each.column or 0) - 1), each.number_format) for each in cells
            )


def _cell_styles(archive: zipfile.ZipFile) -> bytes:
    """Without the named styles, among which there is always one for percentages."""
    return re.sub(rb"(?s)<cellStyleXfs.*</cellStyleXfs>", b"", archive.read("xl/styles.xml"))


def _of_xls(content: bytes) -> Iterator[tuple[str, At, str]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for tab in book.sheets():
        for row in range(tab.nrows):
            for column, cell in enumerate(tab.row(row)):
                if cell.ctype == xlrd.XL_CELL_NUMBER:
                    key = book.xf_list[tab.cell_xf_index(row, column)].format_key
                    yield tab.name, (row, column), book.format_map[key].format_str or ""


def _of_ods(name: str, archive: zipfile.ZipFile) -> dict[str, Looks]:
    looks: dict[str, Looks] = defaultdict(Looks)
    own, row, width = Looks(), 0, 0
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == f"{TABLE}table":
            looks[element.get(f"{TABLE}name", "")], own, row, width = own, Looks(), 0, 0
        elif element.tag == f"{TABLE}table-row":
            column, rows = 0, range(row, row := row + _count(element, "rows-repeated"))
            for cell in element:
                columns = range(column, column := column + _count(cell, "columns-repeated"))
                if kind := cell.get(f"{OFFICE}value-type"):
                    require_extent(name, row, width := max(width, column))
                    _note(own, cell, kind, rows, columns)
            element.clear()
    return looks


def _note(own: Looks, cell: ElementTree.Element, kind: str, rows: range, columns: range) -> None:
    text = "".join(cell.itertext()).strip()
    if kind == "percentage" or (kind == "float" and re.fullmatch(r"0\d+", text)):
        pattern = "0" * len(text) if kind == "float" else "0%"
        own.formats |= {(row, column): pattern for row in rows for column in columns}
    last = rows[0] + _count(cell, "rows-spanned") - 1, columns[0] + _count(cell, "columns-spanned") - 1
    own.merged += [((rows[0], columns[0]), last)] * (last != (rows[0], columns[0]))


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{TABLE}number-{what}", 1))
