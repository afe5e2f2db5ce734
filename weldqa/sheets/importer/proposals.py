"""Turns the rows of one kind into changes: merges each with its record, notes it for review, and writes it."""

import copy
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.records import bulk
from weldqa.records.changes import Changes, Outcome
from weldqa.records.models import Record
from weldqa.records.registry import Kind, Values, units_of
from weldqa.sheets.importer import merge
from weldqa.sheets.importer.copies import Copy, Texts
from weldqa.sheets.importer.descriptions import described, extra_cells, is_rejection, name_of, new_cells
from weldqa.sheets.importer.matches import Incoming, beside, match, onto
from weldqa.sheets.importer.options import ImportResult, Options
from weldqa.sheets.importer.review import (
    CHANGED,
    CONFLICT,
    CORRECTION,
    FILE,
    KEPT,
    NEW,
    CellChange,
    RecordChange,
    short_hash,
)
from weldqa.sheets.mapping.base_dialect import dialect_of
from weldqa.sheets.models import CopiedRow
from weldqa.text.language import tr
from weldqa.text.prose import fold

CONFLICT_FLAG = "--conflicts file or --conflicts stored"
LEAST_AGREEMENT = 0.7  # of its other cells, for a row on another drawing to be taken for a correction


@dataclass(slots=True)
class Candidate:
    """A row on its way to being stored."""

    row: Incoming
    copy: Copy | None  # None for a file that a sheet only names
    key: str
    texts: Texts
    last: CopiedRow | None = None
    voided: Record | None = None  # the record that this very row made, which has been made void since
    corrects: Record | None = None
    values: Values = field(default_factory=dict)
    differing: list[str] = field(default_factory=list)

    @property
    def last_texts(self) -> Texts:
        return dict(json.loads(self.last.cells)) if self.last else {}


