"""The rows of a table, one kind at a time. A log that implies other kinds is read once, and not once for each."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields
from operator import attrgetter
from typing import Any

from weldqa.errors import InputError, Place, Problem
from weldqa.records.registry import Kind
from weldqa.sheets.importer.copies import Texts
from weldqa.sheets.mapping.rows import Body, SheetRow
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.spool import Spool
from weldqa.text.language import tr

NO_ROWS = -1
_all_but_place = attrgetter(*(member.name for member in fields(SheetRow)[1:]))


class RowsByKind:
    def __init__(self, table: MappedTable, left_out: Collection[Place], present_cells: Mapping[Place, Texts]) -> None:
        """`present_cells` has the present names of rows whose records were renamed. It grows as rows are written."""
        self.table, self.left_out, self.present_cells = table, left_out, present_cells
        self._set_aside = Spool[list[tuple[Any, ...]]]()
        # By kind and by the number of a row, where what it says of that kind has been set aside.
        self._indexes: dict[Kind[Any], array[int]] = {}
        self._is_read = bytearray()
        if implied := table.dialect.kinds():
            self._is_read = bytearray(len(table.grid.rows) + 1)
            self._indexes = {kind: array("q", [NO_ROWS]) * len(self._is_read) for kind in (table.kind, *implied)}

    def rows(self, kind: Kind[Any], body: Body, problems: list[Problem]) -> Iterator[SheetRow]:
        """What these rows say of this kind, in their order. Adds to `problems` for those that cannot be read."""
        if not self._indexes:
            for row in self.table.rows(body):
                yield from [read for its_kind, read in self._read(row, problems) or () if its_kind is kind]
            return

        is_known = [self._is_known(number) for number, _ in body]
        unread = self.table.rows([row for row, known in zip(body, is_known, strict=True) if not known])
        for (number, _), known in zip(body, is_known, strict=True):
            yield from self._taken_up(kind, number) if known else self._read_and_set_aside(kind, next(unread), problems)

    def _is_known(self, number: int) -> bool:
        is_renamed = bool(self.present_cells) and Place(self.table.grid.label, number) in self.present_cells
        return bool(self._is_read[number]) and not is_renamed

    def _read(self, row: SheetRow, problems: list[Problem]) -> list[tuple[Kind[Any], SheetRow]] | None:
        """The row and all that it implies, or None if it is left out or has a fault."""
        if self.left_out and row.place in self.left_out:
            return None
        if self.table.grid.faults and (faults := self.table.faults_in(row.place.row or 0)):
            problems += faults
            return None
        if row.overflows:
            problems.append(Problem(tr("has more cells than there are headers"), row.place))
            return None
        if self.present_cells:
            row.cells |= self.present_cells.get(row.place, {})
        try:
            return list(self.table.dialect.read(row))
        except InputError as error:
            problems += error.problems
            return None

    def _read_and_set_aside(self, kind: Kind[Any], row: SheetRow, problems: list[Problem]) -> list[SheetRow]:
        number, read = row.place.row or 0, self._read(row, problems)
        if read is None:
            return []
        by_kind: dict[Kind[Any], list[SheetRow]] = defaultdict(list)
        for its_kind, read_row in read:
            by_kind[its_kind].append(read_row)
        for other, rows in by_kind.items():
            if other is not kind and other in self._indexes:
                self._indexes[other][number] = self._set_aside.append(list(map(_all_but_place, rows)))
        self._is_read[number] = True
        return by_kind[kind]

    def _taken_up(self, kind: Kind[Any], number: int) -> list[SheetRow]:
        index = self._indexes[kind][number]
        if index == NO_ROWS:
            return []
        place = Place(self.table.grid.label, number)
        return [SheetRow(place, *values) for values in self._set_aside[index]]
