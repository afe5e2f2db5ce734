"""Tracers by ASME B31.3, 341.3.4."""

import pytest

from inspections.rules.tracers import First, tracers_due


def due(results, unexamined=20):
    """`results` has a letter for each day: r for a rejection, and a for a pass."""
    firsts = [
        First("RT", f"2026-03-{day:02}", f"W-{day}" if letter == "r" else "") for day, letter in enumerate(results, 1)
    ]
    return sum(tracers.due for tracers in tracers_due("RT", "k1", firsts, unexamined))


@pytest.mark.parametrize(
    ("results", "expected"),
    [("aa", 0), ("aar", 2), ("ra", 1), ("raa", 0), ("rar", 2), ("rrr", 4), ("raraa", 0), ("rarar", 20), ("raar", 2)],
)
def test_each_stage(results, expected):
    assert due(results) == expected


def test_no_more_are_due_than_the_welder_has():
    assert (due("r", unexamined=1), due("r", unexamined=0)) == (1, 0)
