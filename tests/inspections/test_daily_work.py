"""What the QA office does, through the API, whose actions and reports are those of the pages."""

import pytest
from django.core.files.base import ContentFile

from inspections.models import Standing, Weld
from inspections.services.recall import trace
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach
from weldqa.records.registry import KINDS


@pytest.fixture
def office(job, sign_in):
    client = sign_in(Role.ADMINISTRATOR)

    class Office:
        def do(self, slug, name, action, **values):
            pk = KINDS[slug].records().filter(key__startswith=name.lower()).first().pk
            return client.post(f"/api/v1/{slug}/{pk}/{action}/", values, "application/json")

        def tables(self, report, **query):
            tables = client.get(f"/api/v1/projects/{job.project.pk}/{report}/", query).json()
            return {each["title"]: each["rows"] for each in tables}

        def findings(self):
            found = client.get(f"/api/v1/projects/{job.project.pk}/audit/").json()["findings"]
            return [f"{each['subject']} {each['rule']}" for each in found]

        get, post = client.get, client.post

    return Office()


def test_goods_that_differ_from_the_order_are_accepted_only_with_a_reason(job, office):
    job.add("deliveries", delivery="DN-1", heat="H1", ordered_grade="S355K2", marked="yes", undamaged="yes").load()
    (why,) = office.do("deliveries", "DN-1", "decide", decision="accept").json()["remarks"]
    assert why == "say why it is accepted, in spite of this: no scan of the certificate is attached; grade S355J2"
    attach(SYSTEM, KINDS["deliveries"].records().get(), ContentFile(b"scan", "scan.pdf"))
    job.change("deliveries", ordered_grade="S355J2").load()
    assert office.do("deliveries", "DN-1", "decide", decision="accept").json()["decision"] == "accepted"
    assert office.findings() == []


def test_a_weld_is_assigned_only_to_whoever_may_make_it_but_what_happened_is_recorded(job, office):
    job.add("welders", stamp="K2", designation="135 P BW FM1 S s12 PA ss nb")
    job.add("welds", weld="W-3", date="", welder="").load()
    refusal = office.do("welds", "W-3", "assign", wps="WPS-1", welders=["K2"], day="2026-03-20")
    assert "covers position PA, not PF" in refusal.json()["non_field_errors"][1]
    assert office.do("welds", "W-3", "assign", wps="WPS-1", welders=["K1"], day="2026-03-20").status_code == 200
    job.change("welds", 2, welder="K2", date="2026-03-20").load(conflicts="file")
    assert "W-3 welder-range" in office.findings()


def test_a_verdict_that_differs_from_the_limits_takes_a_reason_and_a_rejection_opens_its_repair(job, office):
    job.load()
    found = {"method": "VT", "date": "2026-03-11", "inspector": "Q1", "number": "5011", "size": 0.8}
    (why,) = office.do("welds", "W-1", "examine", result="accept", **found).json()["justification"]
    assert "undercut (5011) 0.8 mm, where the limit is up to 0.5 mm" in why
    assert office.findings() == []
    office.do("welds", "W-1", "examine", result="reject", remedy="cut-out", **found)
    repair = Weld.objects.get(number="W-1R1")
    assert (repair.remedy, repair.joint, repair.wps, repair.welders, repair.date) == ("cut-out", "SPLICE", "", (), None)
    assert office.tables("work")["Repairs"][0]["Next"] == "W-1R1: to be welded"


def test_a_report_covers_many_welds(job, office):
    job.add("reports", report="MT-1", method="MT", date="2026-03-12", inspector="Q1").load()
    assert office.do("reports", "MT-1", "results", welds=["W-1", "W-9"], result="accept").status_code == 400
    office.do("reports", "MT-1", "results", welds=["W-1", "W-2"], result="accept")
    assert ["MT-1 2026-03-12 accept" in row["Examinations"] for row in office.tables("weld-log")["Welds"]] == [True] * 2


def test_the_work_list_says_from_when(job, office):
    job.change("joints", 0, ndt="UT 100%", hold_time=48).load()
    (due,) = office.tables("work")["Examinations due"]
    assert (due["Weld"], due["Method"], due["From"]) == ("W-1", "UT", "2026-03-12")


def test_a_concession_closes_the_finding_that_it_was_granted_for_and_no_later_one(job, office):
    job.change("welds", 1, measured_size="a4")
    job.add("concessions", concession="C-1", rule="undersize", welds="W-2", departure="Small")
    job.add("ncrs", ncr="N-1", description="Small", welds="W-2").load()
    closing = {"disposition": "use as is", "concession": "C-1", "cause": "Haste", "corrective_action": "Gauge"}
    assert "concession" in office.do("ncrs", "N-1", "close", **closing).json()
    office.do("concessions", "C-1", "grant", granted="2026-03-20", granted_by="The client")
    office.do("ncrs", "N-1", "close", **closing)
    assert office.findings() == []
    job.drop("concessions", 0).drop("ncrs", 0).change("welds", 1, measured_size="a3").load()
    assert office.findings() == ["W-2 undersize"]