class Proposer:
    def __init__(self, changes: Changes, copies: dict[str, Copy], options: Options, report: ImportResult) -> None:
        self.changes, self.copies, self.options, self.report = changes, copies, options, report
        self.problems: list[Problem] = []
        self.skipped = {(file, row) for file, row in options.skipped}
        self.corrected = {(file, row) for file, row in options.corrected}
        self.lists_new = options.dry_run or bool(options.reviewed)
        self.claimed: dict[str, set[int]] = defaultdict(set)  # by kind, the stored records that some row is a copy of

    def write(self, kind: Kind[Any], rows: Sequence[Incoming]) -> list[Incoming]:
        """Gives the rows that were written."""
        match(kind, rows)
        candidates = [
            self._candidate(kind, row) for row in rows if not row.is_spare and (row.record or not row.only_updates)
        ]
        self._find_earlier(kind, candidates)
        usable = [each for each in candidates if self._attempt(self._compare, kind, each)]
        unknown = (
            each.row.record for each in usable if each.differing and not each.last_texts.keys() >= {*each.differing}
        )
        versions = merge.versions_of(kind, [record for record in unknown if record])
        blank, written, renamed = cache(kind.blank), list[Candidate](), list[tuple[Record, Record]]()
        for each in usable:
            if self._attempt(self._write, kind, each, versions, blank, renamed):
                written.append(each)
        if self._attempt(self._flush, kind, renamed):
            self._keep(kind, written)
        return [each.row for each in written]

    def _attempt(self, step: Any, *arguments: Any) -> bool:
        try:
            return step(*arguments) is not False
        except InputError as error:
            self.problems += error.problems
            return False

    def _candidate(self, kind: Kind[Any], row: Incoming) -> Candidate:
        own = self.copies.get(row.place.file)
        return Candidate(row, own, kind.key_of(row.values), own.texts(kind, row.values) if own else {})

    def _find_earlier(self, kind: Kind[Any], candidates: Sequence[Candidate]) -> None:
        """Gives each row what the last copy said of its record; and to a new one, the record that it may correct."""
        claimed = self.claimed[kind.label]
        claimed.update(each.row.record.pk for each in candidates if each.row.record)
        for own, group in _by_copy(candidates).items():
            last_rows = own.last_rows(kind, {each.key for each in group})
            by_record = {each.record_id: each for each in last_rows}
            left: dict[str, list[CopiedRow]] = defaultdict(list)
            for last in (each for each in last_rows if each.record_id not in claimed):
                left[last.key].append(last)
            for each in group:
                if each.row.record:
                    each.last = by_record.get(each.row.record.pk)
                elif not each.row.problem:
                    self._follow_record(kind, each, left.get(each.key, []))
            for each in (each for each in group if each.row.rivals and not (each.row.record or each.voided)):
                self._offer_correction(kind, each, by_record)

    def _follow_record(self, kind: Kind[Any], candidate: Candidate, left: list[CopiedRow]) -> None:
        """The record that this row made may since have been renamed or made void. The row does not undo that."""
        for last in left:
            said = json.loads(last.cells)
            if all(fold(said.get(name, "")) == fold(candidate.texts.get(name, "")) for name in kind.identifying):
                record = kind.records().get(pk=last.record_id)
                if not record.void:
                    candidate.row.record, candidate.last = record, last
                    self.claimed[kind.label].add(record.pk)
                elif said == candidate.texts:
                    candidate.voided, candidate.last = record, last
                return

    def _offer_correction(self, kind: Kind[Any], candidate: Candidate, by_record: dict[int, CopiedRow]) -> None:
        """It is one that this sheet no longer has, or one of the same weld. Nothing corrects a rejection away."""
        row, claimed = candidate.row, self.claimed[kind.label]

        def agrees(record: Record, name: str) -> bool:
            column = kind.columns[name]
            return fold(column.field.to_text(column.value(record))) == fold(candidate.texts.get(name, ""))

        def is_possible(record: Record) -> bool:
            given = [name for name, text in candidate.texts.items() if text and name not in kind.identifying]
            is_alike = sum(agrees(record, name) for name in given) >= LEAST_AGREEMENT * len(given)
            is_near = all(agrees(record, name) for name in kind.named_like) or (record.pk in by_record and is_alike)
            return (
                is_near
                and record.pk not in claimed
                and not record.issued
                and (agrees(record, "result") if is_rejection(vars(record)) else True)
            )

        best = max(
            filter(is_possible, row.rivals),
            key=lambda record: sum(agrees(record, name) for name in candidate.texts),
            default=None,
        )
        if best is None:
            return
        candidate.corrects = best
        if self.options.corrections or (row.place.file, row.place.row) in self.corrected:
            row.record, candidate.last = best, by_record.get(best.pk)
            claimed.add(best.pk)
        elif not self.options.dry_run:  # a check offers it instead
            row.note = beside(kind, row, best)

    def _compare(self, kind: Kind[Any], candidate: Candidate) -> None:
        row = candidate.row
        if row.problem:
            raise InputError(row.problem)
        candidate.values = onto(kind, row.record, row)
        if row.record:
            names = (name for name in candidate.values if name in kind.columns and name != "units")
            candidate.differing = [
                name for name in names if kind.columns[name].value(row.record) != candidate.values[name]
            ]

    def _write(
        self,
        kind: Kind[Any],
        candidate: Candidate,
        versions: dict[int, list[merge.Version]],
        blank: Any,
        renamed: list[tuple[Record, Record]],
    ) -> bool:
        """False if it is left as it is, and the sheet's last word on it is to be remembered instead."""
        row = candidate.row
        change = self._change(kind, candidate, versions)
        if change:
            self.report.review.add(change)
        if (row.place.file, row.place.row) in self.skipped:
            if change and change.is_binding:
                raise InputError(Problem(tr("cannot be skipped, since it rejects or holds a weld"), row.place))
            return False
        if candidate.voided and change and change.action == KEPT and change.cells[0].choice != FILE:
            row.record = candidate.voided
            self.report.counts[kind.sheet][Outcome.UNCHANGED] += 1
            return True
        if change and not self.options.dry_run:
            self._require_choices(change)
        before = copy.copy(row.record) if candidate.corrects and row.record else None
        row.record = row.record or bulk.like(blank(row.project))
        self.report.counts[kind.sheet][self.changes.write(row.record, candidate.values, row.place)] += 1
        self.report.notes += filter(None, [row.note])
        if before:
            renamed.append((before, row.record))
        return True

    def _require_choices(self, change: RecordChange) -> None:
        cause = tr("was changed here to {given}, and in weldqa to {stored}; say which stands")
        problems = [
            Problem(
                cause.format(given=cell.given or tr("empty"), stored=cell.stored or tr("empty")),
                change.place,
                cell.header,
                flag=CONFLICT_FLAG,
            )
            for cell in change.cells
            if cell.outcome == CONFLICT and not cell.choice
        ]
        if problems:
            raise InputError(*problems)

    def _change(
        self, kind: Kind[Any], candidate: Candidate, versions: dict[int, list[merge.Version]]
    ) -> RecordChange | None:
        """Also settles the candidate's values."""
        row, record = candidate.row, candidate.row.record
        if record:
            cells = [
                *self._merged(kind, candidate, record, versions[record.pk]),
                *extra_cells(record, candidate.values),
            ]
            action = next(
                (each for each in (CONFLICT, CHANGED, KEPT) if any(cell.outcome == each for cell in cells)), ""
            )
            if not cells:
                return None
        elif candidate.voided:
            key = short_hash(row.place.file, kind.label, candidate.voided.pk)
            cells, action = (
                [CellChange(tr("The record"), tr("void"), tr("in use"), KEPT, key, self._choice(key, KEPT))],
                KEPT,
            )
        elif self.lists_new or candidate.corrects or self.skipped:
            cells, action = new_cells(kind, row), NEW
        else:
            return None
        is_offered = candidate.corrects or (row.place.file, row.place.row) in self.corrected
        rejects = is_rejection(candidate.values) and not (record and is_rejection(vars(record)))
        return RecordChange(
            CORRECTION if is_offered and action != CONFLICT else action,
            row.place.file,
            row.place.row or 0,
            kind.sheet,
            kind.noun,
            name_of(kind, row.values),
            cells,
            described(kind, candidate.corrects) if candidate.corrects else "",
            rejects or dialect_of(kind).never_left_out,
            record is not None,
        )

    def _merged(
        self, kind: Kind[Any], candidate: Candidate, record: Record, versions: list[merge.Version]
    ) -> Iterator[CellChange]:
        last = candidate.last_texts if candidate.differing else {}
        for name in candidate.differing:
            column = kind.columns[name]
            stored, given = column.value(record), candidate.values[name]
            if candidate.copy is None or column.relation or candidate.row.values.get(name, candidate) != given:
                merged = merge.Merged(CHANGED, given)  # a default, or a cell of another record
            elif name in last:
                merged = merge.by_last_copy(column, stored, given, last[name])
            else:
                merged = merge.by_history(column, stored, given, versions, candidate.copy.table)
            if merged.outcome == CHANGED:
                given = merged.value
            key = short_hash(candidate.row.place.file, kind.label, record.pk, name)
            choice = self._choice(key, merged.outcome)
            candidate.values[name] = given if choice == FILE else merged.value
            if given != stored:
                shown = (column.field.display_english(value, units_of(record)) for value in (stored, given))
                yield CellChange(column.in_sheets, next(shown), next(shown), merged.outcome, key, choice)

    def _choice(self, key: str, outcome: str) -> str:
        if outcome == CHANGED:
            return ""
        by_default = FILE if self.options.overwrite else self.options.conflicts if outcome == CONFLICT else ""
        return self.options.choices.get(key) or by_default

    def _flush(self, kind: Kind[Any], renamed: list[tuple[Record, Record]]) -> None:
        self.changes.flush()
        for before, record in renamed:
            dialect_of(kind).follow(self.changes, before, record)
            self.changes.flush()

    def _keep(self, kind: Kind[Any], written: Sequence[Candidate]) -> None:
        for own, group in _by_copy(written).items():
            said = [
                (each.row.place.row or 0, each.key, each.row.record, each.texts) for each in group if each.row.record
            ]
            own.keep(kind, said, [each.last for each in group if each.last])


def _by_copy(candidates: Sequence[Candidate]) -> dict[Copy, list[Candidate]]:
    groups: dict[Copy, list[Candidate]] = defaultdict(list)
    for each in candidates:
        if each.copy:
            groups[each.copy].append(each)
    return groups
