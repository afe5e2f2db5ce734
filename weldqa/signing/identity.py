"""What a signer proves themselves with, and the stamp that goes beside their name."""

import io
from typing import Any

from django.core.cache import cache
from django.core.files import File
from django.core.files.base import ContentFile
from django_otp.plugins.otp_totp.models import TOTPDevice

from weldqa.errors import InputError, Problem
from weldqa.projects.models import User
from weldqa.records.attachments import attach_once, attachments_of
from weldqa.records.writing import writing
from weldqa.signing.models import CODE, PASSWORD

MOST_TRIES, WAIT_SECONDS = 5, 300
STAMP, STAMP_DOTS = "stamp.png", 400


def proved(user: User, secret: str) -> str:
    """By what, or nothing if it is wrong."""
    key, code = f"tries-{user.pk}", secret.replace(" ", "")
    if (tries := cache.get(key, 0)) >= MOST_TRIES:
        raise InputError(f"That was wrong {MOST_TRIES} times. Try again in {WAIT_SECONDS // 60} minutes.")
    device = device_of(user) if code.isdecimal() else None
    method = PASSWORD if user.check_password(secret) else CODE if device and device.verify_token(code) else ""
    cache.set(key, 0 if method else tries + 1, WAIT_SECONDS)
    return method


def device_of(user: User) -> Any:
    return TOTPDevice.objects.filter(user=user, confirmed=True).first()


def new_device(user: User) -> Any:
    """It counts once `confirm_device` has seen one of its codes."""
    return TOTPDevice.objects.get_or_create(user=user, confirmed=False, defaults={"name": "authenticator"})[0]


def confirm_device(user: User, password: str, code: str) -> None:
    device = new_device(user)
    if proved(user, password) != PASSWORD:
        raise InputError(Problem("is not your password", field="password"))
    if not device.verify_token(code.replace(" ", "")):
        raise InputError(Problem("is not the code that the app shows now", field="code"))
    TOTPDevice.objects.filter(user=user, confirmed=True).delete()
    TOTPDevice.objects.filter(pk=device.pk).update(confirmed=True)


def stamp_of(user: User) -> str:
    """Its SHA-256, if the person has one."""
    return attachments_of(user).live().filter(name=STAMP).values_list("sha256", flat=True).first() or ""


def set_stamp(user: User, upload: File[Any] | None) -> None:
    from PIL import Image

    png = io.BytesIO()
    try:
        if upload:
            picture = Image.open(upload, formats=("PNG", "JPEG")).convert("RGBA")
            picture.thumbnail((STAMP_DOTS, STAMP_DOTS))
            picture.save(png, "PNG")
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError(Problem("is not a PNG or JPEG picture", field="stamp")) from None
    with writing(user, "Changed their stamp") as changes:
        for earlier in attachments_of(user).live().filter(name=STAMP):
            changes.write(earlier, {"void": True}, permitted=True)
        changes.flush()
        if upload:
            attach_once(changes, user, ContentFile(png.getvalue(), STAMP), permitted=True)
