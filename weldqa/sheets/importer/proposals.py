"""Turns the rows of one kind into changes: merges each with its record, notes it for review, and writes it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.changes import Changes, Outcome
from weldqa.records.models import Record
from weldqa.records.registry import Kind, units_of
from weldqa.sheets.importer import merge
from weldqa.sheets.importer.candidates import Candidate, by_copy, choice_key, which_record_key
from weldqa.sheets.importer.copies import Copy
from weldqa.sheets.importer.descriptions import described, extra_cells, is_rejection, name_of, new_cells
from weldqa.sheets.importer.earlier_rows import EarlierRows
from weldqa.sheets.importer.former_names import FormerNameRows
from weldqa.sheets.importer.matches import Incoming, differing, match, onto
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
from weldqa.text.language import tr

CONFLICT_FLAG = "--conflicts file or --conflicts stored"
FORMER_NAME_FLAG = "--former-names renamed or --former-names typed"
Versions = dict[int, list[merge.Version]]  # by the id of their record


class Proposer:
    def __init__(self, changes: Changes, copies: dict[str, Copy], options: Options, report: ImportResult) -> None:
        self.changes, self.copies, self.options, self.report = changes, copies, options, report
        self.problems: list[Problem] = []
        self.skipped = {(file, row) for file, row in options.skipped}
        self.corrected = {(file, row) for file, row in options.corrected}
        self.lists_new = options.dry_run or bool(options.reviewed)
        self.claimed: dict[str, set[int]] = defaultdict(set)  # by kind, the stored records that some row is a copy of
        self.former_names = FormerNameRows(options)
        self._earlier: dict[Kind[Any], EarlierRows] = {}
        self._blanks: dict[int | None, Record] = {}  # by project, a new record of the kind that is being written

    def write(self, kind: Kind[Any], rows: Sequence[Incoming]) -> list[Incoming]:
        """Gives the rows that were written."""
        candidates = self._matched(kind, rows)
        usable = []
        for candidate in candidates:
            try:
                _compare(kind, candidate)
                usable.append(candidate)
            except InputError as error:
                self.problems += error.problems

        # The ledger is asked only about the cells of which the last copy says nothing.
        unexplained = [
            candidate.row.record
            for candidate in usable
            if candidate.row.record and candidate.differing and set(candidate.differing) - set(candidate.last_texts)
        ]
        versions = merge.versions_of(kind, unexplained)
        self._blanks, written = {}, []
        for candidate in usable:
            try:
                if self._write(kind, candidate, versions):
                    written.append(candidate)
            except InputError as error:
                self.problems += error.problems
        try:
            self.changes.flush()
            _keep(kind, written)
            self.former_names.take_note(kind, written)
        except InputError as error:
            self.problems += error.problems
        return [candidate.row for candidate in written]

    def _new_record(self, kind: Kind[Any], project: Project | None) -> Record:
        project_id = project.id if project else None
        if project_id not in self._blanks:
            self._blanks[project_id] = kind.blank(project)
        return bulk.like(self._blanks[project_id])

    def _matched(self, kind: Kind[Any], rows: Sequence[Incoming]) -> list[Candidate]:
        """Each row with its stored record, if it has one, and with what the last copy said of that."""
        match(kind, rows)
        candidates = []
        for row in rows:
            if not row.is_spare and (row.record or not row.only_updates):
                copy = self.copies.get(row.place.file)
                texts = copy.texts(kind, row.values) if copy else {}
                candidates.append(Candidate(row, copy, row.key, texts))

        claimed = self.claimed[kind.label]
        self.former_names.keep_with_their_records(kind, candidates)
        if kind not in self._earlier:
            self._earlier[kind] = EarlierRows(kind, claimed, self.options)
        self._earlier[kind].find(candidates, after_renames=self.former_names.is_needed)
        self.former_names.question_new_rows(kind, candidates, claimed)
        self.former_names.question_citations(kind, candidates)
        return candidates

    def _write(self, kind: Kind[Any], candidate: Candidate, versions: Versions) -> bool:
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
            _require_choices(change)

        candidate.was_stored = row.record is not None
        row.record = row.record or self._new_record(kind, row.project)
        outcome = self.changes.write(row.record, candidate.values, row.place)
        self.report.counts[kind.sheet][outcome] += 1
        if row.note:
            self.report.notes.append(row.note)
        return True

    def _change(self, kind: Kind[Any], candidate: Candidate, versions: Versions) -> RecordChange | None:
        """Also settles the candidate's values."""
        row, record = candidate.row, candidate.row.record
        if record:
            if not (candidate.differing or candidate.questions or record.extra != candidate.values["extra"]):
                return None
            cells = list(self._merged(kind, candidate, record, versions[record.pk]))
            cells = [*candidate.questions, *cells, *extra_cells(record, candidate.values)]
            if not cells:
                return None
            outcomes = {cell.outcome for cell in cells}
            action = next(outcome for outcome in (CONFLICT, CHANGED, KEPT) if outcome in outcomes)
        elif candidate.voided:
            key = short_hash(row.place.file, kind.label, candidate.voided.pk)
            cells = [CellChange(tr("The record"), tr("void"), tr("in use"), KEPT, key, self._choice(key, KEPT))]
            action = KEPT
        elif candidate.questions:
            cells, action = [*candidate.questions, *new_cells(kind, row)], CONFLICT
        elif self.lists_new or candidate.corrects or self.skipped:
            cells, action = new_cells(kind, row), NEW
        else:
            return None

        is_offered = candidate.corrects or (row.place.file, row.place.row) in self.corrected
        rejects = is_rejection(candidate.values) and not (record and is_rejection(vars(record)))
        return RecordChange(
            action=CORRECTION if is_offered and action != CONFLICT else action,
            file=row.place.file,
            row=row.place.row or 0,
            sheet=kind.sheet,
            noun=kind.noun,
            name=name_of(kind, row.values),
            cells=cells,
            corrects=described(kind, candidate.corrects) if candidate.corrects else "",
            is_binding=rejects or dialect_of(kind).never_left_out,
            is_of_stored=record is not None,
        )

    def _merged(
        self, kind: Kind[Any], candidate: Candidate, record: Record, versions: list[merge.Version]
    ) -> Iterator[CellChange]:
        last = candidate.last_texts if candidate.differing else {}
        names = [name for name in candidate.differing if name in kind.identifying] if candidate.is_in_doubt else []
        if names:
            yield self._which_record(kind, candidate, record, names)
        for name in candidate.differing:
            if name in names:
                continue
            column = kind.columns[name]
            stored, given = column.value(record), candidate.values[name]
            key = choice_key(kind, candidate, record, name)
            is_typed_here = name in candidate.row.values and candidate.row.values[name] == given
            is_of_another = column.relation and not (column.editable and name in last)
            if candidate.copy is None or is_of_another or not is_typed_here:
                merged = merge.Merged(CHANGED, given)  # a default, or a cell of another record
            elif name in last:
                merged = merge.by_last_copy(column, stored, given, last[name])
            else:
                merged = merge.by_history(column, stored, given, versions, candidate.copy.table)

            if merged.outcome == CHANGED:
                given = merged.value
            choice = self._choice(key, merged.outcome)
            candidate.values[name] = given if choice == FILE else merged.value
            if given != stored:
                old, new = (column.field.display_english(value, units_of(record)) for value in (stored, given))
                yield CellChange(column.in_sheets, old, new, merged.outcome, key, choice)

    def _which_record(self, kind: Kind[Any], candidate: Candidate, record: Record, names: list[str]) -> CellChange:
        """One question for all the parts of a name. Whatever the answer, the record keeps its own."""
        columns, key = [kind.columns[name] for name in names], which_record_key(kind, candidate, record)
        stored = ", ".join(column.text(record) for column in columns)
        given = ", ".join(column.field.to_text(candidate.values.pop(column.name)) for column in columns)
        header = ", ".join(column.in_sheets for column in columns)
        return CellChange(header, stored, given, CONFLICT, key, self.former_names.choice(key))

    def _choice(self, key: str, outcome: str) -> str:
        if outcome == CHANGED:
            return ""
        if self.options.choices.get(key):
            return self.options.choices[key]
        if self.options.overwrite:
            return FILE
        return self.options.conflicts if outcome == CONFLICT else ""


