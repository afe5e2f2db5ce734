"""Random samples, and tracers by ASME B31.3, 341.3.4."""

import pytest

from inspections.rules.random_draw import draw
from inspections.services.sampling import draw_due
from weldqa.errors import InputError
from weldqa.records.access import SYSTEM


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
    job.add("inspections", report="RT-1", method="RT", weld=other, result="reject").load()
    errors = [verdict for verdict in job.verdicts() if " error " in verdict]
    assert errors == ["SPLICE error tracers-due", f"{other} error rejection-open"]
    (tracers,) = draw_due(SYSTEM, job.project)
    assert len(set(tracers.welds) - set(sample.welds)) == 2


def test_a_selection_that_its_seed_does_not_draw_is_refused(job):
    (other,) = {"W-1", "W-2"} - set(draw("1", ["W-1", "W-2"], 1))
    with pytest.raises(InputError, match="are not what this seed draws"):
        job.add("selections", selection="S-1", method="UT", seed=1, lot="W-1;W-2", welds=other).load()
