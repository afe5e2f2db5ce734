"""Weld numbers: which are repairs of which, and which weld a report means."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from inspections.rules.log_rows import WeldRow
from weldqa.text.prose import fold

Suffixes = tuple[str, str]  # those of a project's first repair and first cut-out, such as R0 and RW
USUAL, CUT_OUTS = ("", ""), 1000  # a cut-out counts from here, so that it comes after the repairs of the same weld


@lru_cache(maxsize=64)
def _pattern(suffixes: Suffixes) -> re.Pattern[str]:
    """The original's number ends in a digit and at most one letter, or else a separator sets the suffix off from a
    number that has a digit or a hyphen. So neither GIRDER1 nor W-R1 is a repair."""
    repair, cut_out = (
        re.sub("[^a-z]", "", suffix.lower()) + (r"\d{1,3}" if suffix[-1].isdigit() else r"\d{0,3}")
        if suffix
        else "(?!)"
        for suffix in suffixes
    )
    stem = rf".*\d(?:{repair}|{cut_out}|[a-qs-z])??|.*[\d-][a-z]+(?=[ -])"
    return re.compile(rf"({stem}) ?-? ?(?:({cut_out})|(r\d{{1,3}}|{repair}))")


@lru_cache(maxsize=8192)  # a part of a log, whose examinations name its welds again
def lineage(number: str, suffixes: Suffixes = USUAL) -> tuple[str, tuple[int, ...]]:
    """The original weld's folded number, and which repair of it this is: `W-12-R2` is ("w-12", (2,))."""
    family, repairs = fold(number), ()
    while ("r" in family or suffixes != USUAL) and (match := _pattern(suffixes).fullmatch(family)):
        count = int(re.sub(r"\D", "", match[2] or match[3]) or 0)
        if match[2]:
            count += CUT_OUTS
        family, repairs = match[1], (count, *repairs)  # type: ignore[assignment]
    return family, repairs


def family_of(number: str, suffixes: Suffixes = USUAL) -> str:
    return lineage(number, suffixes)[0]


def next_number(numbers: Iterable[str], suffixes: Suffixes, *, is_cut_out: bool) -> str:
    """The number for the next repair or cut-out of one family, or nothing if no number would be read as that."""
    last = max(numbers, key=lambda number: lineage(number, suffixes))
    family, steps = lineage(last, suffixes)
    suffix = (is_cut_out and suffixes[1]) or suffixes[0] or "R1"
    letters, first = suffix.rstrip("0123456789"), re.sub(r"\D", "", suffix)
    counted = (
        f"{letters}{steps[0] % CUT_OUTS + 1}" if steps and (steps[0] >= CUT_OUTS) == (suffix == suffixes[1]) else ""
    )
    stem, whole_suffix = last[: len(family)], letters + first
    choices = (
        start + separator + end
        for start, end in ((stem, counted or whole_suffix), (last, whole_suffix))
        for separator in ("", "-")
    )
    return next(
        (
            choice
            for choice in choices
            if family_of(choice, suffixes) == family and lineage(choice, suffixes)[1] > steps
        ),
        "",
    )


def named_in(label: str) -> tuple[str, str]:
    """The number and the drawing of `W-1 on FB-G1`, or of `W-1`."""
    number, _, drawing = label.partition(" on ")
    return number, drawing


class WeldIndex:
    """Welds by number, where a number may be unique only within its drawing."""

    def __init__(self, welds: Iterable[WeldRow], suffixes: Suffixes = USUAL) -> None:
        self._suffixes = suffixes
        self._numbered: dict[tuple[str, tuple[int, ...]], dict[str, list[WeldRow]]] = defaultdict(dict)
        for weld in welds:
            self._numbered[lineage(weld.number, suffixes)].setdefault(fold(weld.drawing), []).append(weld)

    def find(self, number: str, drawing: str) -> list[WeldRow]:
        """Every weld that this could mean."""
        by_drawing = self._numbered.get(lineage(number, self._suffixes), {})
        if drawing:
            found = by_drawing.get(fold(drawing)) or by_drawing.get("", [])
        elif len(by_drawing) == 1:
            [found] = by_drawing.values()
        else:
            found = [weld for welds in by_drawing.values() for weld in welds]
        return found if len(found) < 2 else [weld for weld in found if fold(weld.number) == fold(number)] or found
