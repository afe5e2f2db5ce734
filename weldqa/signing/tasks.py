from collections.abc import Sequence
from typing import Any

from django.conf import settings

from weldqa.jobs.models import Job
from weldqa.jobs.queue import task
from weldqa.mail.models import Mail
from weldqa.mail.outbox import mail_about, mail_of, queue_mail, try_to_send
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
            link = {"pk": record.pk, "version": record.version}
            queue_mail(_mail(record), INVITE, tr("Mail an invitation"), project_id=record.project_id, **link)


@task(INVITE)
def run_invitation(job: Job, progress: Progress) -> dict[str, Any]:
    """The link is made here, so that it is never stored."""
    invitation = Invitation.objects.get(pk=job.arguments["pk"])
    host, project = Company.objects.live().first() or tr("The fabricator"), invitation.project
    body = tr(
        "{host} invites you, as {role}, to the welding records of {project} {title}.\n\n"
        "{link}\n\nThe link works once, until {expires}.",
        host=host,
        role=tr(invitation.role),
        project=project,
        title=project.title,
        link=settings.ADDRESS + path_of(invitation),
        expires=invitation.expires,
    )
    unwanted = "" if invitation.state == WAITING else tr("The invitation is {state}.", state=tr(invitation.state))
    return try_to_send(mail_of(job, _mail(invitation)), body, unwanted=unwanted)


def _mail(invitation: Invitation) -> Mail:
    subject = tr("Invitation to project {project}", project=invitation.project)
    return mail_about(invitation, invitation.email, subject, INVITE)
