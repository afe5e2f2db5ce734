import time

import pytest
from django.core.cache import cache
from django.utils import timezone

from weldqa.errors import InputError
from weldqa.jobs import runner, worker
from weldqa.jobs.models import Job
from weldqa.jobs.queue import CANCELLERS, TASKS, cancel, concluding, enqueue
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save


@pytest.fixture
def queued(db, monkeypatch):
    def enqueue_task(function):
        monkeypatch.setitem(TASKS, "test", function)
        return enqueue("test", "A test")

    return enqueue_task


def outcome(job):
    runner.run(job.pk)
    job.refresh_from_db()
    return job.state, job.result or job.problems


def abandon(job, attempts):
    Job.objects.update(state="running", attempts=attempts, started=timezone.now() - 2 * runner.LEASE)
    job.refresh_from_db()


def test_a_job_sent_twice_runs_once(queued):
    runs = []
    job = queued(lambda job, progress: runs.append(1) or {"runs": len(runs)})
    assert enqueue("test", "A test") == job
    assert outcome(job) == outcome(job) == ("done", {"runs": 1})


@pytest.mark.parametrize(
    ("error", "problem"),
    [
        (InputError("Row 2 is bad"), "Row 2 is bad"),
        (KeyError("secret"), "weldqa failed; the server's log has the cause."),
    ],
)
def test_a_failure_is_shown(queued, error, problem):
    def fail(job, progress):
        raise error

    assert outcome(queued(fail)) == ("failed", [problem])


def test_progress_is_visible_while_it_runs(queued):
    def work(job, progress):
        progress("Counting", 1, 2)
        deadline = time.monotonic() + 30
        while not job.progress and time.monotonic() < deadline:
            time.sleep(0.05)
        return job.progress

    assert outcome(queued(work)) == ("done", {"doing": "Counting", "done": 1, "total": 2})


def test_a_dead_workers_job_is_run_again_and_a_live_ones_is_left(queued):
    job = queued(lambda job, progress: {"attempt": job.attempts})
    abandon(job, 1)
    cache.set(job.lease_key, {"doing": "Working"})
    runner.recover()
    assert outcome(job)[0] == "running"
    cache.delete(job.lease_key)
    runner.recover()
    assert outcome(job) == ("done", {"attempt": 2})


def test_a_job_that_keeps_killing_its_worker_fails_visibly(queued):
    abandon(job := queued(lambda job, progress: {}), runner.MOST_ATTEMPTS)
    runner.recover()
    assert outcome(job) == ("failed", ["The worker stopped during each of 3 attempts."])


def test_a_running_job_stops_at_its_next_report_once_it_is_cancelled(queued, monkeypatch):
    def work(job, progress):
        cancel(SYSTEM, job)
        deadline = time.monotonic() + 30
        while time.monotonic() < deadline:
            progress("Counting")
            time.sleep(0.05)
        return {"finished": True}

    monkeypatch.setitem(CANCELLERS, "test", lambda user, project_id: True)
    assert outcome(queued(work)) == ("cancelled", [])


def test_a_worker_that_was_given_up_for_dead_stores_nothing(queued):
    def work(job, progress):
        if job.attempts == 1:
            abandon(Job.objects.get(), 1)
            runner.recover()
            runner.run(job.pk)
        with concluding(job) as result:
            result["by"] = save(SYSTEM, Project(), {"number": f"Attempt {job.attempts}"}).number
        return result

    assert outcome(queued(work)) == ("done", {"by": "Attempt 2"})
    assert Project.objects.get().number == "Attempt 2"


def test_a_waiting_job_is_sent_again_at_longer_and_longer_intervals(queued, monkeypatch):
    queued(lambda *_: {})
    sent, times = {}, []
    monkeypatch.setattr(worker, "dispatch", lambda *_: times.append(now))
    for now in range(0, 2200, 30):
        sent = worker.sweep(sent, now)
    assert times == [0, 30, 90, 210, 450, 930, 1530, 2130]
