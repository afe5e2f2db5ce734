"""Stored files, each named by the SHA-256 of its content."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.files import File
from django.core.files.storage import FileSystemStorage, default_storage

from weldqa import home
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

SHA256 = re.compile("[0-9a-f]{64}")


class Folder(FileSystemStorage):
    """Storage that has written the whole file to disk when `save` returns, since a record may name it at once."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File[Any]) -> str:
        path = Path(self.path(name))
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with home.replacing(path) as file:
            file.writelines(content.chunks())
        return name


def store(content: File[Any]) -> str:
    """Store an upload and return its SHA-256. Refuses one that is too large."""
    if content.size > settings.LARGEST_UPLOAD:
        raise InputError(
            Problem(tr("is larger than {size} MB", size=settings.LARGEST_UPLOAD // 2**20), Place(content.name or ""))
        )
    return keep(content)


def keep(content: File[Any]) -> str:
    """Store a file of any size, such as one that weldqa made, and return its SHA-256."""
    sha256 = _digest(content)
    if not is_intact(sha256):
        put(sha256, content)
    return sha256


def put(sha256: str, content: File[Any]) -> None:
    """Store the content under this hash, unchecked: a backup restores a changed file for `verify` to find."""
    default_storage.save(_path(sha256), content)


def all_stored() -> Iterator[str]:
    with suppress(FileNotFoundError):
        for folder in sorted(default_storage.listdir("")[0]):
            yield from sorted(filter(SHA256.fullmatch, default_storage.listdir(folder)[1]))


def open_stored(sha256: str) -> IO[bytes]:
    return default_storage.open(_path(sha256))


def read(sha256: str) -> bytes:
    with open_stored(sha256) as content:
        return content.read()


def safe_name(name: str, sha256: str) -> str:
    """A unique name for a file inside a book or an archive, which any system can unpack."""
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
