"""Files in responses. Nothing that a browser could run is ever shown in place."""

from pathlib import PurePath

from django.http import FileResponse, Http404, HttpResponse
from django.utils.http import content_disposition_header

from weldqa.jobs.models import Job
from weldqa.projects.disclosure import files_for
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.models import Attachment, Record
from weldqa.sheets.export import FORMATS, ExportSheet
from weldqa.text.language import tr

SHOWN_IN_PLACE = {".pdf": "application/pdf", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg"}


def attachment_or_404(user: Person, record: Record, pk: int) -> Attachment:
    for attachment in files_for(user, record):
        if attachment.pk == pk:
            return attachment
    raise Http404(tr("The record has no such file."))


def stored_file(name: str, sha256: str) -> FileResponse:
    if not files.exists(sha256):
        raise Http404(tr("The file is missing from the data folder, or is of a data book that was dropped."))
    content_type = SHOWN_IN_PLACE.get(PurePath(name).suffix.lower())
    # Browsers' own PDF viewers do not start in a sandbox.
    policy = "frame-ancestors 'none'" if content_type == SHOWN_IN_PLACE[".pdf"] else "sandbox"
    return FileResponse(
        files.open_stored(sha256),
        filename=" ".join(name.replace("/", "-").replace("\\", "-").split()),
        content_type=content_type or "application/octet-stream",
        as_attachment=content_type is None,
        headers={"Content-Security-Policy": policy},
    )


def job_file(job: Job) -> FileResponse:
    if "sha256" not in job.result:
        raise Http404(tr("This job has made no file."))
    return stored_file(job.result["filename"], job.result["sha256"])


def exported(sheet: ExportSheet, suffix: str) -> HttpResponse:
    return download(f"{sheet.name}.{suffix}", FORMATS[suffix].write(sheet))


def download(name: str, content: bytes | str, content_type: str = "") -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type or FORMATS[name.rpartition(".")[2]].content_type, headers=headers)
