"""Watching background work."""

from datetime import date

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from weldqa.jobs.models import Job
from weldqa.jobs.queue import cancel, visible_job
from weldqa.records.access import Person
from weldqa.records.models import Attachment
from weldqa.sheets.tasks import IMPORT
from weldqa.web.downloads import job_file
from weldqa.web.imports.views import outcome
from weldqa.web.pages import Request

MOST_LISTED = 100


def job_or_404(user: Person, pk: int) -> Job:
    if not (job := visible_job(user, pk)):
        raise Http404
    return job


def job_list(request: Request) -> HttpResponse:
    jobs = Job.objects.visible_to(request.user).select_related("project")[:MOST_LISTED]
    return render(request, "web/jobs.html", {"jobs": jobs})


def job_page(request: Request, pk: int) -> HttpResponse:
    job = job_or_404(request.user, pk)
    if job.task == IMPORT and job.is_finished:
        return outcome(request, job)
    context = {"job": job, "project": job.project, "here": reverse("jobs"), "dropped": _dropped_on(job)}
    return render(request, "web/job.html", context)


def _dropped_on(job: Job) -> date | None:
    """A book's job outlasts its files."""
    if "zip" not in job.result:
        return None
    return Attachment.objects.filter(pk=job.result["zip"]).values_list("dropped", flat=True).first()


def job_progress(request: Request, pk: int) -> HttpResponse:
    """Polled by any page that waits for a job. When it is over, the page loads again."""
    job = job_or_404(request.user, pk)
    return HttpResponseClientRefresh() if job.is_finished else render(request, "web/progress_line.html", {"job": job})


@require_POST
def cancel_job(request: Request, pk: int) -> HttpResponse:
    job = job_or_404(request.user, pk)
    cancel(request.user, job)
    return job_progress(request, pk) if request.htmx else redirect("job", pk)


def download(request: Request, pk: int) -> FileResponse:
    return job_file(job_or_404(request.user, pk))
