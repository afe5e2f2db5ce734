"""What an issued calculation asks of production. The labels are model-labelled."""

import pytest
from django.urls import reverse

from calculations.models import Calculation, Joint
from calculations.services.calculations import recalculate
from calculations.services.issue import issue
from inspections.models import Finding, Weld
from tests.support.invented import CLEAT
from weldqa.errors import InputError
from weldqa.jobs.runner import catch_up
from weldqa.materials.models import Steel
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import make_void, save
from weldqa.values.sizes import parse_size
from weldqa.web.links import url_of


def definition(**keys):
    return "".join(f"{key} = {value!r}\n" for key, value in keys.items()) + CLEAT


def issued(job, **keys):
    job.files["cleat.toml"] = definition(**keys)
    job.load()
    return issue(SYSTEM, Calculation.objects.get())


def stored(rule="weaker-than-designed"):
    return [f"{finding.severity}: {finding.message}" for finding in Finding.objects.filter(rule=rule)]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"steel": "S355JR", "electrode": "E70"}, []),
        ({"steel": "S275JR"}, []),
        ({"fu": 510}, []),  # as design tables give it for S355
        ({"fu": 540}, ["error: Heat H1 is S355J2, and calculation cleat.toml takes fu = 540 MPa."]),
        ({"steel": "S460N"}, ["error: Heat H1 is S355J2, and calculation cleat.toml takes S460N."]),
        (
            {"electrode": "E80"},
            ["error: Batch B1 is G 46 4 M21 4Si1, of 530 MPa, and calculation cleat.toml takes E80."],
        ),
    ],
)
def test_weaker_steel_or_filler(job, keys, expected):
    issued(job, **keys)
    assert stored() == expected


def test_a_draft_only_warns(job):
    job.files["cleat.toml"] = definition(electrode="E80")
    assert job.verdicts() == ["W-2 warning weaker-than-designed"]


def test_en_1993_1_8_takes_filler_that_matches_the_steel(job):
    job.files["cleat.toml"] = CLEAT.replace('"allowable"\nallowable = 100', '"en1993-1-8"\nsteel = "S355J2"')
    job.change("batches", filler="G 35 2 M21 2Si").load()
    assert "of 440 MPa, and draft calculation cleat.toml takes a filler as strong as the steel" in stored()[0]


def test_an_unknown_steel_is_unjudged_until_the_catalogue_has_it(job):
    issued(job.change("heats", grade="Maker 400"), steel="S355J2")
    assert stored()[0].startswith("warning: The catalogue has no strength for Maker 400")
    save(SYSTEM, Steel(), {"name": "maker400", "yield_strength": "400", "tensile": "70 ksi", "group": "1.3"})
    assert stored() == []
    assert "not maker400 (group 1.3)" in stored("wps-range")[0]
    with pytest.raises(InputError, match="is built in already"):
        save(SYSTEM, Steel(), {"name": "S355 J2", "yield_strength": "900", "tensile": "990"})


def test_a_draft_follows_the_catalogue_and_an_issued_answer_stands(job):
    job.files["cleat.toml"] = definition(steel="Maker 400", base_metal="leg")
    job.load()
    calculation = Calculation.objects.get()
    assert "not in the catalogue" in calculation.run().refusal
    steel = save(SYSTEM, Steel(), {"name": "Maker 400", "yield_strength": "300", "tensile": "450"})
    catch_up()
    issue(SYSTEM, calculation)
    save(SYSTEM, Calculation(project=job.project), {"name": "copy", "definition": calculation.definition})
    make_void(SYSTEM, steel, "Wrong")
    catch_up()
    assert calculation.run().verdict == "pass"


def test_issuing_fixes_the_joints_size(job):
    job.files["cleat.toml"] = CLEAT.replace("throat = 5\n", "")
    job.load()
    calculation = issue(SYSTEM, Calculation.objects.get())
    joint = Joint.objects.get(name="CLEAT")
    assert joint.size == "z4"  # a throat of 2.5, as a leg and rounded up
    with pytest.raises(InputError, match=r"is fixed at z4 by cleat\.toml"):
        save(SYSTEM, joint, {"size": "z5"}, reason="Larger")
    with pytest.raises(InputError, match="is issued and does not change"):
        save(SYSTEM, calculation, {"definition": CLEAT}, reason="Larger")


def test_a_failing_calculation_cannot_be_issued(job):
    with pytest.raises(InputError, match="cannot be issued: it fails"):
        issued(job, load_factor=3)


