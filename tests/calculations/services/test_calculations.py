import pytest

from calculations.methods.definitions import written
from calculations.models import Calculation, SnCurve
from tests.support.invented import CLEAT
from weldqa.jobs.runner import catch_up
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save


def test_an_import_brings_the_table_that_a_calculation_names(job):
    job.files["cleat.toml"] = CLEAT.replace('loads = [{force = ["100 kN", 0]}]', 'load_table = "cases.csv"')
    job.files["cases.csv"] = "Fx\n100 kN\n"
    assert job.verdicts() == []
    job.files["cases.csv"] += "300 kN\n"
    assert job.verdicts() == ["W-2 error design-fails"]


DEFINITION = {"method": "sn-damage", "units": "mm", "code": "own", "detail": "Rig tests", "spectrum": [[100, 1e6]]}


def test_a_draft_runs_again_when_its_curve_is_added(designer, job):
    calculation = save(SYSTEM, Calculation(project=job.project), {"name": "f", "definition": written(DEFINITION)})
    catch_up()
    assert "no curve called 'Rig tests'" in calculation.run().refusal
    save(SYSTEM, SnCurve(), {"name": "rig tests", "strength": "50", "slope": "4", "limit": "1e7"})
    catch_up()
    assert calculation.run().sheet["results"]["damage"] == pytest.approx(8)
