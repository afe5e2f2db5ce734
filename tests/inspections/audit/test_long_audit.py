"""The worker judges outside the lock, and its results are right whatever is saved meanwhile."""

import pytest
from django.db import connection

from inspections.audit import backlog, judgement, long_audit, refresh
from inspections.audit.freshness import Freshness
from inspections.audit.stored_results import is_current
from inspections.models import Audit, Finding, RecordReview, Weld
from tests.support.stored import all_stored, assert_as_if_judged_whole
from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.progress import silently
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void, save, writing
from weldqa.records.registry import KINDS


@pytest.fixture
def project(job, imported, monkeypatch):
    """Six welds count as many. They are judged two families at a time, and each part is stored in its own turn."""
    job.made("W-3", batch="B9").made("W-4").made("W-5", position="PE").made("W-6", welder="K9")
    imported(job)
    monkeypatch.setattr(refresh, "MOST_AT_ONCE", 2)
    monkeypatch.setattr(judgement, "FAMILIES_AT_ONCE", 2)
    monkeypatch.setattr(long_audit, "PARTS_IN_MEMORY", 1)
    monkeypatch.setattr(long_audit, "TURN_SECONDS", 0)
    return job.project


def change(record, **cells):
    return save(SYSTEM, record, cells, reason="Corrected")


def weld(number):
    return Weld.objects.get(number=number)


def run_audit(*meanwhile):
    """Run the one job that waits. Each of `meanwhile` is done after its snapshot, before one more part is stored."""
    waiting = list(meanwhile)

    def progress(doing, done=0, total=0):
        if doing == "Storing the results" and waiting:
            waiting.pop(0)()

    job = Job.objects.unfinished().get()
    runner.run(job.pk, progress)
    job.refresh_from_db()
    assert (job.state, waiting, Job.objects.unfinished().exists()) == ("done", [], False)


@pytest.mark.parametrize("start", ["contract", "upgrade", "no results"])
def test_what_is_saved_during_an_audit_is_judged_too(project, start):
    if start == "upgrade":
        Audit.objects.update(rules="earlier")
    elif start == "no results":
        Audit.objects.all().delete()
    change(project, quality_level="B", visual_first="yes")
    run_audit(
        lambda: change(weld("W-6"), number="W-0"),  # out of a part that is still to be stored
        lambda: change(KINDS["pqrs"].records().first(), date="2026-06-01"),  # which welds rest on only through a WPS
        lambda: (change(weld("W-5"), position="PA"), make_void(SYSTEM, weld("W-3"), "Entered twice")),
    )
    assert_as_if_judged_whole(project)


def test_a_change_to_some_welds_judges_only_those_and_without_the_lock(project, monkeypatch):
    monkeypatch.setattr(refresh, "MOST_AT_ONCE", 1)
    with writing(SYSTEM, "Corrected") as changes:
        for number in ("W-3", "W-4"):
            changes.write(weld(number), {"machines": ("M9",)})
    assert backlog.families(project.pk) == {"w-3", "w-4"}
    judged, rows_of, outside = [], long_audit.rows_of, len(connection.atomic_blocks)

    def noting(part):
        judged.extend((chain.entry.weld.number, len(connection.atomic_blocks)) for chain in part.chains)
        return rows_of(part)

    monkeypatch.setattr(long_audit, "rows_of", noting)
    run_audit()
    assert judged == [("W-3", outside), ("W-4", outside)]  # the lock would be a transaction more
    assert_as_if_judged_whole(project)


def test_a_worker_that_was_overtaken_stores_nothing(project):
    change(project, visual_first="yes")
    slow = long_audit.finish_or_claim(project.pk, 2)
    run_audit()
    stored = all_stored(project)
    with pytest.raises(long_audit.ClaimLostError):
        long_audit.run_round(slow, silently)
    assert (all_stored(project), is_current(project)) == (stored, True)


def test_a_save_while_work_is_pending_is_judged_at_once_and_opens_no_needless_review(project):
    change(project, visual_first="yes")
    change(weld("W-5"), machines="M9")  # its violation stays, so nothing went away with this
    rules = set(Finding.objects.filter(subject="W-5").values_list("rule", flat=True))
    assert {"welder-range", "equipment-uncalibrated"} <= rules
    assert (RecordReview.objects.exists(), Freshness.of(project).state) == (False, "refreshing")
