"""Celery's side: its one task, the worker inside `weldqa serve`, and the sweep for lost jobs."""

import logging
import threading
import time
from collections.abc import Collection
from datetime import timedelta
from pathlib import Path
from typing import Any, NamedTuple

from celery.beat import Scheduler, Service
from celery.signals import heartbeat_sent
from celery.worker import WorkController
from django.conf import settings
from django.db import close_old_connections
from django.utils import timezone

from weldqa.celery import app
from weldqa.jobs import runner
from weldqa.jobs.lanes import Lanes
from weldqa.jobs.models import Job
from weldqa.jobs.queue import QUEUE_OF, RUN_JOB, SWEEPERS, dispatch, embedded_worker_running, start_daily
from weldqa.records import postponed

logger = logging.getLogger(__name__)

SWEEP_SECONDS = settings.LEASE_SECONDS / 4
RESEND_SECONDS = settings.LEASE_SECONDS * 1.5
LONGEST_WAIT = 600
POOL_FIRST = timedelta(seconds=1)
Waiting = tuple[int, int, str]  # a job's id, attempts and task
_own_lanes = Lanes(Job.objects.all)  # of `weldqa serve`


class Sending(NamedTuple):
    due: float
    wait: float  # after that one


@app.task(name=RUN_JOB)
def run_job(job_id: int) -> None:
    if embedded_worker_running.is_set():
        _own_lanes.wake()
        return
    close_old_connections()  # the database may have been restarted
    runner.run(job_id)


@app.task(name="weldqa.daily")
def daily() -> None:
    close_old_connections()
    start_daily()


@heartbeat_sent.connect
def show_life(**_: Any) -> None:
    """Touch the file that a container's health check watches."""
    if settings.ALIVE_FILE:
        Path(settings.ALIVE_FILE).touch()


class Beat(Scheduler):
    max_interval = 30

    def tick(self, *args: Any, **kwargs: Any) -> Any:
        show_life()
        return super().tick(*args, **kwargs)


def start_embedded_beat() -> None:
    threading.Thread(target=Service(app, scheduler_cls=Beat).start, name="beat", daemon=True).start()


def start_embedded_worker() -> None:
    """A real Celery worker, in a thread of this process. It leaves the jobs themselves to lanes of child processes."""
    embedded_worker_running.set()
    _own_lanes.start()
    worker = WorkController(app=app, pool_cls="solo", without_heartbeat=True, without_mingle=True, without_gossip=True)
    threading.Thread(target=worker.start, name="celery", daemon=True).start()


def start_short_lanes(queues: Collection[str]) -> None:
    """Beside a worker's pool: take the short jobs that it has left waiting, since long ones have filled it."""
    tasks = [name for name, queue in QUEUE_OF.items() if queue in queues]
    Lanes(lambda: Job.objects.short().filter(task__in=tasks, created__lt=timezone.now() - POOL_FIRST)).start()


def start_sweeping() -> None:
    """Send again whatever a crash, a command or an emptied broker has left waiting."""
    threading.Thread(target=_keep_sweeping, name="sweep", daemon=True).start()


def sweep(sent: dict[Waiting, Sending], now: float) -> dict[Waiting, Sending]:
    """Send waiting jobs again, each time after twice the wait, so that a queue does not fill with copies."""
    postponed.store_waiting()
    runner.recover()
    for sweeper in SWEEPERS:
        sweeper()
    queued = Job.objects.filter(state=Job.State.QUEUED).order_by("pk").values_list("pk", "attempts", "task")
    sent = {job: sent.get(job, Sending(now, RESEND_SECONDS)) for job in queued}
    for job, (due, wait) in sent.items():
        if due <= now:
            sent[job] = Sending(now + wait, min(2 * wait, LONGEST_WAIT))
            dispatch(job[0], job[2])
    return sent


def _keep_sweeping() -> None:
    sent: dict[Waiting, Sending] = {}
    while True:
        try:
            sent = sweep(sent, time.monotonic())
        except Exception:
            logger.exception("The sweep for lost jobs failed, and will be tried again")
        finally:
            close_old_connections()
        time.sleep(SWEEP_SECONDS)
