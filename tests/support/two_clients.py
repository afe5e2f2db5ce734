"""Two clients whose jobs share a heat, a batch, a welder and a WPS. All that is the second's bears a marker."""

import io
import re
import zipfile
from contextlib import suppress
from datetime import date

from django.core.files.base import ContentFile
from pypdf import PdfReader

from inspections.audit.stored_results import store_audit
from inspections.models import CompanyReview, ReleaseNote
from inspections.services import review_upkeep, reviews
from inspections.services.confirmations import confirm
from tests.support.invented import DAY, InventedJob, with_every_sheet
from weldqa.printing import seal_key
from weldqa.projects.accounts import add_person, set_password
from weldqa.projects.models import Company, Project
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach_once, keep_made
from weldqa.records.changes import save, writing
from weldqa.records.fields import Notation, Prose, Text
from weldqa.records.links.rebuild import link_everything
from weldqa.records.models import Attachment, CitationLink
from weldqa.records.projections import projection_of
from weldqa.records.registry import KINDS
from weldqa.signing import answers
from weldqa.signing.cases import inbox_of
from weldqa.signing.models import Invitation, Signature
from weldqa.signing.sign_offs import send

MARKER = "QUOKKA"
THEIR_DELIVERY = f"DN-{MARKER}"
PASSWORD = "only for the tests"
# Records check the form of the first line's fields, and only weldqa writes the second's.
PARSED = {"log", "definition", "files", "designation"}
PARSED |= {"digest", "working", "refusal", "subject_model", "steps", "parent_model", "sha256", "made_from"}
SHARED = {"h1", "b1", "k1", "m1", "q1", "wps-1", "pqr-1", "pqr-2"}  # the names of what both jobs use


def record(slug, **lookups):
    return KINDS[slug].records().get(**lookups)


def store_two_jobs(folder):
    """P-1's first weld is traced to its delivery DN-A. Its second could be of that, or of P-2's quarantined one."""
    ours = InventedJob(folder / "ours").change("project", client="Our client")
    ours.add("deliveries", delivery="DN-A", heat="H1", received="2026-02-02", decision="accepted")
    ours.add("stock", stock="PL-A", heat="H1", delivery="DN-A").add("parts", part="pa", cut_from="PL-A")
    ours.change("welds", 0, part_1="pa", part_2="pa").add("issues", batch="B1", issued_to="K1", date="2026-03-02")
    ours.change("wps", withdrawn="").add("wps", revision="0", approved="2025-01-20", withdrawn="2025-02-03")
    ours.change("wps", 1, drawing=MARKER, change=MARKER).load()  # an earlier revision, which only their job used
    save(SYSTEM, Company(), {"name": "A fabricator"})
    add_person(SYSTEM, "our guest", Role.CLIENT, "P-1")
    send(SYSTEM, ours.project, record("wps-revisions", revision="A"))
    known = {kind: set(kind.records().values_list("pk", flat=True)) for kind in KINDS.values()}

    _store_their_job(folder / "theirs")
    for kind, pks in known.items():
        _mark(kind, pks, ours.project)
    CitationLink.objects.all().delete()
    link_everything()
    for project in Project.objects.all():
        store_audit(project)


