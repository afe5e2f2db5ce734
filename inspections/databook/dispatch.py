"""Sends for signature all that a release still needs sent."""

from typing import Any

from django.db import transaction

from inspections.services import final_release
from inspections.services.book_contents import judge_package
from inspections.services.stored_package import StoredPackage
from weldqa.errors import InputError, NotAllowedError
from weldqa.jobs.models import Job
from weldqa.jobs.queue import DOCUMENTS, enqueue, task
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.records import ledger
from weldqa.records.access import SYSTEM, Person
from weldqa.signing.sign_offs import send
from weldqa.text.language import tr
from weldqa.text.prose import counted

SEND_UNSENT = "send-unsent"
MOST_SENT_AT_ONCE = 20  # more are left to the worker


def send_unsent(user: Person, project: Project, assembly: str = "") -> str | Job:
    with transaction.atomic():
        package = StoredPackage(project, assembly)
        if package.is_current and len(package.unsent) <= MOST_SENT_AT_ONCE:
            return _in_words(len([send(user, project, document) for document in list(package.unsent)]))
    title = tr("Send the documents of {package} for signature", package=package)
    return enqueue(SEND_UNSENT, title, user=user, project_id=project.pk, assembly=assembly)


@task(SEND_UNSENT, queue=DOCUMENTS)
def run_sending(job: Job, progress: Progress) -> dict[str, Any]:
    """Each is sent by itself, so that no save waits long. If this is run again, it sends only what is left."""
    project = Project.objects.get(pk=job.project_id or 0)
    with ledger.snapshot_of_all():
        due = final_release.unsent(judge_package(project, job.arguments["assembly"], progress))
    for done, document in enumerate(due):
        progress(tr("Sending"), done, len(due))
        try:
            send(job.user or SYSTEM, project, document)
        except (InputError, NotAllowedError) as error:
            stopped = tr(
                "{sent} It stopped at {document}: {error}", sent=_in_words(done), document=document, error=error
            )
            raise InputError(stopped) from None
    return {"detail": _in_words(len(due))}


def _in_words(sent: int) -> str:
    return tr("Sent {documents}.", documents=counted(sent, "document"))
