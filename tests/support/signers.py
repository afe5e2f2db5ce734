"""The parties to the invented job, each with a password."""

from weldqa.projects.accounts import add_person, set_password
from weldqa.projects.models import User
from weldqa.records.access import SYSTEM, Role
from weldqa.signing import answers, sign_offs
from weldqa.signing.cases import inbox_of

PASSWORD = "only for the tests"
ROLES = {
    "qa": (Role.COORDINATOR, ""),
    "checker": (Role.COORDINATOR, ""),
    "client": (Role.CLIENT, "P-1"),
    "third": (Role.THIRD_PARTY, "P-1"),
}


def add_signers():
    for name, (role, project) in ROLES.items():
        user = add_person(SYSTEM, name, role, project, name=f"The {name}", email=f"{name}@example.com")
        set_password(user, PASSWORD)


class Signers:
    def __init__(self, project):
        self.project = project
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
