"""Rows that a sheet no longer has. They are listed, and their records stay unless a person says otherwise."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from weldqa.records.changes import Changes
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Kind
from weldqa.sheets.importer.copies import Copy
from weldqa.sheets.importer.descriptions import is_rejection, name_of
from weldqa.sheets.importer.options import ImportResult, Options
from weldqa.sheets.importer.review import REMOVED, CellChange, RecordChange
from weldqa.sheets.mapping.base_dialect import dialect_of
from weldqa.sheets.models import CopiedRow
from weldqa.text.language import tr
from weldqa.text.prose import fold


class Removals:
    def __init__(self, changes: Changes, claimed: dict[str, set[int]], options: Options, report: ImportResult) -> None:
        """`claimed` has, by kind, the stored records that some row of the import is a copy of."""
        self.changes, self.claimed, self.options, self.report = changes, claimed, options, report
        self.voided = {(file, row) for file, row in options.voided}

    def review(self, copies: Iterable[Copy], refused_keys: set[tuple[str, str]]) -> None:
        refused: dict[str, list[str]] = defaultdict(list)
        for name, drawing in refused_keys:
            refused[name].append(drawing)
        kinds = {kind.label: kind for kind in KINDS.values()}
        for copy in copies:
            removed: dict[int, list[tuple[Kind[Any], Record]]] = defaultdict(list)
            for rows in copy.unmet():
                gone = [
                    row
                    for row in rows
                    if row.row
                    and copy.is_named
                    and row.record_id not in self.claimed[row.model]
                    and not _is_among(row, refused)
                ]
                copy.carry_over(rows, {row.pk for row in gone})
                if copy.follows_other_job:
                    continue
                for label in {row.model for row in gone}:
                    row_of = {row.record_id: row.row for row in gone if row.model == label}
                    for record in kinds[label].records().live().filter(pk__in=row_of):
                        removed[row_of[record.pk]].append((kinds[label], record))
                    self.claimed[label].update(row_of)
            for number in sorted(removed):
                self._remove(copy, number, removed[number])

    def _remove(self, copy: Copy, number: int, records: list[tuple[Kind[Any], Record]]) -> None:
        file = copy.table.grid.label
        # What serves other rows or projects too, such as a joint or a WPS, is made void on its own page.
        own_records = [
            (kind, record)
            for kind, record in records
            if kind is copy.table.kind or kind.named_like or "welds" in kind.columns
        ]
        is_binding = not copy.table.kind.in_project or any(
            is_rejection(vars(record)) or dialect_of(kind).never_left_out or record.issued
            for kind, record in own_records
        )
        for kind, record in sorted(own_records, key=lambda pair: pair[0] is not copy.table.kind):
            cells = [CellChange(tr("Revision"), str(record.version), "")]
            name = name_of(kind, kind.values_of(record, kind.identifying))
            self.report.review.add(
                RecordChange(REMOVED, file, number, kind.sheet, kind.noun, name, cells, "", is_binding)
            )
            if not is_binding and (self.options.void_removed or (file, number) in self.voided):
                self.changes.write(record, {"void": True})
                self.report.voided += 1
        self.changes.flush()


def _is_among(row: CopiedRow, drawings_by_name: dict[str, list[str]]) -> bool:
    """Whether the row has one of these names and drawings. A line may have been added to its drawing."""
    drawings = drawings_by_name.get(row.key.partition("\n")[0], ())
    return any(fold(json.loads(row.cells).get("drawing", "")).startswith(drawing) for drawing in drawings)
