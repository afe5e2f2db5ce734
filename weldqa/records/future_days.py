"""Days on which something is said to have been done, and which have not come yet."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, timedelta
from typing import Any

from django.conf import settings
from django.utils import timezone

from weldqa.records.models import Record
from weldqa.records.registry import Kind

FURTHEST_EAST = timedelta(hours=14)  # of UTC

_are_refused = ContextVar("future days are refused", default=False)


@contextmanager
def refused() -> Iterator[None]:
    """Inside, a write with such a day is refused. Elsewhere it is stored as given, and the audit reports it."""
    token = _are_refused.set(True)
    try:
        yield
    finally:
        _are_refused.reset(token)


def are_refused() -> bool:
    return _are_refused.get()


def latest_day() -> date:
    """Today. An installation that has not said where it is may be anywhere, and takes the latest date on earth."""
    if settings.TIME_ZONE_IS_SET:
        return timezone.localdate()
    return (timezone.now() + FURTHEST_EAST).date()


def days_in(record: Record, name: str) -> tuple[date, ...]:
    value = getattr(record, name)
    if isinstance(value, tuple):
        return value
    return (value,) if value else ()


def added_after(today: date, kind: Kind[Any], record: Record, before: Record | None) -> dict[str, date]:
    """By field, the last day after `today` that the record has and `before` had not."""
    found: dict[str, date] = {}
    for name in kind.past_days:
        for day in days_in(record, name):
            if day > found.get(name, today) and not (before and day in days_in(before, name)):
                found[name] = day
    return found
