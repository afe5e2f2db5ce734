import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import timedelta
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.db.models import Q
from django.utils import timezone

from weldqa.errors import InputError, NotAllowedError
from weldqa.jobs.models import Job
from weldqa.jobs.queue import FailedError, concluding, enqueue, on_the_way, task
from weldqa.progress import Progress
from weldqa.records import bulk, files
from weldqa.records.access import STAFF, Person
from weldqa.records.batches import batches
from weldqa.sheets.importer.options import ImportResult, OutdatedReviewError, RefusedError
from weldqa.sheets.importer.pipeline import Options, read_intake, store_intake
from weldqa.sheets.importer.proposals import CONFLICT_FLAG, FORMER_NAME_FLAG
from weldqa.sheets.importer.refusals import refused_workbook
from weldqa.sheets.importer.review import NEW
from weldqa.sheets.models import Proposal
from weldqa.sheets.readers.sources import from_uploads
from weldqa.text.language import tr
from weldqa.text.prose import counted

IMPORT, MOST_PROBLEMS = "import", 500
REVIEWS_KEPT = timedelta(days=30)
PROPOSALS_AT_ONCE = 900
ASKED_BY_FIELDS = ("dates", "project")  # refusals that one field of the review answers


def require_importer(user: Person) -> None:
    """Refuse a user who may import nothing. Each row still takes the role that may write its kind."""
    if not user.actor.holds_anywhere(STAFF):
        raise NotAllowedError(tr("Only the company's staff can import records."))


def start_import(user: Person, uploads: Sequence[File[Any]], options: Options) -> Job:
    require_importer(user)
    return _enqueue(user, [[upload.name or "", files.store(upload)] for upload in uploads], options)


def import_checked(user: Person, dry_run: Job, /, **changes: Any) -> Job:
    """Import the files of an earlier job, or check them again, without their being uploaded again."""
    require_importer(user)
    options = (
        dry_run.arguments["options"]
        | {"dry_run": False, "reviewed": dry_run.pk if dry_run.result.get("dry_run") else 0}
        | changes
    )
    if options["dry_run"]:
        options["reviewed"] = 0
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
        try:
            return _run(job, job.user, options, progress)
        except (OutdatedReviewError, RefusedError) as error:
            if not (options.reviewed and _needs_review(error)):
                raise
            again = replace(options, dry_run=True, skip_refused=True, reviewed=0)
            return _run(job, job.user, again, progress, is_outdated=True)
    except RefusedError as error:
        left_out = len(error.problems) - MOST_PROBLEMS
        more = [f"And {left_out:,} more."] if left_out > 0 else []
        raise FailedError(_seen(error.report), *error.problems[:MOST_PROBLEMS], *more) from None


def _needs_review(error: InputError) -> bool:
    """A conflict may have arisen since the check."""
    return isinstance(error, OutdatedReviewError) or any(
        problem.flag in (CONFLICT_FLAG, FORMER_NAME_FLAG) for problem in error.problems
    )


def _run(job: Job, user: Person, options: Options, progress: Progress, *, is_outdated: bool = False) -> dict[str, Any]:
    gathered = read_intake(from_uploads(job.arguments["uploads"]), options, progress)
    _forget_reviews(
        Q(job__finished__lt=timezone.now() - REVIEWS_KEPT) | Q(job=job)
    )  # this job's, of an earlier attempt
    if options.dry_run:
        report = store_intake(user, gathered, progress)
        _store_review(job, report, options)
        return _result(report, options, is_outdated)
    with concluding(job) as result:
        report = store_intake(user, gathered, progress)
        _store_review(job, report, options)
        Proposal.objects.filter(job=options.reviewed).delete()
        result |= _result(report, options, is_outdated)
    return result


def _result(report: ImportResult, options: Options, is_outdated: bool) -> dict[str, Any]:
    project_id = report.project.pk if report.project and not options.dry_run else None
    return report.summary() | _seen(report) | {"project_id": project_id, "outdated": is_outdated}


def _forget_reviews(which: Q) -> None:
    """A little at a time, so that saves pass in between."""
    while pks := list(Proposal.objects.filter(which).order_by().values_list("pk", flat=True)[:PROPOSALS_AT_ONCE]):
        Proposal.objects.filter(pk__in=pks).delete()


def _store_review(job: Job, report: ImportResult, options: Options) -> None:
    """An import that is stored needs no list of its new rows: the ledger has them. A dry run's go a few at a time."""
    review = report.review
    changes = (change for change in review if options.dry_run or review.section_of(change) != NEW)
    for batch in batches(changes, PROPOSALS_AT_ONCE):
        rows = [
            (job.pk, review.section_of(change), change.file, change.row, change.fingerprint, json.dumps(change.plain()))
            for change in batch
        ]
        with on_the_way(job):
            bulk.insert_rows(Proposal, ("job_id", "section", "file", "row", "fingerprint", "change"), rows)


def _seen(report: ImportResult) -> dict[str, Any]:
    seen: dict[str, Any] = {
        "sheets": [sighting.summary() for sighting in report.sightings],
        "look_alikes": report.look_alikes,
    }
    seen |= {
        "matches": report.matches,
        "questions": [question.summary() for question in report.questions],
        "asks": sorted(
            {name for problem in report.refused for name in ASKED_BY_FIELDS if problem.flag.startswith(f"--{name}")}
        ),
        "new_units": report.new_units,
        "titled_project": report.titled_project,
        "lacks_project": report.lacks_project,
    }
    workbook = refused_workbook(report) if report.refused else b""
    return seen | ({"filename": "refused rows.xlsx", "sha256": files.keep(ContentFile(workbook))} if workbook else {})
