"""The welder matrix, and the answers before welding. Ranges are from ISO 9606-1."""

import pytest

from weldqa.records.access import Role

ASKED = {"type": "BW", "thickness": 12, "position": "PF", "steels": "S355J2", "day": "2026-03-09"}


def tables(client, path, **query):
    return [table["rows"] for table in client.get(f"/api/v1/{path}/", query).json()]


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
def test_where_nothing_covers_it_the_page_names_the_test(job, sign_in, imported, asked, advice):
    imported(job)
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
def test_the_matrix_and_what_runs_out(job, sign_in, imported, day, within):
    imported(
        job.change("wps", type="BW", positions="PA;PF").add(
            "welders", stamp="K2", designation="135 P BW FM1 S s5 PA ss nb"
        )
    )
    matrix, ending = tables(sign_in(Role.FOREMAN), "welder-matrix", day=f"2026-{day}")
    assert [row["WPS-1 rev. A"] for row in matrix] == (
        [None] * 2 if within == "ran out" else ["all", "part: BW PA, 3 to 10 mm"]
    )
    assert {(row["Within"], row["Last day"]) for row in ending} == ({(within, "2026-07-12")} if within else set())
