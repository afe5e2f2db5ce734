"""Builds a project's data book and keeps it, unless the same book is kept already."""

from io import SEEK_END
from typing import Any

import pikepdf
from django.conf import settings
from django.utils import timezone

from inspections.databook.build import BookDraft, drafted
from weldqa.jobs.models import Job
from weldqa.jobs.queue import concluding
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.records import files
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import attachments_of
from weldqa.records.changes import writing
from weldqa.records.models import Attachment
from weldqa.records.registry import kind_of
from weldqa.text.language import tr


def build_and_keep(job: Job, progress: Progress) -> dict[str, Any]:
    """Keep the PDF and the ZIP on the project, for all its members. Gives the job's result."""
    project = Project.objects.get(pk=job.project_id or 0)
    is_shared = bool(settings.REDIS_URL)
    with drafted(project, job.arguments["assembly"], progress, with_zip=True, shared=is_shared) as draft:
        progress(tr("Comparing it with the stored books"))
        return _same_book(project, draft) or _new_book(job, project, draft, progress)


def _same_book(project: Project, draft: BookDraft) -> dict[str, Any] | None:
    alike = list(attachments_of(project).live().filter(digest=draft.digest).order_by("-pk")[:2])
    if [copy.name[-4:] for copy in alike] != [".zip", ".pdf"]:
        return None
    packed, pdf = alike
    if packed.made_from != pdf.made_from or not files.is_intact(packed.sha256):  # which holds the PDF
        return None
    with files.open_stored(pdf.sha256) as content, pikepdf.open(content) as stored:  # type: ignore[arg-type]
        pages = len(stored.pages)
    said = tr("Nothing in it has changed, so this is the same book as before, and nothing more was stored.")
    return _result(draft, pdf, packed, pages) | {"same": True, "remark": said}


def _new_book(job: Job, project: Project, draft: BookDraft, progress: Progress) -> dict[str, Any]:
    name = f"{draft.name}, {draft.status}, {timezone.localdate()}"
    about = {"parent_model": kind_of(project).label, "parent_id": project.pk}
    about |= {"made_from": draft.head, "digest": draft.digest}
    with files.temporary() as pdf, files.temporary() as packed:
        made = [(".pdf", pdf, draft.write_pdf(pdf)), (".zip", packed, draft.write_zip(packed, pdf))]
        progress(tr("Storing it"))
        with files.kept_in_place():  # or an old book could be dropped with pictures that this one shares
            copies = [
                about
                | {"name": name + suffix, "sha256": files.keep_in_pieces(file, pieces), "size": file.seek(0, SEEK_END)}
                for suffix, file, pieces in made
            ]
            with concluding(job) as result:
                kept_pdf, kept_zip = Attachment(), Attachment()
                with writing(job.user or SYSTEM, tr("Built a data book")) as changes:
                    for attachment, values in zip((kept_pdf, kept_zip), copies, strict=True):
                        changes.write(attachment, values, permitted=True)
                result |= _result(draft, kept_pdf, kept_zip, draft.pages)
    return result


def _result(draft: BookDraft, pdf: Attachment, packed: Attachment, pages: int) -> dict[str, Any]:
    about = {"status": draft.status, "pages": pages, "notes": draft.faults, "same": False}
    return {"filename": pdf.name, "sha256": pdf.sha256, "zip": packed.pk} | about
