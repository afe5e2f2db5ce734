"""The parties to the invented job, each with a password."""

from weldqa.projects.accounts import add_person, set_password
from weldqa.projects.models import User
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


def state_of(sign_off):
    """As it is stored now."""
    sign_off.refresh_from_db()
    return cases_of([sign_off])[0].state


class Signers:
    def __init__(self, job):
        """Imports the job and adds its parties, unless they are on record already."""
        if not User.objects.filter(username__in=ROLES).exists():
            job.load()
            for name, (role, project) in ROLES.items():
                user = add_person(SYSTEM, name, role, project, name=f"The {name}", email=f"{name}@example.com")
                set_password(user, PASSWORD)
        self.project = job.project
        for name in ROLES:
            setattr(self, name, User.objects.get(username=name))

    def send(self, record, **details):
        return sign_offs.send(self.qa, self.project, record, details)

    def sign(self, user, outcome="signed", comment=""):
        """Answers all that waits for this person."""
        return answers.answer(user, [slot.token for slot in inbox_of(user)], outcome, PASSWORD, comment)

    def all_sign(self, record):
        sign_off = self.send(record)
        for user in (self.qa, self.checker, self.client, self.third):
            if inbox_of(user):
                self.sign(user)
        return sign_off
