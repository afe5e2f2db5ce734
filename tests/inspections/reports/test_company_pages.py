"""The reports on all of a company's welders and WPSs show a part at a time, and export the whole."""

import json
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.reports import welders, who_can_weld
from weldqa.records.access import Role

DAY = "day=2026-03-20"


@pytest.fixture
def client(job, imported, sign_in):
    job.add("wps", wps="WPS-2").add("wps", wps="WPS-3", positions="PA;PF")
    for number in range(2, 6):
        job.add("welders", stamp=f"K{number}")
    job.add("welders", stamp="K6", designation="141 P BW FM1 S s12 PF ss nb")
    job.add("heats", heat="H2").add("heats", heat="H3", grade="S690QL")
    for number, heat in enumerate(["H1", "H2", "H3", "H2", "H2", "H2", "H2", "H2", "H1"], 3):
        job.add("welds", weld=f"W-{number}", heat_1=heat, date="")
    imported(job)
    return sign_in(Role.COORDINATOR)


def test_the_matrix_is_paged_both_ways_and_a_long_one_is_left_to_a_job(client, monkeypatch, run_jobs):
    monkeypatch.setattr(welders, "WPSS_SHOWN", 2)
    monkeypatch.setattr(welders, "WELDERS_SHOWN", 4)
    url = f"/welder-matrix/?{DAY}"
    whole = client.get(f"/api/v1{url}").json()

    def shown(query):
        rows = client.get(f"/api/v1{url}&{query}").json()[0]["rows"]
        return [row["Welder"] for row in rows], list(rows[0])[1:]

    assert shown("page=2&page_size=4&part=2") == (["K5", "K6"], ["WPS-3 rev. A"])
    assert shown("project=P-1&used=yes") == (["K1"], ["WPS-1 rev. A"])
    assert shown("process=141") == (["K6"], [])
    assert list(client.get(f"/api/v1{url}&used=yes").json()) == ["project"]
    pagers = re.findall(r"<span>(\w+ \d to \d of \d)<", client.get(f"{url}&part=2").text)
    assert pagers == ["WPSs 3 to 3 of 3", "Rows 1 to 4 of 6"]

    exported = client.get(f"{url}&part=2&export=csv-0").content
    assert exported.startswith(b"Welder,WPS-1 rev. A,WPS-2 rev. A,WPS-3 rev. A\n")
    monkeypatch.setattr(welders, "MOST_JUDGED", 3)  # two unlike WPSs, by K1 and the four who are alike
    job_page, started = client.get(f"{url}&export=csv-0").url, client.get(f"/api/v1{url}")
    run_jobs()
    files = [client.get(f"{page}file/").getvalue() for page in (job_page, f"/jobs/{started.json()['id']}/")]
    assert (started.status_code, files[0], json.loads(files[1])) == (202, exported, whole)


def test_who_can_weld_shows_the_welders_of_a_few_wpss_and_exports_the_one_shown(client, monkeypatch):
    monkeypatch.setattr(who_can_weld, "WPSS_SHOWN", 2)
    url = f"/who-can-weld/?{DAY}&type=BW&thickness=12&position=PF&steels=S355J2"
    assert len(client.get(f"/api/v1{url}").json()) == 1 + 3
    text = client.get(f"{url}&part=2").text
    assert re.findall(r"<h2>Welders for (\S+)", text) == ["WPS-3"]
    assert "part=2&amp;export=csv-1" in text


def test_cover_counts_the_welds_of_one_steel_whatever_their_heats(client, job):
    (table,) = client.get(f"/api/v1/projects/{job.project.pk}/cover/?{DAY}").json()
    assert [(row["Status"], row["Welds"]) for row in table["rows"]] == [
        ("no procedure", "W-5"),
        ("covered", "W-3; W-4; W-6; W-7; and 4 more"),
    ]


def test_confirming_three_takes_as_many_queries_as_confirming_one(client):
    url = f"/api/v1/confirmations/?{DAY}"
    ids = [row["id"] for row in client.get(url).json()[0]["rows"] if not row["Certificate"].endswith("K1")]
    counts = []
    for chosen in (ids[:1], ids[1:4]):
        with CaptureQueriesContext(connection) as queries:
            assert (
                client.post(url, {"ids": chosen, "other_evidence": "Site work"}, "application/json").status_code == 200
            )
        counts.append(len(queries))
    assert counts[1] <= counts[0]
