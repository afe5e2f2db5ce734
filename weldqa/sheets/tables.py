"""Finds which kind of record a grid holds, and which of its columns is which."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from weldqa.dates import order_of
from weldqa.errors import InputError, Place, Problem
from weldqa.prose import fold, listed, nearest
from weldqa.quantities import PLAIN_DECIMAL_COMMA
from weldqa.records.fields import CONTROL, INVISIBLE, Day, Many, Notation, Typed
from weldqa.records.registry import KINDS, Column, Kind
from weldqa.sheets.reading import Grid

PROJECT = "Project"  # the further column that a sheet of a project's records may have
HEADER_WITHIN = 30  # rows from the top
UNIT_IN_HEADER = re.compile(r"(.+?)\s*[(\[]\s*(.+?)\s*[)\]]")
AFTER_BARE_NUMBER = re.compile(r"(?<=\d)(?=\s*(?:;|$))")


@dataclass(slots=True)
class Row:
    place: Place
    cells: dict[str, str]
    extra: dict[str, str]
    project: str
    overflows: bool


@dataclass
class Table:
    kind: Kind[Any]
    grid: Grid
    header_index: int
    columns: dict[int, Column] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)  # where a header names one
    unknown: dict[int, str] = field(default_factory=dict)
    project_index: int | None = None

    def rows(self) -> Iterator[Row]:
        header = self.grid.rows[self.header_index]
        for number, cells in enumerate(self.grid.rows[self.header_index + 1 :], self.header_index + 2):
            if cells == header or not "".join(cells).strip():
                continue
            cells = cells + [""] * (len(header) - len(cells))
            for index, unit in self.units.items():
                cells[index] = f" {unit}".join(AFTER_BARE_NUMBER.split(cells[index]))
            yield Row(
                place=Place(self.grid.label, number),
                cells={column.name: cells[index] for index, column in self.columns.items()},
                extra={name: CONTROL.sub("", cells[index]).strip() for index, name in self.unknown.items()},
                project="" if self.project_index is None else cells[self.project_index].strip(),
                overflows=bool("".join(cells[len(header) :]).strip()),
            )

    def notation(self, date_order: str) -> Notation:
        """What the whole sheet shows of how its dates and numbers are written."""
        body = self.grid.rows[self.header_index + 1 :]

        def cells_of(wanted: Any) -> set[str]:
            indexes = [index for index, column in self.columns.items() if wanted(_item(column.field))]
            return {row[index].strip() for index in indexes for row in body if index < len(row)}

        numbers = cells_of(lambda item: item.json_type == "number")
        return Notation(
            date_order=date_order or order_of(cells_of(lambda item: isinstance(item, Day))),
            decimal_comma=any(map(PLAIN_DECIMAL_COMMA.fullmatch, numbers)),
        )

    def notes(self) -> Iterator[str]:
        if encoding := self.grid.inferred_encoding:
            yield f"{self.grid.label} is not UTF-8 and was read as {encoding}; check its accented letters."
        free = [column.header for column in self.kind.columns.values() if column not in self.columns.values()]
        for index, name in self.unknown.items():
            if any(row[index].strip() for row in self.grid.rows[self.header_index + 1 :] if index < len(row)):
                hint = nearest(name, free) or "."
                yield f"{self.grid.label}: the column {name} is kept as typed, and not checked{hint}"


def sheet_kinds() -> dict[str, Kind[Any]]:
    """By sheet name, in the order of import: what is cited comes before what cites it."""
    kinds = sorted((kind for kind in KINDS.values() if kind.sheet), key=lambda kind: kind.in_project)
    return {kind.sheet: kind for kind in kinds}


def kind_named(name: str) -> Kind[Any] | None:
    return next((kind for sheet, kind in sheet_kinds().items() if fold(name) in (sheet, f"{sheet}s")), None)


def require_kind(name: str) -> Kind[Any]:
    if kind := kind_named(name):
        return kind
    hint = nearest(name, sheet_kinds()) or f"; the kinds are {listed(sheet_kinds())}"
    raise InputError(f"There is no kind of sheet called {name}{hint}")


def recognise(grid: Grid, kind: Kind[Any] | None = None) -> Table | None:
    """The table in this grid. Its kind is the one given, or the grid's name, or else what its headers show."""
    kind = kind or kind_named(grid.name)
    tables = [
        _table(each, grid, index)
        for each in ([kind] if kind else (each for each in sheet_kinds().values() if not each.by_name_only))
        for index in range(min(HEADER_WITHIN, len(grid.rows)))
    ]
    keyed = sorted((table for table in tables if not _lacking(table)), key=_fit, reverse=True)
    if kind and not keyed:
        nearly = max(tables, key=_fit, default=Table(kind, grid, 0))
        cause = f"a sheet of {kind.plural} needs a column headed {listed(_lacking(nearly))}"
        raise InputError(Problem(cause, Place(grid.label, nearly.header_index + 1)))
    if not keyed:
        return None
    best = keyed[0]
    # A sheet that only names a weld or a heat among columns of its own is not a sheet of those.
    if not kind and len(best.columns) < min(2, len(best.columns) + len(best.unknown)):
        return None
    rivals = [table.kind.sheet for table in keyed if _fit(table) == _fit(best)]
    if len(set(rivals)) > 1:
        cause = f"could hold {listed(rivals, 'or')}; name the file or sheet after its kind"
        raise InputError(Problem(cause, Place(grid.label)))
    headers = Counter(column.header for column in best.columns.values())
    if twice := [header for header, count in headers.items() if count > 1]:
        raise InputError(*(Problem("appears twice", Place(grid.label, best.header_index + 1), h) for h in twice))
    return best


def _table(kind: Kind[Any], grid: Grid, header_index: int) -> Table:
    table = Table(kind, grid, header_index)
    known = {_plain(column.header): column for column in kind.columns.values()}
    for index, cell in enumerate(grid.rows[header_index]):
        header = " ".join(CONTROL.sub("", INVISIBLE.sub("", cell)).split())
        name, unit = match.groups() if (match := UNIT_IN_HEADER.fullmatch(header)) else (header, "")
        if column := known.get(_plain(name)):
            table.columns[index] = column
            if unit and column.field.unit("mm"):
                table.units[index] = unit
        elif kind.in_project and _plain(name) == _plain(PROJECT):
            table.project_index = index
        else:
            taken = not header or header in table.unknown.values()
            table.unknown[index] = f"{header} (column {index + 1})".strip() if taken else header
    return table


def _plain(header: str) -> str:
    return re.sub(r"[\s_.:*-]", "", fold(header))


def _item(typed: Typed[Any]) -> Typed[Any]:
    return typed.item if isinstance(typed, Many) else typed


def _lacking(table: Table) -> list[str]:
    needed = (table.kind.columns[name] for name in table.kind.key)
    return [column.header for column in needed if column not in table.columns.values()]


def _fit(table: Table) -> int:
    return len(table.columns)
