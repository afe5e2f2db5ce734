"""What a signer proves themselves with, and the stamp that goes beside their name."""

import io
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django_otp.plugins.otp_totp.models import TOTPDevice

from weldqa.errors import InputError, Problem
from weldqa.projects.devices import device_of as device_of
from weldqa.projects.devices import new_device as new_device
from weldqa.projects.models import User
from weldqa.projects.throttle import Throttle
from weldqa.projects.used_codes import USED, is_used
from weldqa.records.attachments import attach_once, attachments_of
from weldqa.records.changes import writing
from weldqa.signing.models import CODE, PASSWORD
from weldqa.text.language import tr

SIGNING = Throttle("signing", 5)
STAMP, STAMP_DOTS = "stamp.png", 400


def proved(user: User, secret: str) -> str:
    """How the secret proves who the user is. Empty if it is wrong. A code that has been used is refused as such."""
    SIGNING.count(user.pk)
    code = secret.replace(" ", "")
    device = device_of(user) if code.isdecimal() else None
    if user.check_password(secret):
        method = PASSWORD
    elif device and is_used(device, code):
        SIGNING.forgive(user.pk)  # it was no guess
        raise InputError(USED)
    elif device and device.verify_token(code):
        method = CODE
    else:
        return ""
    SIGNING.clear(user.pk)
    return method


def confirm_device(user: User, password: str, code: str) -> None:
    device = new_device(user)
    if proved(user, password) != PASSWORD:
        raise InputError(Problem(tr("is not your password"), field="password"))
    if not device.verify_token(code.replace(" ", "")):
        raise InputError(Problem(tr("is not the code that the app shows now"), field="code"))
    with transaction.atomic():
        TOTPDevice.objects.filter(user=user, confirmed=True).delete()
        TOTPDevice.objects.filter(pk=device.pk).update(confirmed=True)


def stamp_of(user: User) -> str:
    """The SHA-256 of the person's stamp, if they have one."""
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
        raise InputError(Problem(tr("is not a PNG or JPEG picture"), field="stamp")) from None
    with writing(user, tr("Changed their stamp")) as changes:
        for earlier in attachments_of(user).live().filter(name=STAMP):
            changes.write(earlier, {"void": True}, permitted=True)
        changes.flush()
        if upload:
            attach_once(changes, user, ContentFile(png.getvalue(), STAMP), permitted=True)
