"""Issued records that only copy a paper. The paper is the document, so the copy's blanks may be filled from it."""

import json

from weldqa.errors import Place
from weldqa.records import ledger
from weldqa.records.models import Entry, Record
from weldqa.records.registry import EMPTY, Kind, kind_of
from weldqa.text.language import term

PAPER = Place(term("paper"))  # the source of a ledger entry that records an approval on paper


def as_copied(record: Record) -> Record | None:
    """The record as an import or its paper date first issued it. None if it was issued here, or not at all."""
    kind = kind_of(record)
    if not (kind.from_paper and record.pk and record.issued):
        return None
    for source, values in Entry.objects.filter(model=kind.label, record_id=record.pk).values_list("source", "values"):
        version: Record = ledger.restored(kind.model, record.pk, json.loads(values))
        if version.issued:
            return version if source else None
    return None


def blanks_of(record: Record) -> set[str]:
    """The fields that the copy left empty. They stay open, so that a slip in filling one can be corrected."""
    kind: Kind[Record] = kind_of(record)
    if (copied := as_copied(record)) is None:
        return set()
    closed = {*kind.key, *kind.qualifiers}
    return {name for name, column in kind.columns.items() if name not in closed and column.value(copied) in EMPTY}
