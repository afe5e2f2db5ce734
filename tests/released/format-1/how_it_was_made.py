"""A RECORD of how book.pdf, archive.zip and expected.json were made, by weldqa 0.1.0 (commit e3bd56b).

It uses that release's names and runs only in a checkout of it: do not bring it up to date, and do not make the files
again. For the next release, copy it to a new folder and, in a checkout of that release:

    WELDQA_HOME=NEW_FOLDER PYTHONPATH=. python PATH/TO/how_it_was_made.py

All the data is invented, and so are the people, their password and the keys in the archive.
"""

import io
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()

from calculations.issuing import issue as issue_calculation  # noqa: E402
from django.core.files.base import ContentFile  # noqa: E402
from PIL import Image  # noqa: E402
from procedures.issuing import issue as issue_procedure  # noqa: E402
from tests.invented import CLEAT, WIRE, InventedJob  # noqa: E402
from tests.signers import Signers, last  # noqa: E402
from weldqa.backups.upgrading import prepare_home  # noqa: E402
from weldqa.jobs.running import catch_up  # noqa: E402
from weldqa.records.writing import save  # noqa: E402

import weldqa  # noqa: E402
from weldqa.records.access import SYSTEM  # noqa: E402
from weldqa.records.attachments import attach  # noqa: E402
from weldqa.records.registry import KINDS  # noqa: E402
from weldqa.signing.cases import cases_of  # noqa: E402

HERE = Path(__file__).resolve().parent
CONCESSIONS = {
    "C-1": ("undersize", "W-2"),
    "C-2": ("welder-range", "W-3"),
    "C-3": ("equipment-uncalibrated", "W-4"),
    "C-4": ("wps-range", "W-8 on D-1"),
}


def invented_job(folder):
    job = InventedJob(folder)
    job.files["bracket.toml"] = CLEAT.replace("100 kN", "80 kN")
    job.add("joints", like=1, joint="BRACKET", calculation="bracket.toml")
    job.add("wps", revision="B", approved="", edition=2017, change="Runs added (invented)")
    job.add("wps-runs", wps_revision="WPS-1 rev. B", run=1, process=135, filler=WIRE, size=1.2, polarity="DC+")
    job.change("wps-runs", amps="200-240", volts="24-26", travel_speed="200-220", gas="M21", gas_flow="15-18")
    for step, party, meaning in ((1, "contractor", "prepared"), (2, "client", "approved")):
        job.add("routes", document="WPS", step=step, party=party, meaning=meaning)
    for stamp in ("K2", "K3"):  # for fillets only
        job.add("welders", like=1, stamp=stamp, certificate=f"WQ-{stamp}")
    job.add("equipment", equipment="M2", calibrated="2025-01-06", due="2026-01-05")
    job.add("assemblies", assembly="A-1", description="Frame (invented)")
    job.add("stock", stock="PL-1", heat="H1", description="Plate (invented)")
    job.add("parts", part="PT-1", assembly="A-1", cut_from="PL-1")
    job.add("plan", point=1, activity="Fit-up", client="H", holds="welding")
    job.add("releases", released_point=1, party="client", outcome="released", date="2026-03-06", by="The client")
    job.add("plan", point=2, activity="Final inspection", holds="")

    job.change("welds", 1, measured_size="a4")
    job.made("W-3", welder="K2").made("W-4", machine="M2").made("W-5").made("W-7", heat_2="H9")
    job.add("ncrs", ncr="N-1", raised="2026-03-11", description="Arc strike (invented)", welds="W-5")
    job.made("W-6").add("welds", weld="W-6R1", date="2026-03-12")
    job.add("inspections", report="VT-W-6R1", weld="W-6R1", date="2026-03-13")
    for report, weld, day, result in (
        ("UT-1", "W-6", "2026-03-11", "reject"),
        ("UT-2", "W-6R1", "2026-03-14", "accept"),
    ):
        job.add("reports", report=report, method="UT", date=day, inspector="Q1")
        job.add("inspections", report=report, weld=weld, method="UT", date=day, result=result)
    for drawing in ("D-1", "D-2"):  # with the same fault, in the same words
        job.add("welds", weld="W-8", drawing=drawing, position="PC")
        job.add("inspections", report=f"VT-{drawing}", weld="W-8", drawing=drawing)
    job.made("W-90")
    job.add("welds", like=1, weld="W-10", joint="BRACKET", measured_size="a5", heat_1="", part_1="PT-1")
    job.add("inspections", report="VT-W-10", weld="W-10")
    for number, (rule, weld) in CONCESSIONS.items():
        job.add("concessions", concession=number, rule=rule, welds=weld, departure="Kept as made (invented)")
    return job


