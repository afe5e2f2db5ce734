"""Welders in the audit, the matrix and the answers before welding. Ranges are from ISO 9606-1 and ASME IX."""

import pytest

from inspections.models import Finding, Weld
from procedures.models import WelderCertificate
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import make_void
from weldqa.web.links import url_of

JSON = {"content_type": "application/json"}
ASKED = {"type": "BW", "thickness": 12, "position": "PF", "steels": "S355J2", "day": "2026-03-09"}


def tables(client, path, **query):
    return [table["rows"] for table in client.get(f"/api/v1/{path}/", query).json()]


def under_asme(job):
    cells = {"standard": "ASME IX", "designation": "", "process": "GMAW", "type": "BW", "product": "P", "deposit": 12}
    cells |= {"position": "3G", "progression": "up", "backing": "no", "valid_until": "", "F-number": 6}
    return job.drop("welders", 1).change("welders", **cells).change("wps", **{"F-number": 6})


def test_the_welders_own_deposit_decides_and_not_the_wps_tested_on(job):
    job.change("welders", 0, designation="135 P BW FM1 S s6 PF ss nb", wps="WPS-1").change("welds", 0, thickness=13)
    assert job.verdicts() == ["W-1 error welder-range"]


@pytest.mark.parametrize(
    ("sheet", "cells", "verdicts"),
    [
        ("welders", {"printed_positions": "PA;PB"}, ["W-1 error welder-range"]),
        ("pqrs", {"printed_thickness": "3-10"}, ["W-1 error pqr-range", "W-2 error pqr-range"]),
        ("welders", {"revoked": "2026-03-10", "revoked_for": "Doubt"}, []),
        ("welders", {"revoked": "2026-03-09", "revoked_for": "Doubt"}, [f"W-{n} error welder-not-valid" for n in "12"]),
    ],
)
def test_a_printed_range_narrows_and_a_revocation_ends(job, sheet, cells, verdicts):
    assert job.change(sheet, **cells).verdicts() == verdicts


def test_a_failed_result_outweighs_the_word_pass(job):
    job.add("welder-tests", certificate="WQ-1 of K1", test="visual", result="fail")
    job.drop("pqrs", 1).add("pqr-tests", pqr="PQR-1", test="macro", result="fail")
    assert {"W-1 error welder-range", "W-1 error pqr-missing"} <= set(job.verdicts())


def test_a_weld_in_another_project_keeps_a_us_certificate(job):
    under_asme(job).made("W-3", date="2026-12-01").change("inspections", date="2026-12-02").load()
    lapsed = Finding.objects.filter(rule="welder-not-valid")
    assert [each.subject for each in lapsed] == ["W-3"]
    job.change("project", project="P-2").drop("welds", 2).change("welds", 0, date="2026-07-01").load()
    assert not lapsed.all()
    make_void(SYSTEM, Weld.objects.get(date="2026-07-01"), "Never welded")
    assert lapsed.count() == 1


def test_who_can_weld_it_with_a_reason_for_each_who_cannot(job, sign_in):
    job.add("welders", stamp="K2", certificate="WQ-3", designation="135 P BW FM1 S s12 PA ss nb")
    job.add("wps", wps="WPS-2", thickness_max=10).load()
    procedures, welders = tables(sign_in(Role.FOREMAN), "who-can-weld", **ASKED)
    assert [(row["WPS"], row["Covers it"]) for row in procedures] == [("WPS-1 rev. A", "yes"), ("WPS-2 rev. A", "no")]
    assert [(row["Welder"], row["May weld it"]) for row in welders] == [("K1", "yes"), ("K2", "no")]
    assert "covers position PA, not PF" in welders[1]["Why"]


@pytest.mark.parametrize(
    ("asked", "advice"),
    [
        (
            {"thickness": 40},
            "It would cover thickness 20 to 80 mm",
        ),
        ({"day": "2026-07-13"}, "ISO 9606-1 135 P BW FM1 S s12 PF ss nb would cover it"),
        ({"steels": "Cheese"}, "the catalogue has no group for Cheese"),
    ],
)
def test_where_nothing_covers_it_the_page_names_the_test(job, sign_in, asked, advice):
    job.load()
    assert advice in sign_in(Role.FOREMAN).get("/who-can-weld/", ASKED | asked).text


def test_a_projects_joints_that_lack_a_procedure_or_a_welder(job, sign_in):
    job.add("welds", weld="W-3", date="").add("welds", weld="W-4", date="", thickness=30)
    job.add("welds", 1, weld="W-5", date="", position="PF").add("joints", joint="NEW").load()
    (rows,) = tables(sign_in(Role.COORDINATOR), f"projects/{job.project.pk}/cover", day="2026-03-09")
    assert [(row["Joint"], row["Welds"], row["Status"]) for row in rows] == [
        ("SPLICE", "W-4", "no procedure"),
        ("CLEAT", "W-5", "no welder"),
        ("NEW", None, "unjudged"),
        ("SPLICE", "W-3", "covered"),
    ]


@pytest.mark.parametrize(
    ("day", "within"),
    [("04-12", None), ("04-13", "90 days"), ("05-13", "60 days"), ("06-12", "30 days"), ("07-13", "ran out")],
)
def test_the_matrix_and_what_runs_out(job, sign_in, day, within):
    job.change("wps", type="BW", positions="PA;PF").add(
        "welders", stamp="K2", designation="135 P BW FM1 S s5 PA ss nb"
    ).load()
    matrix, ending = tables(sign_in(Role.FOREMAN), "welder-matrix", day=f"2026-{day}")
    assert [row["WPS-1 rev. A"] for row in matrix] == (
        [None] * 2 if within == "ran out" else ["all", "part: BW PA, 3 to 10 mm"]
    )
    assert {(row["Within"], row["Last day"]) for row in ending} == ({(within, "2026-07-12")} if within else set())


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
