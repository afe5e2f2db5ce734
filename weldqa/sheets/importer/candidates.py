"""A row on its way to being stored."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from weldqa.records.models import Record
from weldqa.records.registry import Kind, Values
from weldqa.sheets.importer.copies import Copy, Texts
from weldqa.sheets.importer.matches import Incoming
from weldqa.sheets.importer.review import (
    WHICH_RECORD,
    CellChange,
    short_hash,
)
from weldqa.sheets.models import CopiedRow
from weldqa.text.prose import fold


@dataclass(slots=True)
class Candidate:
    row: Incoming
    copy: Copy | None  # None for a file that a sheet only names
    key: str
    texts: Texts
    last: CopiedRow | None = None
    voided: Record | None = None  # the record that this very row made, which has been made void since
    corrects: Record | None = None
    is_in_doubt: bool = False  # it has a former name of its record, and may mean another
    questions: list[CellChange] = field(default_factory=list)  # about former names that a new row cites
    was_stored: bool = False  # whether it had a record before it was written
    values: Values = field(default_factory=dict)
    differing: list[str] = field(default_factory=list)

    @property
    def last_texts(self) -> Texts:
        return dict(json.loads(self.last.cells)) if self.last else {}


def by_copy(candidates: Sequence[Candidate]) -> dict[Copy, list[Candidate]]:
    groups: dict[Copy, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        if candidate.copy:
            groups[candidate.copy].append(candidate)
    return groups


def identity_in(kind: Kind[Any], texts: Texts) -> tuple[str, ...]:
    """The cells that tell a row's record from others."""
    return tuple(fold(texts.get(name, "")) for name in kind.identifying)


def choice_key(kind: Kind[Any], candidate: Candidate, record: Record, name: str) -> str:
    """By which a person chooses between a cell and the stored value."""
    return short_hash(candidate.row.place.file, kind.label, record.pk, name)


def which_record_key(kind: Kind[Any], candidate: Candidate, record: Record) -> str:
    """By which a person says whether a row that has the record's former name still means that record."""
    return WHICH_RECORD + choice_key(kind, candidate, record, "")
