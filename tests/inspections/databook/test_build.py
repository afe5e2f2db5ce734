import io
import json
import subprocess
import zipfile

import pikepdf
import pytest
from django.core.files.base import ContentFile
from django.db import transaction
from PIL import Image
from pypdf import PdfReader

from inspections.audit.judgement import judge
from inspections.databook import data
from inspections.databook.build import build
from inspections.databook.verification import check
from inspections.models import ReleaseNote
from inspections.printouts.audit import audit_of
from inspections.services.book_contents import Contents
from tests.support.documents import text_of
from weldqa.demo.management.commands.demo import JOBS
from weldqa.errors import InputError
from weldqa.jobs.runner import catch_up
from weldqa.printing.merge import Volume, as_json
from weldqa.printing.render_pool import RenderPool
from weldqa.printing.seals import seal
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach, attachments_of
from weldqa.records.changes import save
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths, side_by_side

pytestmark = pytest.mark.usefixtures("pango")


def scan(name, password=""):
    Image.new("RGB", (200, 280), "white").save(made := io.BytesIO(), "PDF")
    encryption = pikepdf.Encryption(user=password) if password else None
    pikepdf.open(made).save(locked := io.BytesIO(), encryption=encryption)
    return ContentFile(locked.getvalue(), name)


def attached(pdf):
    return {name: content[0] for name, content in PdfReader(io.BytesIO(pdf)).attachments.items()}


def outline(pdf):
    reader = PdfReader(io.BytesIO(pdf))
    flat = [mark for item in reader.outline for mark in (item if isinstance(item, list) else [item])]
    return {mark.title: reader.get_destination_page_number(mark) for mark in flat}


@pytest.mark.thorough
def test_a_released_book_holds_what_its_welds_used_and_nothing_else(job, pdfsig, tmp_path, signers, last):
    job.change("wps", withdrawn="2026-06-01").add("wps", revision="B", approved="2026-06-01", withdrawn="")
    job.add("welders", stamp="K2", certificate="WQ-9").add("heats", heat="H2", certificate="MC-2")
    people = signers(job.add("book-index", section="welders", place=1, title="Our welders"))
    attach(SYSTEM, last("batches"), original := scan("FC-1.pdf"))
    people.all_sign(save(people.qa, ReleaseNote(project=people.project), {"number": "RN-1"}))
    book = build(people.project)

    marks, pages = outline(book.pdf), PdfReader(io.BytesIO(book.pdf)).pages
    assert list(marks)[:4] == ["Cover", "Index", "1. Our welders", "Welder certificate WQ-1 of K1"]
    assert "PQR-2" in pages[marks["PQR-2"]].extract_text()
    assert [n for n, page in enumerate(pages, 1) if f"Page {n}" not in page.extract_text()] == []
    links = {link.get_object()["/Dest"][0].idnum for link in pages[1].annotations}
    assert pages[marks["PQR-2"]].indirect_reference.idnum in links
    text = text_of(book.pdf)
    wanted = ("RELEASED", "WPS-1 rev. A", "MC-1", "The third", "FC-1.pdf", "has no scan", book.head.split(":")[1][:16])
    assert [words for words in wanted if words not in text] == []
    assert [words for words in ("rev. B", "WQ-9", "MC-2") if words in text] == []
    assert original.open().read() in attached(book.pdf).values()

    result, audit = check("book.pdf", book.pdf)
    assert (result.problems, result.manifest["status"], audit["welds"], audit["findings"]) == ([], "released", 2, [])
    (path := tmp_path / "book.pdf").write_bytes(book.pdf)
    said = subprocess.run([pdfsig, "-nocert", path], capture_output=True, text=True).stdout
    assert [words for words in ("Signature is Valid", "Total document signed", "ETSI.CAdES") if words not in said] == []


@pytest.mark.thorough
def test_a_file_that_cannot_be_shown_is_named(job, home, last, imported):
    imported(job)
    for upload in (scan("locked.pdf", "secret"), ContentFile(b"%PDF-1.4 cut", "cut.pdf"), ContentFile(b"?", "a.png")):
        attach(SYSTEM, last("batches"), upload)
    next(home.rglob(attach(SYSTEM, last("batches"), scan("lost.pdf")).sha256)).unlink()
    book = build(job.project)
    assert [fault.replace(", of consumable batch B1", "") for fault in book.faults] == [
        "lost.pdf is lost",
        "locked.pdf cannot be shown: it is encrypted",
        "cut.pdf cannot be shown: it is damaged",
        "a.png cannot be shown: it is damaged",
    ]
    assert "locked.pdf, of consumable batch B1 cannot be shown: it is encrypted" in text_of(book.pdf)


