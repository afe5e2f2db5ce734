"""Random samples, and tracers by ASME B31.3, 341.3.4."""

from hashlib import sha256

import pytest

from inspections.rules.random_draw import draw
from inspections.rules.tracers import First, tracers_due
from inspections.services.sampling import draw_due
from weldqa.errors import InputError
from weldqa.records.access import SYSTEM


def due(results, unexamined=20):
    """`results` has a letter for each day: r for a rejection, and a for a pass."""
    firsts = [First("RT", f"2026-03-{day:02}", f"W-{day}" * (each == "r")) for day, each in enumerate(results, 1)]
    return sum(each.due for each in tracers_due("RT", "k1", firsts, unexamined))


@pytest.mark.parametrize(
    ("results", "expected"),
    [("aa", 0), ("aar", 2), ("ra", 1), ("raa", 0), ("rar", 2), ("rrr", 4), ("raraa", 0), ("rarar", 20), ("raar", 2)],
)
def test_each_stage(results, expected):
    assert due(results) == expected


def test_no_more_are_due_than_the_welder_has():
    assert (due("r", unexamined=1), due("r", unexamined=0)) == (1, 0)


def test_a_draw_can_be_repeated_with_sha_256_alone():
    lot = [f"W-{each}" for each in range(40)]
    ranked = sorted(lot, key=lambda weld: sha256(f"7 {weld}".encode()).digest())
    assert draw("7", lot[::-1], 3) == tuple(ranked[:3]) != draw("8", lot, 3)
    assert draw("7", lot, 1, ["k2" if each == ranked[-1] else "-" for each in lot]) == (ranked[-1],)


def test_the_sample_and_then_its_tracers_are_drawn(job):
    job.change("project", sampling="ASME B31.3").change("joints", 0, ndt="RT 5%").add("welders", stamp="K2")
    for number in range(3, 11):
        job.made(f"W-{number}", welder="K2" if number == 10 else "K1")
    job.load()
    (sample,) = draw_due(SYSTEM, job.project, "seed")
    (other,) = set(sample.welds) - {"W-10"}  # 5% is one weld, and each welder must have one
    with pytest.raises(InputError, match="No sample is due"):
        draw_due(SYSTEM, job.project)
    job.add("inspections", report="RT-1", method="RT", weld="W-10")
    job.add("inspections", report="RT-1", method="RT", weld=other, result="reject")
    assert job.verdicts() == ["SPLICE error tracers-due", f"{other} error rejection-open"]
    (tracers,) = draw_due(SYSTEM, job.project)
    assert len(set(tracers.welds) - set(sample.welds)) == 2


def test_a_selection_that_its_seed_does_not_draw_is_refused(job):
    (other,) = {"W-1", "W-2"} - set(draw("1", ["W-1", "W-2"], 1))
    with pytest.raises(InputError, match="are not what this seed draws"):
        job.add("selections", selection="S-1", method="UT", seed=1, lot="W-1;W-2", welds=other).load()
