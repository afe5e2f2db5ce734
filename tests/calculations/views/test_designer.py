import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from calculations.methods.definitions import parse
from calculations.methods.run import METHODS
from calculations.models import Calculation, Joint
from inspections.models import Finding
from tests.support.invented import CLEAT
from weldqa.jobs.runner import catch_up
from weldqa.records.access import Role
from weldqa.records.verification import verify
from weldqa.web.links import url_of

TYPED = {"name": "c", "joint": "CLEAT", "method": "weld-group", "units": "mm", "code": "allowable", "allowable": "100"}
TYPED |= {"pattern": "two-level", "width": "20 cm", "depth": "80", "throat": "5"}
LOAD = {"load-0-Name": "", "load-0-Fx": "300 kN"}


def live(client, data):
    return client.post(client.new, data, headers={"HX-Request": "true"})


def test_a_new_project_starts_on_a_current_code(job, sign_in):
    job.files["cleat.toml"] = CLEAT.replace('"allowable"', '"iiw"\nbeta = 0.7')
    job.change("project", units="in").load()
    page = sign_in(Role.DESIGNER).get(reverse("calculations-new", args=[job.project.pk]))
    assert page.context["form"]["code"].value() == "aisc-lrfd"
    assert "BS 449 (withdrawn)" in page.text


def test_every_method_has_a_form_that_says_what_it_still_needs(designer):
    for method in METHODS:
        assert live(designer, {"method": method}).context["problems"], method


def test_the_answer_follows_what_is_typed_and_nothing_is_stored(designer):
    assert live(designer, TYPED | LOAD).context["sheet"]["results"]["utilisation"] == pytest.approx(1.5)
    assert live(designer, TYPED | LOAD | {"depth": "3 kN"}).context["problems"][0].startswith("Depth d: '3 kN' is not")
    assert len(live(designer, TYPED | LOAD | {"compare": "on"}).context["codes"]) == 11
    assert Calculation.objects.count() == 1


def test_saved_on_a_joint_it_waits_for_the_worker_and_then_counts(designer):
    page = designer.post(designer.new, TYPED | LOAD)["Location"]
    assert Joint.objects.get(name="CLEAT").calculations == ("cleat.toml", "c")
    assert "waiting for the worker" in designer.get(page).text
    assert [finding.severity for finding in Finding.objects.all()] == ["warning"]
    catch_up()
    assert "data:image/svg+xml" in designer.get(page).text
    assert "utilisation of 1.500" in Finding.objects.get(severity="error").message
    assert "does not apply" in designer.get(f"{page}codes/").text


def test_a_stored_definition_goes_through_the_form_unchanged(job, designer):
    arc = '{centre = [0, 0, "1 in"], diameter = 50, angles = [0, 90]}, '
    job.files["cleat.toml"] = "# a comment\n" + CLEAT.replace("welds = [", f"gap = 0\nwelds = [{arc}")
    job.load()
    edit = url_of(before := Calculation.objects.get(), "edit")
    assert designer.post(edit, designer.get(edit).context["form"].data).status_code == 302
    assert Calculation.objects.get().definition == before.definition
    designer.post(edit, designer.get(edit).context["form"].data | {"throat": "6", "reason": "Larger"})
    assert parse(Calculation.objects.get().definition)["welds"] == parse(before.definition)["welds"]


def test_a_loaded_table_is_kept_with_the_calculation(designer, home):
    def table():
        return {"load_table-file": ContentFile("Fx (kN);Name\n100,5;één\n".encode("utf-16"), "loads.csv")}

    assert live(designer, TYPED | table()).context["sheet"]["results"]["peak_force"] == pytest.approx(251.25)
    page = designer.post(designer.new, TYPED | table())["Location"]
    catch_up()
    assert "één" in designer.get(page).text
    assert designer.get(f"{page}input/", {"name": "loads.csv"}).getvalue().decode("utf-16").startswith("Fx")
    next(home.rglob(Calculation.objects.get(name="c").stored_files["loads.csv"])).unlink()
    assert "loads.csv" in verify().problems[0]
