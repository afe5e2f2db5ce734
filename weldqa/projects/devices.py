"""Each person's authenticator app."""

import time
from typing import Any

from django.db.models import Q
from django_otp.oath import TOTP
from django_otp.plugins.otp_totp.models import TOTPDevice

from weldqa.projects.models import Company, SignIn, User
from weldqa.records import postponed
from weldqa.records.access import Person
from weldqa.records.changes import require_writer

NAME = "authenticator"


def device_of(user: User) -> Any:
    """The user's device, as its last use left it, even if that is not in the database yet."""
    uses = postponed.waiting(note_use)
    device = TOTPDevice.objects.filter(user=user, confirmed=True).first()
    for use in uses:
        if device and use["pk"] == device.pk:
            for name, value in use["state"].items():
                setattr(device, name, TOTPDevice._meta.get_field(name).to_python(value))
    return device


def accepts_code(device: Any, code: str) -> bool:
    """As the device's own `verify_token`, which would wait for a writer to note that the code is used."""
    if not device.verify_is_allowed()[0]:
        return False
    app = TOTP(device.bin_key, device.step, device.t0, device.digits, device.drift)
    app.time = time.time()
    is_code = code.isdecimal() and len(code) <= device.digits
    is_right = is_code and bool(app.verify(int(code), device.tolerance, device.last_t + 1))
    if is_right:
        device.last_t, device.drift = app.t(), app.drift
        device.throttle_reset(commit=False)
    else:
        device.throttle_increment(commit=False)
    failed_at = device.throttling_failure_timestamp
    state = {name: getattr(device, name) for name in ("last_t", "drift", "throttling_failure_count")}
    state["throttling_failure_timestamp"] = failed_at and failed_at.isoformat()
    postponed.write(note_use, pk=device.pk, state=state)
    return is_right


@postponed.register
def note_use(pk: int, state: dict[str, Any]) -> None:
    TOTPDevice.objects.filter(pk=pk, last_t__lte=state["last_t"]).update(**state)


def new_device(user: User) -> Any:
    """Make a device for one-time codes. It counts once `confirm_device` has seen one of its codes."""
    keys = [made["key"] for made in postponed.waiting(add_device) if made["user_id"] == user.pk]
    unconfirmed = TOTPDevice.objects.filter(user=user, confirmed=False)
    if device := unconfirmed.first():
        return device
    device = TOTPDevice(user=user, confirmed=False, name=NAME)
    if keys:
        device.key = keys[0]
        postponed.store_waiting()
    else:
        postponed.write(add_device, user_id=user.pk, key=device.key)
    return unconfirmed.first() or device


@postponed.register
def add_device(user_id: int, key: str) -> None:
    if not TOTPDevice.objects.filter(Q(confirmed=False) | Q(key=key), user=user_id).exists():
        TOTPDevice.objects.create(user_id=user_id, confirmed=False, name=NAME, key=key)


def forget_device(by: Person, user: User) -> None:
    """Remove a user's device for one-time codes, as when their telephone is lost."""
    require_writer(by.actor, user)
    TOTPDevice.objects.filter(user=user).delete()
    user.sign_ins.create(outcome=SignIn.Outcome.CODES_FORGOTTEN, source=by.actor.name)


def codes_are_required() -> bool:
    return Company.objects.live().filter(requires_codes=True).exists()
