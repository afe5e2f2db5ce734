"""Stores, fit-up, values used, heat treatment and results: rows added to a sound job. Model-labelled."""

import pytest

DAY = "2026-03-09"
ROOT_RUN = ("wps-runs", {"wps_revision": "WPS-1 rev. A", "run": 1, "process": 135, "amps": "100-140"})
UNDERCUT = {"weld": "W-1", "method": "VT", "report": "VT-1", "ISO 6520-1": "undercut"}
HARDNESS = ("reports", {"report": "HT-1", "method": "HT", "hardness_max": 350})
CLOSED = {"ncr": "N-1", "description": "Bent", "welds": "W-1", "closed": DAY}
EXC2 = ("project", 0, {"execution_class": "EXC2"})
BAKED = ("batches", 0, {"bake_at": "300-350", "bake_for": 2})
TREATED = ("wps", 0, {"PWHT temperature": "580-620", "PWHT time": 2})
TREATMENT = {"pwht": "HT-1", "date": "2026-03-10", "welds": "W-1;W-2"}


def both(finding):
    return [f"W-1 {finding}", f"W-2 {finding}"]


def delivery(**cells):
    return "deliveries", {"delivery": "DN-1", "heat": "H1", "decision": "accepted"} | cells


def fit_up(**cells):
    return "fit-ups", {"weld": "W-1", "result": "accept"} | cells


def reading(**cells):
    return "readings", {"weld": "W-1", "run": 1} | cells


# Rows to add or, with their number, to change; and the findings.
CASES = [
    ([delivery()], []),
    ([delivery(decision="quarantined")], both("error material-not-accepted")),
    ([delivery(decision="")], both("warning material-not-accepted")),
    ([delivery(received="2026-03-10")], both("warning material-not-accepted")),
    ([delivery(), delivery(delivery="DN-2", decision="rejected")], both("warning material-not-accepted")),
    ([("parts", {"part": "p1", "heat": "H2"}), ("welds", 0, {"part_1": "p1"})], ["W-1 error heat-unknown"]),
    ([("welds", 0, {"part_1": "p9"})], ["W-1 warning heat-unknown"]),
    ([("batches", 0, {"use_by": DAY})], []),
    ([("batches", 0, {"use_by": "2026-03-08"})], both("error consumable-condition")),
    ([BAKED, ("bakings", {"batch": "B1", "baked": DAY, "temperature": 300, "time": 2})], []),
    (
        [BAKED, ("bakings", {"batch": "B1", "baked": DAY, "temperature": 299, "time": 2})],
        both("error consumable-condition"),
    ),
    ([("issues", {"batch": "B1", "issued_to": "K2", "date": DAY})], both("warning consumable-condition")),
    ([("wps", 0, {"root_gap": "2-4"}), fit_up(root_gap=4, preheat=20, misalignment=1.8)], []),
    ([("wps", 0, {"root_gap": "2-4"}), fit_up(root_gap=4.1)], ["W-1 error fit-up"]),
    ([fit_up(root_gap=3)], ["W-1 warning fit-up"]),
    ([fit_up(preheat=19)], ["W-1 error fit-up"]),
    ([fit_up(misalignment=1.9)], ["W-1 error fit-up"]),  # ISO 5817, 5071: 0.15 t at level C
    ([fit_up(result="reject")], ["W-1 error fit-up"]),
    ([reading(amps=250, volts=25, travel_speed=150)], []),  # 0.8 × 250 × 25 × 60 / 150 000 = 2 kJ/mm
    ([reading(amps=250, volts=25, travel_speed=149)], ["W-1 error wps-values"]),
    ([reading(temperature=201)], ["W-1 error wps-values"]),
    ([ROOT_RUN, reading(amps=141)], ["W-1 error wps-values"]),
    ([("heat-treatments", TREATMENT)], both("error pwht")),
    ([("imperfections", UNDERCUT | {"size": 0.5})], []),
    ([("imperfections", UNDERCUT | {"size": 0.6})], ["W-1 error imperfection"]),
    (
        [("imperfections", UNDERCUT | {"size": 0.6}), ("inspections", 0, {"justification": "Blended out"})],
        ["W-1 warning imperfection"],
    ),
    ([("imperfections", UNDERCUT | {"size": 0.6}), ("project", 0, {"visual_limits": "AWS D1.1 static"})], []),
    ([("imperfections", UNDERCUT)], ["W-1 warning imperfection"]),
    ([HARDNESS, ("inspections", {"report": "HT-1", "method": "HT", "hardness": "240;350"})], []),
    (
        [HARDNESS, ("inspections", {"report": "HT-1", "method": "HT", "hardness": "351;240"})],
        ["W-1 error imperfection"],
    ),
    (
        [
            ("reports", {"report": "P-1", "method": "PMI", "alloy_required": "316L"}),
            ("inspections", {"report": "P-1", "method": "PMI", "alloy_found": "304"}),
        ],
        ["W-1 error imperfection"],
    ),
    (
        [("reports", {"report": "VT-1", "method": "VT", "date": "2026-03-10", "instruments": "Gauge"})],
        ["W-1 error equipment-uncalibrated"],
    ),
    ([EXC2, ("joints", 1, {"thickness": 12})], ["SPLICE error ndt-extent"]),
    ([EXC2], ["SPLICE error ndt-extent", "CLEAT warning ndt-extent"]),
    ([("extents", {"extent_rule": 1, "type": "FW", "ndt": "MT 10%"})], ["CLEAT error ndt-extent"]),
    (
        [("selections", {"selection": "S-1", "method": "UT", "seed": 1, "lot": "W-1", "welds": "W-1"})],
        ["W-1 error sample-due"],
    ),
    ([("ncrs", {"ncr": "N-1", "description": "Bent", "welds": "W-1"})], ["W-1 error nonconformance-open"]),
    ([("ncrs", {"ncr": "N-1", "description": "Bent"})], ["N-1 error nonconformance-open"]),
    ([("ncrs", {"ncr": "N-1", "description": "Bent", "welds": "W-9"})], ["N-1 error nonconformance-open"]),
    ([("ncrs", CLOSED | {"disposition": "scrap"})], ["W-1 error nonconformance-open"]),
    ([("ncrs", CLOSED | {"disposition": "repair"})], ["W-1 warning nonconformance-open"]),
    ([("ncrs", CLOSED | {"disposition": "rework"})], []),
    ([("inspections", 0, {"imperfection": "Crack"})], ["W-1 error imperfection"]),
    ([("inspections", 0, {"imperfection": "100 mm ground"})], []),
    (
        [("imperfections", UNDERCUT | {"size": 1}), ("inspections", 0, {"quality_level": "D"})],
        ["W-1 warning imperfection"],
    ),
    ([("wps", 0, {"root_gap": "2-4"}), fit_up(weld="W-2", root_gap=0)], []),
    ([("wps", 0, {"root_gap": "2-4"}), fit_up(weld="W-2", root_gap=2)], ["W-2 error fit-up"]),
    (
        [
            ("extents", {"extent_rule": 1, "type": "BW", "thickness_min": 12, "ndt": "UT 100%"}),
            ("joints", 0, {"thickness": 10}),
        ],
        ["W-1 warning ndt-extent"],
    ),
    (
        [("reports", {"report": "VT-1", "method": "VT", "instruments": "M1"}), ("equipment", 0, {"due": DAY})],
        ["W-1 error equipment-uncalibrated"],
    ),
    ([("plan", {"point": 1, "activity": "Final", "client": "H", "third_party": "W"})], ["1 warning hold-point"]),
]


