"""Weld numbers: which are repairs of which, and which weld a report means."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from inspections.rules.logged import Weld
from weldqa.prose import fold

# The original's number ends in a digit and at most one letter, or else a separator sets the suffix off
# from a number that has a digit or a hyphen. So neither GIRDER1 nor W-R1 is a repair.
REPAIR = re.compile(r"(.*\d[a-qs-z]?|.*[\d-][a-z]+(?=[ -])) ?-? ?r(\d{1,3})")


@lru_cache(maxsize=8)
def lineage(number: str) -> tuple[str, tuple[int, ...]]:
    """The original weld's folded number, and which repair of it this is: `W-12-R2` is ("w-12", (2,))."""
    family, repairs = fold(number), ()
    while "r" in family and (match := REPAIR.fullmatch(family)):
        family, repairs = match[1], (int(match[2]), *repairs)  # type: ignore[assignment]
    return family, repairs


def family_of(number: str) -> str:
    return lineage(number)[0]


def named_in(label: str) -> tuple[str, str]:
    """The number and the drawing of `W-1 on FB-G1`, or of `W-1`."""
    number, _, drawing = label.partition(" on ")
    return number, drawing


class Index:
    """Welds by number, where a number may be unique only within its drawing."""

    def __init__(self, welds: Iterable[Weld]) -> None:
        self._numbered: dict[tuple[str, tuple[int, ...]], dict[str, list[Weld]]] = defaultdict(dict)
        for weld in welds:
            self._numbered[lineage(weld.number)].setdefault(fold(weld.drawing), []).append(weld)

    def find(self, number: str, drawing: str) -> list[Weld]:
        """Every weld that this could mean."""
        by_drawing = self._numbered.get(lineage(number), {})
        if drawing:
            found = by_drawing.get(fold(drawing)) or by_drawing.get("", [])
        else:
            found = [weld for welds in by_drawing.values() for weld in welds]
        return found if len(found) < 2 else [weld for weld in found if fold(weld.number) == fold(number)] or found
