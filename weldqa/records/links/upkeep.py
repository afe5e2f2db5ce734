"""Keeps the links true as records are stored."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import F, OuterRef, Subquery

from weldqa.records.links import table
from weldqa.records.links.citations import citations_of, project_of
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Kind, dependants

Stored = tuple[Record | None, Record]  # as it was, if it was; and as it is


def link_citations(kind: Kind[Any], stored: Sequence[Stored]) -> None:
    """For the names that were typed just now."""
    if not kind.citations:
        return
    table.link_new(kind, [record for before, record in stored if before is None])

    retyped: dict[str, list[Record]] = defaultdict(list)
    for before, record in stored:
        if before is not None:
            differing = set(citations_of(kind, before)) ^ set(citations_of(kind, record))
            for field in {cited.field for cited in differing}:
                retyped[field].append(record)
    for field, records in retyped.items():
        table.link_field(kind, records, field)


def link_arrivals(kind: Kind[Any], stored: Sequence[Stored]) -> None:
    """Resolve again the citations of each name that these records have taken or given up."""
    namespace = kind.namespace
    taken: dict[int | None, set[str]] = defaultdict(set)
    given_up: dict[int | None, set[str]] = defaultdict(set)
    for before, record in stored:
        project, name = project_of(kind, record), namespace.name_of(record)
        if before and not record.void and namespace.name_of(before) == name:
            continue
        project_id = project.pk if project else None
        taken[project_id].add(namespace.lookup_key(name, project))
        if before:
            given_up[project_id].add(namespace.lookup_key(namespace.name_of(before), project))

    for project_id, keys in taken.items():
        waiting = table.links_named(kind, keys, project_id)
        links = []
        if namespace.within:
            links += table.rows_of(waiting)
        else:  # the name alone says which record, so most citing records need not be loaded
            links += table.rows_of(waiting.filter(source_kind__in=_citing_several_kinds()))
            waiting = waiting.exclude(source_kind__in=_citing_several_kinds())
            bearers = kind.model.objects.live().filter(key=OuterRef("lookup_key")).order_by("pk")
            if project_id:  # "+ 0" keeps the database on the key's index
                bearers = bearers.alias(its_project=F("project") + 0).filter(its_project=project_id)
            waiting.filter(target_id=None).update(target_id=Subquery(bearers.values("pk")[:1]))
        if given_up[project_id]:
            links += table.rows_of(table.links_named(kind, given_up[project_id], project_id))
        for source_kind, records in table.sources_of(links):
            table.relink(source_kind, records)


def _citing_several_kinds() -> list[str]:
    """The slugs of the kinds with a field that may name records of more than one kind."""
    return [slug for slug, kind in KINDS.items() if table.cites_several_kinds(kind)]


def refile_dependants(kind: Kind[Any], pks: Iterable[int]) -> None:
    """Records that are filed under these, as a baking is under its batch, are filed under their present names."""
    for other, relation in dependants(kind):
        if relation in other.identifying:
            records = list(other.records().filter(**{f"{relation}__in": pks}))
            for record in records:
                other.derive(record)
            other.model.objects.bulk_update(records, ["key", "identity", "rank"], batch_size=100)
