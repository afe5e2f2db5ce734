from procedures.models import WelderCertificate
from weldqa.records.access import Role
from weldqa.web.links import url_of

JSON = {"content_type": "application/json"}


def test_many_are_confirmed_at_once_with_their_welds_as_evidence(job, sign_in):
    job.add("welders", stamp="K2").load()
    client, path = sign_in(Role.COORDINATOR), "/api/v1/confirmations/?day=2026-07-01"
    ids = [row["id"] for row in client.get(path).json()[0]["rows"]]
    assert "WQ-1 of K2" in client.post(path, {"ids": ids}, **JSON).json()["other_evidence"][0]
    assert not WelderCertificate.objects.exclude(confirmed="")
    assert "cannot revive" in client.post("/confirmations/?day=2026-07-13", {"ids": ids}).text
    assert sign_in(Role.FOREMAN).post(path, {"ids": ids}, **JSON).status_code == 403
    client.post("/confirmations/?day=2026-07-01", {"ids": ids, "other_evidence": "Site work"})
    assert WelderCertificate.objects.exclude(confirmed="").count() == 3
    assert "Confirmed on the evidence of W-1 of P-1" in client.get(url_of(WelderCertificate.objects.first())).text


def test_9_3_b_takes_two_tested_welds_and_adds_two_years(job, sign_in):
    confirmed = "2024-10-01;2025-04-01;2025-10-01"
    job.change("welders", 0, revalidation="b", test_date="2024-04-01", valid_until="2026-04-01", confirmed=confirmed)
    job.add("inspections", report="UT-1", method="UT").load()
    client, path = sign_in(Role.COORDINATOR), f"/api/v1{url_of(WelderCertificate.objects.first())}revalidate/"
    body = {"day": "2026-03-20", "examiner": "The examining body"}
    assert "the log has W-1 of P-1" in client.post(path, body, **JSON).json()["reports"][0]
    job.made("W-3").add("inspections", report="UT-2", method="UT", weld="W-3").load()
    assert client.post(path, body, **JSON).json()["valid_until"] == "2028-04-01"
