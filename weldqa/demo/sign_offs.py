"""Puts something in each demo inbox."""

from collections.abc import Mapping
from datetime import timedelta

from django.utils import timezone

from weldqa.projects.models import Project, User
from weldqa.records.registry import KINDS
from weldqa.signing.answers import answer
from weldqa.signing.cases import inbox_of
from weldqa.signing.models import SIGNED
from weldqa.signing.sign_offs import send

# Each document, with those who have signed it.
DOCUMENTS = (
    ("pqrs", "PQR-01", "qa client third-party"),
    ("pqrs", "PQR-02", "qa client"),
    ("wps-revisions", "WPS-11 rev. B", "qa"),
)


def start(passwords: Mapping[str, str]) -> None:
    project, people = Project.objects.get(number="FB-24"), {user.username: user for user in User.objects.all()}
    for slug, name, signers in DOCUMENTS:
        send(people["qa"], project, next(record for record in KINDS[slug].records() if str(record) == name))
        for username in signers.split():
            answer(people[username], [inbox_of(people[username])[-1].token], SIGNED, passwords[username])
    visit = {"visit": timezone.localdate() + timedelta(7), "time": "09:30", "place": "Bay 2"}
    send(people["qa"], project, KINDS["plan"].records().get(project=project, number="3"), visit)
