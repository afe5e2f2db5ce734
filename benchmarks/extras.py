"""Adds to a project one record of every kind that a weld log does not bring, so that every route has one to show."""

import io
from datetime import timedelta

from django.core.files.base import ContentFile
from django.db.models import Count
from django.utils import timezone
from PIL import Image

from benchmarks.routes import busiest
from benchmarks.yard import CLEAT
from inspections.models import Concession, Drawing, Finding, ReleaseNote, Weld
from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.materials.models import MillCertificate
from weldqa.projects.accounts import issue_token
from weldqa.projects.models import Company, Organisation, Project, User
from weldqa.records.attachments import attach_once
from weldqa.records.changes import save, writing
from weldqa.records.registry import KINDS
from weldqa.sheets.importer.pipeline import Options
from weldqa.sheets.tasks import start_import
from weldqa.signing.answers import record_paper
from weldqa.signing.cases import cases_of
from weldqa.signing.models import Invitation
from weldqa.signing.sign_offs import send

# They name heats and batches of their own, and are dated today, so that the project's findings stay much as they were.
SHEETS = {
    "heats": "Heat,Grade,Certificate,Certificate type\nEXTRA,S355J2,MC-EXTRA,3.1",
    "batches": "Batch,Filler\nEXTRA,E7018",
    "deliveries": "Delivery,Heat,Received\nDN-1,EXTRA,{today}",
    "stock": "Stock,Heat\nPL-1,EXTRA",
    "bakings": "Batch,Baked,Temperature,Time\nEXTRA,{today},350,2",
    "issues": "Batch,Issued to,Date\nEXTRA,EXTRA,{today}",
    "recalls": "Recall,Heat,Recalled,Recalled because\nRC-1,EXTRA,{today},Laminations",
    "equipment": "Equipment,Calibrated,Due\nEXTRA,{today},{next_year}",
    "maintenance": "Equipment,Maintained\nEXTRA,{today}",
    "steels": "Steel,Yield,Tensile\nExtra,400,500",
    "fillers": "Classification,Yield,Tensile\nExtra,400,500",
    "curves": "Curve,Strength,Slope\nExtra,80,3",
    "pqrs": "PQR,Standard,Process\nPQR-EXTRA,ISO 15614-1,135",
    "pqr-runs": "PQR,Run,Process\nPQR-EXTRA,1,135",
    "pqr-tests": "PQR,Test,Result\nPQR-EXTRA,macro,pass",
    "wps": "WPS,Revision,Standard,Process\nWPS-EXTRA,A,ISO 15614-1,135",
    "wps-runs": "WPS revision,Run,Process\nWPS-EXTRA rev. A,1,135",
    "welders": "Stamp,Certificate,Standard,Revalidation,Draft\nEXTRA,WQ-0,ISO 9606-1,b,yes",
    "welder-tests": "Certificate,Test,Result\nWQ-0 of EXTRA,visual,pass",
    "written-procedures": "Procedure,Title\nQP-1,Visual examination",
    "training": "Trainee,Subject\nEXTRA,Preheating",
    "assemblies": "Assembly\nEXTRA",
    "parts": "Part,Assembly,Cut from\np1,EXTRA,PL-1",
    "passes": "Weld,Drawing,Pass\n{weld},{drawing},root",
    "fit-ups": "Weld,Drawing,Result\n{weld},{drawing},accept",
    "readings": "Weld,Drawing,Run,Temperature\n{weld},{drawing},1,50",
    "reports": "Report,Method,Date,Inspector\nEXTRA,VT,{today},EXTRA",
    "imperfections": "Weld,Drawing,Method,ISO 6520-1,Size\n{weld},{drawing},VT,5011,0.2",
    "heat-treatments": "PWHT,Held at\nHT-1,580-600",
    "selections": "Selection,Method,Seed,Welds,Lot\nS-1,VT,1,{label},{label}",
    "extents": "Extent rule,Thickness min,NDT\n1,90,UT 10%",
    "drawings": "Drawing\n{drawing}",
    "markers": "Weld,Drawing,Map,Page,X,Y\n{weld},{drawing},{drawing},1,10,20",
    "ncrs": "NCR,Description,Welds\nNCR-1,Arc strike,{label}",
    "concessions": "Concession,Departure,Rule,Welds\nC-1,Arc strike,{rule},{label}\nC-2,Spatter,{rule},{label}",
    "plan": "Point,Activity,Client\n1,Final inspection,H",
    "releases": "Released point,Party,Outcome,Date,By\n1,client,released,{today},The client",
    "routes": "Document,Step,Party,Meaning\nconcession,1,client,approved",
    "book-index": "Section,Place\nwelders,1",
}


