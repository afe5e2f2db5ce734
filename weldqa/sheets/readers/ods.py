"""The markup of ODS sheets."""

import re
import zipfile
from itertools import product
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from weldqa.sheets.readers.faults import FAULTS, UNCALCULATED
from weldqa.sheets.readers.grids import require_extent
from weldqa.sheets.readers.markup import Markup

TABLE, OFFICE, STYLE, TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
VALUE_TYPE, VALUE, FORMULA = f"{OFFICE}value-type", f"{OFFICE}value", f"{TABLE}formula"
SAVED_VALUES = {f"{OFFICE}{kind}value" for kind in ("", "string-", "date-", "time-", "boolean-")}
PARAGRAPH, DEFAULT_STYLE = f"{TEXT}p", f"{TABLE}default-cell-style-name"
COLUMNS_REPEATED, ROWS_REPEATED = f"{TABLE}number-columns-repeated", f"{TABLE}number-rows-repeated"
COLUMNS_SPANNED, ROWS_SPANNED = f"{TABLE}number-columns-spanned", f"{TABLE}number-rows-spanned"


def read_ods(name: str, archive: zipfile.ZipFile) -> dict[str, Markup]:
    struck: set[str] = set()  # the names of styles
    if "styles.xml" in archive.namelist():
        struck = _struck_styles(ElementTree.fromstring(archive.read("styles.xml")).find(f"{OFFICE}styles"), struck)
    markups, reader = {}, TableReader(name, struck)
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        tag = element.tag.removeprefix(TABLE)
        if tag == "table-row":
            reader.read_row(element)
            element.clear()
        elif tag == "table-column":
            reader.read_column(element)
        elif tag == "table":
            markups[element.get(f"{TABLE}name", "")], reader = reader.markup, TableReader(name, struck)
        elif tag.endswith("}automatic-styles"):
            reader.struck_styles = struck = _struck_styles(element, struck)
    return markups


def _struck_styles(styles: Element | None, known: set[str]) -> set[str]:
    """Adds to those that are known. A style that says nothing of a line takes after its parent."""
    struck, parents = set(known), {}
    if styles is None:
        return struck
    for style in styles.findall(f"{STYLE}style"):
        name = style.get(f"{STYLE}name", "")
        lines = {
            text.get(f"{STYLE}text-line-through-{aspect}", "")
            for text in style.findall(f"{STYLE}text-properties")
            for aspect in ("style", "type")
        } - {""}
        if not lines:
            parents[name] = style.get(f"{STYLE}parent-style-name")
        elif "none" not in lines:
            struck.add(name)
    while heirs := {name for name, parent in parents.items() if parent in struck} - struck:
        struck |= heirs
    return struck


class TableReader:
    """Also refuses a sheet too large to hold, since Calamine sets memory aside for all of its empty cells."""

    def __init__(self, name: str, struck_styles: set[str]) -> None:
        self.name, self.struck_styles = name, struck_styles
        self.markup = Markup()
        self.rows_read = self.columns_read = self.width = 0
        self.struck_columns: list[range] = []

    def read_column(self, column: Element) -> None:
        columns = range(self.columns_read, self.columns_read + int(column.get(COLUMNS_REPEATED, 1)))
        self.columns_read = columns.stop
        if _is_hidden(column):
            self.markup.hidden_columns.append(columns)
        if column.get(DEFAULT_STYLE) in self.struck_styles:
            self.struck_columns.append(columns)

    def read_row(self, row: Element) -> None:
        rows = range(self.rows_read, self.rows_read + int(row.get(ROWS_REPEATED, 1)))
        self.rows_read = rows.stop
        if _is_hidden(row):
            self.markup.hidden_rows.append(rows)
        end = 0
        for cell in row:
            start, end = end, end + int(cell.get(COLUMNS_REPEATED, 1))
            if len(cell) or cell.get(VALUE_TYPE) or cell.get(FORMULA):
                self._read_cell(cell, row, rows, range(start, end))

    def _read_cell(self, cell: Element, row: Element, rows: range, columns: range) -> None:
        kind, paragraphs = cell.get(VALUE_TYPE), cell.findall(PARAGRAPH)  # not those of a comment
        text = "\n".join(["".join(paragraph.itertext()) for paragraph in paragraphs]).strip()
        fault = _fault(cell, text, bool(paragraphs))
        if not (kind or text or fault):
            return
        self.width = max(self.width, columns.stop)
        require_extent(self.name, rows.stop, self.width)
        if fault:
            self.markup.faults.update(dict.fromkeys(product(rows, columns), fault))
        elif not kind:
            self.markup.texts.update(dict.fromkeys(product(rows, columns), text))
        elif kind != "string" and (number_format := _number_format(kind, cell.get(VALUE, ""), text)):
            self.markup.number_formats.update(dict.fromkeys(product(rows, columns), number_format))
        if self.struck_styles:
            style = cell.get(f"{TABLE}style-name") or row.get(DEFAULT_STYLE)
            self.markup.struck.update(product(rows, self._struck_among(columns, style, paragraphs)))
        if cell.get(ROWS_SPANNED) or cell.get(COLUMNS_SPANNED):
            first = rows.start, columns.start
            last = (
                rows.start + int(cell.get(ROWS_SPANNED, 1)) - 1,
                columns.start + int(cell.get(COLUMNS_SPANNED, 1)) - 1,
            )
            if last != first:
                self.markup.merged.append((first, last))

    def _struck_among(self, columns: range, style: str | None, paragraphs: list[Element]) -> list[int]:
        if style in self.struck_styles or any(map(self._has_struck_span, paragraphs)):
            return list(columns)
        if style or not self.struck_columns:
            return []
        return [column for column in columns if any(column in struck for struck in self.struck_columns)]

    def _has_struck_span(self, paragraph: Element) -> bool:
        spans = (span for span in paragraph.iter() if span.get(f"{TEXT}style-name") in self.struck_styles)
        return any("".join(span.itertext()).strip() for span in spans)


def _is_hidden(row_or_column: Element) -> bool:
    return row_or_column.get(f"{TABLE}visibility") in ("collapse", "filter")


def _fault(cell: Element, text: str, has_paragraph: bool) -> str:
    kind = cell.get(VALUE_TYPE)
    if text in FAULTS or kind == "error" or cell.get(LIBREOFFICE_TYPE) == "error":  # its value may well be saved as 0
        return text or "#ERROR!"
    if not cell.get(FORMULA) or not SAVED_VALUES.isdisjoint(cell.keys()):
        return ""
    # The empty string is saved as an empty paragraph.
    return "" if has_paragraph and kind in (None, "string") else UNCALCULATED


def _number_format(kind: str, value: str, text: str) -> str:
    """The format that shows the value as this text, if it changes what the value says."""
    if kind == "percentage":
        return "0%"
    if kind != "float" or not value or text == value:
        return ""
    if "%" in text and (digits := re.search(r"\d+([.,]\d+)?", text)):
        # A format of several sections leaves the cell a float, and so does a sign that is only text.
        shown, size = float(digits[0].replace(",", ".")), abs(float(value))
        return "0%" if abs(shown - size * 100) < abs(shown - size) else ""
    if decimals := re.fullmatch(r"\d+[.,](\d+0)", text):
        return "0." + "0" * len(decimals[1])
    if padded := re.fullmatch(r'([^\d"]*)(\d+)', text):
        if float(padded[2]) != float(value):
            return ""
        return (f'"{padded[1]}"' if padded[1] else "") + "0" * len(padded[2])
    return ""
