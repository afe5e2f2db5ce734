from collections.abc import Sequence
from typing import Any

from django.conf import settings

from weldqa.jobs.mail import deliver
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue, task
from weldqa.progress import Progress
from weldqa.projects.models import Company
from weldqa.records.writing import Change, on_change
from weldqa.signing.inviting import path_of
from weldqa.signing.models import WAITING, Invitation

INVITE = "invite"


@on_change
def invite(changes: Sequence[Change]) -> None:
    for record in (change.record for change in changes if settings.EMAIL_HOST):
        if isinstance(record, Invitation) and record.state == WAITING:
            enqueue(INVITE, "Mail an invitation", project_id=record.project_id, pk=record.pk)


@task(INVITE)
def run_invitation(job: Job, progress: Progress) -> dict[str, Any]:
    """The link is made here, so that it is never stored."""
    invitation = Invitation.objects.get(pk=job.arguments["pk"])
    host, project = Company.objects.live().first() or "The fabricator", invitation.project
    deliver(
        invitation.email,
        f"Invitation to project {project}",
        f"{host} invites you, as {invitation.role}, to the welding records of {project} {project.title}.\n\n"
        f"{settings.ADDRESS}{path_of(invitation)}\n\nThe link works once, until {invitation.expires}.",
    )
    return {}