def _compare(kind: Kind[Any], candidate: Candidate) -> None:
    row = candidate.row
    if row.problem:
        raise InputError(row.problem)
    candidate.values = onto(kind, row.record, row)
    if row.record:
        candidate.differing = [name for name in differing(kind, row.record, candidate.values) if name != "units"]


def _require_choices(change: RecordChange) -> None:
    problems = []
    for cell in change.cells:
        if cell.outcome != CONFLICT or cell.choice:
            continue
        if cell.asks_which_record:
            cause = tr(
                "{given} has become {stored} in weldqa; say whether this row means that one, or {given} as typed"
            )
            flag = FORMER_NAME_FLAG
        else:
            cause = tr("was changed here to {given}, and in weldqa to {stored}; say which stands")
            flag = CONFLICT_FLAG
        cause = cause.format(given=cell.given or tr("empty"), stored=cell.stored or tr("empty"))
        problems.append(Problem(cause, change.place, cell.header, flag=flag))
    if problems:
        raise InputError(*problems)


def _keep(kind: Kind[Any], written: Sequence[Candidate]) -> None:
    """What each row said, for the sheet's next copy."""
    for copy, group in by_copy(written).items():
        said = []
        for candidate in group:
            if candidate.row.record:
                said.append((candidate.row.place.row or 0, candidate.key, candidate.row.record, candidate.texts))
        copy.keep(kind, said, [candidate.last for candidate in group if candidate.last])
