"""The parties to the invented job, each with a password."""

from weldqa.jobs import runner
from weldqa.jobs.models import Job
from weldqa.projects.accounts import add_person, set_password
from weldqa.records.access import SYSTEM, Role
from weldqa.records.registry import KINDS
from weldqa.signing import answers, sign_offs
from weldqa.signing.cases import cases_of, inbox_of

PASSWORD = "only for the tests"
ROLES = {
    "qa": (Role.COORDINATOR, ""),
    "checker": (Role.COORDINATOR, ""),
    "client": (Role.CLIENT, "P-1"),
    "third": (Role.THIRD_PARTY, "P-1"),
}


def last(slug):
    return KINDS[slug].records().latest("pk")


def run_jobs():
    for job in Job.objects.unfinished().order_by("pk"):
        runner.run(job.pk)


def state_of(sign_off):
    sign_off.refresh_from_db()
    return cases_of([sign_off])[0].state


def sign(user, outcome="signed", comment=""):
    """All that waits for them."""
    return answers.answer(user, [each.token for each in inbox_of(user)], outcome, PASSWORD, comment)


class Signers:
    def __init__(self, job):
        job.load()
        self.project = job.project
        for name, (role, project) in ROLES.items():
            user = add_person(SYSTEM, name, role, project, name=f"The {name}", email=f"{name}@example.com")
            set_password(user, PASSWORD)
            setattr(self, name, user)

    def send(self, record, **details):
        return sign_offs.send(self.qa, self.project, record, details)

    def all_sign(self, record):
        sign_off = self.send(record)
        for user in (self.qa, self.checker, self.client, self.third):
            if inbox_of(user):
                sign(user)
        return sign_off
