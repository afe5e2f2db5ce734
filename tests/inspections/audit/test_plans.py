"""The inspection and test plan, from its sheets to a verdict. The labels are model-labelled."""

import pytest

POINT = {"point": 1, "activity": "Fit-up", "client": "H"}
BOTH_WENT_PAST = ["W-1 error hold-point", "W-2 error hold-point"]


@pytest.mark.parametrize(
    ("outcome", "day", "expected"),
    [
        ("waived", "2026-03-01", []),
        ("released", "2026-03-10", BOTH_WENT_PAST),
        ("refused", "2026-03-01", ["1 warning hold-point", *BOTH_WENT_PAST]),
    ],
)
def test_an_answer_counts_from_its_day_and_only_a_hold_waits_for_one(job, outcome, day, expected):
    job.add("plan", **POINT, third_party="W", holds="welding")
    job.add("releases", released_point=1, party="client", outcome=outcome, date=day, by="The client")
    assert sorted(job.verdicts()) == expected


def test_a_later_point_is_one_further_down_the_plan(job):
    job.add("plan", **POINT).add("plan", point=2, client="W")
    job.add("releases", released_point=2, party="client", outcome="witnessed", date="2026-03-12", by="The client")
    assert job.verdicts() == ["1 error hold-point"]
