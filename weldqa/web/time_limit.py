"""No page and no read of the API holds a thread for long: it is stopped, in its queries or in Python, and says so.

Reads store nothing, so they can be stopped anywhere. An export may take as long as it needs, but only a few reads of
any kind may be slow at once, so that threads are always left for the rest.
"""

import ctypes
import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, Error, connections
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from weldqa.records.turns import RETRY_SECONDS
from weldqa.text.language import tr

logger = logging.getLogger(__name__)

MOST_SLOW = 4  # a read is slow after a third of its time
_slow_reads = threading.BoundedSemaphore(MOST_SLOW)
_watch: ContextVar["Watch | None"] = ContextVar("watch", default=None)


class StoppedError(BaseException):
    """Raised in a request's thread from outside. Like KeyboardInterrupt, it passes any `except Exception`."""


def lift() -> None:
    """Let the present request run to its end, since it gives everything at once, as an export does."""
    if watch := _watch.get():
        watch.is_lifted = True


class Watch:
    """Stops the thread that made it, unless that calls `end` in time."""

    def __init__(self, seconds: float) -> None:
        self.is_lifted = False
        self.has_stopped = self.is_crowded = False
        self._seconds, self._thread, self._database = seconds, threading.get_ident(), connections[DEFAULT_DB_ALIAS]
        self._over, self._lock = threading.Event(), threading.Lock()

    def start(self) -> None:
        threading.Thread(target=self._watch, name="time-limit", daemon=True).start()

    def end(self) -> None:
        with self._lock:
            self._over.set()

    def _watch(self) -> None:
        if self._over.wait(self._seconds / 3):
            return
        if not _slow_reads.acquire(blocking=False):
            self.is_crowded = True
            self._stop()
            return
        try:
            if not self._over.wait(self._seconds * 2 / 3) and not self.is_lifted:
                self._stop()
            self._over.wait()
        finally:
            _slow_reads.release()

    def _stop(self) -> None:
        with self._lock:
            if self._over.is_set():
                return
            self.has_stopped = True
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(self._thread), ctypes.py_object(StoppedError))
            if running := self._database.connection:  # the error is raised only once the query has returned
                with suppress(Error), self._database.wrap_database_errors:  # it may have been closed
                    (running.interrupt if self._database.vendor == "sqlite" else running.cancel)()


class TimeLimitMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method not in ("GET", "HEAD"):
            return self.get_response(request)
        watch = Watch(settings.READ_SECONDS)
        watch.is_lifted = bool(request.GET.get("export"))
        token = _watch.set(watch)
        with suppress(StoppedError):
            try:
                watch.start()
                response = self.get_response(request)
            finally:
                watch.end()
        watch.end()  # again, since the error may have been raised in the first
        _watch.reset(token)
        if not watch.has_stopped:
            return response
        logger.warning("%s took too long, and was stopped", request.path)
        connections[DEFAULT_DB_ALIAS].close()  # it may be in the middle of anything
        return _stopped(request, is_crowded=watch.is_crowded)


def _stopped(request: HttpRequest, *, is_crowded: bool) -> HttpResponse:
    if is_crowded:
        cause, advice = tr("weldqa is busy with other long requests"), tr("Try this one again in a moment.")
    else:
        cause = tr("That took more than {seconds} seconds, and was stopped", seconds=settings.READ_SECONDS)
        advice = tr("Ask for less at once, with a filter or by pages. An export may take as long as it needs.")
    headers = {"Retry-After": str(RETRY_SECONDS)} if is_crowded else {}
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": f"{cause}. {advice}"}, status=503, headers=headers)
    page = render_to_string("web/failed.html", {"cause": cause, "advice": advice})
    return HttpResponse(page, status=503, headers=headers)
