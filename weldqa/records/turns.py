"""Writers take turns, because the ledger is one chain.

A job or a command waits for as long as it takes. A request queues behind short writers, but is refused at once behind
a long one, so that no thread is held. A long writer leaves a notice in the cache, which says what it is storing.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.core.cache import cache
from django.db import OperationalError, connection, transaction
from django.db.backends.signals import connection_created
from django.dispatch import receiver

from weldqa.errors import InputError
from weldqa.progress import Progress, silently
from weldqa.records.models import Head
from weldqa.text.language import tr

TRY_MILLISECONDS = 50
LONG_SECONDS = 2  # a job that has held the lock for this long is no short writer
STALLED_SECONDS = 10  # nor is anyone else, if the ledger has stood still for this long
RETRY_SECONDS = 10
NOTICE, NOTICE_SECONDS = "long-writer", 24 * 3600
LOCK_NOT_AVAILABLE = "55P03"  # PostgreSQL's code


class BusyError(InputError):
    """A long writer has the lock. The same change can be sent again later."""


class Notice(NamedTuple):
    what: str
    since: float
    head: int  # the next entry ends the notice, so a writer that is killed leaves none standing


@dataclass(frozen=True)
class Writer:
    """How the present thread takes its turn."""

    title: str = ""  # what others are told that it is storing
    progress: Progress = silently  # is told what it waits for
    is_patient: bool = True
    may_know: Callable[[], bool] = lambda: True  # a title can name another client's project
    sends_files: Callable[[], bool] = lambda: False  # which a form that is shown again has lost
    waits_at_all: bool = True


_writer = ContextVar("writer", default=Writer())  # noqa: B039  it is frozen


@contextmanager
def taken_as(writer: Writer) -> Iterator[None]:
    token = _writer.set(writer)
    try:
        yield
    finally:
        _writer.reset(token)


def is_patient() -> bool:
    return _writer.get().is_patient


@contextmanager
def if_free() -> Iterator[None]:
    """A transaction for a write that is not worth waiting for. Raises BusyError if anyone is in its way."""
    is_outermost = not connection.in_atomic_block
    try:
        with taken_as(Writer(waits_at_all=False)), transaction.atomic():
            if connection.vendor == "postgresql" and is_outermost:
                connection.cursor().execute(f"SET LOCAL lock_timeout = {TRY_MILLISECONDS}")
            yield
    except OperationalError as error:
        if getattr(error.__cause__, "sqlstate", "") == LOCK_NOT_AVAILABLE:
            raise _refusal("") from None
        raise


@contextmanager
def unless_held_up() -> Iterator[None]:
    """For a write that can be done another time. It queues behind short writers, and is left out behind a long one."""
    with suppress(BusyError), taken_as(Writer(is_patient=False)):
        yield


def locked_head() -> Head:
    """Wait for the ledger's head, and lock it. On SQLite the transaction has the whole database already."""
    wait = _Wait()
    while not (head := Head.objects.select_for_update(skip_locked=True).first()):
        Head.objects.get()  # raises if it is not locked but lost
        wait.go_on()
        if wait.writer.is_patient:
            return Head.objects.select_for_update().get()
        time.sleep(TRY_MILLISECONDS / 2000)
    return head


@contextmanager
def announced(head: Head) -> Iterator[None]:
    """Tell those who wait what is being stored. The caller has the lock, until its outermost transaction ends."""
    title = _writer.get().title
    if not title or any(isinstance(hook, _Withdrawal) for _, hook, _ in connection.run_on_commit):
        yield
        return
    notice = Notice(title, time.time(), head.number)
    _post(notice, NOTICE_SECONDS)
    transaction.on_commit(withdraw := _Withdrawal(notice))
    try:
        yield
    except BaseException:
        withdraw()
        raise


@dataclass(frozen=True)
class _Withdrawal:
    notice: Notice

    def __call__(self) -> None:
        if _notice() == self.notice:  # and not the next writer's
            with suppress(Exception):
                cache.delete(NOTICE)


class _Wait:
    """One writer's wait for its turn."""

    def __init__(self) -> None:
        self.writer = _writer.get()
        self._head, self._moved = -1, time.monotonic()

    def go_on(self) -> None:
        """Call this after each try that failed. Raises BusyError if there is to be no other."""
        if not self.writer.waits_at_all:
            raise _refusal("")
        notice = _standing_notice()
        if self.writer.is_patient:
            if notice and notice.what:
                self.writer.progress(tr("Waiting for “{work}” to be stored", work=notice.what))
        elif notice:
            raise _refusal(notice.what if self.writer.may_know() else "")
        elif self._has_stalled():
            _post(Notice("", 0, self._head), STALLED_SECONDS)  # so that the next need not find it out again
            raise _refusal("")

    def _has_stalled(self) -> bool:
        if (number := _head_number()) != self._head:
            self._head, self._moved = number, time.monotonic()
        return time.monotonic() - self._moved > STALLED_SECONDS


def _refusal(what: str) -> BusyError:
    if what:
        cause = tr("weldqa is storing “{work}”, and takes no other change until that is done.", work=what)
    else:
        cause = tr("weldqa is storing an import or another large change, and takes no other until that is done.")
    if _writer.get().sends_files():
        return BusyError(cause + " " + tr("Nothing was saved. In a moment, choose your files again and send them."))
    return BusyError(cause + " " + tr("Nothing was saved. Send yours again in a moment."))


def _head_number() -> int:
    return Head.objects.values_list("number", flat=True).get()


def _standing_notice() -> Notice | None:
    notice = _notice()
    is_long = notice and time.time() - notice.since >= LONG_SECONDS
    return notice if notice and is_long and notice.head == _head_number() else None


# A notice is a courtesy, so no write fails with the cache, whichever error its backend raises.
def _notice() -> Notice | None:
    with suppress(Exception):
        return Notice(*cache.get(NOTICE))
    return None


def _post(notice: Notice, seconds: float) -> None:
    with suppress(Exception):
        cache.set(NOTICE, tuple(notice), seconds)


@receiver(connection_created)
def take_turns_on_sqlite(connection: Any, **_: Any) -> None:
    """SQLite locks the whole database for any write, so there every statement may have to wait."""
    if connection.vendor == "sqlite":
        connection.connection.execute(f"PRAGMA busy_timeout = {TRY_MILLISECONDS}")
        if _execute_in_turn not in connection.execute_wrappers:
            connection.execute_wrappers.insert(0, _execute_in_turn)


def _execute_in_turn(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
    wait = None
    while True:
        try:
            return execute(sql, params, many, context)
        except OperationalError as error:
            name = getattr(error.__cause__, "sqlite_errorname", "")
            is_read = sql.startswith("SELECT")  # which waits only while a log is recovered after a crash
            if not name.startswith("SQLITE_BUSY") or (context["connection"].connection.in_transaction and not is_read):
                raise
        if not is_read:
            wait = wait or _Wait()
            wait.go_on()
