"""Stored files, each named by the SHA-256 of its content."""

import hashlib
import re
from typing import IO, Any

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage

from weldqa.errors import InputError, Place, Problem

SHA256 = re.compile("[0-9a-f]{64}")


def store(content: File[Any]) -> str:
    if content.size > settings.LARGEST_UPLOAD:
        raise InputError(Problem(f"is larger than {settings.LARGEST_UPLOAD // 2**20} MB", Place(content.name or "")))
    return keep(content)


def keep(content: File[Any]) -> str:
    """Of any size: for what weldqa made itself."""
    sha256 = _digest(content)
    if not is_intact(sha256):
        default_storage.delete(_path(sha256))  # what a crash may have left
        default_storage.save(_path(sha256), content)
    return sha256


def open_stored(sha256: str) -> IO[bytes]:
    return default_storage.open(_path(sha256))


def read(sha256: str) -> bytes:
    with open_stored(sha256) as content:
        return content.read()


def safe_name(name: str, sha256: str) -> str:
    """For a file inside a book or an archive. It is unique, and any system can unpack it."""
    plain = re.sub(r"[^\w+(),. -]", "_", name)[-100:].strip(". ")
    return f"{sha256[:12]} {plain}"


def exists(sha256: str) -> bool:
    return bool(SHA256.fullmatch(sha256)) and default_storage.exists(_path(sha256))


def size_of(sha256: str) -> int:
    return default_storage.size(_path(sha256)) if exists(sha256) else 0


def is_intact(sha256: str) -> bool:
    if not exists(sha256):
        return False
    with default_storage.open(_path(sha256)) as content:
        return _digest(content) == sha256


def _digest(content: File[Any]) -> str:
    digest = hashlib.sha256()
    for chunk in content.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def _path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"
