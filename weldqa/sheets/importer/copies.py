"""Which earlier import a sheet is the next copy of, and what that copy said of each record."""

from array import array
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import Any

import orjson

from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.batches import batches
from weldqa.records.fields import Text, Typed
from weldqa.records.models import Record
from weldqa.records.registry import Kind, Values
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.models import CopiedRow, SheetCopy
from weldqa.sheets.readers.sources import PASTED, TYPED, composed
from weldqa.text.prose import fold

SAMPLED, COPIES_KEPT = 200, 3
LEAST_SHARE = 0.5  # of its headers and of its rows, that a copy under another name has in common with the last
STORED_COLUMNS = ("copy_id", "model", "key", "record_id", "row", "cells")
Texts = dict[str, str]


class Copy:
    """One sheet of an import, beside its last copy. The import's transaction holds the ledger's lock."""

    def __init__(self, table: MappedTable, *, is_kept: bool) -> None:
        self.table = table
        names = _row_names(table)
        project = table.project if table.kind.in_project else None
        headers = sorted(set(map(fold, table.heading.headers)) - {""})
        self.is_named = table.grid.label not in (PASTED, TYPED)
        stored = SheetCopy.objects.filter(sheet=table.kind.sheet, project=project).order_by("-pk")
        earlier = [copy for copy in stored if not _is_of_another_job(copy, table, names)]
        self.last = self._same_name(earlier) or _alike(earlier, set(headers), set(names))
        self.follows_other_job = bool(self.last and _came_with_other(self.last, table))  # so it lacks none of its rows
        self._met = array("q")  # the ids of the last copy's rows that this one has too; a set is ten times the size
        self.own: SheetCopy | None = None
        if is_kept:
            self.own = SheetCopy.objects.create(
                label=table.grid.label,
                sheet=table.kind.sheet,
                project=project,
                came_with=None if project else table.project,
                headers=headers,
                sample=names[:: len(names) // SAMPLED + 1],
                size=len(names),
                series=(self.last.series or self.last.pk) if self.last else 0,
            )

    def _same_name(self, earlier: list[SheetCopy]) -> SheetCopy | None:
        if not self.is_named:
            return None
        return next((copy for copy in earlier if composed(copy.label) == self.table.grid.label), None)

    def texts(self, kind: Kind[Any], values: Values) -> Texts:
        """The values as the texts that are compared: in mm, whatever the sheet's units."""
        texts = values.copy()
        for name in values.keys() - _plain_texts(kind):
            if name in kind.columns and name != "units":
                texts[name] = kind.columns[name].metric_text(values[name])
            else:
                del texts[name]
        return texts

    def last_rows(self, kind: Kind[Any], keys: Collection[str]) -> list[CopiedRow]:
        if not self.last:
            return []
        return bulk.load(CopiedRow.objects.filter(copy=self.last, model=kind.label, key__among=keys))

    def last_rows_of(self, kind: Kind[Any], pks: Collection[int]) -> list[CopiedRow]:
        """The last copy's rows for these records, whatever names they bore there."""
        if not self.last:
            return []
        rows = CopiedRow.objects.filter(copy=self.last, model=kind.label)
        return [row for batch in batches(pks) for row in rows.filter(record_id__in=batch)]

    @cached_property
    def gone_rows(self) -> list[CopiedRow]:
        """The last copy's own rows whose names this one does not have."""
        if not (self.last and self.is_named):
            return []
        names, columns = set(_row_names(self.table)), _naming_columns(self.table).values()
        rows = CopiedRow.objects.filter(copy=self.last, model=self.table.kind.label).exclude(row=0)
        gone = []
        for pk, text in rows.values_list("pk", "cells").iterator(20_000):
            cells = orjson.loads(text)
            if fold("|".join([cells.get(name, "") for name in columns])) not in names:
                gone.append(pk)
        loaded = {row.pk: row for batch in batches(gone) for row in bulk.load(CopiedRow.objects.filter(pk__in=batch))}
        return [loaded[pk] for pk in gone]

    def keep(self, kind: Kind[Any], said: list[tuple[int, str, Record, Texts]], met: list[CopiedRow]) -> None:
        """Store what this copy said: each row's number, key, record and cells. `met` are the last copy's rows."""
        self._met.extend(last_row.pk for last_row in met)
        if self.own and said:
            copy_id = self.own.pk
            rows = [
                (copy_id, kind.label, key, record.pk, row, orjson.dumps(texts).decode())
                for row, key, record, texts in said
            ]
            bulk.insert_rows(CopiedRow, STORED_COLUMNS, rows)

    def unmet(self) -> Iterator[list[CopiedRow]]:
        """The last copy's rows that this one lacks or skips, some at a time."""
        if self.last:
            pks = CopiedRow.objects.filter(copy=self.last).order_by("pk").values_list("pk", flat=True)
            for batch in batches(_lacking(array("q", pks.iterator(20_000)), self._met)):
                yield bulk.load(CopiedRow.objects.filter(pk__in=batch).order_by("pk"))

    def carry_over(self, rows: list[CopiedRow], gone: Collection[int]) -> None:
        """Keep rows of the last copy in this one. Those that are `gone` lose their number, so are listed once."""
        if self.own:
            copy_id = self.own.pk
            bulk.insert_rows(
                CopiedRow,
                STORED_COLUMNS,
                [
                    (copy_id, row.model, row.key, row.record_id, 0 if row.pk in gone else row.row, row.cells)
                    for row in rows
                ],
            )

    def forget_older(self) -> None:
        """Delete the older copies. A few stay, since two people may each keep one under its own name."""
        if not (self.own and self.last):
            return
        series = SheetCopy.objects.filter(series=self.own.series) | SheetCopy.objects.filter(pk=self.own.series)
        others = series.exclude(pk=self.own.pk).order_by("-pk")
        staying = [copy.pk for copy in others if composed(copy.label) != self.own.label][: COPIES_KEPT - 1]
        others.exclude(pk__in=staying).delete()


def _lacking(in_order: Sequence[int], met: Iterable[int]) -> Iterator[int]:
    """The ids that are not among those that were met."""
    if not in_order:
        return iter(())
    is_met = bytearray(in_order[-1] - in_order[0] + 1)
    for pk in met:
        is_met[pk - in_order[0]] = True
    return (pk for pk in in_order if not is_met[pk - in_order[0]])


@cache
def _plain_texts(kind: Kind[Any]) -> frozenset[str]:
    """The columns whose values are their own texts."""
    texts = (column for column in kind.columns.values() if isinstance(column.field, Text) and not column.field.null)
    return frozenset(column.name for column in texts if type(column.field).to_text is Typed.to_text) - {"units"}


def _naming_columns(table: MappedTable) -> dict[int, str]:
    """The columns that make up a row's name, by their place in the sheet."""
    naming = (*table.kind.key, *table.kind.named_like)
    return {index: column.name for index, column in table.columns.items() if column.name in naming}


def _row_names(table: MappedTable) -> list[str]:
    indexes = list(_naming_columns(table))
    return [fold("|".join([cells[index] for index in indexes if index < len(cells)])) for _, cells in table.body]


def _came_with_other(copy: SheetCopy, table: MappedTable) -> bool:
    return table.project is not None and copy.came_with_id not in (None, table.project.pk)


def _is_of_another_job(copy: SheetCopy, table: MappedTable, names: list[str]) -> bool:
    """Jobs name their files alike. A register that came with another job is this one only if most of it is here."""
    if table.kind.model is Project:
        return set(copy.sample).isdisjoint(names)
    if not _came_with_other(copy, table):
        return False
    present = set(names)
    return sum(name in present for name in copy.sample) <= LEAST_SHARE * len(copy.sample)


def _alike(earlier: list[SheetCopy], headers: set[str], names: set[str]) -> SheetCopy | None:
    """The latest of the series that has most rows in common with it."""

    def shared_rows(copy: SheetCopy) -> float:
        share = sum(name in names for name in copy.sample) / (len(copy.sample) or 1)
        is_alike = len(headers & set(copy.headers)) > LEAST_SHARE * len(headers | set(copy.headers))
        return share * copy.size if is_alike and share >= LEAST_SHARE else 0

    best = max(earlier, key=shared_rows, default=None)
    if best is None or not shared_rows(best):
        return None
    series = best.series or best.pk
    return next(copy for copy in earlier if (copy.series or copy.pk) == series and shared_rows(copy))
