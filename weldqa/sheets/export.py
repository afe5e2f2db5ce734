"""Records as CSV, XLSX or JSON, in the columns that an import reads back."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from weldqa.errors import InputError
from weldqa.records.models import Record
from weldqa.records.registry import Column, Kind, units_of
from weldqa.sheets.mapping.headers import PROJECT
from weldqa.text.language import tr

FORMULA = re.compile(r"'*[=+\-@]")
PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?")


@dataclass(frozen=True, slots=True)
class ExportCell:
    text: str
    plain: Any  # as JSON holds it
    day: date | None = None


@dataclass(frozen=True)
class ExportSheet:
    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[ExportCell]]
    blank: Sequence[Column] = ()  # of a template


def text_cell(text: str) -> ExportCell:
    return ExportCell(text, text or None)


def sheet_of(kind: Kind[Any], records: Iterable[Record]) -> ExportSheet:
    """One row for each record, in the order given."""
    records = list(records)
    extras = list(dict.fromkeys(name for record in records for name in record.extra))
    headers = [column.in_sheets for column in kind.columns.values()]
    if kind.in_project:
        headers.append(PROJECT)
    headers += extras
    rows = []
    for record in records:
        cells = [_cell(column, record) for column in kind.columns.values()]
        if kind.in_project:
            cells.append(text_cell(str(getattr(record, "project", ""))))
        rows.append(cells + [text_cell(record.extra.get(name, "")) for name in extras])
    return ExportSheet(kind.sheet or kind.slug, headers, rows)


def template_of(kind: Kind[Any]) -> ExportSheet:
    return ExportSheet(
        kind.sheet, [column.in_sheets for column in kind.columns.values()], [], list(kind.columns.values())
    )


def by_first_column(sheet: ExportSheet) -> ExportSheet:
    return replace(sheet, rows=sorted(sheet.rows, key=lambda row: row[0].text))


def _cell(column: Column, record: Record) -> ExportCell:
    value, units = column.value(record), units_of(record)
    return ExportCell(
        column.field.to_text(value, units),
        column.field.to_json(value, units),
        value if isinstance(value, date) else None,
    )


def as_csv(sheet: ExportSheet) -> bytes:
    """The sheet as CSV, with the mark by which Excel knows UTF-8 if the text needs it."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_guarded, sheet.headers))
    writer.writerows([_guarded(cell.text) for cell in row] for row in sheet.rows)
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def _guarded(text: str) -> str:
    """A spreadsheet would run text that starts like a formula. The import takes the apostrophe off again."""
    return f"'{text}" if FORMULA.match(text) and not PLAIN_NUMBER.fullmatch(text) else text


def as_json(sheet: ExportSheet) -> bytes:
    objects = [dict(zip(sheet.headers, (cell.plain for cell in row), strict=True)) for row in sheet.rows]
    return f"{json.dumps(objects, indent=1, ensure_ascii=False)}\n".encode()


def as_xlsx(*sheets: ExportSheet) -> bytes:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        bold, iso_date = book.add_format({"bold": True}), book.add_format({"num_format": "yyyy-mm-dd"})
        as_text = book.add_format({"num_format": "@"})
        for sheet in sheets:
            tab = book.add_worksheet(sheet.name)
            for column, header in enumerate(sheet.headers):
                tab.write_string(0, column, header, bold)
            for number, row in enumerate(sheet.rows, 1):
                if any(_write_cell(tab, number, column, cell, iso_date) for column, cell in enumerate(row)):
                    cause = tr("Row {number} of {sheet} does not fit in a workbook; export it as CSV.")
                    raise InputError(cause.format(number=number + 1, sheet=sheet.name))
            tab.freeze_panes(1, 1)
            tab.autofilter(0, 0, len(sheet.rows), len(sheet.headers) - 1)
            tab.autofit()
            for index, blank_column in enumerate(sheet.blank):
                style = {"date": iso_date, "string": as_text}.get(blank_column.field.json_type)
                _prepare(tab, index, blank_column, style)
    return content.getvalue()


def _prepare(tab: Any, index: int, column: Column, style: Any) -> None:
    """Prepare a template's column. Text is marked, or a spreadsheet would make 7 of 007 and a date of 3/8."""
    tab.set_column(index, index, max(12, len(column.in_sheets) + 4), style)
    words, hint = list(getattr(column.field, "words", ())), str(column.field.help_text)[:250]
    choices = {"validate": "list", "source": words, "show_error": False} if 0 < len(",".join(words)) < 255 else {}
    if choices or hint:
        tab.data_validation(1, index, 100_000, index, {"validate": "any", "input_message": hint} | choices)


def _write_cell(tab: Any, row: int, column: int, cell: ExportCell, iso_date: Any) -> bool:
    """Whether the workbook refused or shortened it."""
    if cell.day:
        return bool(tab.write_datetime(row, column, cell.day, iso_date))
    if isinstance(cell.plain, int | float) and PLAIN_NUMBER.fullmatch(cell.text):
        return bool(tab.write_number(row, column, cell.plain))
    return bool(cell.text and tab.write_string(row, column, cell.text))


@dataclass(frozen=True)
class Format:
    write: Callable[[ExportSheet], bytes]
    content_type: str


FORMATS = {
    "csv": Format(as_csv, "text/csv; charset=utf-8"),
    "xlsx": Format(as_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "json": Format(as_json, "application/json"),
}
