"""Rows that use a name which a record no longer bears. Each is reported, and where it could mean two, a person says."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from types import SimpleNamespace
from typing import Any

from django.utils import timezone

from weldqa.errors import Place, Problem
from weldqa.records.fields import CitedName
from weldqa.records.links.former import FormerBearer, FormerNames
from weldqa.records.models import FormerName, Record
from weldqa.records.registry import KINDS, Kind, Values, cited_kinds
from weldqa.sheets.importer.candidates import Candidate, by_copy, identity_in, which_record_key
from weldqa.sheets.importer.copies import Copy, Texts
from weldqa.sheets.importer.matches import Incoming, match
from weldqa.sheets.importer.options import Options
from weldqa.sheets.importer.review import CONFLICT, FILE, RENAMED, STORED, TYPED, WHICH_RECORD, CellChange, short_hash
from weldqa.sheets.models import CopiedRow
from weldqa.text.language import tr
from weldqa.text.prose import fold, some_of

DOUBTED_FOR = timedelta(days=30)  # after a name has passed to another record; by then everyone should have heard


class FormerNameRows:
    """For one import. It costs one query if nothing was ever renamed."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.is_needed = FormerName.objects.exists()
        # For each row that stayed with a renamed record, its present name. What the row implies goes there too.
        self.present_cells: dict[Place, Texts] = {}
        self._former: dict[tuple[str, int | None], FormerNames] = {}
        self._undecided: set[Place] = set()
        self._reported: dict[tuple[str, str, bool], list[int]] = defaultdict(list)

    def bearer_of(self, slug: str, name: CitedName, row: Incoming) -> FormerBearer | None:
        project_id = row.project.pk if row.project else None
        if (slug, project_id) not in self._former:
            self._former[slug, project_id] = FormerNames(KINDS[slug], project_id)
        return self._former[slug, project_id].bearer_of(name)

    def keep_with_their_records(self, kind: Kind[Any], candidates: Sequence[Candidate]) -> None:
        """A row was matched by its name, which after a renumbering may be that of another record."""
        if not self.is_needed:
            return
        for copy, group in by_copy([candidate for candidate in candidates if not candidate.row.problem]).items():
            if kind is copy.table.kind:  # what a row implies goes by the name that the row itself was given
                self._undo_false_matches(kind, copy, group)
        _refuse_second_claims(kind, candidates)

    def _undo_false_matches(self, kind: Kind[Any], copy: Copy, group: Sequence[Candidate]) -> None:
        earlier: dict[tuple[str, ...], dict[int, CopiedRow]] = defaultdict(dict)
        for last in copy.last_rows(kind, {candidate.key for candidate in group}):
            earlier[identity_in(kind, json.loads(last.cells))][last.record_id] = last

        # A record that a row claims by a name which the sheet did not have before has been renamed there too.
        renamed_in_sheet, doubtful = set(), []
        for candidate in group:
            lasts = earlier.get(identity_in(kind, candidate.texts))
            if candidate.row.record and not lasts:
                renamed_in_sheet.add(candidate.row.record.pk)
            elif candidate.row.record and lasts and candidate.row.record.pk not in lasts:
                doubtful.append((candidate, candidate.row.record, list(lasts.values())[-1]))

        records = kind.records().live().in_bulk([last.record_id for _, _, last in doubtful])
        last_of_bearer = {
            row.record_id: row for row in copy.last_rows_of(kind, [bearer.pk for _, bearer, _ in doubtful])
        }
        for candidate, bearer, last in doubtful:
            record = records.get(last.record_id)
            if record is None or record.pk in renamed_in_sheet:
                continue
            is_as_before = _says_the_same(kind, candidate, last, record)
            bearers_last = last_of_bearer.get(bearer.pk)
            is_as_bearer = bearers_last is not None and _says_the_same(kind, candidate, bearers_last, bearer)
            if is_as_before == is_as_bearer:
                self._ask(kind, candidate, record)
            elif is_as_before and not self.options.overwrite:
                candidate.row.record = record

    def question_new_rows(self, kind: Kind[Any], candidates: Sequence[Candidate], claimed: set[int]) -> None:
        """A new row with a former name would make a second record, unless it is meant to take the name over."""
        namespace = kind.namespace
        is_named_alone = namespace.has_full_names or not kind.qualifiers
        if not (self.is_needed and is_named_alone and kind.slug in cited_kinds()):
            return
        for candidate in candidates:
            if candidate.row.record or candidate.row.problem or candidate.voided:
                continue
            bearer = self.bearer_of(kind.slug, _own_name(kind, candidate.row.values), candidate.row)
            if bearer and bearer.record.pk not in claimed and self._ask(kind, candidate, bearer.record):
                claimed.add(bearer.record.pk)
                candidate.corrects, candidate.row.note = None, ""
        if namespace.has_full_names:
            self._refuse_stray_repairs(kind, candidates)

    def _refuse_stray_repairs(self, kind: Kind[Any], candidates: Sequence[Candidate]) -> None:
        """A new name that is made from one which this sheet still uses for a renamed record."""
        kept = set()
        for candidate in candidates:
            record = candidate.row.record
            is_settled = record and (not candidate.is_in_doubt or self.choice_for(kind, candidate, record))
            if record and is_settled and _present_cells(kind, candidate, record):
                kept.add(record.pk)
        for row in (candidate.row for candidate in candidates if kept and not candidate.row.record):
            name = _own_name(kind, row.values)
            stem = CitedName(kind.namespace.lookup_key(name, row.project), name.within)
            bearer = self.bearer_of(kind.slug, stem, row)
            if bearer and bearer.record.pk in kept:
                cause = tr("{renaming}; give it its present number in the sheet before {name} is added")
                header = kind.columns[kind.namespace.field].in_sheets
                row.problem = Problem(cause.format(renaming=bearer, name=name.text), row.place, header)

    def _ask(self, kind: Kind[Any], candidate: Candidate, record: Record) -> bool:
        """Gives the row to `record`, as a conflict, unless the answer is that its name stands as the sheet has it."""
        if self.choice_for(kind, candidate, record) == FILE:
            return False
        candidate.row.record, candidate.is_in_doubt = record, True
        return True

    def choice_for(self, kind: Kind[Any], candidate: Candidate, record: Record) -> str:
        return self.choice(which_record_key(kind, candidate, record))

    def choice(self, key: str) -> str:
        """The answer to every conflict is not taken for this one, since it would move results between welds."""
        by_default = {RENAMED: STORED, TYPED: FILE}.get(self.options.former_names, "")
        return self.options.choices.get(key) or by_default or (FILE if self.options.overwrite else "")

    def question_citations(self, kind: Kind[Any], candidates: Sequence[Candidate]) -> None:
        """A new row that cites a former name may be from someone who has not heard of the change."""
        if not self.is_needed:
            return
        for candidate in candidates:
            row = candidate.row
            if row.record or row.problem or candidate.voided or not candidate.copy:
                continue
            for field, citation in kind.citations.items():
                # What a row implies is about the record of that row, whose name has been settled.
                if not (row.is_implied and citation.cites == candidate.copy.table.kind.slug):
                    self._question_field(kind, candidate, field)
            if any(question.choice == STORED for question in candidate.questions):
                match(kind, [row])  # it may be on record under the present name

    def _question_field(self, kind: Kind[Any], candidate: Candidate, field: str) -> None:
        row, citation = candidate.row, kind.citations[field]
        texts = list(_as_tuple(row.values.get(field) or ()))
        for position, text in enumerate(texts):
            name = citation.name_in(text, _as_record(kind, row.values))
            bearer = self.bearer_of(citation.cites, name, row)
            if not bearer or _is_long_since(citation.cites, name, bearer, row):
                continue
            key = WHICH_RECORD + short_hash(
                row.place.file, row.place.row, kind.label, field, position, bearer.record.pk
            )
            present = bearer.present if name.within or not citation.within else CitedName(bearer.present.text)
            question = CellChange(
                kind.columns[field].in_sheets, str(present), str(name), CONFLICT, key, self.choice(key)
            )
            candidate.questions.append(question)
            if question.choice == STORED:
                texts[position] = citation.text_for(bearer.present)
                row.values[field] = tuple(texts) if isinstance(row.values[field], tuple) else texts[0]
                if citation.within and KINDS[citation.cites].namespace.has_full_names:
                    row.values[citation.within] = bearer.present.within
            if question.choice:
                self._report(row, citation.cites, bearer, has_stayed=question.choice == STORED)

    def _report(self, row: Incoming, slug: str, bearer: FormerBearer, *, has_stayed: bool) -> None:
        self._reported[row.place.file, f"{KINDS[slug].noun} {bearer}", has_stayed].append(row.place.row or 0)

    def take_note(self, kind: Kind[Any], written: Sequence[Candidate]) -> None:
        if not self.is_needed:
            return
        for candidate in written:
            row, record = candidate.row, candidate.row.record
            if record is None or record.void:
                continue
            is_sheets_own = candidate.copy and kind is candidate.copy.table.kind and not row.is_implied
            if is_sheets_own and (present := _present_cells(kind, candidate, record)):
                self.present_cells[row.place] = present
            if candidate.is_in_doubt and not self.choice_for(kind, candidate, record):
                self._undecided.add(row.place)
            is_said = candidate.questions or (row.place in self.present_cells and not is_sheets_own)
            if is_said or row.place in self._undecided:  # by the question, or by the note on the row's own record
                continue
            for slug, name, held in _names_at_issue(kind, candidate, record):
                if bearer := self.bearer_of(slug, name, row):
                    self._report(row, slug, bearer, has_stayed=name not in held)

    def notes(self) -> Iterator[str]:
        for (file, renaming, has_stayed), rows in self._reported.items():
            if has_stayed:
                words = tr("{file}, row {rows}: {renaming}. The row stays with that record; correct the sheet.")
            else:
                words = tr(
                    "{file}, row {rows}: {renaming}. The row was read as typed, so it does not mean that record."
                )
            yield words.format(file=file, rows=some_of(sorted(set(rows))), renaming=renaming)


