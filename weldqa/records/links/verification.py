"""Checks the stored links against the names that the ledger vouches for."""

from collections.abc import Iterator, Sequence
from typing import Any

from weldqa.records.links import table
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Kind
from weldqa.text.language import tr


def link_faults(kind: Kind[Any], records: Sequence[Record]) -> Iterator[str]:
    stored = table.stored_links(kind, [record.pk for record in records])
    due = table.links_due(kind, records, stored)
    by_pk = {record.pk: record for record in records}
    for pk, field in sorted({(row.source_id, row.field) for row in set(stored) ^ set(due)}):
        yield tr(
            "The {noun} {record} has a link in {field} that does not follow from the ledger.",
            noun=tr(kind.noun),
            record=by_pk[pk],
            field=kind.columns[field].header if field in kind.columns else field,
        )


def stray_link_faults() -> Iterator[str]:
    """Links of records that do not exist, or that cite nothing."""
    strays = table.direct_links().exclude(source_kind__in=[slug for slug, kind in KINDS.items() if kind.citations])
    count = strays.count()
    for slug, kind in KINDS.items():
        if kind.citations:
            links = table.direct_links().filter(source_kind=slug)
            count += links.exclude(source_id__in=kind.model.objects.values("pk")).count()
    if count:
        yield tr("Some links belong to no record that could hold them ({count:,}).", count=count)
