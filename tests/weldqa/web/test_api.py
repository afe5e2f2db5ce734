import pytest
from django.core.files.base import ContentFile
from rest_framework.test import APIClient

from weldqa.jobs import running
from weldqa.projects.accounts import issue_token
from weldqa.projects.models import Token
from weldqa.records.access import Role
from weldqa.records.models import Entry


@pytest.fixture
def api(sign_in):
    client = APIClient(enforce_csrf_checks=True)
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {issue_token(sign_in(Role.ADMINISTRATOR).user, 'Tests')}")
    client.default_format = "json"
    return client


def test_the_description_is_public_and_has_every_kind(kinds, client):
    paths = client.get("/api/schema/", {"format": "json"}).json()["paths"]
    assert {f"/api/v1/{kind.slug}/" for kind in kinds} < set(paths)


def test_a_revoked_token_is_refused(api):
    assert api.get("/api/v1/welds/").status_code == 200
    Token.objects.all().delete()
    assert api.get("/api/v1/welds/").status_code == 401


def test_any_record_can_be_sent_back_as_it_was_read(kinds, api):
    entries = Entry.objects.count()
    for kind in (each for each in kinds if each.by_hand):
        record = api.get(f"/api/v1/{kind.slug}/").json()["results"][0]
        assert api.patch(f"/api/v1/{kind.slug}/{record['id']}/", record).json() == record
    assert Entry.objects.count() == entries


def test_a_records_life(job, api):
    job.load()
    weld = api.post("/api/v1/welds/", {"project": "P-1", "number": "W-3", "thickness": "3/8 in", "welders": ["K1"]})
    assert (weld.status_code, weld.data["thickness"], weld.data["status"]) == (201, 9.525, "planned")
    url = f"/api/v1/welds/{weld.data['id']}/"
    assert api.patch(url, {"thickness": 10}).json() == {"reason": ["say why this is being changed"]}
    assert api.patch(url, {"thicknes": 10}).json() == {"thicknes": ["is not a field; did you mean thickness?"]}
    assert api.patch(url, {"thickness": 10, "reason": "Measured", "version": 1}).status_code == 200
    assert api.patch(url, {"thickness": 11, "reason": "Measured", "version": 1}).status_code == 409
    file = api.post(f"{url}files/", {"file": ContentFile(b"scan", "scan.pdf")}, format="multipart").json()
    assert api.get(f"{url}files/{file['id']}/").getvalue() == b"scan"
    assert api.delete(url).status_code == 405
    assert api.post(f"{url}void/", {"reason": "Not needed"}).data["void"]
    history = [event["what"] for event in api.get(f"{url}history/").json()]
    assert history == ["Made void", "Attached scan.pdf", "Changed", "Created"]
    assert [each["number"] for each in api.get("/api/v1/welds/?ordering=-number").data["results"]] == ["W-2", "W-1"]


def test_import_and_audit(job, api):
    files = [ContentFile(path.read_bytes(), path.name) for path in job.change("welds", 0, wps="X").write().iterdir()]
    started = api.post("/api/v1/imports/", {"files": files}, format="multipart").json()
    running.run(started["id"])
    running.catch_up()
    project = api.get(f"/api/v1/jobs/{started['id']}/").json()["result"]["project_id"]
    audit = api.get(f"/api/v1/projects/{project}/audit/").json()
    assert (audit["welds"], [each["rule"] for each in audit["findings"]]) == (2, ["wps-unknown"])
    calculation = api.get("/api/v1/calculations/").json()["results"][0]["id"]
    assert api.get(f"/api/v1/calculations/{calculation}/result/").json()["results"]["utilisation"] == pytest.approx(0.5)
