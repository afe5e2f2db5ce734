"""The markup of XLS sheets."""

import io

import xlrd
from xlrd.book import Book
from xlrd.sheet import Sheet

from weldqa.sheets.readers.faults import UNCALCULATED
from weldqa.sheets.readers.markup import Markup
from weldqa.sheets.readers.numbers import changes_text

# The record of who saved the file. That library gives every formula the empty string for its value.
WRITTEN_BY_XLWT = b"\x5c\x00\x70\x00None    "


def read_xls(content: bytes) -> dict[str, Markup]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    awaits_calculation = WRITTEN_BY_XLWT in content
    return {sheet.name: _read_sheet(book, sheet, awaits_calculation=awaits_calculation) for sheet in book.sheets()}


def _read_sheet(book: Book, sheet: Sheet, *, awaits_calculation: bool) -> Markup:
    markup = Markup(
        hidden_rows=[range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden],
        hidden_columns=[range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden],
    )
    formats, struck_fonts = _number_formats(book), {font.font_index for font in book.font_list if font.struck_out}
    struck_styles = {style.xf_index for style in book.xf_list if style.font_index in struck_fonts}
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            at, style, value = (row, column), sheet.cell_xf_index(row, column), sheet.cell_value(row, column)
            if kind == xlrd.XL_CELL_NUMBER and style in formats:
                markup.number_formats[at] = formats[style]
            elif kind == xlrd.XL_CELL_ERROR:
                markup.faults[at] = xlrd.error_text_from_code.get(int(value), "#ERROR!")
            elif value == "" and awaits_calculation:
                markup.faults[at] = UNCALCULATED
            runs = sheet.rich_text_runlist_map.get(at)
            if style in struck_styles or (runs and _has_struck_run(str(value), runs, struck_fonts)):
                markup.struck.add(at)
    return markup


def _number_formats(book: Book) -> dict[int, str]:
    """Each number format, by the index of a cell's style."""
    formats = {style.xf_index: book.format_map[style.format_key].format_str or "" for style in book.xf_list}
    return {index: number_format for index, number_format in formats.items() if changes_text(number_format)}


def _has_struck_run(text: str, runs: list[tuple[int, int]], struck_fonts: set[int]) -> bool:
    """A run is the place in the text from which a font applies, and that font."""
    ends = [start for start, _ in runs[1:]] + [len(text)]
    return any(font in struck_fonts and text[start:end].strip() for (start, font), end in zip(runs, ends, strict=True))
