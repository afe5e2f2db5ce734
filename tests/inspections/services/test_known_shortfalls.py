from django.urls import reverse

from calculations.models import Calculation
from inspections.models import Weld
from inspections.services import known_shortfalls
from tests.support.invented import CLEAT
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save


def test_many_welds_are_compared_by_the_worker_and_never_shown_as_none_meanwhile(
    job, imported, sign_in, run_jobs, monkeypatch
):
    imported(job)
    client = sign_in(Role.AUDITOR)
    heavier = CLEAT.replace("100 kN", "240 kN").replace("throat = 5", "throat = 7")
    draft = save(
        SYSTEM, Calculation(project=job.project), {"name": "cleat.toml", "revision": "B", "definition": heavier}
    )
    run_jobs()
    page, api = reverse("calculations-detail", args=[draft.pk]), f"/api/v1/calculations/{draft.pk}/shortfalls/"
    at_once = client.get(api).json()
    assert [weld["number"] for weld in at_once] == ["W-2"]  # it was made to a5

    monkeypatch.setattr(known_shortfalls, "MOST_AT_ONCE", 0)
    assert "There are no results yet" in client.get(page).text
    assert client.get(api, {"page": 1}).status_code == 202
    run_jobs()
    assert client.get(api, {"page": 1}).json() == at_once

    save(SYSTEM, Weld.objects.get(number="W-2"), {"measured_size": "a8"}, reason="Measured")
    text = client.get(page).text
    assert ("may be out of date" in text, at_once[0]["reasons"][0] in text) == (True, True)
    run_jobs()
    assert client.get(api, {"page": 1}).json() == []
