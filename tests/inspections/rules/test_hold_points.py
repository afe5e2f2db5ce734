import pytest

POINT = {"point": 1, "activity": "Fit-up", "client": "H"}


@pytest.mark.parametrize(
    ("holds", "outcome", "day", "expected"),
    [
        ("welding", "released", "2026-03-09", []),
        ("welding", "waived", "2026-03-01", []),
        ("welding", "released", "2026-03-10", ["W-1 error hold-point", "W-2 error hold-point"]),
        ("welding", "refused", "2026-03-01", ["1 warning hold-point", "W-1 error hold-point", "W-2 error hold-point"]),
        ("NDT", "released", "2026-03-12", []),  # a visual examination is not held
    ],
)
def test_work_past_an_unreleased_hold_point(job, holds, outcome, day, expected):
    job.add("plan", **POINT, holds=holds)
    job.add("releases", released_point=1, party="client", outcome=outcome, date=day, by="The client")
    assert sorted(job.verdicts()) == expected


def test_a_later_point_cannot_be_released_before_a_hold(job):
    job.add("plan", **POINT).add("plan", point=2, client="W")
    job.add("releases", released_point=2, party="client", outcome="witnessed", date="2026-03-12", by="The client")
    assert job.verdicts() == ["1 error hold-point"]
