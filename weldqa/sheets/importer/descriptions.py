"""Records and their cells, as the review of an import names them."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

from weldqa.records.models import Record
from weldqa.records.registry import EMPTY, REMEMBERED, Column, Kind, Values
from weldqa.sheets.importer.matches import Incoming
from weldqa.sheets.importer.review import CellChange
from weldqa.text.prose import listed
from weldqa.text.spellings import REJECTED


def is_rejection(values: Values) -> bool:
    return values.get("result") in REJECTED


def name_of(kind: Kind[Any], values: Values) -> str:
    name = " ".join([kind.columns[field].metric_text(values[field]) for field in kind.key if field in values])
    drawing = values.get("drawing") if "drawing" in kind.named_like else ""
    return f"{drawing}/{name}" if drawing else name


def described(kind: Kind[Any], record: Record) -> str:
    telling = (kind.columns[name] for name in kind.identifying[len(kind.key) :])
    details = listed(
        f"{column.in_sheets} {column.display_english(record)}"
        for column in telling
        if column.value(record) not in EMPTY
    )
    return f"{kind.noun} {name_of(kind, kind.values_of(record, kind.key))} ({details})"


def new_cells(kind: Kind[Any], row: Incoming) -> list[CellChange]:
    units = row.values.get("units") or (row.project.units if row.project else "mm")
    cells = [
        _new_cell(column, row.values[column.name], units) for column in _details(kind) if column.name in row.values
    ]
    return list(filter(None, cells))


@cache
def _details(kind: Kind[Any]) -> list[Column]:
    return [column for name, column in kind.columns.items() if name not in ("units", *kind.key, *kind.named_like)]


@lru_cache(REMEMBERED)
def _new_cell(column: Column, value: Any, units: str) -> CellChange | None:
    return None if value in EMPTY else CellChange(column.in_sheets, "", column.field.converted(value, units))


def extra_cells(record: Record, values: Values) -> Iterator[CellChange]:
    old, new = record.extra, values["extra"]
    if old == new:
        return
    for header in old | new:
        if old.get(header, "") != new.get(header, ""):
            yield CellChange(header, old.get(header, ""), new.get(header, ""))