def changed(job, changes):
    for sheet, *row, cells in changes:
        job.change(sheet, *row, **cells) if row else job.add(sheet, **cells)
    return job


@pytest.mark.parametrize(("changes", "expected"), CASES, ids=[str(changes)[:90] for changes, _ in CASES])
def test_added_records(job, changes, expected):
    assert changed(job, changes).verdicts() == expected


def test_heat_treatment_is_judged_by_its_chart(job):
    job.change("pqrs", **{"PWHT temperature": 600, "PWHT time": 2})
    assert changed(job, [TREATED]).verdicts() == both("error pwht")
    assert job.add("heat-treatments", **TREATMENT, held_at="590-610", held_for=2).verdicts() == both("warning pwht")
    assert job.change("heat-treatments", log="0; 20\n3; 590\n5; 610\n9; 100").verdicts() == []
    assert job.change("heat-treatments", log="0; 20\n3; 590\n4; 570\n5; 610").verdicts() == both("error pwht")


def test_a_part_is_followed_through_its_offcut_to_its_delivery(job):
    changed(job, [delivery(), delivery(delivery="DN-2", decision="rejected")]).drop("welds", 1).drop("inspections", 1)
    job.add("stock", stock="PL-1", heat="H1", delivery="DN-1").add("stock", stock="PL-1A", offcut_of="PL-1", heat="")
    job.add("parts", part="p1", cut_from="PL-1A").change("welds", heat_1="", heat_2="", part_1="p1", part_2="p1")
    assert job.verdicts() == []
    assert job.change("stock", delivery="DN-2").verdicts() == ["W-1 error material-not-accepted"]


def test_a_parts_delivery_says_which_certificate_of_the_heat_applies(job):
    changed(job, [delivery(certificate="MC-2"), ("heats", {"certificate": "MC-2", "thickness": 20, "yield": 300})])
    job.add("stock", stock="PL-1", heat="H1", delivery="DN-1").add("parts", part="p1", cut_from="PL-1")
    assert job.change("welds", 1, part_1="p1").verdicts() == ["W-2 error material-nonconforming"]


def test_a_cut_out_is_examined_as_the_weld_that_it_replaces(job):
    job.add("inspections", report="UT-1", method="UT").change("inspections", 0, result="reject")
    job.add("welds", weld="W-1R1", remedy="cut-out", date="2026-03-11")
    job.add("inspections", 1, report="VT-3", weld="W-1R1", date="2026-03-12")
    assert job.verdicts() == ["W-1R1 error sample-due"]


def test_a_pass_after_dressing_does_not_inherit_the_imperfection(job):
    job.change("inspections", report="").add("inspections", result="reject", date=DAY)
    assert job.add("imperfections", **UNDERCUT | {"report": "", "size": 0.8}).verdicts() == []