@pytest.mark.thorough
def test_a_rebuild_sets_only_what_has_changed(job, monkeypatch, imported):
    imported(job)
    build(job.project)
    made, make = [], RenderPool._make
    monkeypatch.setattr(
        RenderPool, "_make", lambda self, tag, text, key: made.append(text) or make(self, tag, text, key)
    )
    job.change("welds", 0, remarks="Ground flush").load()
    assert "Ground flush" in text_of(build(job.project).pdf)
    assert [html for html in made if "Procedure qualification record<" in html or "MC-1" in html] == []


@pytest.mark.thorough
def test_a_book_sealed_again_over_a_better_audit_is_caught(job):
    job.change("welds", 0, batch="B9").load()
    files = attached(pdf := build(job.project).pdf)
    manifest = json.loads(files.pop("manifest.json"))
    files["audit.json"] = as_json(json.loads(files["audit.json"]) | {"findings": []})
    with pikepdf.new() as blank:
        blank.add_blank_page()
        blank.save(page := io.BytesIO())
    forged = seal(Volume([page.getvalue()]).bound({"rules": manifest["rules"]}, files.items()))
    assert check("book.pdf", pdf)[0].problems == []
    assert "it finds the error batch-unknown on W-1" in check("book.pdf", forged)[0].problems[0]


def test_the_audit_follows_from_the_attached_data_alone(db):
    for folder in JOBS:
        import_job(SYSTEM, from_paths([folder]), Options(reason="Demo"))
    catch_up()
    for project in Project.objects.all():
        for assembly in {"", *(chain.entry.assembly for chain in judge(project).chains[:1])}:
            contents = Contents(project, assembly)
            audit = audit_of(project, contents.chains, contents.findings, assembly=assembly).data
            assert data.differences(audit, data.audit_again(data.data_of(contents, data.ids_of(contents)))) == []


@pytest.mark.parametrize(
    ("sheet", "cells"), [("wps", {"approved": "2026-06-01"}), ("equipment", {"due": "2026-03-01"})]
)
def test_so_does_a_finding_about_a_record_that_did_not_serve(job, sheet, cells):
    findings, contents = job.change(sheet, **cells).findings(), Contents(job.project)
    again = data.audit_again(data.data_of(contents, data.ids_of(contents)))["findings"]
    assert [finding["message"] for finding in again] == [finding.message for finding in findings] != []


@pytest.mark.thorough
def test_the_zip_is_imported_into_an_empty_installation(job, last):
    with transaction.atomic():
        verdicts = job.change("welds", 0, position="PE").verdicts()
        attach(SYSTEM, last("welder-certificates"), scan("WQ-2.pdf"))
        packed = build(job.project, with_zip=True).zip
        transaction.set_rollback(True)

    def load(content):
        import_job(SYSTEM, side_by_side([("book.zip", lambda: content)]), Options())
        catch_up()

    with zipfile.ZipFile(io.BytesIO(packed)) as whole, zipfile.ZipFile(changed := io.BytesIO(), "w") as other:
        for name in whole.namelist():
            other.writestr(name, whole.read(name).replace(b",PE,", b",PF,"))
    with pytest.raises(InputError, match=r"welds\.csv has been changed"):
        load(changed.getvalue())
    with pytest.raises(InputError, match=r"carries no seal; unpack it, and check its data-book\.pdf"):
        check("book.zip", packed)
    load(packed)
    assert [
        f"{finding.subject} {finding.severity} {finding.rule}" for finding in judge(job.project).all_findings()
    ] == verdicts
    assert [attachment.name for attachment in attachments_of(last("welder-certificates"))] == ["WQ-2.pdf"]


def test_the_book_is_built_by_a_job_and_kept_for_the_client(job, sign_in, run_jobs, imported):
    imported(job)
    url, client = f"/projects/{job.project.pk}/data-book/", sign_in(Role.CLIENT, "P-1")
    assert "Your role may not" in client.post(url).text
    started = (qa := sign_in(Role.COORDINATOR)).post(url)["Location"]
    run_jobs()
    assert "awaiting release" in qa.get(started).text
    books = client.get(url).context["tables"][1].rows
    assert [client.get(row[0].url).getvalue()[:2] for row in books] == [b"PK", b"%P"]
