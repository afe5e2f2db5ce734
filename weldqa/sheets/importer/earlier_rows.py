"""Gives each row what the sheet's last copy said of its record; and a new row, the record that it may correct."""

import json
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from weldqa.records.models import Record
from weldqa.records.registry import Kind, cited_kinds
from weldqa.sheets.importer.candidates import Candidate, by_copy, identity_in
from weldqa.sheets.importer.copies import Copy, Texts
from weldqa.sheets.importer.descriptions import is_rejection
from weldqa.sheets.importer.matches import beside
from weldqa.sheets.importer.options import Options
from weldqa.sheets.models import CopiedRow
from weldqa.text.language import tr
from weldqa.text.prose import fold

LEAST_AGREEMENT = 0.7  # of its other cells, for a row on another drawing to be taken for a correction


class EarlierRows:
    def __init__(self, kind: Kind[Any], claimed: set[int], options: Options) -> None:
        """`claimed` has the stored records that some row of the import is a copy of, and is added to."""
        self.kind, self.claimed, self.options = kind, claimed, options
        self.corrected = {(file, row) for file, row in options.corrected}
        self._gone: dict[Copy, dict[str, list[CopiedRow]]] = {}

    def find(self, candidates: Sequence[Candidate], *, after_renames: bool) -> None:
        """`after_renames` says that the last copy may have had a record under another name."""
        self.claimed.update(candidate.row.record.pk for candidate in candidates if candidate.row.record)
        for copy, group in by_copy(candidates).items():
            self._find_in(copy, group, after_renames)

    def _find_in(self, copy: Copy, group: Sequence[Candidate], after_renames: bool) -> None:
        last_rows = copy.last_rows(self.kind, {candidate.key for candidate in group})
        by_record = {last.record_id: last for last in last_rows}
        if after_renames:
            unseen = {candidate.row.record.pk for candidate in group if candidate.row.record} - set(by_record)
            by_record |= {last.record_id: last for last in copy.last_rows_of(self.kind, unseen)}

        unclaimed: dict[str, list[CopiedRow]] = defaultdict(list)
        for last in last_rows:
            if last.record_id not in self.claimed:
                unclaimed[last.key].append(last)
        for candidate in group:
            if candidate.row.record:
                candidate.last = by_record.get(candidate.row.record.pk)
            elif candidate.key in unclaimed and not candidate.row.problem:
                self._follow_record(candidate, unclaimed[candidate.key])
        for candidate in group:
            if candidate.row.rivals and not (candidate.row.record or candidate.voided):
                self._offer_correction(candidate, by_record)
        if copy.last and self.kind is copy.table.kind and self._can_be_renamed():
            self._offer_renames(copy, group)

    def _follow_record(self, candidate: Candidate, unclaimed: list[CopiedRow]) -> None:
        """The record that this row made may since have been renamed or made void. The row does not undo that."""
        for last in unclaimed:
            said = json.loads(last.cells)
            if identity_in(self.kind, said) == identity_in(self.kind, candidate.texts):
                record = self.kind.records().get(pk=last.record_id)
                if not record.void:
                    candidate.row.record, candidate.last = record, last
                    self.claimed.add(record.pk)
                elif said == candidate.texts:
                    candidate.voided, candidate.last = record, last
                return

    def _offer_correction(self, candidate: Candidate, by_record: dict[int, CopiedRow]) -> None:
        """It is one that this sheet no longer has, or one of the same weld. Nothing corrects a rejection away."""
        kind, row = self.kind, candidate.row

        def agrees(record: Record, name: str) -> bool:
            column = kind.columns[name]
            return fold(column.field.to_text(column.value(record))) == fold(candidate.texts.get(name, ""))

        def is_possible(record: Record) -> bool:
            if record.pk in self.claimed or record.issued:
                return False
            if is_rejection(vars(record)) and not agrees(record, "result"):
                return False
            given = [name for name, text in candidate.texts.items() if text and name not in kind.identifying]
            is_alike = sum(agrees(record, name) for name in given) >= LEAST_AGREEMENT * len(given)
            was_in_sheet = record.pk in by_record and not (candidate.copy and candidate.copy.follows_other_job)
            if not (kind.in_project or is_alike or was_in_sheet):
                return False  # such as a welder's other certificate, which this sheet never had
            return all(agrees(record, name) for name in kind.named_like) or (record.pk in by_record and is_alike)

        def agreement(record: Record) -> int:
            return sum(agrees(record, name) for name in candidate.texts)

        best = max(filter(is_possible, row.rivals), key=agreement, default=None)
        if best:
            self._offer(candidate, best, by_record.get(best.pk), beside(kind, row, best))
        elif "date" in kind.identifying and not is_rejection(row.values):
            same_day = (record for record in row.rivals if all(agrees(record, n) for n in ("date", *kind.named_like)))
            if rejection := next((record for record in same_day if is_rejection(vars(record))), None):
                row.note = tr(
                    "{place} is added beside {record}, a rejection of the same day, which stands. If the rejection "
                    "was entered wrongly, correct it on its own page instead.",
                    place=row.place,
                    record=rejection,
                )

    def _can_be_renamed(self) -> bool:
        kind = self.kind
        return kind.slug in cited_kinds() and tuple(kind.key) == (kind.namespace.field,) and not kind.fixed

    def _offer_renames(self, copy: Copy, group: Sequence[Candidate]) -> None:
        """A new row that says just what a vanished one said, but for its name, may be that record renumbered."""
        new: dict[str, list[Candidate]] = defaultdict(list)
        for candidate in group:
            row = candidate.row
            if not (row.record or row.problem or row.is_implied or candidate.voided or candidate.corrects):
                new[self._without_name(candidate.texts)].append(candidate)
        new.pop("", None)  # a name alone is like any other
        if not new:
            return

        vanished = self._gone_from(copy)
        gone = {said: [last for last in vanished.get(said, ()) if last.record_id not in self.claimed] for said in new}
        for said in new:
            for candidate, last in _pairs(new[said], gone[said]):
                record = self.kind.records().live().filter(pk=last.record_id).first()
                if record and not record.issued:
                    note = tr(
                        "{place} is added as a new {noun}, and is just like {record}, which the sheet no longer has. "
                        "To renumber that one instead, mark the row as its correction when you import.",
                        place=candidate.row.place,
                        noun=self.kind.noun,
                        record=record,
                    )
                    self._offer(candidate, record, last, note)
        self._offer_reused_names(new, group)

    def _gone_from(self, copy: Copy) -> dict[str, list[CopiedRow]]:
        """The rows that the sheet no longer has, by what they said. Every lot asks for them."""
        if copy not in self._gone:
            self._gone[copy] = defaultdict(list)
            for last in copy.gone_rows:
                self._gone[copy][self._without_name(json.loads(last.cells))].append(last)
        return self._gone[copy]

    def _offer_reused_names(self, new: dict[str, list[Candidate]], group: Sequence[Candidate]) -> None:
        """A new row says what another row said until now, so that record may have given its name to a new one.

        An edited row beside a new one looks the same, so only a tick on this very row accepts it.
        """
        for edited in group:
            record, last = edited.row.record, edited.last
            if not (record and last) or record.issued or (last_texts := edited.last_texts) == edited.texts:
                continue
            if (said := self._without_name(last_texts)) == self._without_name(edited.texts):
                continue
            for candidate in [candidate for candidate in new.get(said, ()) if not candidate.corrects][:1]:
                row, candidate.corrects = candidate.row, record
                if (row.place.file, row.place.row) in self.corrected:
                    row.record, candidate.last = record, last
                    edited.row.record = edited.last = None
                elif not self.options.dry_run:
                    row.note = tr(
                        "{place} is added as a new {noun}, and is just as {record} was, whose row has changed. "
                        "If {record} was renumbered, its results have not moved with it.",
                        place=row.place,
                        noun=self.kind.noun,
                        record=record,
                    )

    def _without_name(self, texts: Texts) -> str:
        cells = sorted((name, fold(text)) for name, text in texts.items() if text and name != self.kind.key[0])
        return json.dumps(cells) if cells else ""

    def _offer(self, candidate: Candidate, record: Record, last: CopiedRow | None, note: str) -> None:
        row, candidate.corrects = candidate.row, record
        if self.options.corrections or (row.place.file, row.place.row) in self.corrected:
            row.record, candidate.last = record, last
            self.claimed.add(record.pk)
        elif not self.options.dry_run:  # a check offers it instead
            row.note = note


def _pairs(new: Sequence[Candidate], gone: Sequence[CopiedRow]) -> list[tuple[Candidate, CopiedRow]]:
    """Among several that are alike, only a row's place in the sheet tells which it was."""
    if len(new) == len(gone) == 1:
        return [(new[0], gone[0])]
    by_row = {last.row: last for last in gone}
    return [(candidate, by_row[candidate.row.place.row]) for candidate in new if candidate.row.place.row in by_row]
