"""Compares a cell three ways: the sheet's last copy, this copy, and the record as it now stands."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from weldqa.records import ledger
from weldqa.records.batches import batches
from weldqa.records.fields import Day, Many, Notation
from weldqa.records.models import Entry, Record
from weldqa.records.paper import PAPER
from weldqa.records.registry import EMPTY, Column, Kind
from weldqa.sheets.importer.review import CHANGED, CONFLICT, KEPT
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.readers.sources import composed
from weldqa.text.prose import fold

Version = tuple[str, Record]  # the sheet that wrote it, or nothing if a person did; and the record as it then was


@dataclass(frozen=True, slots=True)
class Merged:
    outcome: str
    value: Any  # the one to store, where the outcome is CHANGED


def by_last_copy(column: Column, stored: Any, given: Any, last: str) -> Merged:
    """Choose between two values that differ. Whichever still says what the last copy said is the older."""
    write = column.field.to_text
    if fold(write(given)) == fold(last) and fold(write(stored)) != fold(last):
        return Merged(KEPT, stored)
    if fold(write(stored)) == fold(last):
        return Merged(CHANGED, given)
    if isinstance(column.field, Many) and isinstance(column.field.item, Day):  # both added confirmations
        dropped = set(column.field.read(last, Notation())) - set(given)
        return Merged(CHANGED, tuple(sorted({*stored, *given} - dropped)))
    return Merged(CONFLICT, stored)


def by_history(column: Column, stored: Any, given: Any, versions: Sequence[Version], table: MappedTable) -> Merged:
    """Where the sheet has no last copy, the ledger shows who set the stored value, and what it replaced."""
    settings: list[tuple[str, Any]] = []
    for source, record in versions:
        value = getattr(record, column.name)
        if not settings or settings[-1][1] != value:
            settings.append((source, value))
    if not settings or (stored in EMPTY and len(settings) == 1):
        return Merged(CHANGED, given)
    set_by = settings[-1][0]
    if set_by:  # one sheet corrects another, but its silence says nothing
        may_empty = table.is_exported or composed(set_by) == table.grid.label
        return Merged(CHANGED, given) if given not in EMPTY or may_empty else Merged(KEPT, stored)
    imported = [value for source, value in settings if source]
    if imported[-1:] == [given] or (given in EMPTY and not table.is_exported):
        return Merged(KEPT, stored)
    if table.is_exported and all(given != value for _, value in settings):  # whoever edited it saw the stored value
        return Merged(CHANGED, given)
    return Merged(CONFLICT, stored)


def versions_of(kind: Kind[Any], records: Sequence[Record]) -> dict[int, list[Version]]:
    versions: dict[int, list[Version]] = defaultdict(list)
    for batch in batches(record.pk for record in records):
        entries = Entry.objects.filter(model=kind.label, record_id__in=batch)
        for pk, source, values in entries.values_list("record_id", "source", "values"):
            sheet = "" if source == PAPER.file else source.rpartition(", row ")[0] or source
            versions[pk].append((sheet, ledger.restored(kind.model, pk, json.loads(values))))
    return versions
