"""Each person's authenticator app."""

from typing import Any

from django_otp.plugins.otp_totp.models import TOTPDevice

from weldqa.projects.models import Company, SignIn, User
from weldqa.records.access import Person
from weldqa.records.changes import require_writer


def device_of(user: User) -> Any:
    return TOTPDevice.objects.filter(user=user, confirmed=True).first()


def new_device(user: User) -> Any:
    """Make a device for one-time codes. It counts once `confirm_device` has seen one of its codes."""
    return TOTPDevice.objects.get_or_create(user=user, confirmed=False, defaults={"name": "authenticator"})[0]


def forget_device(by: Person, user: User) -> None:
    """Remove a user's device for one-time codes, as when their telephone is lost."""
    require_writer(by.actor, user)
    TOTPDevice.objects.filter(user=user).delete()
    user.sign_ins.create(outcome=SignIn.Outcome.CODES_FORGOTTEN, source=by.actor.name)


def codes_are_required() -> bool:
    return Company.objects.live().filter(requires_codes=True).exists()
