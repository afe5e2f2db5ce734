"""A RECORD of how concessions.json was made, by weldqa 0.1.0 (commit e3bd56b).

It uses that release's names and runs only in a checkout of it: do not bring it up to date, and do not make the file
again.

    WELDQA_HOME=NEW_FOLDER PYTHONPATH=. python PATH/TO/how_concessions_were_made.py

The job is invented. Its welds have as many different faults as can be conceded, and the release grants a concession for
each rule on each weld or joint.
"""

import json
import os
import tempfile
from datetime import date
from pathlib import Path

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()

from inspections.audit.running import judge  # noqa: E402
from inspections.closing import grant  # noqa: E402
from tests.invented import CLEAT, WIRE, InventedJob  # noqa: E402
from weldqa.backups.upgrading import prepare_home  # noqa: E402
from weldqa.records.writing import save, writing  # noqa: E402

from inspections.models import Concession  # noqa: E402
from inspections.rules.quality import CONCEDABLE  # noqa: E402
from weldqa.records.access import SYSTEM  # noqa: E402
from weldqa.signing.documents import SIGNABLES  # noqa: E402

DAY, NEXT_DAY = "2026-03-09", "2026-03-10"


class FaultyJob(InventedJob):
    def weld(self, like=0, examined=None, **cells):
        """Add a weld like W-1 or W-2, with its visual examination. Gives its number."""
        number = f"W-{len(self.sheets['welds']) + 1}"
        self.add("welds", like, weld=number, **cells)
        self.add("inspections", **{"report": f"VT-{number}", "weld": number} | (examined or {}))
        return number

    def examine(self, weld, method, **cells):
        self.add("inspections", **{"report": f"{method}-{weld}", "weld": weld, "method": method} | cells)

    def with_new(self, sheet, column, cited_as, weld=None, **cells):
        """Add a record, and a weld that cites it."""
        name = f"{column.upper()}-{len(self.sheets[sheet]) + 1}"
        self.add(sheet, **{column: name} | cells)
        return name, self.weld(**{cited_as: name} | (weld or {}))


def design(job):
    def fillet(definition=None, weld=None, **cells):
        name = f"J-{len(job.sheets['joints'])}"
        if definition:
            job.files[f"{name}.toml"], cells["calculation"] = definition, f"{name}.toml"
        job.add("joints", 1, joint=name, **cells)
        job.weld(1, joint=name, **weld or {})

    fillet(CLEAT.replace("100 kN", "201 kN"))
    fillet(size="a2")
    fillet(calculation="")
    fillet(size="")
    fillet(weld_length=50, pitch=200, fatigue_detail="seam-mechanised")
    fillet(CLEAT + 'electrode = "E80"\n')
    fillet(CLEAT + 'steel = "S460N"\n')
    fillet(CLEAT + 'steel = "S355J2"\nelectrode = "E70"\n', weld={"heat_2": "HX", "batch": "BX"})
    job.add("heats", heat="HX", grade="Maker 400").add("batches", batch="BX", filler="Maker's wire")
    job.weld(joint="NOWHERE", type="BW")
    job.weld(joint="", type="BW")
    for size in ("a4", "a4.5", "z5", ""):
        job.weld(1, measured_size=size)
    for detail in ("butt", "butt-ground"):
        job.with_new("joints", "joint", "joint", fatigue_detail=detail)


def procedures(job):
    def wps(weld=None, **cells):
        return job.with_new("wps", "wps", "wps", weld, **cells)

    def pqr(weld=None, specified=None, **cells):
        name = f"PQR-{len(job.sheets['pqrs']) + 1}"
        job.add("pqrs", pqr=name, **cells)
        return name, *wps(weld, pqrs=name, **specified or {})

    job.weld(wps="WPS-99")
    job.weld(wps="")
    wps(approved=NEXT_DAY)
    wps(withdrawn=DAY)
    wps(approved="")
    wps(positions="PA;PB", type="FW")
    wps(thickness_max=10, material_group="1.1")
    job.weld(diameter=200, position="PA")
    job.weld(position="", thickness="")
    wps(pqrs="PQR-99")
    wps(pqrs="")
    wps(standard="ASME IX")
    wps(heat_input_max=3, preheat_min=5, interpass_max=300)
    wps(standard="AWS D1.1", pqrs="", prequalified_joint="B-U2a", units="in", thickness_min="1/8", thickness_max=1,
        heat_input_min="", heat_input_max="", preheat_min=32, interpass_max=400)  # fmt: skip
    pqr(result="fail")
    pqr(date=NEXT_DAY)
    pqr(result="")
    pqr(thickness=5, impact_tested="no", grade="S235JR")
    pqr(standard="ASME IX", thickness=4, specified={"standard": "ASME IX", "PWHT temperature": "580-620"})
    pqr(weld={"diameter": 60})


