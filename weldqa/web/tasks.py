from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.management import call_command

from weldqa.jobs.models import Job
from weldqa.jobs.queue import DAILY, concluding, task
from weldqa.mail.outbox import mail_about, mail_of, post_about, try_to_send
from weldqa.progress import Progress
from weldqa.projects.accounts import password_path
from weldqa.projects.models import User
from weldqa.text.language import tr

if TYPE_CHECKING:
    from weldqa.web.reports import ReportTable

DIGEST, RESET, TIDY = "digest", "reset", "tidy"
MOST_LINES = 50
DAILY |= {DIGEST: tr("Send the daily digest"), TIDY: tr("Forget sessions that have run out")}


@task(DIGEST)
def run_digest(job: Job, progress: Progress) -> dict[str, Any]:
    """Mail each user their agenda. Nobody gets an empty one."""
    from weldqa.web.agenda import agenda_of  # slow to import

    recipients = list(User.objects.live().exclude(email="")) if settings.EMAIL_HOST else []
    mails = {}
    for user in recipients:
        progress(tr("Writing to {user}", user=user))
        parts = [_as_text(table) for table in agenda_of(user, for_mail=True)]
        if parts:
            mails[user] = "\n\n".join([*parts, settings.ADDRESS])
    with concluding(job):
        for user, body in mails.items():
            post_about(user, user, [user], tr("weldqa on {day}", day=job.arguments["day"]), body, topic=DIGEST)
    return {}


def _as_text(table: "ReportTable") -> str:
    lines = [table.title, *(" · ".join(filter(None, row)) for row in table.texts[:MOST_LINES])]
    if len(table.rows) > MOST_LINES:
        lines.append(tr("And {count:,} more.", count=len(table.rows) - MOST_LINES))
    return "\n".join(lines)


@task(RESET)
def run_reset(job: Job, progress: Progress) -> dict[str, Any]:
    """Mail a link to set a password. The link is made here, so that it is never stored."""
    user = User.objects.get(pk=job.arguments["pk"])
    link = f"{settings.ADDRESS}{password_path(user)}"
    body = tr(
        "Set a password for {user} here:\n\n{link}\n\nThe link works once. If you did not ask for it, do nothing.",
        user=user,
        link=link,
    )
    return try_to_send(mail_of(job, mail_about(user, user.email, tr("Your weldqa password"), RESET, user)), body)


@task(TIDY)
def run_tidying(job: Job, progress: Progress) -> dict[str, Any]:
    call_command("clearsessions")
    return {}
