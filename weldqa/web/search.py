"""One search over all that the user may see."""

from typing import Any

from django.db import connection
from django.db.models import Q

from weldqa.projects.models import User
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Kind
from weldqa.text.language import tr
from weldqa.text.prose import capitalised, fold
from weldqa.web.filters import anywhere
from weldqa.web.links import kind_url
from weldqa.web.pages import records_for
from weldqa.web.reports import Mark, ReportTable, Value

MOST, DETAILS = 10, 5  # of each kind; and its columns


def search(user: User, text: str, *, thoroughly: bool = False) -> tuple[list[ReportTable], bool]:
    """By the start of each record's number, which is quick; and in all their text if that finds none, or if asked.

    Also says whether it was thorough.
    """
    text = " ".join(text.replace("\0", "").split())[:100]
    kinds = sorted((each for each in KINDS.values() if each.has_pages and text), key=lambda each: each.place_in_menu)
    found = (
        [] if thoroughly else [table for each in kinds if (table := _found(user, each, _starting(fold(text)), text))]
    )
    if found:
        return found, False
    return [table for each in kinds if (table := _found(user, each, anywhere(each, text), text))], True


def _starting(key: str) -> Q:
    """SQLite uses an index for a range, and not for LIKE."""
    return Q(key__gte=key, key__lt=f"{key}\U0010ffff") if connection.vendor == "sqlite" else Q(key__startswith=key)


def _found(user: User, kind: Kind[Any], wanted: Q, text: str) -> ReportTable | None:
    pks = list(
        kind.records().visible_to(user).live().filter(wanted).order_by("key").values_list("pk", flat=True)[: MOST + 1]
    )
    if not pks:
        return None
    records: list[Record] = list(records_for(user, kind).filter(pk__in=pks[:MOST]))
    columns = [kind.columns[name] for name in kind.list_display or kind.columns][1 : 1 + DETAILS]
    rows: list[Any] = [
        [each, *[getattr(each, "project", None)] * kind.in_project, _status(each), *(c.display(each) for c in columns)]
        for each in records
    ]
    if len(pks) > MOST:
        more = Mark(tr("More"), kind_url(kind, "list", records[-1].home_project_id, q=text))
        rows.append([more, *[None] * (len(rows[0]) - 1)])
    headers = [capitalised(kind.noun), *[tr("Project")] * kind.in_project, tr("Status"), *(c.header for c in columns)]
    return ReportTable(capitalised(kind.plural), headers, rows)


def _status(record: Record) -> Value:
    return Mark(badge=getattr(record, "outcome", "") or getattr(record, "status", "") or record.state)
