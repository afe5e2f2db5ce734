"""Work that went past a hold point. The labels are model-labelled."""

import pytest

from tests.support.facts import hold_point

BOTH_WENT_PAST = ["W-1 error hold-point", "W-2 error hold-point"]


@pytest.mark.parametrize(
    ("holds", "passed", "day", "expected"),
    [
        ("welding", True, "2026-03-09", []),
        ("welding", True, "2026-03-01", []),
        ("welding", True, "2026-03-10", BOTH_WENT_PAST),
        ("welding", False, "2026-03-01", ["1 warning hold-point", *BOTH_WENT_PAST]),
        ("NDT", True, "2026-03-12", []),  # a visual examination is not held
    ],
)
def test_work_past_an_unreleased_hold_point(records, holds, passed, day, expected):
    assert sorted(records.put(hold_point(holds=holds, answers=((day, "", passed),))).verdicts()) == expected


def test_a_later_point_cannot_be_released_before_a_hold(records):
    assert records.put(hold_point(later=(("2", ""),))).verdicts() == ["1 error hold-point"]