def welders(job):
    def welder(weld=None, **cells):
        return job.with_new(
            "welders", "stamp", "welder", weld, certificate=f"WQ-{len(job.sheets['welders'])}0", **cells
        )

    job.weld(welder="K98;K99")
    job.weld(welder="")
    welder(test_date="2025-09-08")
    welder(valid_until="2026-03-01")
    welder(test_date=NEXT_DAY)
    welder(revoked="2026-03-01", revoked_for="Repairs")
    welder(test_date="")
    welder(designation="135 P BW FM1 S s12 PA ss nb")
    welder(designation="111 P BW FM1 B s4 PF ss mb")
    welder(standard="ASME IX", designation="")
    welder(standard="ASME IX", designation="", process="GMAW", type="BW", product="P", deposit=3, position="1G")
    job.add("passes", weld=job.weld(welder="K1;STAMP-3"), welder="K1", **{"pass": "root"})


def materials(job):
    def heat(**cells):
        return job.with_new("heats", "heat", "heat_2", **cells)[0]

    def batch(**cells):
        return job.with_new("batches", "batch", "batch", **cells)[0]

    job.weld(heat_2="H99")
    job.weld(heat_2="")
    job.weld(heat_1="", heat_2="")
    heat(c=0.3, impact=10, **{"yield": 354})
    heat(tensile=9000)
    heat(tensile="", certificate_type="2.2")
    heat(thickness=6)
    job.add("heats", heat=heat(thickness=14), certificate="MC-2", thickness=20, tensile=700)
    for decision, received in (("quarantined", ""), ("", ""), ("accepted", NEXT_DAY)):
        name = heat()
        job.add("deliveries", delivery=f"DN-{name}", heat=name, decision=decision, received=received)
    job.add("parts", part="PT-1", heat="HEAT-3").weld(part_1="PT-1")
    job.weld(part_1="PT-99")
    job.weld(batch="B99")
    job.weld(batch="")
    batch(certificate="")
    batch(filler="")
    batch(filler="G 42 4 M21 3Si1")
    batch(filler="M21", consumable="gas")
    batch(use_by="2026-03-08")
    batch(bake_at="300-350", bake_for=2)
    job.add("issues", batch=batch(filler=WIRE), issued_to="K2", date=DAY)
    job.weld(machine="M99")
    for cells in ({"due": "2026-03-08"}, {"due": ""}, {"calibrated": NEXT_DAY}):
        job.with_new("equipment", "equipment", "machine", **cells)


def production(job):
    for cells in (
        {"preheat": 19, "misalignment": 1.9},
        {"root_gap": 3},
        {"result": "reject"},
        {"fit-up date": NEXT_DAY},
    ):
        job.sheets.setdefault("fit-ups", []).append({})
        job.change("fit-ups", -1, **{"weld": job.weld(), "result": "accept"} | cells)
    job.add("readings", weld=job.weld(), run=1, amps=250, volts=25, travel_speed=149, temperature=201)
    job.add("readings", weld=job.weld(), run=1, amps=250, volts="", travel_speed="", temperature="")
    job.add("heat-treatments", pwht="HT-1", date=NEXT_DAY, welds=job.weld(), held_at=600, held_for=2)
    treated, _ = job.with_new("wps", "wps", "wps", **{"PWHT temperature": "580-620", "PWHT time": 2})
    job.add("heat-treatments", pwht="HT-2", welds=job.weld(wps=treated), held_at=640, held_for=1)
    job.add("heat-treatments", pwht="HT-3", welds=job.weld(wps=treated))
    job.add("heat-treatments", pwht="HT-4", welds=job.weld(wps=treated), date="2026-03-01")
    job.add("plan", point=1, activity="Fit-up", client="H", holds="welding")
    job.add("releases", released_point=1, party="client", outcome="released", date="2026-03-06", by="The client")
    job.weld(date="2026-03-05")


