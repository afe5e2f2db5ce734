"""Reads and writes the table of links. Whoever writes holds the ledger's lock."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from weldqa.records import bulk
from weldqa.records.batches import batches
from weldqa.records.links.citations import Citers, Resolution, citers_among, resolve
from weldqa.records.models import CitationLink, Record
from weldqa.records.registry import KINDS, Kind, kind_of

INDIRECT = ""  # the field of a link that the audit adds


class LinkRow(NamedTuple):
    """A `CitationLink` without its id, and quick to make by the million."""

    source_kind: str
    source_id: int
    project_id: int | None
    field: str
    position: int
    target_kind: str
    target_id: int | None
    lookup_key: str | None

    @property
    def place(self) -> tuple[int, str, int, str]:
        """Tells it from the other links of its source's kind."""
        return self.source_id, self.field, self.position, self.target_kind


def direct_links() -> QuerySet[CitationLink]:
    return CitationLink.objects.exclude(field=INDIRECT)


def rows_of(links: QuerySet[CitationLink]) -> list[LinkRow]:
    return [LinkRow(*values) for values in links.values_list(*LinkRow._fields)]


def insert(rows: Sequence[LinkRow]) -> None:
    if rows:
        bulk.insert_rows(CitationLink, LinkRow._fields, rows)


def stored_links(kind: Kind[Any], pks: Iterable[int]) -> list[LinkRow]:
    """Those of these records' own fields."""
    links = direct_links().filter(source_kind=kind.slug)
    return [row for batch in batches(pks) for row in rows_of(links.filter(source_id__in=batch))]


def links_due(kind: Kind[Any], records: Sequence[Record], stored: Iterable[LinkRow] = ()) -> list[LinkRow]:
    """The links that the records' names call for. A `stored` one keeps its target while that still bears the name."""
    earlier_targets = {row.place: row.target_id for row in stored}
    rows = []
    for (cited, project_id, pks), (lookup_key, bearers) in _resolved(kind, records):
        for pk in pks:
            earlier = earlier_targets.get((pk, cited.field, cited.position, cited.kind))
            target_id = earlier if earlier in bearers.pks else bearers.meant
            rows.append(
                LinkRow(kind.slug, pk, project_id, cited.field, cited.position, cited.kind, target_id, lookup_key)
            )
    return _with_one_target(rows, earlier_targets) if cites_several_kinds(kind) else rows


def _resolved(kind: Kind[Any], records: Sequence[Record]) -> Iterator[tuple[Citers, Resolution]]:
    groups = citers_among(kind, records)
    resolutions = resolve(citers.cited for citers in groups)
    return ((citers, resolutions[citers.cited]) for citers in groups)


def cites_several_kinds(kind: Kind[Any]) -> bool:
    """Whether one of its fields may name records of more than one kind."""
    return any(citation.or_kinds for citation in kind.citations.values())


def _with_one_target(rows: list[LinkRow], earlier_targets: dict[Any, int | None]) -> list[LinkRow]:
    """A name that records of two kinds bear stays with the one that it meant before, or else goes to the first."""
    meant: dict[tuple[int, str, int], LinkRow] = {}
    for row in rows:
        citation = (row.source_id, row.field, row.position)
        if row.target_id and (citation not in meant or earlier_targets.get(row.place) == row.target_id):
            meant[citation] = row
    return [
        row if meant.get((row.source_id, row.field, row.position)) is row else row._replace(target_id=None)
        for row in rows
    ]


def link_new(kind: Kind[Any], records: Sequence[Record]) -> None:
    """For records that have no links yet."""
    if not (kind.citations and records):
        return
    if cites_several_kinds(kind):
        insert(links_due(kind, records))
        return
    rows = []
    for (cited, project_id, pks), (lookup_key, bearers) in _resolved(kind, records):
        alike = (project_id, cited.field, cited.position, cited.kind, bearers.meant, lookup_key)
        rows += [(kind.slug, pk, *alike) for pk in pks]
    if rows:
        bulk.insert_rows(CitationLink, LinkRow._fields, rows)


def link_field(kind: Kind[Any], records: Sequence[Record], field: str) -> None:
    """Resolve one field afresh, and leave the records' other links as they are."""
    for batch in batches(record.pk for record in records):
        CitationLink.objects.filter(source_kind=kind.slug, source_id__in=batch, field=field).delete()
    insert([row for row in links_due(kind, records) if row.field == field])


def relink(kind: Kind[Any], records: Sequence[Record]) -> None:
    """Make these records' links agree with the names that they hold."""
    if not (kind.citations and records):
        return
    stored = stored_links(kind, [record.pk for record in records])
    due = links_due(kind, records, stored)
    outdated = {row.source_id for row in set(stored) ^ set(due)}
    for batch in batches(outdated):
        direct_links().filter(source_kind=kind.slug, source_id__in=batch).delete()
    insert([row for row in due if row.source_id in outdated])


def sources_of(links: Iterable[LinkRow]) -> Iterator[tuple[Kind[Any], list[Record]]]:
    """The records that hold these links, some of one kind at a time."""
    by_kind: dict[str, set[int]] = defaultdict(set)
    for link in links:
        by_kind[link.source_kind].add(link.source_id)
    for slug, pks in by_kind.items():
        for batch in batches(sorted(pks)):
            yield KINDS[slug], list(KINDS[slug].records().filter(pk__in=batch).order_by("pk"))


def links_named(kind: Kind[Any], lookup_keys: Collection[str], project_id: int | None) -> QuerySet[CitationLink]:
    """The fields' links by these names, resolved or not. `project_id` is None for a kind that is the company's."""
    links = direct_links().filter(target_kind=kind.slug, lookup_key__among=lookup_keys)
    return links.filter(project_id=project_id) if project_id else links


def citing_name(source: Kind[Any], field: str, lookup_keys: Collection[str]) -> Q:
    """For a filter: the records of the `source` kind that have one of these names in this field."""
    links = CitationLink.objects.filter(source_kind=source.slug, field=field, lookup_key__among=lookup_keys)
    return Q(pk__in=links.values("source_id"))


def links_to(record: Record) -> QuerySet[CitationLink]:
    return direct_links().filter(target_kind=kind_of(record).slug, target_id=record.pk)


def sources_citing(record: Record) -> set[tuple[str, int]]:
    """The slug and id of each record that cites this one."""
    return set(links_to(record).values_list("source_kind", "source_id")) if record.pk else set()


def citing_record(source: Kind[Any], record: Record) -> Q:
    """For a filter: the records of the `source` kind that cite this one."""
    return Q(pk__in=links_to(record).filter(source_kind=source.slug).values("source_id"))
