"""Progressive sampling (ASME B31.3, 341.3.4): what a rejection asks of the same welder's other welds in the lot."""

from collections import deque
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from inspections.rules.facts import REJECT, VISUAL
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import name_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed

PROGRESSIVE = "ASME B31.3, 341.3.4"
EACH, LAST_STAGE = 2, 2


class First(NamedTuple):
    """A weld's first result by one method."""

    method: str
    day: str  # as ISO text; empty if there is none
    rejected: str  # the weld's number, if it was
    drawing: str = ""  # of a rejected weld whose number repeats

    @property
    def name(self) -> str:
        return name_of(self.rejected, self.drawing)


class Tracers(NamedTuple):
    method: str
    stamp: str
    due: int
    after: tuple[str, ...]  # the rejected welds
    is_whole_lot: bool
    is_sure: bool
    numbers: tuple[str, ...] = ()  # of the rejected welds, without their drawings
    days: tuple[str, ...] = ()  # of their rejections

    @property
    def words(self) -> str:
        if self.is_whole_lot:
            more = tr("the other {welds}", welds=counted(self.due, "weld"))
        else:
            more = counted(self.due, "more weld")
        return tr(
            "the rejection of {rejected} asks for {method} of {welds} by {stamp}",
            rejected=listed(self.after),
            method=self.method,
            welds=more,
            stamp=self.stamp.upper(),
        )


def first_results(entry: WeldDossier) -> tuple[First, ...]:
    """The weld's first result by each method. A weld that was ever rejected counts by its first rejection."""
    firsts: dict[str, First] = {}
    for examination in sorted(
        entry.examinations, key=lambda examination: (examination.result != REJECT, examination.date or date.max)
    ):
        if examination.result and examination.method != VISUAL:
            rejected = (entry.weld.number, entry.telling_drawing) if examination.result == REJECT else ("", "")
            firsts.setdefault(examination.method, First(examination.method, str(examination.date or ""), *rejected))
    return tuple(sorted(firsts.values()))


def tracers_due(method: str, stamp: str, firsts: Sequence[First], unexamined: int) -> Iterator[Tracers]:
    """Dates do not show whether a weld that passed on the day of a rejection came before it or after."""
    for same_day_counts in (True, False):
        due, is_whole_lot = _walk(firsts, same_day_counts=same_day_counts)
        if unexamined and (due or is_whole_lot):
            after = [first for first in sorted(firsts) if first.rejected and (is_whole_lot or first.name in due)]
            names, numbers = tuple(first.name for first in after), tuple(first.rejected for first in after)
            count = unexamined if is_whole_lot else min(len(due), unexamined)
            days = tuple(first.day for first in after)
            yield Tracers(method, stamp, count, names, is_whole_lot, same_day_counts, numbers, days)
            return


def _walk(firsts: Sequence[First], *, same_day_counts: bool) -> tuple[list[str], bool]:
    """For each tracer still due, the weld that called for it; and whether the last stage has failed."""
    due: deque[tuple[int, str]] = deque()
    for _, of_the_day in groupby(
        sorted(firsts, key=lambda first: (first.day, not first.rejected)), lambda first: first.day
    ):
        called: list[tuple[int, str]] = []
        for first in of_the_day:
            stage = due.popleft()[0] if due else 0
            if first.rejected and stage == LAST_STAGE:
                return [], True
            if first.rejected:
                called += [(stage + 1, first.name)] * EACH
            elif called and same_day_counts and not stage:
                called.pop(0)
        due += called
    return [number for _, number in due], False
