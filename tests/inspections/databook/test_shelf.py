"""What a book takes on disk, and which books can be dropped."""

import io
import os
import zipfile

import pikepdf
import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command
from PIL import Image

from inspections.databook import shelf
from inspections.databook.verification import check
from inspections.models import ReleaseNote
from inspections.tasks import start_book
from weldqa.backups.backup import back_up
from weldqa.errors import InputError
from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.printing.renderer import PAGES_AT_ONCE
from weldqa.records import files
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach, keep_made, withdraw
from weldqa.records.changes import save
from weldqa.records.models import Entry
from weldqa.records.verification import verify


@pytest.fixture
def committing(django_capture_on_commit_callbacks):
    """Files are deleted only when the drop has been committed."""
    return lambda: django_capture_on_commit_callbacks(execute=True)


def as_an_earlier_release_stored_it(project, number, status="not released", package="P-1"):
    name, content = f"Data book {package}, {status}, 2026-04-{number:02}.pdf", f"%PDF {number}".encode()
    return keep_made(SYSTEM, project, ContentFile(content, name), f"{number}:head")


def test_only_old_books_that_nobody_relies_on_are_dropped(job, signers, last, sign_in, committing):
    people = signers(job)
    project, url = people.project, f"/projects/{people.project.pk}/old-books/"
    old, void, attached, sent = (as_an_earlier_release_stored_it(project, number) for number in (1, 2, 3, 4))
    withdraw(SYSTEM, project, void, "Taken back")
    attach(SYSTEM, last("batches"), ContentFile(files.read(attached.sha256), "book.pdf"))
    (qa := sign_in(Role.COORDINATOR)).post(f"/projects/{project.pk}/book-sent/", {"party": "The client"})
    as_an_earlier_release_stored_it(project, 5, "awaiting release")
    people.all_sign(save(people.qa, ReleaseNote(project=project), {"number": "RN-1"}))
    as_an_earlier_release_stored_it(project, 6, "released")
    third = as_an_earlier_release_stored_it(project, 7)
    as_an_earlier_release_stored_it(project, 8, package="P-1 A1")
    as_an_earlier_release_stored_it(project, 9)
    assert [book.kept_because for book in shelf.stored_books(project)] == [
        "it is the newest",
        "it is the newest",
        "",
        "it is released",
        "a release note was sent or signed while it was the newest",
        "it was sent to The client",
        "it is attached to a record",
        "",
        "",
    ]

    assert (
        "cannot be dropped: it was sent to The client" in qa.post(url, {"ids": [old.pk, sent.pk], "reason": "Old"}).text
    )
    assert sign_in(Role.CLIENT, "P-1").post(url, {"ids": [old.pk], "reason": "Old"}).status_code == 404
    with files.kept_in_place(), pytest.raises(InputError, match="A backup is being made"):
        shelf.drop(SYSTEM, project, [old.pk], "Old")
    with committing():
        qa.post(url, {"ids": [old.pk], "reason": "Disk is full"})
        assert Entry.objects.last().reason == "Disk is full"
        qa.post(f"/api/v1{url}", {"ids": [void.pk], "reason": "Old"}, "application/json")
    assert [files.exists(book.sha256) for book in (old, void, third)] == [False, False, True]
    with committing():
        call_command("databook", "P-1", "--drop-old", "--reason", "Old", stdout=(said := io.StringIO()))
    assert "Dropped 1 book" in said.getvalue()
    assert (files.exists(third.sha256), len(shelf.stored_books(project)), verify().problems) == (False, 6, [])


@pytest.mark.thorough
@pytest.mark.usefixtures("pango")
def test_a_scan_is_stored_once_and_an_unchanged_book_not_again(job, imported, last, sign_in, committing, tmp_path):
    def build():
        runner.run((started := start_book(SYSTEM, job.project)).pk)
        started.refresh_from_db()
        return started.result

    def on_disk():
        return [files.read(name) for name in files.all_names()]

    imported(job)
    first, *others = (Image.frombytes("L", (40, 56), os.urandom(40 * 56)) for _ in range(PAGES_AT_ONCE + 1))
    first.save(scan := io.BytesIO(), "PDF", save_all=True, append_images=others)
    attach(SYSTEM, last("batches"), ContentFile(scan.getvalue(), "FC-1.pdf"))
    old = build()
    before, entries = on_disk(), Entry.objects.count()
    same = build()
    assert (same["same"], same["sha256"], same["pages"]) == (True, old["sha256"], old["pages"])
    assert (on_disk(), Entry.objects.count()) == (before, entries)

    job.change("welds", 0, remarks="Ground flush").load()
    new = build()
    assert (new["same"], sum(content.count(scan.getvalue()) for content in on_disk())) == (False, 1)
    with committing():
        assert len(shelf.drop(SYSTEM, job.project, None, "Old").books) == 1
    # The old book's two recipes and the bytes between their pieces go. The pictures of the scan are the new one's too.
    assert (files.exists(old["sha256"]), len(set(before) - set(on_disk())), verify().problems) == (False, 4, [])
    assert {f"files/{name}" for name in files.all_names()} <= set(back_up(tmp_path / "backup.zip")["sha256"])

    its_job = Job.objects.filter(result__sha256=old["sha256"]).first()
    assert "This book was dropped on" in sign_in(Role.ADMINISTRATOR).get(f"/jobs/{its_job.pk}/").text

    download = sign_in(Role.CLIENT, "P-1").get(f"/projects/{job.project.pk}/files/{new['zip']}/")
    packed = download.getvalue()
    assert int(download["Content-Length"]) == len(packed)
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        assert archive.testzip() is None
        pdf = archive.read("data-book.pdf")
    assert (pdf, check("book.pdf", pdf)[0].problems) == (files.read(new["sha256"]), [])
    with pikepdf.open(io.BytesIO(pdf)) as book:
        pictures = [page.Resources.XObject.Scan for page in book.pages if "/Scan" in page.Resources.XObject]
        assert len({pikepdf.PdfImage(picture).as_pil_image().tobytes() for picture in pictures}) == PAGES_AT_ONCE + 1
