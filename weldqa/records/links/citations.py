"""The names that records cite, and the records that bear them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from operator import attrgetter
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


class Citers(NamedTuple):
    """Records of one project that hold the same name in the same place."""

    cited: Cited
    project_id: int | None
    pks: list[int]


def citations_of(kind: Kind[Any], record: Record) -> Iterator[Cited]:
    for field in kind.citations:
        if getattr(record, field):
            yield from _citations_in(kind, field, record, record.home_project_id)


def citers_among(kind: Kind[Any], records: Sequence[Record]) -> list[Citers]:
    """The citations of many records, field by field. A name that many of them hold is read once."""
    sources = [(record, record.pk, record.home_project_id) for record in records]
    citers = []
    for field, citation in kind.citations.items():
        alike: dict[tuple[Any, ...], list[int]] = {}
        for record, pk, project_id in compress(sources, map(attrgetter(field), records)):
            held = getattr(record, field), citation.within and getattr(record, citation.within), project_id
            if held in alike:
                alike[held].append(pk)
            else:
                alike[held] = pks = [pk]
                for cited in _citations_in(kind, field, record, project_id):
                    citers.append(Citers(cited, project_id, pks))
    return citers


def _citations_in(kind: Kind[Any], field: str, record: Record, project_id: int | None) -> Iterator[Cited]:
    citation, value = kind.citations[field], getattr(record, field)
    for position, text in enumerate(value if isinstance(value, tuple) else (value,)):
        name = citation.name_in(text, record)
        slugs = (citation.cites,) if name.within else (citation.cites, *citation.or_kinds)
        for slug in slugs:
            yield Cited(field, position, slug, name, project_id if KINDS[slug].in_project else None)


def resolve(citations: Iterable[Cited]) -> dict[Cited, Resolution]:
    """By the names that records bear now, in one query for each kind and project."""
    groups: dict[tuple[str, int | None], list[Cited]] = defaultdict(list)
    for cited in dict.fromkeys(citations):
        groups[cited.kind, cited.project_id].append(cited)

    projects = KINDS["projects"].model.objects.in_bulk({project_id for _, project_id in groups if project_id})
    resolutions: dict[Cited, Resolution] = {}
    for (slug, project_id), group in groups.items():
        namespace, project = KINDS[slug].namespace, projects.get(project_id)
        found = namespace.find({cited.name for cited in group}, project)
        by_name = {name: Resolution(namespace.lookup_key(name, project), bearers) for name, bearers in found.items()}
        resolutions |= {cited: by_name[cited.name] for cited in group}
    return resolutions


def project_of(kind: Kind[Any], record: Any) -> Any:
    """The project in which the record's name means it, or None if that is so in every project."""
    return record.project if kind.in_project else None