def add_extras(user: User, project: Project) -> None:
    """The project needs a weld that is made, on a drawing, of a heat that is on record."""
    welds = Weld.objects.live().filter(project=project).exclude(date=None).exclude(drawing="")
    fullest = welds.values("drawing").annotate(count=Count("pk")).order_by("-count", "drawing")[0]["drawing"]
    weld = welds.filter(drawing=fullest).order_by("pk")[0]
    save(user, Company.objects.first() or Company(), {"name": "Example Steelwork (invented)"}, reason="Benchmark")
    save(user, Organisation(), {"name": "Example Inspection (invented)"})
    _import_sheets(user, project, weld)
    if not Weld.objects.live().filter(project=project, date=None).exists():  # for the pages of a weld still to be made
        save(user, Weld(project=project), {"number": "PLANNED-1"})
    _revise_a_calculation(user, project)
    # Each of these two corrections opens a review.
    save(user, weld, {"date": str((weld.date or timezone.localdate()) - timedelta(1))}, reason="Benchmark")
    certificate = MillCertificate.objects.live().filter(heat__number=weld.heat_1)[0]
    save(user, certificate, {"impact": "199"}, reason="Benchmark")
    _start_signatures(user, project)
    issue_token(user, "Benchmark")
    run_jobs()
    _attach_files(user, project)
    run_jobs()


def _import_sheets(user: User, project: Project, weld: Weld) -> None:
    today = timezone.localdate()
    finding = Finding.objects.filter(project=project).exclude(weld=None).order_by("pk").first()
    names = {
        "today": today,
        "next_year": today + timedelta(365),
        "weld": weld.number,
        "drawing": weld.drawing,
        "label": weld.label,
        "rule": finding.rule if finding else "",
    }
    uploads = [ContentFile(text.format(**names).encode(), f"{sheet}.csv") for sheet, text in SHEETS.items()]
    job = start_import(user, uploads, Options(project=project.number, reason="Benchmark"))
    run_jobs()
    job.refresh_from_db()
    if job.state != Job.State.DONE:
        raise RuntimeError(f"The extra records were refused: {job.problems}")


def _revise_a_calculation(user: User, project: Project) -> None:
    """A draft that asks for a larger weld, whose page lists the welds that fall short."""
    kind = KINDS["calculations"]
    issued = busiest(kind, project)[:1]
    name = kind.columns[kind.key[0]].text(issued[0]) if issued else "Cleat"
    cells = {kind.key[0]: name, "revision": "Z", "definition": CLEAT.replace("throat = 6", "throat = 8")}
    save(user, kind.blank(project), cells)


def _start_signatures(user: User, project: Project) -> None:
    today = timezone.localdate()
    save(user, ReleaseNote(project=project), {"number": "RN-1"})
    guest = {"email": "witness@example.com", "name": "Witness", "organisation": "Example Body", "role": "client"}
    save(user, Invitation(project=project), guest)
    signed, waiting = Concession.objects.filter(project=project, number__in=("C-1", "C-2"))
    (case,) = cases_of([send(user, project, signed)])
    record_paper(user, case.slots[0].token, "rejected", "Client", "Client", today, ContentFile(b".", "a.pdf"), "No")
    send(user, project, waiting, {"visit": today})


def _attach_files(user: User, project: Project) -> None:
    Image.new("RGB", (200, 100), "white").save(picture := io.BytesIO(), "PNG")
    with writing(user) as changes:
        for kind in KINDS.values():
            for record in busiest(kind, project)[:1] if kind.has_pages else ():
                content = picture.getvalue() if kind.model is Drawing else b"scan"
                attach_once(changes, record, ContentFile(content, "scan.png"), permitted=True)


def run_jobs() -> bool:
    """Do what waits for a worker, and say whether anything did."""
    has_run = False
    while pks := list(Job.objects.unfinished().order_by("pk").values_list("pk", flat=True)):
        for pk in pks:
            runner.run(pk)
        has_run = True
        if Job.objects.unfinished().filter(pk__in=pks).exists():
            raise RuntimeError(f"Some of the jobs {pks} did not end.")
    return has_run
