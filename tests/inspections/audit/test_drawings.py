import pytest

from weldqa.errors import InputError


def test_a_number_may_be_unique_only_within_its_drawing(job):
    job.change("welds", 0, drawing="D1").add("welds", drawing="D2")
    with pytest.raises(InputError, match="there is a weld W-1 on D1 and D2"):
        job.load()
    (finding,) = job.change("inspections", 0, drawing="D1").findings()
    assert (finding.subject, finding.drawing, finding.rule) == ("W-1", "D2", "inspection-missing")
