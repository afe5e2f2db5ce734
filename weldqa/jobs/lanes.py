"""Runs jobs in child processes, so that no job holds up one of another kind, or slows the pages.

Each task has a lane for its short jobs and one for its long ones. A lane runs its jobs one at a time, oldest first.
"""

import logging
import subprocess
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from django.db import close_old_connections
from django.db.models import Min

from weldqa.jobs.children import start_child, stop_child
from weldqa.jobs.models import Job, JobQuerySet
from weldqa.jobs.queue import DOCUMENTS, QUEUE_OF

logger = logging.getLogger(__name__)

POLL_SECONDS = 1
PAUSE_SECONDS = 5  # after a child has died, lest the next one do so at once
MOST_IDLE = 2  # children that are kept for the next job
HEAVY_SECONDS = 30  # after a longer job a child is ended, which gives its memory back
Lane = tuple[str, bool]  # a task, and whether its jobs are short


def next_jobs(jobs: JobQuerySet) -> dict[Lane, int]:
    """The id of the job whose turn it is in each lane."""
    queued, found = jobs.filter(state=Job.State.QUEUED), {}
    for is_short in (True, False):
        for task, pk in queued.short(is_short).order_by().values_list("task").annotate(Min("pk")):
            if is_short or not _awaits_results(task, pk):
                found[task, is_short] = pk
    return found


def _awaits_results(task: str, pk: int) -> bool:
    """A book or a report should show the calculations and the audit that its project had set off before."""
    if QUEUE_OF.get(task) != DOCUMENTS:
        return False
    feeding = [name for name, queue in QUEUE_OF.items() if queue != DOCUMENTS]
    project = Job.objects.filter(pk=pk).values("project")
    return Job.objects.unfinished().filter(pk__lt=pk, user=None, task__in=feeding, project__in=project).exists()


class Lanes:
    def __init__(self, jobs: Callable[[], JobQuerySet]) -> None:
        self._jobs = jobs
        self._busy: set[Lane] = set()
        self._idle: list[subprocess.Popen[bytes]] = []
        self._woken = threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._keep_looking, name="lanes", daemon=True).start()

    def wake(self) -> None:
        self._woken.set()

    def _keep_looking(self) -> None:
        while True:
            self._woken.clear()
            try:
                busy = set(self._busy)  # as it was before the query, which may name a job that has run by now
                for lane, pk in next_jobs(self._jobs()).items():
                    if lane not in busy:
                        self._busy.add(lane)
                        threading.Thread(target=self._run, args=(lane, pk), name=f"job-{pk}", daemon=True).start()
            except Exception as error:
                logger.warning("The waiting jobs could not be read: %s", error)
                time.sleep(PAUSE_SECONDS)
            finally:
                close_old_connections()
            self._woken.wait(POLL_SECONDS)

    def _run(self, lane: Lane, pk: int) -> None:
        try:
            child, began = self._child(), time.monotonic()
            has_ended = _ask(child, pk)
            if has_ended and len(self._idle) < MOST_IDLE and time.monotonic() - began < HEAVY_SECONDS:
                self._idle.append(child)
            else:
                stop_child(child)
            if not has_ended:
                raise ChildProcessError(f"it ended with status {child.returncode}")
        except OSError as error:
            logger.error("The process for job %s failed: %s", pk, error)
            time.sleep(PAUSE_SECONDS)
        finally:
            self._busy.discard(lane)
            self.wake()

    def _child(self) -> subprocess.Popen[bytes]:
        with suppress(IndexError):
            while (child := self._idle.pop()).poll() is not None:
                stop_child(child)
            return child
        return start_child("weldqa", "lane")


def _ask(child: subprocess.Popen[bytes], pk: int) -> bool:
    """Have the child run a job. Returns False if it dies first."""
    assert child.stdin
    assert child.stdout
    with suppress(OSError):
        child.stdin.write(b"%d\n" % pk)
    return bool(child.stdout.readline())