def _says_the_same(kind: Kind[Any], candidate: Candidate, last: CopiedRow, record: Record) -> bool:
    """Whether each cell but its name is as the last copy had it for the record, or as the record has it now."""
    said = json.loads(last.cells)
    for name in set(kind.columns) - {kind.key[0], *kind.named_like}:
        column, given = kind.columns[name], fold(candidate.texts.get(name, ""))
        if given not in (fold(said.get(name, "")), fold(column.field.to_text(column.value(record)))):
            return False
    return True


def _is_long_since(slug: str, name: CitedName, bearer: FormerBearer, row: Incoming) -> bool:
    """Whether another record bears the name, and the row is dated well after the change. It is then only reported."""
    day = row.values.get("date") or timezone.localdate()
    if day <= bearer.until + DOUBTED_FOR:
        return False
    return bool(KINDS[slug].namespace.find([name], row.project if KINDS[slug].in_project else None)[name].pks)


def _as_record(kind: Kind[Any], values: Values) -> SimpleNamespace:
    return SimpleNamespace(**dict.fromkeys(kind.columns, "") | values)


def _refuse_second_claims(kind: Kind[Any], candidates: Sequence[Candidate]) -> None:
    first_places: dict[int, Place] = {}
    for row in (candidate.row for candidate in candidates if candidate.row.record and not candidate.row.is_implied):
        assert row.record
        first = first_places.setdefault(row.record.pk, row.place)
        if first != row.place:
            cause = tr("both this row and {place} stand for {record}; give each its present name")
            header = kind.columns[kind.key[0]].in_sheets
            row.problem = Problem(cause.format(place=first, record=row.record.heading), row.place, header)


