"""Tells a one-time code that has been used from one that is wrong."""

import time
from typing import Any

from django_otp.oath import TOTP

from weldqa.text.language import tr

USED = tr("That one-time code has been used. Wait until the app shows the next one.")


def is_used(device: Any, code: str) -> bool:
    """Whether the app shows this code about now, and it or a later one has been accepted already."""
    code = code.replace(" ", "")
    if not code.isdecimal() or len(code) > device.digits:
        return False
    app = TOTP(device.bin_key, device.step, device.t0, device.digits, device.drift)
    app.time = time.time()
    return bool(app.verify(int(code), device.tolerance) and app.t() <= device.last_t)