def _store_their_job(folder):
    theirs = with_every_sheet(InventedJob(folder)).change("project", project=f"P-2 {MARKER}")
    theirs.change("deliveries", delivery=THEIR_DELIVERY, received="2026-02-03", decision="rejected")
    theirs.change("stock", delivery=THEIR_DELIVERY)
    theirs.add("heats", certificate="MC-2", thickness=20).add("heats", heat="H2", certificate="MC-3")
    theirs.add("welders", stamp="K2", certificate="WQ-3").made("W-3", welder="K2", heat_1="H2", part_2="p1")
    theirs.made("W-4", date="2026-05-04").change("inspections", -1, date="2026-05-05")
    theirs.change("issues", issued_to="K2").add("issues", issued_to="K1", date=DAY)
    for sheet in ("pqr-runs", "pqr-tests", "welder-tests", "bakings"):  # these would be parts of what both use
        del theirs.sheets[sheet]
    theirs.load(reason=MARKER)

    project = theirs.project
    save(SYSTEM, ReleaseNote(project=project), {"number": "RN-1"})
    guest = {"email": "witness@example.com", "name": "Witness", "organisation": "Body", "role": "client"}
    save(SYSTEM, Invitation(project=project), guest)
    coordinator = add_person(SYSTEM, "their coordinator", Role.COORDINATOR, name=f"Coordinator for {MARKER}")
    client = add_person(SYSTEM, "their guest", Role.CLIENT, project.number, name=f"{MARKER} surveyor")
    send(coordinator, project, record("wps-revisions", revision="A"), {"message": MARKER})
    for user in (coordinator, client):
        set_password(user, PASSWORD)
        tokens = [slot.token for slot in inbox_of(user) if slot.case.sign_off.project == project]
        answers.answer(user, tokens, "signed", PASSWORD, MARKER)

    # What is done to shared records for their job's sake.
    save(coordinator, record("mill-certificates", number="MC-1"), {"product": f"Plate for {MARKER}"}, reason=MARKER)
    save(coordinator, record("mill-certificates", number="MC-1"), {"product": "Plate", "impact": "121"}, reason=MARKER)
    save(coordinator, record("batches"), {"number": "B9"}, reason=MARKER)
    save(coordinator, record("batches"), {"number": "B1"}, reason=MARKER)
    confirm(coordinator, [record("welder-certificates", number="WQ-1")], date(2026, 6, 1))  # which names their welds
    reviews.close(SYSTEM, review_upkeep.open_reviews(), MARKER)  # clients are told who reviewed, and not why
    with writing(coordinator, MARKER) as changes:
        changes.write(record("deliveries", number=THEIR_DELIVERY), {"decision": "quarantined"})
        for shared in (record("mill-certificates", number="MC-1"), record("welders", stamp="K1")):
            attach_once(changes, shared, ContentFile(b"evidence", f"{MARKER}.txt"))
        for private in (record("deliveries", number=THEIR_DELIVERY), record("issues", welder="K1", date=DAY), project):
            attach_once(changes, private, ContentFile(MARKER.encode(), "note.txt"), permitted=True)
    seal_key.fingerprint()  # a sealed copy with no seal would mean that the seal is lost
    keep_made(SYSTEM, record("wps-revisions", revision="A"), ContentFile(MARKER.encode(), "sealed.pdf"), "a hash")


def _mark(kind, known, ours):
    """Every text of their records; and of the shared ones, every text that is not listed as shown.

    By SQL, since issued records take no change.
    """
    if kind.model in (Signature, Attachment):  # they were marked as they were made
        return
    texts = {field.name for field in kind.model._meta.fields if _takes_any_text(field)} - PARSED
    unlisted = {field.name for field in projection_of(kind.model).hidden_fields}
    for stored in kind.records():
        # weldqa itself adds reviews, of what both jobs use and to our job.
        is_theirs = stored.pk not in known and kind.model is not CompanyReview and stored.home_project_id != ours.pk
        if is_theirs or (unlisted and kind.slug not in ("people", "roles")):
            names = texts if is_theirs else texts & unlisted
            vars(stored).update({name: _marked(getattr(stored, name)) for name in names}, extra={MARKER: MARKER})
            kind.derive(stored)
            kind.model.objects.bulk_update([stored], [*names, "extra", "key", "identity", "rank"])


def _takes_any_text(field):
    field = getattr(field, "item", field)
    with suppress(ValueError):
        return isinstance(field, Text | Prose) and field.read(MARKER, Notation()) == MARKER
    return False


def _marked(value):
    """Names change alike everywhere, so records still find each other."""
    if isinstance(value, tuple):
        return tuple(map(_marked, value or [""]))
    return value if value.casefold() in SHARED else MARKER + value


def places_of_marker(name, content):
    """Where the marker is in a page or a file, with every ZIP, workbook and PDF in it opened."""
    if content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        inner = {path: archive.read(path) for path in archive.namelist()}
    elif content.startswith(b"%PDF"):
        pdf = PdfReader(io.BytesIO(content))
        inner = {path: versions[0] for path, versions in pdf.attachments.items()}
        inner["text"] = "".join("".join(page.extract_text() for page in pdf.pages).split()).encode()
        inner["outline"] = f"{pdf.outline} {pdf.metadata}".encode()
    else:
        text = content.decode(errors="replace")
        found = re.search(f".{{0,60}}{MARKER}.{{0,30}}", text, re.IGNORECASE) if MARKER in text.upper() else None
        return [f"{name}: {found[0]}"] if found else []
    places = [f"{name}: a file's name"] if MARKER in " ".join(inner).upper() else []
    return places + [place for path, data in inner.items() for place in places_of_marker(f"{name} > {path}", data)]
