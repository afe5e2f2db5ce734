"""Issued records that only copy a paper. The paper is the document, so the copy's blanks may be filled from it."""

import json

from weldqa.errors import Place
from weldqa.language import term
from weldqa.records import ledger
from weldqa.records.models import Entry, Record
from weldqa.records.registry import EMPTY, Kind, kind_of

PAPER = Place(term("paper"))  # the source of a ledger entry that records an approval on paper


def is_copy_of_paper(record: Record) -> bool:
    """Whether it became issued by an import or by its paper date, and not by being issued here."""
    kind = kind_of(record)
    if not (kind.from_paper and record.pk and record.issued):
        return False
    for source, values in Entry.objects.filter(model=kind.label, record_id=record.pk).values_list("source", "values"):
        if ledger.restored(kind.model, record.pk, json.loads(values)).issued:
            return bool(source)
    return False


def blanks_of(record: Record) -> set[str]:
    """The fields that can still be filled in on an issued record."""
    kind: Kind[Record] = kind_of(record)
    if not is_copy_of_paper(record):
        return set()
    closed = {*kind.key, *kind.qualifiers}
    return {name for name, column in kind.columns.items() if name not in closed and column.value(record) in EMPTY}
