"""One search over all that the user may see."""

from typing import Any

from django.db import connection
from django.db.models import Exists, OuterRef, Q, TextField
from django.db.models.functions import Cast

from weldqa.projects.models import Project, User
from weldqa.records.columns import shown_columns
from weldqa.records.fields import CitedName
from weldqa.records.models import FormerName, Record
from weldqa.records.registry import KINDS, Kind
from weldqa.text.language import tr
from weldqa.text.prose import capitalised, fold
from weldqa.web.filters import anywhere, as_they_lie
from weldqa.web.links import kind_url
from weldqa.web.pages import is_being_refreshed, records_for
from weldqa.web.reports import Mark, ReportTable, Value

MOST = 10  # records of each kind
DETAILS = 5  # columns of each record
LAST_LETTER = "\U0010ffff"


def search(user: User, text: str, *, thoroughly: bool = False) -> tuple[list[ReportTable], bool]:
    """A table of the matches for each kind, and whether the search was thorough.

    It looks at the start of each record's number, which is quick. It searches all their text if that finds none, or
    if it is asked to.
    """
    text = " ".join(text.replace("\0", "").split())[:100]
    if not text:
        return [], True
    kinds = sorted((kind for kind in KINDS.values() if kind.has_pages), key=lambda kind: kind.place_in_menu)
    renamed = _formerly_called(user, text)
    if not thoroughly:
        likely = _having_a_key(kinds, fold(text))
        by_number = [table for kind in likely if (table := _found(user, kind, text, thoroughly=False))]
        if by_number or renamed:
            return by_number + renamed, False
    return [table for kind in kinds if (table := _found(user, kind, text, thoroughly=True))] + renamed, True


def _formerly_called(user: User, text: str) -> list[ReportTable]:
    """A paper report keeps the number that a weld had on its day."""
    rows: list[Any] = []
    for former in FormerName.objects.filter(text__iexact=text).order_by("-pk"):
        kind = KINDS[former.kind]
        record = kind.records().visible_to(user).live().filter(pk=former.record_id).first()
        if record and len(rows) < MOST:
            name = str(CitedName(former.text, former.within))
            rows.append([record, capitalised(kind.noun), getattr(record, "project", None), name, former.until])
    headers = [tr("Now"), tr("Record type"), tr("Project"), tr("Formerly"), tr("Until")]
    return [ReportTable(tr("Renamed"), headers, rows)] if rows else []


def _starting(key: str) -> Q:
    """A filter for the keys that start so. SQLite uses an index for a range, and not for LIKE."""
    return Q(key__gte=key, key__lt=f"{key}{LAST_LETTER}") if connection.vendor == "sqlite" else Q(key__startswith=key)


def _having_a_key(kinds: list[Kind[Any]], start: str) -> list[Kind[Any]]:
    """Those with a key that starts so, whoever may see it. Making a query for each takes longer than the search."""
    if connection.vendor == "sqlite":
        condition, values = '"key" >= %s AND "key" < %s', [start, f"{start}{LAST_LETTER}"]
    else:
        condition, values = '"key" LIKE %s', [f"{connection.ops.prep_for_like_query(start)}%"]
    tables = [connection.ops.quote_name(kind.model._meta.db_table) for kind in kinds]
    questions = ", ".join(f"EXISTS(SELECT 1 FROM {table} WHERE {condition})" for table in tables)
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {questions}", values * len(tables))
        return [kind for kind, has_key in zip(kinds, cursor.fetchone(), strict=True) if has_key]


def _found(user: User, kind: Kind[Any], text: str, *, thoroughly: bool) -> ReportTable | None:
    visible = kind.records().visible_to(user)
    if thoroughly:  # the cast keeps SQLite from reading the rows in the order of the key's index
        wanted = anywhere(kind, text, visible.is_projected) & as_they_lie(is_void=False)
        if kind.in_project:  # a `TextIndex` begins with the project
            wanted &= Q(project__in=Project.objects.values("pk"))
        matches = visible.filter(wanted).order_by(Cast("key", TextField()))
    else:
        candidates = visible
        if kind.in_project and not user.actor.company_roles:  # asked apart, or SQLite would read the whole project
            candidates = kind.records().filter(Exists(visible.filter(pk=OuterRef("pk"))))
        matches = candidates.live().filter(_starting(fold(text))).order_by("key")
    pks = list(matches.values_list("pk", flat=True)[: MOST + 1])
    if not pks:
        return None
    records: list[Record] = list(records_for(user, kind).filter(pk__in=pks[:MOST])[:MOST])
    shown = shown_columns(kind, visible.is_projected)
    columns = [shown[name] for name in kind.list_display or shown if name in shown][1 : 1 + DETAILS]
    rows: list[Any] = []
    for record in records:
        project = [getattr(record, "project", None)] if kind.in_project else []
        rows.append([record, *project, _status(record), *(column.display(record) for column in columns)])
    if len(pks) > MOST:
        more = Mark(tr("More"), kind_url(kind, "list", records[-1].home_project_id, q=text))
        rows.append([more, *[None] * (len(rows[0]) - 1)])
    project_header = [tr("Project")] if kind.in_project else []
    headers = [capitalised(kind.noun), *project_header, tr("Status"), *(column.header for column in columns)]
    return ReportTable(capitalised(kind.plural), headers, rows)


def _status(record: Record) -> Value:
    word = getattr(record, "outcome", "") or getattr(record, "status", "") or record.state
    if is_being_refreshed(record):
        return Mark(tr("{status}, being refreshed", status=tr(word)), badge=word)
    return Mark(badge=word)
