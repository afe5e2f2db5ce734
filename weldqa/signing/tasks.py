from collections.abc import Sequence
from typing import Any

from django.conf import settings

from weldqa.jobs.mail import deliver
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue, task
from weldqa.progress import Progress
from weldqa.projects.models import Company
from weldqa.records.changes import Change, on_change
from weldqa.signing.invitations import path_of
from weldqa.signing.models import WAITING, Invitation
from weldqa.text.language import tr

INVITE = "invite"


@on_change
def invite(changes: Sequence[Change]) -> None:
    if not settings.EMAIL_HOST:
        return
    for change in changes:
        record = change.record
        if isinstance(record, Invitation) and record.state == WAITING:
            enqueue(INVITE, tr("Mail an invitation"), project_id=record.project_id, pk=record.pk)


@task(INVITE)
def run_invitation(job: Job, progress: Progress) -> dict[str, Any]:
    """The link is made here, so that it is never stored."""
    invitation = Invitation.objects.get(pk=job.arguments["pk"])
    host, project = Company.objects.live().first() or tr("The fabricator"), invitation.project
    deliver(
        invitation.email,
        tr("Invitation to project {project}", project=project),
        tr(
            "{host} invites you, as {role}, to the welding records of {project} {title}.\n\n"
            "{link}\n\nThe link works once, until {expires}.",
            host=host,
            role=tr(invitation.role),
            project=project,
            title=project.title,
            link=settings.ADDRESS + path_of(invitation),
            expires=invitation.expires,
        ),
    )
    return {}
