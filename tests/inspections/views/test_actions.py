"""What the QA office does, through the API, whose actions are those of the pages."""

from django.core.files.base import ContentFile

from inspections.models import Weld
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import attach
from weldqa.records.registry import KINDS


def test_goods_that_differ_from_the_order_are_accepted_only_with_a_reason(job, desk):
    job.add("deliveries", delivery="DN-1", heat="H1", ordered_grade="S355K2", marked="yes", undamaged="yes").load()
    (why,) = desk.do("deliveries", "DN-1", "decide", decision="accept").json()["remarks"]
    assert why == "say why it is accepted, in spite of this: no scan of the certificate is attached; grade S355J2"
    attach(SYSTEM, KINDS["deliveries"].records().get(), ContentFile(b"scan", "scan.pdf"))
    job.change("deliveries", ordered_grade="S355J2").load()
    assert desk.do("deliveries", "DN-1", "decide", decision="accept").json()["decision"] == "accepted"
    assert desk.findings() == []


def test_a_weld_is_assigned_only_to_whoever_may_make_it_but_what_happened_is_recorded(job, desk):
    job.add("welders", stamp="K2", designation="135 P BW FM1 S s12 PA ss nb")
    job.add("welds", weld="W-3", date="", welder="").load()
    refusal = desk.do("welds", "W-3", "assign", wps="WPS-1", welders=["K2"], day="2026-03-20")
    assert "covers position PA, not PF" in refusal.json()["non_field_errors"][1]
    assert desk.do("welds", "W-3", "assign", wps="WPS-1", welders=["K1"], day="2026-03-20").status_code == 200
    job.change("welds", 2, welder="K2", date="2026-03-20").load(conflicts="file")
    assert "W-3 welder-range" in desk.findings()


def test_a_verdict_that_differs_from_the_limits_takes_a_reason_and_a_rejection_opens_its_repair(job, desk):
    job.load()
    found = {"method": "VT", "date": "2026-03-11", "inspector": "Q1", "number": "5011", "size": 0.8}
    (why,) = desk.do("welds", "W-1", "examine", result="accept", **found).json()["justification"]
    assert "undercut (5011) 0.8 mm, where the limit is up to 0.5 mm" in why
    assert desk.findings() == []
    desk.do("welds", "W-1", "examine", result="reject", remedy="cut-out", **found)
    repair = Weld.objects.get(number="W-1R1")
    assert (repair.remedy, repair.joint, repair.wps, repair.welders, repair.date) == ("cut-out", "SPLICE", "", (), None)
    assert desk.tables("work")["Repairs"][0]["Next"] == "W-1R1: to be welded"


def test_a_report_covers_many_welds(job, desk):
    job.add("reports", report="MT-1", method="MT", date="2026-03-12", inspector="Q1").load()
    assert desk.do("reports", "MT-1", "results", welds=["W-1", "W-9"], result="accept").status_code == 400
    desk.do("reports", "MT-1", "results", welds=["W-1", "W-2"], result="accept")
    assert ["MT-1 2026-03-12 accept" in row["Examinations"] for row in desk.tables("weld-log")["Welds"]] == [True] * 2


def test_a_concession_closes_the_finding_that_it_was_granted_for_and_no_later_one(job, desk):
    job.change("welds", 1, measured_size="a4")
    job.add("concessions", concession="C-1", rule="undersize", welds="W-2", departure="Small")
    job.add("ncrs", ncr="N-1", description="Small", welds="W-2").load()
    closing = {"disposition": "use as is", "concession": "C-1", "cause": "Haste", "corrective_action": "Gauge"}
    assert "concession" in desk.do("ncrs", "N-1", "close", **closing).json()
    desk.do("concessions", "C-1", "grant", granted="2026-03-20", granted_by="The client")
    desk.do("ncrs", "N-1", "close", **closing)
    assert desk.findings() == []
    job.drop("concessions", 0).drop("ncrs", 0).change("welds", 1, measured_size="a3").load()
    assert desk.findings() == ["W-2 undersize"]


def test_a_hold_point_waits_for_each_assembly(job, desk):
    job.add("assemblies", assembly="A1").change("welds", 0, assembly="A1")
    job.change("welds", 1, assembly="A2").add("plan", point=1, activity="Final", client="H", each_assembly="yes").load()
    desk.do("plan", "1", "release", party="client", outcome="released", assembly="A1", date="2026-03-20", by="Client")
    assert [row["Status"] for row in desk.tables("assembly-status")["Inspection status"]] == ["accepted", "waiting"]


def test_a_written_procedure_needs_its_seven_sections_and_supersedes_the_last(job, desk):
    job.add("written-procedures", procedure="QP-1", revision="A", title="Preheating", approved="2026-01-05")
    job.add("written-procedures", revision="0", approved="", scope="All").load()
    assert "lacks Purpose, Definitions," in desk.do("written-procedures", "QP-1", "issue").text
    sections = ("purpose", "definitions", "related_procedures", "references", "responsibilities", "narrative")
    job.change("written-procedures", 1, **dict.fromkeys(sections, "None")).load()
    desk.do("written-procedures", "QP-1", "issue")
    assert [revision.state for revision in KINDS["written-procedures"].records()] == ["issued", "superseded"]


def test_a_rejection_is_recorded_even_where_no_repair_can_be_numbered(job, desk):
    job.made("NORTH").load()
    desk.do("welds", "NORTH", "examine", method="MT", date="2026-03-11", inspector="Q1", result="reject")
    assert desk.findings() == ["NORTH rejection-open"]
