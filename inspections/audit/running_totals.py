"""Adds to a project's running totals, and takes from them. The caller holds the ledger's lock."""

from collections.abc import Collection
from typing import Any

from django.db import connection
from django.db.models import OuterRef, Subquery

from inspections.audit.stored_values import as_text
from inspections.audit.topics import ASSEMBLIES, Totals, total_rank
from inspections.models import RunningTotal, Standing
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.batches import batches

TOPICS_TO_A_QUERY = 100


def add_totals(project: Project, totals: Totals, sign: int) -> None:
    """An amount that comes to nothing is dropped, and so is a total that has none left."""
    ranks = {topic: {key: total_rank(key) for key in of_topic} for topic, of_topic in totals.items()}
    stored = _stored(project, ranks)
    new, changed, emptied = [], [], []
    for topic, of_topic in totals.items():
        for key, shares in of_topic.items():
            pk, before = stored.get((topic, key), (0, {}))
            if not (amounts := _sum(before, shares, sign)):
                emptied.append(pk)
            elif pk:
                changed.append((as_text(amounts), pk))
            else:
                new.append((project.pk, topic, key, ranks[topic][key], as_text(amounts)))

    for batch in batches(emptied):
        RunningTotal.objects.filter(pk__in=batch).delete()
    if new:
        bulk.insert_rows(RunningTotal, ("project_id", "topic", "key", "rank", "amounts"), new)
    if changed:
        table = connection.ops.quote_name(RunningTotal._meta.db_table)
        with connection.cursor() as cursor:
            cursor.executemany(f"UPDATE {table} SET amounts = %s WHERE id = %s", changed)
    if ASSEMBLIES in ranks:
        _find_first_welds(project, ranks[ASSEMBLIES].values())


def _sum(before: dict[str, int], shares: dict[str, int], sign: int) -> dict[str, int]:
    amounts = before.copy()
    for name, share in shares.items():
        amounts[name] = amounts.get(name, 0) + sign * share
        if not amounts[name]:
            del amounts[name]
    return amounts


def _stored(project: Project, ranks: dict[str, dict[str, str]]) -> dict[tuple[str, str], tuple[int, Any]]:
    """The id and the amounts of those that have a row, by topic and key."""
    totals = RunningTotal.objects.filter(project=project).values_list("pk", "topic", "key", "amounts")
    found = {}
    for topics in batches(ranks, TOPICS_TO_A_QUERY):
        # A union, since for one condition with OR a database may read all the project's totals.
        first, *others = (totals.filter(topic=topic, rank__among=set(ranks[topic].values())) for topic in topics)
        for pk, topic, key, amounts in first.union(*others, all=True):
            found[topic, key] = pk, amounts
    return found


def _find_first_welds(project: Project, ranks: Collection[str]) -> None:
    welds = Standing.objects.filter(project=project, assembly=OuterRef("key")).order_by("weld_id").values("weld_id")
    assemblies = RunningTotal.objects.filter(project=project, topic=ASSEMBLIES, rank__among=set(ranks))
    assemblies.update(first_weld=Subquery(welds[:1]))
