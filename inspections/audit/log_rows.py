"""Loads the rows of a project's log: its welds, and the records of every kind that is about one weld."""

from collections.abc import Collection
from itertools import repeat
from operator import attrgetter, itemgetter
from typing import Any

from inspections.models import Weld
from inspections.models.welds import AboutWeld
from inspections.rules.log_rows import RecordRow, WeldRow
from weldqa.projects.models import Project
from weldqa.records.models import RecordQuerySet
from weldqa.records.plain_rows import plain_rows
from weldqa.records.registry import KINDS, Kind, kind_of


def audited_kinds() -> list[Kind[Any]]:
    return [kind for kind in KINDS.values() if issubclass(kind.model, AboutWeld) and kind.model.is_audited]


def load_welds(project: Project, families: Collection[str] | None) -> list[WeldRow]:
    return _as_tuples(_records(kind_of(Weld), project, families), WeldRow)


def load_rows(kind: Kind[Any], project: Project, families: Collection[str] | None) -> list[Any]:
    records = _records(kind, project, families)
    if kind.model.audit_row:
        return _as_tuples(records, kind.model.audit_row)
    columns = list(kind.columns)
    return [
        RecordRow(record.pk, record.weld, record.drawing, kind.slug, str(record), kind.values_of(record, columns))
        for record in sorted(records, key=attrgetter("pk"))
    ]


def _records(kind: Kind[Any], project: Project, families: Collection[str] | None) -> RecordQuerySet[Any]:
    """Not sorted, or SQLite would read the whole project in the order of its ids."""
    records = kind.records().live().filter(project=project).order_by()
    return records if families is None else records.filter(family__among=families)


def _as_tuples(records: RecordQuerySet[Any], row_class: Any) -> list[Any]:
    rows = sorted(plain_rows(records, row_class._fields), key=itemgetter(row_class._fields.index("pk")))
    return list(map(tuple.__new__, repeat(row_class), rows))