def examinations(job):
    for cells in ({"method": "MT"}, {"result": ""}, {"date": ""}, {"date": "2026-03-08"}, {"date": "2027-01-20"}):
        job.weld(examined=cells)
    for name in ("Q99", ""):
        job.weld(examined={"inspector": name})
    certificates = {"methods": "UT"}, {"level": ""}, {"level": 1}, {"issued": "2020-01-06"}, {"expires": "2026-01-01"}
    for number, cells in enumerate((*certificates, {"eye_tests": ""}), 2):
        job.add("inspectors", inspector=f"Q{number}", **cells).weld(examined={"inspector": f"Q{number}"})
    held, weld = job.with_new("joints", "joint", "joint", hold_time=48)
    job.examine(weld, "UT")
    job.examine(job.weld(joint=held), "UT", date="2026-03-11")
    job.examine(job.weld(1), "RT")
    job.examine(job.weld(1), "UT")
    job.weld(examined={"result": "reject", "imperfection": "Porosity"})
    job.examine(job.weld(examined={"result": "reject"}), "VT", report="VT-again")
    job.with_new("joints", "joint", "joint", ndt="UT 100%")
    job.with_new("joints", "joint", "joint", like=1, weld={"like": 1}, execution_class="EXC2")
    weld = job.weld()
    job.add("selections", selection="S-1", method="UT", seed=1, lot=weld, welds=weld)
    for size, examined in ((0.6, {}), (0.7, {"justification": "Blended out"}), ("", {}), (0.1, {"result": "reject"})):
        weld = job.weld(examined=examined)
        job.add("imperfections", weld=weld, method="VT", report=f"VT-{weld}", size=size, **{"ISO 6520-1": "undercut"})
    job.add("imperfections", weld=job.weld(), method="UT", report="UT-lost")
    job.weld(examined={"imperfection": "Crack"})
    job.add("reports", report="HV-1", method="HT", hardness_max=350)
    job.examine(job.weld(), "HT", report="HV-1", hardness="351;240")
    job.add("reports", report="PMI-1", method="PMI", hardness_max="", alloy_required="316L")
    job.examine(job.weld(), "PMI", report="PMI-1", alloy_found="304")
    job.add(
        "reports", report="VT-A", method="VT", hardness_max="", date="2026-03-11", procedure="WP-9", instruments="G"
    )
    job.weld(examined={"report": "VT-A"})


def sampling(job):
    job.change("project", sampling="ASME B31.3")
    job.add("welders", stamp="K2", certificate="WQ-K2")
    lot, weld = job.with_new("joints", "joint", "joint", ndt="RT 5%")
    job.examine(weld, "RT", result="reject")
    for stamp in ("K1", "K1", "K1", "K2"):
        job.weld(joint=lot, welder=stamp)


def main():
    prepare_home()
    with tempfile.TemporaryDirectory() as folder:
        job = FaultyJob(Path(folder, "job"))
        for add_faults in (design, procedures, welders, materials, production, examinations, sampling):
            add_faults(job)
        job.load()
    project = job.project
    findings = [finding for finding in judge(project).all_findings() if finding.rule in CONCEDABLE]
    concessions, waiting = [], None
    for number, (subject, rule) in enumerate(sorted({(finding.subject, finding.rule) for finding in findings}), 1):
        cells = {"number": f"C-{number}", "rule": rule, "welds": subject, "description": "Kept as made (invented)"}
        concession = save(SYSTEM, Concession(project=project), cells)
        if rule == "undersize" and not waiting:
            waiting = {"cells": cells, "content": SIGNABLES["inspections.concession"].content(concession).decode()}
        with writing(SYSTEM, "Invented") as changes:
            grant(changes, concession, date(2026, 3, 20), "The client")
        concessions.append(
            {"Concession": concession.number, "Rule": rule, "Welds": subject, "Closes": concession.closes}
        )
    left = judge(project).all_findings()
    assert not left, left
    sheets = {
        name: [{header: text for header, text in row.items() if text} for row in rows]
        for name, rows in job.sheets.items()
    }
    corpus = {"sheets": sheets, "files": job.files, "concessions": concessions, "before granting": waiting}
    rows = json.dumps(corpus, ensure_ascii=False).replace('}, {"', '},\n{"').replace('[{"', '[\n{"')
    Path(__file__).with_name("concessions.json").write_text(f"{rows}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
