"""The names that records cite, and the records that bear them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from weldqa.records.fields import CitedName
from weldqa.records.models import Record
from weldqa.records.names import Bearers
from weldqa.records.registry import KINDS, Kind


class Cited(NamedTuple):
    """One name in one field. Equal ones resolve alike, whichever record holds them."""

    field: str
    position: int
    kind: str  # the slug of the kind that it names
    name: CitedName
    project_id: int | None  # in which the name is looked for; None for the company's records


class Resolution(NamedTuple):
    lookup_key: str
    bearers: Bearers


def citations_of(kind: Kind[Any], record: Record) -> Iterator[Cited]:
    for field, citation in kind.citations.items():
        value = getattr(record, field)
        if not value:
            continue
        for position, text in enumerate(value if isinstance(value, tuple) else (value,)):
            name = citation.name_in(text, record)
            slugs = (citation.cites,) if name.within else (citation.cites, *citation.or_kinds)
            for slug in slugs:
                yield Cited(field, position, slug, name, record.home_project_id if KINDS[slug].in_project else None)


def resolve(citations: Iterable[Cited]) -> dict[Cited, Resolution]:
    """By the names that records bear now, in one query for each kind and project."""
    groups: dict[tuple[str, int | None], set[Cited]] = defaultdict(set)
    for cited in citations:
        groups[cited.kind, cited.project_id].add(cited)

    projects = KINDS["projects"].model.objects.in_bulk({project_id for _, project_id in groups if project_id})
    resolutions = {}
    for (slug, project_id), group in groups.items():
        namespace, project = KINDS[slug].namespace, projects.get(project_id)
        found = namespace.find({cited.name for cited in group}, project)
        for cited in group:
            resolutions[cited] = Resolution(namespace.lookup_key(cited.name, project), found[cited.name])
    return resolutions


def project_of(kind: Kind[Any], record: Any) -> Any:
    """The project in which the record's name means it, or None if that is so in every project."""
    return record.project if kind.in_project else None
