"""Fatigue and shell calculations in the designer's form."""

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from calculations.methods.definitions import parse, written
from calculations.models import Calculation
from tests.support.shells import WEAVER
from weldqa.jobs.runner import catch_up
from weldqa.records.access import SYSTEM
from weldqa.records.changes import save
from weldqa.web.links import url_of

TYPED = {"name": "f", "method": "sn-damage", "units": "mm", "code": "en1993-1-9", "joint_detail": "stiffener"}


def live(client, data):
    return client.post(client.new, data, headers={"HX-Request": "true"}).context


@pytest.mark.parametrize("spectrum", ["160 250000", "160,0; 250000", "0.16 GPa\t2.5e5", "160,250000\r\n0, 5"])
def test_a_spectrum_is_pasted_in_any_usual_form(designer, spectrum):
    assert live(designer, TYPED | {"spectrum": spectrum})["sheet"]["results"]["damage"] == pytest.approx(1)


def test_the_picker_gives_the_class_in_each_code(designer):
    assert "EN 1993-1-9:2005: 80; BS 7608:2014: F?" in live(designer, TYPED)["form"].fields["joint_detail"].about
    assert "ground flush" in designer.get(reverse("fatigue-details")).text.lower()
    assert len(designer.get(reverse("api-fatigue-details")).json()) == 20


def test_another_method_starts_on_a_code_of_its_own(designer):
    form = live(designer, TYPED | {"code": "aisc-lrfd", "layout": "weld-group mm"})["form"]
    assert form["code"].value() == "en1993-1-9"


def test_an_upload_is_sent_once(designer):
    form = live(designer, TYPED | {"history-file": ContentFile(b"0\n160\n0\n", "gauge.csv")})["form"]
    designer.post(designer.new, form.data)
    catch_up()
    assert Calculation.objects.get(name="f").run().sheet["results"]["life"] == pytest.approx(250_000)


def test_a_weld_group_is_carried_into_fatigue(designer):
    form = designer.get(designer.new, {"fatigue_of": Calculation.objects.get().pk}).context["form"]
    sheet = live(designer, form.data | {"detail": "36", "spectrum": "1 1e6"})["sheet"]
    assert (form["joint"].value(), sheet["results"]["largest_range"]) == ("CLEAT", pytest.approx(50))


def test_nodes_that_no_form_holds_are_edited_as_text(designer, job):
    cells = {"name": "s", "definition": written({"method": "shell-joint", "units": "in"} | WEAVER)}
    page = designer.get(url_of(save(SYSTEM, Calculation(project=job.project), cells), "edit"))
    assert parse(page.context["form"]["definition"].value())["nodes"] == WEAVER["nodes"]