def test_a_new_revision_lists_the_welds_that_fall_short(job, sign_in):
    job.add("welds", like=1, weld="W-3", measured_size="a7").add("welds", like=1, weld="W-4", measured_size="")
    job.add("welds", like=1, weld="W-5", measured_size="a6.5").add("welds", like=1, weld="W-6", date="")
    first, client = issued(job), sign_in(Role.DESIGNER)
    new = f"{reverse('calculations-new', args=[job.project.pk])}?copy={first.pk}"
    page = client.post(new, client.get(new).context["form"].data | {"load_factor": "2.4", "throat": "7"})["Location"]
    catch_up()
    second = Calculation.objects.get(revision="B")

    def listed():
        found = client.get(reverse("api-calculations-shortfalls", args=[second.pk])).json()
        return {weld["number"]: weld["reasons"][0].partition(";")[0] for weld in found}

    expected = {
        "W-2": "It measures a5, which is too small for the revision",
        "W-4": "It was made to a5, which is too small for the revision",
        "W-5": "It measures a6.5, which is strong enough, but under the a7 now specified.",
    }
    assert (listed(), Joint.objects.get(name="CLEAT").size) == (expected, "a5")
    assert "W-4" in client.get(page).text
    client.post(f"{page}issue/")
    assert (listed(), Joint.objects.get(name="CLEAT").size) == (expected, "a7")
    assert (first.state, "error: The weld measures a5 where joint CLEAT needs a7" in stored("undersize")[0]) == (
        "superseded",
        True,
    )


@pytest.mark.parametrize(
    ("size", "outcome"),
    [("a4", "holds at a utilisation of 0.62, a ground for a concession"), ("a2", "fails for weld metal")],
)
def test_an_undersized_weld_is_recalculated_as_built(job, sign_in, size, outcome):
    issued(job.change("welds", 1, measured_size=size))
    client, weld = sign_in(Role.DESIGNER), Weld.objects.get(number="W-2")
    assert "Recalculate as built" in client.get(url_of(weld)).text
    client.post(url_of(weld, "as-built"))
    catch_up()
    (finding,) = stored("undersize")
    assert finding.startswith("error")
    assert finding.replace("0.63", "0.62").endswith(f"recalculated as built, it {outcome}.")
    (repeat,) = client.post(reverse("api-welds-as-built", args=[weld.pk])).json()

    lighter = repeat["definition"].replace("100 kN", "1 kN")
    save(SYSTEM, Calculation.objects.get(pk=repeat["id"]), {"definition": lighter}, reason="Hopeful")
    catch_up()
    assert "as built" not in stored("undersize")[0]


@pytest.mark.parametrize(
    ("cells", "expected"), [({}, []), ({"weld_length": 50, "pitch": 200}, ["W-2 error design-fails"])]
)
def test_a_joint_has_as_much_weld_as_was_calculated(job, cells, expected):
    keys = "torque = 1e7\nenclosed_area = 1e4\nthickness = 12\nlength = 100\npitch = 200\n"
    job.files["cleat.toml"] = keys + CLEAT.partition("welds")[0].replace("weld-group", "closed-section").replace(
        "100", "250"
    )
    assert job.change("joints", 1, **cells).verdicts() == expected


def test_a_calculation_that_sizes_no_fillet_proves_none(job):
    job.files["cleat.toml"] = 'method = "intermittent"\nunits = "mm"\nleg = 6\nlength = 50\npitch = 150\nnew_leg = 7'
    assert job.verdicts() == ["W-2 warning design-fails"]


def test_an_intermittent_run_is_kept_as_built_and_is_not_asked_of_a_continuous_joint(job):
    """500 N/mm at 250 MPa takes a throat of 2, so a6 is welded over a third of the length."""
    keys = 'method = "closed-section"\nunits = "mm"\ncode = "allowable"\nallowable = 250\nthroat = 6\n'
    job.files["cleat.toml"] = keys + "torque = 1e7\nenclosed_area = 1e4\nthickness = 12"
    assert job.change("joints", 1, size="a3").verdicts() == []
    job.change("joints", 1, size="a6", weld_length=100, pitch=300).change("welds", 1, measured_size="a4").load()
    recalculate(SYSTEM, Joint.objects.get(name="CLEAT"), parse_size("a4"))
    catch_up()
    assert stored("undersize")[0].endswith("recalculated as built, it fails for weld metal.")
