"""Sign-ins: people, their passwords and their API tokens."""

import hashlib
import secrets

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from weldqa.projects.models import Membership, Token, User
from weldqa.records.access import SYSTEM, Person, Role
from weldqa.records.changes import save
from weldqa.text.prose import fold

FIRST_ADMINISTRATOR = "admin"
READABLE = "abcdefghjkmnpqrstuvwxyz23456789"


@transaction.atomic
def add_person(by: Person, username: str, role: str = "", project: str = "", **details: str) -> User:
    """Find or create a person, and give them a role if one is named."""
    user: User = User.objects.live().filter(key=fold(username)).first() or save(
        by, User(), {"username": username, **details}
    )
    if role:
        save(by, Membership(), {"user": user.username, "role": role, "project": project})
    return user


def random_password() -> str:
    return "-".join("".join(secrets.choice(READABLE) for _ in range(4)) for _ in range(4))


def set_password(user: User, password: str) -> str:
    user.set_password(password)
    user.save(update_fields=["password"])
    return password


def password_path(user: User) -> str:
    """The path of the page on which this user sets a password. It works once."""
    parts = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    return reverse("set-password", args=parts)


@transaction.atomic
def make_first_administrator() -> str:
    """The new administrator's password, or nothing if there already is one."""
    if Membership.objects.live().filter(role=Role.ADMINISTRATOR).exists():
        return ""
    return set_password(add_person(SYSTEM, FIRST_ADMINISTRATOR, Role.ADMINISTRATOR), random_password())


def issue_token(user: User, label: str) -> str:
    """The token itself, which cannot be shown again."""
    token = secrets.token_urlsafe(32)
    Token.objects.create(user=user, label=label, sha256=_hashed(token))
    return token


def owner_of(token: str) -> User | None:
    found = Token.objects.select_related("user").filter(sha256=_hashed(token), user__void=False).first()
    return found.user if found else None


def _hashed(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
