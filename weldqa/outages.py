"""Tells a failure of what weldqa runs on from a fault of its own."""

import errno

from django.db import InterfaceError, OperationalError

from weldqa.text.language import tr

DATABASE_ERRORS = (OperationalError, InterfaceError)


def cause_of(error: BaseException) -> str:
    """The outage behind this error, in words that anyone may read. Empty if it is no outage."""
    packages = {base.__module__.partition(".")[0] for base in type(error).__mro__}  # so that none need be imported
    is_full = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)
    if is_full or (isinstance(error, DATABASE_ERRORS) and _is_disk_full(error.__cause__)):
        return tr("The disk is full")
    if isinstance(error, DATABASE_ERRORS):
        return tr("The database cannot be used")
    if "redis" in packages:
        return tr("Redis cannot be used")
    return tr("The file storage cannot be used") if packages & {"boto3", "botocore"} else ""


def _is_disk_full(error: BaseException | None) -> bool:
    return getattr(error, "sqlite_errorname", "") == "SQLITE_FULL" or getattr(error, "sqlstate", "") == "53100"
