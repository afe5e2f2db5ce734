from datetime import date

import pytest
from django.core.files.base import ContentFile

from inspections.models import Concession, ReleaseNote
from weldqa.projects.accounts import add_person
from weldqa.projects.models import Company
from weldqa.records.access import SYSTEM, Role
from weldqa.records.changes import save
from weldqa.records.registry import KINDS
from weldqa.signing.answers import record_paper
from weldqa.signing.cases import cases_of
from weldqa.signing.models import Invitation
from weldqa.signing.sign_offs import send

DAY = "2026-03-09"
ONE_OF_EACH = {
    "deliveries": {"delivery": "DN-1", "heat": "H1", "decision": "accepted"},
    "stock": {"stock": "PL-1", "heat": "H1"},
    "bakings": {"batch": "B1", "baked": DAY, "temperature": 350, "time": 2},
    "issues": {"batch": "B1", "issued_to": "K1", "date": DAY},
    "maintenance": {"equipment": "M1", "maintained": DAY},
    "reports": {"report": "VT-1", "method": "VT", "lighting": 500},
    "imperfections": {"weld": "W-1", "method": "VT", "report": "VT-1", "ISO 6520-1": 5011, "size": 0.2},
    "selections": {"selection": "S-1", "method": "VT", "seed": "1", "welds": "W-1", "lot": "W-1"},
    "extents": {"extent_rule": "1", "thickness_min": 40, "ndt": "UT 10%"},
    "fit-ups": {"weld": "W-1", "result": "accept"},
    "readings": {"weld": "W-1", "run": 1, "temperature": 50},
    "heat-treatments": {"pwht": "HT-1", "held_at": "580-600", "log": "0; 20\n5; 600"},
    "parts": {"part": "p1", "assembly": "A1", "cut_from": "PL-1"},
    "assemblies": {"assembly": "A1"},
    "ncrs": {"ncr": "NCR-1", "description": "Arc strike", "welds": "W-1"},
    "concessions": {"concession": "C-1", "departure": "Arc strike"},
    "plan": {"point": "1", "activity": "Final inspection", "client": "H"},
    "releases": {"released_point": "1", "party": "client", "outcome": "released", "date": DAY, "by": "The client"},
    "written-procedures": {"procedure": "QP-1", "title": "Visual examination"},
    "training": {"trainee": "K1", "subject": "Preheating"},
    "routes": {"document": "concession", "step": 1, "party": "client", "meaning": "approved"},
    "drawings": {"drawing": "D-1"},
    "markers": {"weld": "W-1", "map": "D-1", "page": 1, "x": 10, "y": 20},
    "book-index": {"section": "welders", "place": 1},
}


def with_every_sheet(job):
    job.add("steels", steel="Own", tensile=500, **{"yield": 400})
    job.add("fillers", classification="Own", tensile=500, **{"yield": 400})
    job.add("curves", curve="Own", strength=80, slope=3)
    job.add("pqr-runs", pqr="PQR-1", run=1, process=135, size=1.2).add(
        "pqr-tests", pqr="PQR-1", test="macro", result="pass"
    )
    job.add("wps", revision="B", approved="").add(
        "wps-runs", wps_revision="WPS-1 rev. B", run=1, process=135, amps="90-120"
    )
    job.add("welder-tests", certificate="WQ-2 of K1", test="visual", result="pass")
    job.add("welder-tests", test="nick break")
    for sheet, cells in ONE_OF_EACH.items():
        job.add(sheet, **cells)
    return job.change("project", client="A client").add("passes", weld="W-2", **{"pass": "root"})


@pytest.fixture
def kinds(job):
    """Every kind that has pages, each with a record."""
    with_every_sheet(job).load()
    save(SYSTEM, Company(), {"name": "A fabricator"})
    add_person(SYSTEM, "foreman of all", Role.FOREMAN)
    save(SYSTEM, ReleaseNote(project=job.project), {"number": "RN-1"})
    guest = {"email": "witness@example.com", "name": "Witness", "organisation": "Body", "role": "client"}
    save(SYSTEM, Invitation(project=job.project), guest)
    (case,) = cases_of([send(SYSTEM, job.project, Concession.objects.get(), {"visit": date.fromisoformat(DAY)})])
    record_paper(
        SYSTEM, case.slots[0].token, "rejected", "Client", "Client", date.min, ContentFile(b".", "a.pdf"), "No"
    )
    return [kind for kind in KINDS.values() if kind.has_pages]
