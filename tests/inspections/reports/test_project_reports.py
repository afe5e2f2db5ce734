"""A project's reports, through the API, whose tables are those of the pages."""

import pytest


def test_the_work_list_says_from_when(job, desk):
    job.change("joints", 0, ndt="UT 100%", hold_time=48).load()
    (due,) = desk.tables("work")["Examinations due"]
    assert (due["Weld"], due["Method"], due["From"]) == ("W-1", "UT", "2026-03-12")


def test_every_repair_rate_names_its_basis(job, desk):
    """200 welds, 20 examined and 2 rejected; 50 of 10,000 mm rejected."""
    job.drop("welds", 1).drop("inspections", 1).change("welds", length=500)
    for number in range(2, 201):
        job.add("welds", weld=f"W-{number}")
    for number in range(1, 21):
        found = {"result": "reject", "length_rejected": 25} if number < 3 else {}
        job.add("inspections", report="UT-1", method="UT", weld=f"W-{number}", **found)
    job.add("welds", weld="W-1R1").add("inspections", report="UT-2", method="UT", weld="W-1R1").load()
    (overall,) = desk.tables("repair-rates")["Overall"]
    assert [overall[f"% of {basis}"] for basis in ("welds examined", "welds made", "length examined")] == [10, 1, 0.5]


@pytest.mark.parametrize("added", [{"weld": "W-1R1", "assembly": ""}, {"weld": "W-3"}])
def test_a_repair_or_a_weld_with_no_joint_stays_in_its_package_and_blocks_it(job, desk, added):
    job.add("assemblies", assembly="A1").change("welds", assembly="A1").load()
    assert desk.tables("assembly-status")["Inspection status"][0]["Status"] == "accepted"
    job.add("welds", joint="", **added).load()
    assert added["weld"] in [row["Weld"] for row in desk.tables("weld-log", assembly="A1")["Welds"]]
    assert desk.tables("assembly-status")["Inspection status"][0]["Status"] == "waiting"


def test_the_iso_3834_page_shows_what_is_held_and_what_has_gaps(job, desk):
    job.change("welds", 0, batch="B9").load()
    status = {row["Record"][0]: row["Status"] for row in desk.tables("iso-3834")["Records"]}
    assert (status["b"], status["c"], status["j"]) == ("held", "gaps", "none held")
