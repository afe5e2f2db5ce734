from typing import Any

from django.conf import settings
from django.db import transaction

from weldqa.jobs.mail import post
from weldqa.jobs.models import Job
from weldqa.jobs.queue import DAILY, task
from weldqa.progress import Progress
from weldqa.projects.models import User

DIGEST, MOST_LINES = "digest", 50
DAILY[DIGEST] = "Send the daily digest"


@task(DIGEST)
def run_digest(job: Job, progress: Progress) -> dict[str, Any]:
    """Nobody gets an empty one."""
    from weldqa.web.agenda import agenda_of  # slow to import

    mails = {}
    for user in User.objects.live().exclude(email="") if settings.EMAIL_HOST else ():
        progress(f"Writing to {user}")
        parts = [
            "\n".join([table.title, *(" · ".join(filter(None, row)) for row in table.texts[:MOST_LINES])])
            + f"\nAnd {len(table.rows) - MOST_LINES:,} more." * (len(table.rows) > MOST_LINES)
            for table in agenda_of(user, for_mail=True)
        ]
        mails[user] = parts and "\n\n".join([*parts, settings.ADDRESS])
    with transaction.atomic():
        for user, body in mails.items():
            post(user, [user.email] if body else [], f"weldqa on {job.arguments['day']}", str(body))
    return {}
