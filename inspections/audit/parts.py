"""Judges a large project a part at a time, with a second process on another core where that pays."""

import os
from collections import deque
from collections.abc import Callable, Collection, Iterator
from typing import Any, TypeVar

from django.db import connection

from inspections.audit.judgement import Judgement, judge, judge_parts, parts_of_log, with_progress
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records.ledger import snapshot_of_all
from weldqa.records.models import Head
from weldqa.second_process import SecondProcess

T = TypeVar("T")
Part = Collection[str] | None

FEWEST_SHARED = 8  # parts; fewer are done by the time that another process has started


def over_parts(project: Project, function: Callable[[Judgement], T], progress: Progress = silently) -> Iterator[T]:
    """Yield what `function` makes of each part's judgement, in no set order. There is always one part.

    It may run in another process, so it and its answer must be fit to pickle, and it must not write. Call this inside
    one transaction, such as `snapshot_of_all`. For the findings about joints, `judge(project, ())` has the settings.
    """
    parts = parts_of_log(project)
    if parts == [None]:
        yield function(judge(project, progress=progress))
        return
    yield from with_progress(_answers(project, function, deque(parts)), parts, progress)


def _answers(project: Project, function: Callable[[Judgement], T], waiting: deque[Part]) -> Iterator[T]:
    if len(waiting) < FEWEST_SHARED or (os.cpu_count() or 1) < 2:
        yield from map(function, judge_parts(project, waiting))
        return
    with SecondProcess(_answer_parts, (project.pk, function, _state_of_records()), waiting) as second:
        for part in judge_parts(project, second.rest()):
            yield function(part)
            yield from second.answers()
        yield from second.answers()


def _answer_parts(
    parts: Iterator[Part], project_id: int, function: Callable[[Judgement], T], state: tuple[Any, ...]
) -> Iterator[T]:
    """In the second process, which takes no part unless it sees the very same records as the first."""
    with snapshot_of_all():
        if _state_of_records() == state:
            yield from map(function, judge_parts(Project.objects.get(pk=project_id), parts))


def _state_of_records() -> tuple[Any, ...]:
    return str(connection.settings_dict["NAME"]), Head.objects.values_list("number", "hash").first()
