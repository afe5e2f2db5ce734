"""Running a job under a lease, and taking back the jobs of workers that died."""

import logging
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.cache import cache, caches
from django.core.cache.backends.locmem import LocMemCache
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from weldqa import outages
from weldqa.errors import InputError
from weldqa.jobs.children import start_child, stop_child
from weldqa.jobs.models import Job
from weldqa.jobs.queue import QUEUE_OF, QUEUES, TASKS, FailedError, SupersededError, conclude
from weldqa.progress import Progress, silently
from weldqa.records import postponed, turns
from weldqa.text.language import tr

logger = logging.getLogger(__name__)

LEASE = timedelta(seconds=settings.LEASE_SECONDS)
RENEWAL_SECONDS = 0.5
MOST_ATTEMPTS = 3


class CancelledError(Exception):
    """Raised from a report of progress."""


def run(job_id: int, also_tell: Progress = silently) -> None:
    """Run the job unless someone else has taken it, so that sending it twice does no harm."""
    queued = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
    if not queued.exists():
        return
    with transaction.atomic():
        postponed.store_waiting()  # it may have been cancelled while a writer was in the way
        # The clock is read once the turn has come, since the lease runs from then.
        if not queued.select_for_update(no_key=True).first():
            return
        queued.update(state=Job.State.RUNNING, attempts=F("attempts") + 1, started=timezone.now())
    job = Job.objects.get(pk=job_id)
    with _kept_alive(job), _lease(job, also_tell) as progress:
        try:
            with turns.taken_as(turns.Writer(job.title, progress)):
                result = TASKS[job.task](job, progress)
            conclude(job, state=Job.State.DONE, result=result)
        except SupersededError:
            logger.warning("Job %s was given to another worker, so this one stored nothing", job_id)
        except CancelledError:
            conclude(job, state=Job.State.CANCELLED)
        except InputError as error:
            result = error.result if isinstance(error, FailedError) else {}
            conclude(job, state=Job.State.FAILED, problems=list(map(str, error.problems)), result=result)
        except Exception as error:
            cause = outages.cause_of(error)
            if cause and job.attempts < MOST_ATTEMPTS:
                raise  # its lease runs out, and by then the outage may be over
            logger.exception("Job %s failed", job_id)
            conclude(
                job,
                state=Job.State.FAILED,
                problems=[tr("{cause}; the server's log has the cause.", cause=cause or tr("weldqa failed"))],
            )


@contextmanager
def _kept_alive(job: Job) -> Iterator[None]:
    if isinstance(caches["default"], LocMemCache):  # which no other process can see
        yield
        return
    keeper = start_child("weldqa.jobs.lease_keeper", job.keeper_key, str(LEASE.total_seconds()), str(os.getpid()))
    try:
        yield
    finally:
        stop_child(keeper)


@contextmanager
def _lease(job: Job, also_tell: Progress) -> Iterator[Progress]:
    latest: dict[str, Any] = {"doing": tr("Starting"), "done": 0, "total": 0}
    over, cancelled = threading.Event(), threading.Event()

    def progress(doing: str, done: int = 0, total: int = 0) -> None:
        if cancelled.is_set():
            raise CancelledError
        latest.update(doing=doing, done=done, total=total)
        also_tell(doing, done, total)

    def renew() -> None:
        while not over.wait(RENEWAL_SECONDS):
            try:
                cache.set(job.lease_key, dict(latest), LEASE.total_seconds())
                if cache.get(job.cancel_key):
                    cancelled.set()
            except Exception as error:  # whichever the cache's backend raises; the next renewal may work
                logger.warning("Job %s could not renew its lease: %s", job.pk, error)

    renewer = threading.Thread(target=renew, name=f"lease-{job.pk}", daemon=True)
    renewer.start()
    try:
        yield progress
    finally:
        over.set()
        renewer.join()


def recover() -> None:
    """Queue again each job whose lease has run out, or fail it if that keeps happening."""
    for job in Job.objects.filter(state=Job.State.RUNNING, started__lt=timezone.now() - LEASE):
        if job.progress or cache.get(job.keeper_key):
            continue
        abandoned = Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, attempts=job.attempts)
        if job.attempts < MOST_ATTEMPTS:
            abandoned.update(state=Job.State.QUEUED)
        else:
            problem = tr("The worker stopped during each of {count} attempts.", count=MOST_ATTEMPTS)
            abandoned.update(state=Job.State.FAILED, finished=timezone.now(), problems=[problem])


def catch_up(progress: Progress = silently) -> None:
    """Finish the work that follows from changes to records. Commands cannot count on a worker."""
    while jobs := list(Job.objects.unfinished().filter(user=None).order_by("pk")):
        for job in sorted(jobs, key=lambda waiting: QUEUES.index(QUEUE_OF[waiting.task])):
            run(job.pk, progress)
        if all(job.state == Job.State.RUNNING for job in jobs):
            progress(tr("Waiting for the worker: {job}", job=jobs[0]))
            time.sleep(0.1)
            recover()