def record(slug, **lookup):
    return KINDS[slug].records().get(**lookup)


def work_on(people):
    issue_calculation(people.qa, record("calculations", name="cleat.toml"))
    people.all_sign(issue_procedure(people.qa, record("wps-revisions", revision="B"), reason="Invented data"))
    people.all_sign(record("reports", number="UT-1"))
    people.all_sign(record("plan", number="2"))
    save(people.qa, record("welds", number="W-90"), {"number": "W-9"}, reason="Mistyped")

    save(SYSTEM, KINDS["drawings"].blank(people.project), {"number": "D-1", "revision": "A", "title": "Invented"})
    Image.new("1", (200, 140), "white").save(picture := io.BytesIO(), "PNG")
    attach(SYSTEM, last("drawings"), ContentFile(picture.getvalue(), "D-1.png"))
    marker = {"weld": "W-8", "drawing": "D-1", "map": "D-1", "page": "1", "x": "40", "y": "50"}
    save(SYSTEM, KINDS["markers"].blank(people.project), marker)

    conceded = {}
    for number in CONCESSIONS:
        before = findings()
        people.all_sign(record("concessions", number=number))
        after = findings()
        (conceded[number],) = [finding for finding in before if finding not in after]
    # A concession closes every finding of its rule that stands when it is granted, so the second has to come later.
    save(people.qa, record("welds", number="W-3"), {"welders": "K2; K3"}, reason="K3 welded it too")
    catch_up()
    return conceded


def command(*arguments):
    done = subprocess.run([sys.executable, "-m", "weldqa", *map(str, arguments), "--json"], stdout=subprocess.PIPE)
    return json.loads(done.stdout)


def findings():
    """`cites` tells two findings of one rule on one weld apart, without their wording."""
    return [
        {name: finding[name] for name in ("rule", "subject", "drawing", "severity")}
        | {"cites": sorted(cited["name"] for cited in finding["records"] if cited["kind"] == "welders")}
        for finding in command("audit", "P-1")["findings"]
    ]


def main():
    assert Path(weldqa.__file__).is_relative_to(Path.cwd()), weldqa.__file__
    prepare_home()
    with tempfile.TemporaryDirectory() as folder:
        conceded = work_on(Signers(invented_job(Path(folder, "job"))))
    command("databook", "P-1", "-o", HERE / "book.pdf")
    head = command("backup", HERE / "archive.zip")["head"]
    book = command("verify", HERE / "book.pdf")
    expected = {
        "project": "P-1",
        "head": head,
        "ledger entries": command("verify")["entries"],
        "records": {slug: kind.records().count() for slug, kind in KINDS.items()},
        "findings": findings(),
        "conceded": conceded,
        "sign-offs": [
            {"id": case.sign_off.pk, "document": str(case.sign_off), "state": case.state}
            | {"signatures": [slot.signature.pk for slot in case.slots]}
            for case in cases_of(KINDS["sign-offs"].records().order_by("pk"))
        ],
        "book": {name: book[name] for name in ("fingerprint", "ledger", "pages", "status")},
    }
    (HERE / "expected.json").write_text(json.dumps(expected, indent=1, sort_keys=True) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
