"""Finds records by the names that cite them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeVar

from inspections.rules.facts import Ref
from weldqa.projects.models import Project, ProjectRecord
from weldqa.records.models import Record, RecordQuerySet
from weldqa.records.registry import kind_of
from weldqa.text.language import english
from weldqa.text.prose import fold

R = TypeVar("R", bound=Record)
P = TypeVar("P", bound=ProjectRecord)
Owner = TypeVar("Owner", bound=Record)


def ref_to(record: Record) -> Ref:
    return Ref(kind_of(record).slug, english(str(record)), record.pk)


def named(model: type[R], names: Iterable[str] | None, path: str = "key") -> RecordQuerySet[R]:
    """The live records that have one of these names, or with None all of them."""
    records = kind_of(model).records().live()
    if names is None:
        return records
    keys = {fold(name) for name in set(names)} - {""}
    return records.filter(**{f"{path}__among": keys}) if keys else records.none()


def of_project(project: Project, records: Iterable[P]) -> list[P]:
    """For records found by their names. With the project in the query, SQLite would read all of the project's."""
    return [record for record in records if record.project_id == project.pk]


def with_dependants(owner: type[Owner], model: type[R], names: Iterable[str] | None) -> Iterator[tuple[Owner, list[R]]]:
    """Each owner of one of these names, with its records of `model`."""
    names, relation = None if names is None else set(names), kind_of(model).owner
    by_owner: dict[int, list[R]] = defaultdict(list)
    for record in named(model, names, f"{relation}__key"):
        by_owner[getattr(record, f"{relation}_id")].append(record)
    return ((found, by_owner[found.pk]) for found in named(owner, names))
