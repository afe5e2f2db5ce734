"""The job that makes a report which takes too long for a request."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from django.core.files.base import ContentFile

from weldqa.jobs.models import Job
from weldqa.jobs.queue import DOCUMENTS, enqueue, task
from weldqa.progress import Progress
from weldqa.records import files
from weldqa.text.language import tr

if TYPE_CHECKING:
    from weldqa.web.reports import Asked, ReportPage

REPORT = "report"


def start_report(report: "ReportPage", asked: "Asked", query: Mapping[str, Any], export: str = "") -> Job:
    """`export` is as the page takes it, such as `csv-0`. With none, the file is the API's answer."""
    cells = {name: query[name] for name in report.fields if name in query}
    question = {"slug": report.slug, "cells": cells, "part": asked.part, "export": export}
    title, project = tr("Export: {report}", report=report.title), asked.project_or_none
    return enqueue(REPORT, title, user=asked.user, project_id=project.pk if project else None, **question)


@task(REPORT, cancelled_by=lambda user, project_id: bool(user.actor.company_roles), queue=DOCUMENTS)
def run_report(job: Job, progress: Progress) -> dict[str, Any]:
    from weldqa.web.report_files import report_file  # slow to import

    assert job.user
    filename, content = report_file(job.user, job.project, progress, **job.arguments)
    return {"filename": filename, "sha256": files.keep(ContentFile(content))}
