"""Declaring background tasks, and asking for one to be run."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.conf import settings
from django.core.cache import cache
from django.db import connection, transaction
from django.utils import timezone

from weldqa.errors import InputError, NotAllowedError, Problem
from weldqa.jobs.models import Job
from weldqa.progress import Progress
from weldqa.records import ledger, postponed, turns
from weldqa.records.access import Person
from weldqa.text.language import tr

logger = logging.getLogger(__name__)

# A task is run again after a crash, so one that writes does so inside `concluding`. It returns the job's result.
Task = Callable[[Job, Progress], dict[str, Any]]
TASKS: dict[str, Task] = {}
DECLARED_TASKS: list[tuple[str, Task]] = []  # with those whose name another took, for the system checks
Permission = Callable[[Person, int | None], bool]  # in a project
CANCELLERS: dict[str, Permission] = {}
CALCULATIONS, RECORDS, DOCUMENTS = QUEUES = ("calculations", "records", "documents")  # each feeds the next
QUEUE_OF: dict[str, str] = {}
DAILY: dict[str, str] = {}  # tasks that beat starts, with their titles
SWEEPERS: list[Callable[[], None]] = []  # called at each sweep, to queue work whose time has come
STAND_IN = 0  # the id of `stand_in()`
RUN_JOB = "weldqa.run_job"  # the Celery task that runs any job
A_DAY = 24 * 3600

embedded_worker_running = threading.Event()


class FailedError(InputError):
    """A failure of a task that has a result to show even so."""

    def __init__(self, result: dict[str, Any], *problems: Problem | str) -> None:
        self.result = result
        super().__init__(*problems)


class SupersededError(Exception):
    """This worker was given up for dead, and another has the job."""


def conclude(job: Job, **outcome: Any) -> bool:
    """Store the job's outcome. Returns False if it has ended already, or is another worker's by now."""
    this_attempt = Job.objects.unfinished().filter(pk=job.pk, attempts=job.attempts)
    return this_attempt.exists() and bool(this_attempt.update(finished=timezone.now(), **outcome))


@contextmanager
def concluding(job: Job) -> Iterator[dict[str, Any]]:
    """What is written inside is stored together with the job's end, and so exactly once. Fill in the result."""
    result: dict[str, Any] = {}
    with transaction.atomic():
        yield result
        if not conclude(job, state=Job.State.DONE, result=result):
            raise SupersededError


@contextmanager
def on_the_way(job: Job) -> Iterator[None]:
    """A short transaction for what a job stores before its end, and which a later attempt would replace."""
    with transaction.atomic():
        if not Job.objects.unfinished().select_for_update(no_key=True).filter(pk=job.pk, attempts=job.attempts).first():
            raise SupersededError
        yield


def task(name: str, cancelled_by: Permission | None = None, queue: str = RECORDS) -> Callable[[Task], Task]:
    """Register a task. Stored jobs refer to it by this name.

    One that can be cancelled stops at its next report of progress, so it stores nothing before its last.
    """

    def register(function: Task) -> Task:
        TASKS[name], QUEUE_OF[name] = function, queue
        DECLARED_TASKS.append((name, function))
        if cancelled_by:
            CANCELLERS[name] = cancelled_by
        return function

    return register


def enqueue(
    task_name: str, title: str, *, user: Person | None = None, project_id: int | None = None, **arguments: Any
) -> Job:
    """Store a job in the current transaction, and tell a worker once that commits.

    If the same work is still waiting for its turn, that job is returned instead. A page that merely sets off
    weldqa's own work waits for no writer, and may be given `stand_in()`.
    """
    same = {"task": task_name, "user_id": user.actor.user_id if user else None, "project_id": project_id}
    if connection.in_atomic_block or turns.is_patient():
        return _queued(title, arguments, same)
    waiting = Job.objects.filter(state=Job.State.QUEUED, arguments=arguments, **same)
    if job := waiting.first():
        return job
    if user:
        return _queued(title, arguments, same)
    with suppress(turns.BusyError), turns.if_free():
        return _queued(title, arguments, same)
    request = {"title": title, "arguments": arguments, "same": same}
    if request not in postponed.waiting(queue_job):
        postponed.write(queue_job, **request)
    return waiting.first() or stand_in()


def stand_in() -> Job:
    """Can be watched in place of a job that could not be stored yet. It is done once all such jobs are queued."""
    postponed.store_waiting()
    state = Job.State.QUEUED if postponed.waiting(queue_job) else Job.State.DONE
    return Job(pk=STAND_IN, title=tr("Wait for a large change to be stored"), state=state, created=timezone.now())


def visible_job(user: Person, pk: int) -> Job | None:
    return stand_in() if pk == STAND_IN else Job.objects.visible_to(user).filter(pk=pk).first()


@postponed.register
def queue_job(title: str, arguments: dict[str, Any], same: dict[str, Any]) -> None:
    _queued(title, arguments, same)


def _queued(title: str, arguments: dict[str, Any], same: dict[str, Any]) -> Job:
    with transaction.atomic():
        # Locked, so that it cannot start before it can see the change that asks for it again.
        if job := Job.objects.select_for_update().filter(state=Job.State.QUEUED, arguments=arguments, **same).first():
            return job
        created = Job.objects.create(title=title, arguments=arguments, **same)
    transaction.on_commit(lambda: dispatch(created.pk, created.task))
    return created


def start_daily() -> None:
    """Queue each daily task, unless it has been queued today."""
    day = str(timezone.localdate())
    for name, title in DAILY.items():
        todays = Job.objects.filter(task=name, arguments__day=day)
        if todays.exists():
            continue
        with ledger.locked():  # two servers may each have a beat
            if not todays.exists():
                enqueue(name, title, day=day)


def may_cancel(user: Person, job: Job) -> bool:
    return job.task in CANCELLERS and CANCELLERS[job.task](user, job.project_id)


def cancel(user: Person, job: Job) -> None:
    """A job that has finished stays as it is."""
    if not may_cancel(user, job):
        raise NotAllowedError(tr("You cannot cancel this job."))
    cache.set(job.cancel_key, True, A_DAY)
    postponed.write(end_if_queued, pk=job.pk)


@postponed.register
def end_if_queued(pk: int) -> None:
    Job.objects.filter(pk=pk, state=Job.State.QUEUED).update(state=Job.State.CANCELLED, finished=timezone.now())


def dispatch(job_id: int, task_name: str) -> None:
    """Tell a worker of the job. If none can be told now, it stays queued and a sweep sends it again."""
    if not (settings.REDIS_URL or embedded_worker_running.is_set()):
        return
    from kombu.exceptions import OperationalError

    from weldqa.celery import app  # slow to import

    try:
        app.send_task(RUN_JOB, (job_id,), retry=False, ignore_result=True, queue=QUEUE_OF.get(task_name, RECORDS))
    except OperationalError as error:
        logger.warning("Job %s waits for the broker: %s", job_id, error)
