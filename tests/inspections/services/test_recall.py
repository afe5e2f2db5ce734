from inspections.models import Standing
from inspections.services.recall import trace
from weldqa.records.access import SYSTEM


def test_a_recall_reaches_every_project_and_holds_the_welds(job, desk):
    job.add("welds", weld="W-3", heat_1="H2", heat_2="H2", batch="B2", welder="K2", machine="M2", wps="X").load()
    job.change("project", project="P-2").load()
    for kind, name in {
        "heat": "h1",
        "batch": "B1",
        "welder": "K1",
        "WPS": "WPS-1",
        "PQR": "PQR-2",
        "machine": "M1",
    }.items():
        (table,) = desk.get("/api/v1/recall/", {"kind": kind, "name": name}).json()
        assert [row["Project"] + row["Weld"] for row in table["rows"]] == ["P-1W-1", "P-1W-2", "P-2W-1", "P-2W-2"], kind
    assert "did you mean H1?" in desk.get("/api/v1/recall/", {"kind": "heat", "name": "H11"}).text
    desk.post("/api/v1/recall/?kind=heat&name=H1", {"reason": "Laminations"}, "application/json")
    assert Standing.objects.filter(inspection="on hold").count() == 4


def test_a_trace_reaches_repairs_ovens_and_recorders(job):
    job.add("welds", weld="W-1R1", heat_1="", heat_2="", batch="").add(
        "heat-treatments", pwht=1, welds="W-2", recorder="F1"
    )
    job.add("bakings", batch="B1", baked="2026-03-09", temperature=300, time=2, oven="OV1").load()
    asked = (("heat", "H1"), ("machine", "OV1"), ("machine", "F1"))
    assert [len(trace(SYSTEM, *question)) for question in asked] == [3, 2, 1]