def test_a_hold_point_waits_for_each_assembly(job, office):
    job.add("assemblies", assembly="A1").change("welds", 0, assembly="A1")
    job.change("welds", 1, assembly="A2").add("plan", point=1, activity="Final", client="H", each_assembly="yes").load()
    office.do("plan", "1", "release", party="client", outcome="released", assembly="A1", date="2026-03-20", by="Client")
    assert [row["Status"] for row in office.tables("assembly-status")["Inspection status"]] == ["accepted", "waiting"]


def test_a_written_procedure_needs_its_seven_sections_and_supersedes_the_last(job, office):
    job.add("written-procedures", procedure="QP-1", revision="A", title="Preheating", approved="2026-01-05")
    job.add("written-procedures", revision="0", approved="", scope="All").load()
    assert "lacks Purpose, Definitions," in office.do("written-procedures", "QP-1", "issue").text
    sections = ("purpose", "definitions", "related_procedures", "references", "responsibilities", "narrative")
    job.change("written-procedures", 1, **dict.fromkeys(sections, "None")).load()
    office.do("written-procedures", "QP-1", "issue")
    assert [each.state for each in KINDS["written-procedures"].records()] == ["issued", "superseded"]


def test_a_recall_reaches_every_project_and_holds_the_welds(job, office):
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
        (table,) = office.get("/api/v1/recall/", {"kind": kind, "name": name}).json()
        assert [row["Project"] + row["Weld"] for row in table["rows"]] == ["P-1W-1", "P-1W-2", "P-2W-1", "P-2W-2"], kind
    assert "did you mean H1?" in office.get("/api/v1/recall/", {"kind": "heat", "name": "H11"}).text
    office.post("/api/v1/recall/?kind=heat&name=H1", {"reason": "Laminations"}, "application/json")
    assert Standing.objects.filter(inspection="on hold").count() == 4


def test_every_repair_rate_names_its_basis(job, office):
    """200 welds, 20 examined and 2 rejected; 50 of 10,000 mm rejected."""
    job.drop("welds", 1).drop("inspections", 1).change("welds", length=500)
    for number in range(2, 201):
        job.add("welds", weld=f"W-{number}")
    for number in range(1, 21):
        found = {"result": "reject", "length_rejected": 25} if number < 3 else {}
        job.add("inspections", report="UT-1", method="UT", weld=f"W-{number}", **found)
    job.add("welds", weld="W-1R1").add("inspections", report="UT-2", method="UT", weld="W-1R1").load()
    (overall,) = office.tables("repair-rates")["Overall"]
    assert [overall[f"% of {basis}"] for basis in ("welds examined", "welds made", "length examined")] == [10, 1, 0.5]


@pytest.mark.parametrize("added", [{"weld": "W-1R1", "assembly": ""}, {"weld": "W-3"}])
def test_a_repair_or_a_weld_with_no_joint_stays_in_its_package_and_blocks_it(job, office, added):
    job.add("assemblies", assembly="A1").change("welds", assembly="A1").load()
    assert office.tables("assembly-status")["Inspection status"][0]["Status"] == "accepted"
    job.add("welds", joint="", **added).load()
    assert added["weld"] in [row["Weld"] for row in office.tables("weld-log", assembly="A1")["Welds"]]
    assert office.tables("assembly-status")["Inspection status"][0]["Status"] == "waiting"


def test_the_iso_3834_page_shows_what_is_held_and_what_has_gaps(job, office):
    job.change("welds", 0, batch="B9").load()
    status = {row["Record"][0]: row["Status"] for row in office.tables("iso-3834")["Records"]}
    assert (status["b"], status["c"], status["j"]) == ("held", "gaps", "none held")


def test_a_rejection_is_recorded_even_where_no_repair_can_be_numbered(job, office):
    job.made("NORTH").load()
    office.do("welds", "NORTH", "examine", method="MT", date="2026-03-11", inspector="Q1", result="reject")
    assert office.findings() == ["NORTH rejection-open"]


def test_a_trace_reaches_repairs_ovens_and_recorders(job):
    job.add("welds", weld="W-1R1", heat_1="", heat_2="", batch="").add(
        "heat-treatments", pwht=1, welds="W-2", recorder="F1"
    )
    job.add("bakings", batch="B1", baked="2026-03-09", temperature=300, time=2, oven="OV1").load()
    asked = (("heat", "H1"), ("machine", "OV1"), ("machine", "F1"))
    assert [len(trace(SYSTEM, *each)) for each in asked] == [3, 2, 1]