def _present_cells(kind: Kind[Any], candidate: Candidate, record: Record) -> Texts:
    """The parts of the record's name that the row gives otherwise."""
    cells = {}
    for name in (kind.key[0], *kind.named_like):
        given, present = candidate.texts.get(name), kind.columns[name].text(record)
        if given and fold(given) != fold(present):
            cells[name] = present
    return cells


def _own_name(kind: Kind[Any], values: Values) -> CitedName:
    namespace = kind.namespace
    return CitedName(values.get(namespace.field, ""), values.get(namespace.within, ""))


def _names_at_issue(
    kind: Kind[Any], candidate: Candidate, record: Record
) -> Iterator[tuple[str, CitedName, list[CitedName]]]:
    """Each name in a new row or a differing cell, with its kind and with the names that the record now has there."""
    values, is_new = candidate.row.values, not candidate.was_stored
    namespace, cells = kind.namespace, _as_record(kind, values)
    if kind.slug in cited_kinds() and (is_new or {namespace.field, namespace.within} & {*candidate.differing}):
        name, held = _own_name(kind, values), namespace.name_of(record)
        yield kind.slug, name, [held, CitedName(held.text)]
    for field, citation in kind.citations.items():
        if values.get(field) and (is_new or {field, citation.within} & {*candidate.differing}):
            held_names = [citation.name_in(text, record) for text in _as_tuple(getattr(record, field))]
            for text in _as_tuple(values[field]):
                yield citation.cites, citation.name_in(text, cells), held_names


def _as_tuple(value: str | tuple[str, ...]) -> tuple[str, ...]:
    return value if isinstance(value, tuple) else (value,)
