import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from calculations.methods.definitions import parse, written
from calculations.models import Calculation, Joint
from tests.support.invented import CLEAT
from weldqa.jobs.runner import catch_up
from weldqa.records.access import Role


def test_the_api_describes_the_methods_and_calculates(designer):
    described = {method["method"]: method["keys"] for method in designer.get(reverse("api-methods")).json()}
    assert (
        described["intermittent"][0] | {"name": "leg", "units": {"mm": "mm", "in": "in"}}
        == described["intermittent"][0]
    )
    answer = designer.post(reverse("api-calculate"), parse(CLEAT), "application/json").json()
    assert (answer["verdict"], answer["governing"]) == ("pass", "weld metal")
    refused = designer.post(reverse("api-calculate"), parse(CLEAT) | {"throat": "nan"}, "application/json")
    assert (refused.status_code, "throat" in refused.text) == (400, True)
    assert len(designer.get(reverse("api-calculations-codes", args=[Calculation.objects.get().pk])).json()) == 11
    assert designer.get(reverse("api-joints-drawings", args=[Joint.objects.first().pk])).json()["figures"]
    assert "double-j" not in designer.get(reverse("preparations"), {"thickness": "1", "units": "in"}).text


def test_by_the_api_a_file_is_stored_and_its_calculation_cancelled_and_run_again(designer, sign_in):
    def upload(client):
        return client.post(reverse("api-calculation-files"), {"file": ContentFile(b"0\n160\n0\n", "h.csv")})

    definition = written({"method": "sn-damage", "units": "mm", "code": "iiw", "detail": 80, "history": "h.csv"})
    record = {"project": "P-1", "name": "f", "definition": definition, "files": [upload(designer).json()["entry"]]}
    pk = designer.post(reverse("api-calculations-list"), record, "application/json").json()["id"]

    def result():
        return designer.get(reverse("api-calculations-result", args=[pk])).json()

    cancel, witness = reverse("api-jobs-cancel", args=[result()["job"]["id"]]), sign_in(Role.CLIENT, "P-1")
    assert (witness.post(cancel).status_code, upload(witness).status_code) == (403, 403)
    assert designer.post(cancel).json()["state"] == "cancelled"
    catch_up()
    assert result()["state"] == "not run"
    designer.post(reverse("api-calculations-run", args=[pk]))
    catch_up()
    assert result()["results"]["life"] == pytest.approx(250_000)
