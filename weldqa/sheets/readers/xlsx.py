"""The markup of XLSX and XLSM sheets.

A sheet's XML is searched as bytes, in blocks of whole rows. Only a block in which something turns up is parsed.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import cache
from typing import IO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from weldqa.sheets.readers.faults import UNCALCULATED
from weldqa.sheets.readers.grids import At, require_extent
from weldqa.sheets.readers.markup import Markup
from weldqa.sheets.readers.xlsx_package import STRIKE, Package, has_struck_run
from weldqa.text.language import tr

BLOCK = 2**16
LONG_TAIL = 2**23  # bytes of empty rows, from which it pays to cut them off before Calamine parses them

ROWS_START = re.compile(rb"<(\w+:)?sheetData\b[^>]*>")
ROOT = re.compile(rb"<(?:\w+:)?worksheet\b[^>]*>")
CONTENT = re.compile(rb"<(?:v|f|is)[\s>/]")
ROW_NUMBER = re.compile(rb"""<row\b[^>]*?\sr=["'](\d+)""")
WIDE_CELL = re.compile(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>')
LAST_CELL = re.compile(rb'.*<c r="[A-Z]+(\d+)"[^>/]*>', re.DOTALL)
ERROR = re.compile(rb"""t=["']e["']""")
HIDDEN = re.compile(rb"""h(?:idden=["'](?:1|true)|t=["']0(?:\.0+)?["'])""")  # or of no height
STYLE = re.compile(rb"""s=["'](\d+)""")
SHARED_STRING = re.compile(rb"""t=["']s["'][^>]*>\s*<v>(\d+)""")
# A formula that no value follows; or none but 0, which libraries save in place of the one that they cannot calculate.
FORMULA = rb"<f\b[^>]*+(?:(?<=/)>|>[^<]*+</f>)"
WITHOUT_VALUE = re.compile(FORMULA + rb"(?!<v>[^<])")
WITHOUT_VALUE_OR_ZERO = re.compile(FORMULA + rb"(?!<v>(?!0<)[^<])")


def read_xlsx(name: str, archive: zipfile.ZipFile) -> tuple[dict[str, Markup], bytes | None]:
    """The markup of each sheet; and a copy of the workbook without its empty last rows, if they are very many."""
    package = Package(archive)
    markups, cuts = {}, {}
    for tab, path in package.sheets.items():
        reader = SheetReader(name, package)
        with archive.open(path) as xml:
            reader.read(xml)
        markups[tab] = reader.markup
        if reader.rows_end - reader.content_end > LONG_TAIL:
            cuts[path] = reader.content_end, reader.after_rows
    return markups, _shortened(archive, cuts) if cuts else None


class SheetReader:
    """Also refuses a sheet too large to hold, since Calamine sets memory aside for all of its empty cells."""

    def __init__(self, name: str, package: Package) -> None:
        self.name, self.package = name, package
        self.markup = Markup()
        self.root = b""  # the opening tag, which declares the namespaces
        self.row = 0  # the number of the last row that was passed
        self.height, self.width = 0, 26
        self.content_end = self.rows_end = 0  # positions in the XML
        self.after_rows = b""

    def read(self, xml: IO[bytes]) -> None:
        for block in self._blocks(xml):
            has_content = bool(CONTENT.search(block))
            if has_content:
                self.content_end = self.rows_end
                self._measure(block)
            if has_content and (self._is_marked(block) or not self._note_hidden_rows(block)):
                self._read_rows(self._parsed(block))
            elif last := ROW_NUMBER.match(block, max(0, block.rfind(b"<row"))):
                self.row = int(last[1])
            else:
                self.row += block.count(b"<row")

    def _blocks(self, xml: IO[bytes]) -> Iterator[bytes]:
        """Yield blocks of whole rows, without the prefix that some programs give every tag."""
        pending = b""
        while not (start := ROWS_START.search(pending)):
            pending = _extended(pending, xml)
        if start[0].endswith(b"/>"):
            return
        prefix = start[1] or b""
        self._read_head(_unprefixed(pending[: start.start()], prefix))
        self.content_end = self.rows_end = start.end()
        pending, row_end, rows_end = pending[start.end() :], b"</%brow>" % prefix, b"</%bsheetData" % prefix
        while (end := pending.find(rows_end)) < 0:
            rows, closing, pending = pending.rpartition(row_end)
            self.rows_end += len(rows) + len(closing)
            yield _unprefixed(rows + closing, prefix)
            pending = _extended(pending, xml)
        self.rows_end += end
        self.after_rows = pending[end:] + xml.read()
        yield _unprefixed(pending[:end], prefix)

    def _read_head(self, head: bytes) -> None:
        root = ROOT.search(head)
        if not root:
            raise ValueError(tr("a sheet is damaged or cut short"))
        self.root = root[0]
        for column in self._parsed(head[root.end() :]).iterfind("{*}cols/{*}col"):
            if _is_hidden(column, "width"):
                self.markup.hidden_columns.append(range(int(column.get("min", 1)) - 1, int(column.get("max", 0))))

    def _parsed(self, xml: bytes) -> Element:
        return ElementTree.fromstring(self.root + xml + b"</worksheet>")

    def _measure(self, block: bytes) -> None:
        for letters in set(WIDE_CELL.findall(block)):
            self.width = max(self.width, _column_index(letters.decode()) + 1)
        if last := LAST_CELL.match(block):
            self.height = max(self.height, int(last[1]))
        require_extent(self.name, self.height, self.width)

    def _is_marked(self, block: bytes) -> bool:
        """May say yes in vain, but never says no in error."""
        styles = self.package.styles.number_formats.keys() | self.package.styles.struck
        if styles and not styles.isdisjoint({0, *map(int, set(STYLE.findall(block)))}):
            return True
        strings = self.package.struck_strings
        if strings and not strings.isdisjoint(map(int, SHARED_STRING.findall(block))):
            return True
        return bool(ERROR.search(block) or STRIKE.search(block)) or self._has_bare_formula(block)

    def _note_hidden_rows(self, block: bytes) -> bool:
        """Note the hidden rows. Returns False if one does not give its number, so that rows have to be counted."""
        for hidden in HIDDEN.finditer(block):
            tag = block.rfind(b"<", 0, hidden.start())
            if not (number := ROW_NUMBER.match(block, max(tag, 0))):
                return False
            self.markup.hidden_rows.append(range(int(number[1]) - 1, int(number[1])))
        return True

    def _has_bare_formula(self, block: bytes) -> bool:
        pattern = WITHOUT_VALUE_OR_ZERO if self.package.awaits_calculation else WITHOUT_VALUE
        for formula in pattern.finditer(block):
            is_text = b't="str"' in block[block.rfind(b"<c", 0, formula.start()) : formula.start()]
            if not (is_text and block.startswith((b"<v></v>", b"<v/>"), formula.end())):
                return True
        return False

    def _read_rows(self, rows: Element) -> None:
        for row in rows:
            self.row = int(row.get("r") or self.row + 1)
            if _is_hidden(row, "ht"):
                self.markup.hidden_rows.append(range(self.row - 1, self.row))
            column = -1
            for cell in row:
                letters = cell.get("r", "").rstrip("0123456789")
                column = _column_index(letters) if letters else column + 1
                if len(cell):
                    self._read_cell(cell, (self.row - 1, column))

    def _read_cell(self, cell: Element, at: At) -> None:
        styles, style, kind = self.package.styles, int(cell.get("s") or 0), cell.get("t")
        namespace = cell.tag[:-1]
        if style in styles.number_formats:
            self.markup.number_formats[at] = styles.number_formats[style]
        if style in styles.struck:
            self.markup.struck.add(at)
        value = cell.findtext(namespace + "v")
        if kind == "s":
            if value and int(value) in self.package.struck_strings:
                self.markup.struck.add(at)
        elif kind == "e":
            self.markup.faults[at] = value or UNCALCULATED
        elif (string := cell.find(namespace + "is")) is not None:
            if has_struck_run(string):
                self.markup.struck.add(at)
        elif cell.find(namespace + "f") is not None and not self._is_calculated(value, kind):
            self.markup.faults[at] = UNCALCULATED

    def _is_calculated(self, value: str | None, kind: str | None) -> bool:
        if kind == "str":
            return value is not None
        if value == "0" and kind != "b":
            return not self.package.awaits_calculation
        return bool(value and value.strip())


def _extended(pending: bytes, xml: IO[bytes]) -> bytes:
    more = xml.read(max(BLOCK, len(pending)))
    if not more:
        raise ValueError(tr("a sheet is damaged or cut short"))
    return pending + more


def _unprefixed(xml: bytes, prefix: bytes) -> bytes:
    return xml.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</") if prefix else xml


def _is_hidden(row_or_column: Element, size: str) -> bool:
    return row_or_column.get("hidden") in ("1", "true") or row_or_column.get(size) in ("0", "0.0", "0.00")


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(tr("a sheet is damaged or cut short"))
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _shortened(archive: zipfile.ZipFile, cuts: dict[str, tuple[int, bytes]]) -> bytes:
    """`cuts` gives, for a sheet's path, how much of its start to keep and what to end it with."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for member in archive.infolist():
            left, ending = cuts.get(member.filename, (member.file_size, b""))
            with archive.open(member) as source, copy.open(member.filename, "w", force_zip64=True) as target:
                while chunk := source.read(min(left, BLOCK)):
                    left -= target.write(chunk)
                target.write(ending)
    return content.getvalue()
