"""A worker's audit. It judges a snapshot while others go on writing, and takes the lock only to publish, in turns.

Whatever changes meanwhile is added to the backlog, so the results do not count as current until that is judged too.
"""

import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import connection

from inspections.audit import backlog, judgement
from inspections.audit.judgement import judge, judge_parts
from inspections.audit.parts import over_parts
from inspections.audit.stored_results import (
    PartRows,
    ResultWriter,
    audit_by_these_rules,
    is_current,
    results_confirmed,
    rows_of,
    store_audit,
)
from inspections.audit.usage import Target, add_usage, drop_unused, keep_only
from inspections.models import Audit, Finding, PendingWork, Standing, Weld
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.records import bulk, ledger
from weldqa.records.batches import batches
from weldqa.spool import Spool
from weldqa.text.language import tr

PARTS_IN_MEMORY = 8  # of some 8 MB each
TURN_SECONDS = 1.0
PAUSE_SECONDS = 0.06  # a writer who waits tries again sooner than this


class ClaimLostError(Exception):
    """Another has taken the project's audit on, and has seen later records."""


class Round(NamedTuple):
    """One snapshot's worth of work."""

    claim: PendingWork
    families: set[str] | None  # None for the whole project


def finish_or_claim(project_id: int, most_welds: int) -> Round | None:
    """Under the ledger's lock: judge what waits if that is quick, or else claim it for `run_round`."""
    project = Project.objects.get(pk=project_id)
    if is_current(project):
        return None
    audit = audit_by_these_rules(project)
    families = backlog.families(project_id) if audit else None
    if is_few(project, families, most_welds):
        backlog.of(project_id).delete()
        store_audit(project, families)
        return None
    if audit and families and len(families) > sum(audit.states.values()) / 2:
        families = None  # which a second process can share
    return Round(backlog.claim(project_id), families)


def is_few(project: Project, families: Collection[str] | None, most_welds: int) -> bool:
    welds = Weld.objects.live().filter(project=project).order_by()
    if families is None:
        return not welds[most_welds:].exists()
    return len(families) <= most_welds and not welds.filter(family__among=families)[most_welds:].exists()


def run_round(work: Round, progress: Progress) -> None:
    """Raises ClaimLostError if someone else has gone ahead. What has been stored by then does no harm."""
    with Spool[PartRows](PARTS_IN_MEMORY) as spool:
        used: set[Target] = set()
        with ledger.snapshot_of_all():
            project = Project.objects.get(pk=work.claim.project_id)
            goes_on = audit_by_these_rules(project) is not None
            emptied = _stored_families(project) if goes_on and work.families is None else set(work.families or ())
            for rows in _judged(project, work.families, progress):
                spool.append(rows)
                emptied -= rows.families
                used |= rows.used

        with bulk.many_transactions():
            _store(project, work, _reported(spool, progress), emptied if goes_on else None, used)


def _store(
    project: Project, work: Round, parts: Iterator[PartRows], emptied: set[str] | None, used: set[Target]
) -> None:
    """`emptied` is None where there are no results by these rules to go on from."""
    if emptied is not None:
        _replace(project, work, parts, emptied, used)
    elif Audit.objects.filter(project=project).exists():
        # Other rules may have stored rows of another shape, which cannot stand beside the new ones.
        with _turn(work):
            _store_first(project, work, parts, used)
    else:
        _store_first(project, work, parts, used)


def _stored_families(project: Project) -> set[str]:
    """Those that a whole audit may find empty now: with a void weld, or with findings."""
    of_void = Standing.objects.filter(project=project, weld__void=True).values_list("weld__family", flat=True)
    with_findings = Finding.objects.filter(project=project).order_by().values_list("family", flat=True).distinct()
    return {*of_void, *with_findings} - {""}


def _judged(project: Project, families: set[str] | None, progress: Progress) -> Iterator[PartRows]:
    if families is None:
        yield from over_parts(project, rows_of, progress)
        return
    for done, part in enumerate(judge_parts(project, batches(sorted(families), judgement.FAMILIES_AT_ONCE))):
        progress(tr("Checking welds"), done * judgement.FAMILIES_AT_ONCE, len(families))
        yield rows_of(part)


def _reported(spool: Spool[PartRows], progress: Progress) -> Iterator[PartRows]:
    for done, rows in enumerate(spool):
        progress(tr("Storing the results"), done, len(spool))
        yield rows


def _store_first(project: Project, work: Round, parts: Iterator[PartRows], used: set[Target]) -> None:
    """Nobody else stores or shows any results of the project until the last turn, which saves its audit."""
    with _turn(work):
        writer = ResultWriter(project)
    for lot in _in_turns(parts):
        with _turn(work):
            for rows in lot:
                writer.insert(rows)
    with _turn(work):
        _conclude(writer, work, used)


def _replace(project: Project, work: Round, parts: Iterator[PartRows], emptied: set[str], used: set[Target]) -> None:
    """Between the turns, readers see old and new results side by side, and small changes store their own."""
    for lot in _in_turns(parts):
        with _turn(work):
            writer = ResultWriter(project, Audit.objects.get(project=project))
            for rows in lot:
                writer.forget(rows.families | _families_now(work, rows))
                writer.insert(rows)
            writer.save()
    with _turn(work):
        writer = ResultWriter(project, Audit.objects.get(project=project))
        writer.forget(emptied)
        _conclude(writer, work, used)


def _families_now(work: Round, rows: PartRows) -> set[str]:
    """A weld that was renumbered since the snapshot has its standing in another family, which is in the backlog."""
    if not backlog.of(work.claim.project_id).filter(pk__gt=work.claim.pk).exists():
        return set()
    welds = Weld.objects.order_by().values_list("family", flat=True)
    return {family for batch in batches(rows.welds) for family in welds.filter(pk__in=batch)}


def _conclude(writer: ResultWriter, work: Round, used: set[Target]) -> None:
    project = Project.objects.get(pk=writer.project.pk)
    writer.judge_joints(judge(project, ()))
    writer.save()
    if work.families is None:
        keep_only(project, used)
    else:
        drop_unused(project)
        add_usage(project, used)
    backlog.settle(work.claim)
    if is_current(project):
        results_confirmed.send(Audit, audit=writer.audit)


@contextmanager
def _turn(work: Round) -> Iterator[None]:
    with ledger.locked():
        if not backlog.holds(work.claim):
            raise ClaimLostError
        yield


def _in_turns(parts: Iterator[PartRows]) -> Iterator[Iterator[PartRows]]:
    """Yield as many parts at a time as are stored within one turn. Those who wait get the lock in between."""

    def lot(first: PartRows) -> Iterator[PartRows]:
        ends = time.monotonic() + TURN_SECONDS
        yield first
        while time.monotonic() < ends and (rows := next(parts, None)):
            yield rows

    for first in parts:
        yield lot(first)
        if not connection.in_atomic_block:
            time.sleep(PAUSE_SECONDS)
