"""Expected values are worked by hand from EN 1011-1, EN 1011-2 Annexes C and D, and AWS D1.1 Table 5.8."""

import pytest

from tests.support.calculations import worked
from weldqa.errors import InputError

METHOD_B = {"cet": 0.33, "thickness": 30, "hydrogen": 5, "heat_input": 1.5}


def test_carbon_equivalents():
    chemistry = "C 0.18; Mn 1.2; Si 0.3; Cr 0.2; Mo 0.15; V 0.05; Ni 0.6; Cu 0.3; B 0.001"
    results = worked("preheat", "mm", chemistry=chemistry, thickness=20).results
    assert [results[name] for name in ("cev", "cet", "pcm")] == pytest.approx([0.52, 0.355, 0.305])


def test_method_b():
    """230.0 + 111.2 + 108.9 − 21.8 − 328."""
    assert worked("preheat", "mm", **METHOD_B).results["preheat"] == pytest.approx(100.3, abs=0.05)
    assert [worked("preheat", "mm", **METHOD_B, preheat=preheat).verdict for preheat in (101, 100)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("key", "low", "high"), [("cet", 0.2, 0.5), ("thickness", 10, 90), ("hydrogen", 1, 20), ("heat_input", 0.5, 4)]
)
def test_method_b_gives_no_verdict_outside_its_range(key, low, high):
    sheets = [
        worked("preheat", "mm", **METHOD_B | {key: value}, preheat=400)
        for value in (low - 0.01, low, high, high + 0.01)
    ]
    assert [sheet.verdict for sheet in sheets] == [None, "pass", "pass", None]
    assert "proves nothing" in sheets[0].warnings[0]


@pytest.mark.parametrize(
    ("category", "degrees"),
    [("A", (0, 65, 110, 150)), ("B", (0, 10, 65, 110)), ("C", (10, 65, 110, 150)), ("D", (0,) * 4)],
)
def test_the_aws_table_on_both_sides_of_each_band(category, degrees):
    found = [
        worked("preheat", "mm", category=category, thickness=t).results["aws_preheat"]
        for t in (20, 20.1, 38, 38.1, 65, 65.1)
    ]
    assert found == [degrees[band] for band in (0, 1, 1, 2, 2, 3)]


def test_an_inch_of_a36_takes_50_f_with_low_hydrogen():
    sheet = worked("preheat", "in", steel="A36", low_hydrogen="yes", thickness=1)
    assert sheet.answers["Preheat by the AWS table"] == "50 °F"


@pytest.mark.parametrize(("process", "k"), [("121", 1), ("135", 0.8), ("SMAW", 0.8), ("141", 0.6)])
def test_heat_input(process, k):
    results = worked("heat-input", "mm", volts=25, amps=200, speed=300, process=process).results
    assert (results["arc_energy"], results["heat_input"]) == pytest.approx((1, k))


@pytest.mark.parametrize(("thickness", "seconds"), [(15, 11.36), (40, 7.93)])
def test_cooling_takes_the_longer_of_two_and_three_dimensions(thickness, seconds):
    sheet = worked(
        "heat-input", "mm", volts=30, amps=250, speed=300, process="SAW", thickness=thickness, temperature=20
    )
    assert sheet.results["t85"] == pytest.approx(seconds, abs=0.005)


@pytest.mark.parametrize(("method", "keys", "cause"), [
    ("heat-input", {"volts": 25, "amps": 200, "speed": 300, "process": "311"}, "no efficiency"),
    ("preheat", {"chemistry": {"C": 150.5, "Mn": 1}, "thickness": 20}, "chemistry"),
    ("preheat", {"steel": "S355J2", "low_hydrogen": "yes", "thickness": 20}, "no category"),
])  # fmt: skip
def test_refusals(method, keys, cause):
    with pytest.raises(InputError, match=cause):
        worked(method, "mm", **keys)


def test_the_design_review_names_each_cause():
    calm = {
        "tensile_stress": 88,
        "fy": 355,
        "thickness": 5,
        "service_temperature": 5,
        "accessible": "yes",
        "balanced": "yes",
    }
    calm |= dict.fromkeys(("cold_formed", "serious", "through_thickness", "restrained", "machined"), "no")
    assert not any(worked("design-review", "mm", **calm).results.values())
    results = worked(
        "design-review", "mm", **calm | {"tensile_stress": 89, "thickness": 6, "through_thickness": "yes"}
    ).results
    assert (len(results["brittle_fracture"]), results["lamellar_tearing"]) == (2, ["stress through the thickness"])
