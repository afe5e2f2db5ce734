from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile

from weldqa.errors import NotAllowedError
from weldqa.jobs.models import Job
from weldqa.jobs.queue import FailedError, concluding, enqueue, task
from weldqa.language import tr
from weldqa.progress import Progress
from weldqa.prose import counted
from weldqa.records import files
from weldqa.records.access import STAFF, Person
from weldqa.sheets.importing import Options, import_job
from weldqa.sheets.options import RefusedError, Report
from weldqa.sheets.refusals import refused_workbook
from weldqa.sheets.sources import from_uploads

IMPORT, MOST_PROBLEMS = "import", 500


def require_importer(user: Person) -> None:
    """Each row still takes the role that may write its kind."""
    if not user.actor.holds_anywhere(STAFF):
        raise NotAllowedError(tr("Only the company's staff can import records."))


def start_import(user: Person, uploads: Sequence[File[Any]], options: Options) -> Job:
    require_importer(user)
    return _enqueue(user, [[upload.name or "", files.store(upload)] for upload in uploads], options)


def import_checked(user: Person, dry_run: Job, /, **changes: Any) -> Job:
    """Import the files of an earlier job, or check them again, without their being uploaded again."""
    require_importer(user)
    options = dry_run.arguments["options"] | {"dry_run": False} | changes
    return _enqueue(user, dry_run.arguments["uploads"], Options(**options))


def _enqueue(user: Person, uploads: list[list[str]], options: Options) -> Job:
    what = uploads[0][0] if len(uploads) == 1 else counted(len(uploads), "file")
    title = f"{'Check' if options.dry_run else 'Import'} {what}"
    return enqueue(IMPORT, title, user=user, uploads=uploads, options=asdict(options))


@task(IMPORT)
def run_import(job: Job, progress: Progress) -> dict[str, Any]:
    if job.user is None:
        raise NotAllowedError(tr("An import needs the person who asked for it."))
    require_importer(job.user)
    options = Options(**job.arguments["options"])
    try:
        with concluding(job) as result:
            report = import_job(job.user, from_uploads(job.arguments["uploads"]), options, progress)
            project_id = report.project.pk if report.project and not options.dry_run else None
            result |= report.summary() | _seen(report) | {"project_id": project_id}
    except RefusedError as error:
        more = [f"And {len(error.problems) - MOST_PROBLEMS:,} more."] * (len(error.problems) > MOST_PROBLEMS)
        raise FailedError(_seen(error.report), *error.problems[:MOST_PROBLEMS], *more) from None
    return result


def _seen(report: Report) -> dict[str, Any]:
    seen = {"sheets": [each.summary() for each in report.sightings], "look_alikes": report.look_alikes}
    workbook = refused_workbook(report) if report.refused else b""
    return seen | ({"filename": "refused rows.xlsx", "sha256": files.keep(ContentFile(workbook))} if workbook else {})
