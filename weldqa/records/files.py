"""Stored files, each named by the SHA-256 of its content."""

import hashlib
import io
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage

from weldqa import home
from weldqa.errors import InputError, Place, Problem
from weldqa.records.pieces import CHUNK, FilePiece, JoinedFile, Recipe, between, chunks_of
from weldqa.text.language import tr

SHA256 = re.compile("[0-9a-f]{64}")
RECIPE = ".pieces"  # after the hash, for a file that is stored as pieces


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
    if not (_is_whole(sha256) and is_intact(sha256)):
        put(sha256, content)
    return sha256


def keep_in_pieces(file: IO[bytes], pieces: Iterable[FilePiece]) -> str:
    """Store a file without a second copy of these pieces of it, and return its SHA-256."""
    pieces, size = sorted(pieces), file.seek(0, io.SEEK_END)
    for piece in {piece.sha256: piece for piece in pieces}.values():
        if not is_intact(piece.sha256):
            _keep_stretches(file, [(piece.start, piece.size)])
    recipe = Recipe(size, _keep_stretches(file, between(pieces, size)), pieces)
    sha256 = _digest(File(file))
    put(sha256 + RECIPE, ContentFile(recipe.as_json()))
    return sha256


def _keep_stretches(file: IO[bytes], stretches: Iterable[tuple[int, int]]) -> str:
    with temporary() as joined:
        for start, size in stretches:
            joined.writelines(chunks_of(file, start, size))
        return keep(File(joined))


def put(sha256: str, content: File[Any]) -> None:
    """Store the content under this hash, unchecked: a backup restores a changed file for `verify` to find."""
    default_storage.save(_path(sha256), content)


def all_stored() -> Iterator[str]:
    """The hashes of the files that are stored whole."""
    return filter(SHA256.fullmatch, all_names())


def all_names() -> Iterator[str]:
    """Those hashes, and the names of the recipes. `open_stored` and `put` take either, and a backup needs both."""
    with suppress(FileNotFoundError):
        for folder in sorted(default_storage.listdir("")[0]):
            names = default_storage.listdir(folder)[1]
            yield from sorted(name for name in names if SHA256.fullmatch(name.removesuffix(RECIPE)))


def open_stored(sha256: str) -> IO[bytes]:
    recipe = _recipe_of(sha256)
    if recipe is None:
        return default_storage.open(_path(sha256))
    joined = io.BufferedReader(JoinedFile(recipe, open_stored))
    if isinstance(default_storage, Folder):
        return joined
    # The web server reads a download in the loop that serves everyone, which must not wait for a bucket.
    with joined:
        shutil.copyfileobj(joined, fetched := temporary(), CHUNK)
    fetched.seek(0)
    return fetched


def read(sha256: str) -> bytes:
    with open_stored(sha256) as content:
        return content.read()


@contextmanager
def on_disk(sha256: str) -> Iterator[Path]:
    """A path at which another process can read the stored file."""
    if isinstance(default_storage, Folder) and _is_whole(sha256):
        yield Path(default_storage.path(_path(sha256)))
        return
    with tempfile.TemporaryDirectory(dir=_work_folder()) as folder:
        with open_stored(sha256) as content, Path(folder, sha256).open("wb") as copy:
            shutil.copyfileobj(content, copy, CHUNK)
        yield Path(folder, sha256)


def temporary() -> IO[bytes]:
    """A file that goes when it is closed. It is in the data folder, since the system's own may be held in memory."""
    return tempfile.TemporaryFile(dir=_work_folder())


def safe_name(name: str, sha256: str) -> str:
    """A unique name for a file inside a book or an archive, which any system can unpack."""
    plain = re.sub(r"[^\w+(),. -]", "_", name)[-100:].strip(". ")
    return f"{sha256[:12]} {plain}"


def exists(sha256: str) -> bool:
    if _is_whole(sha256):
        return True
    recipe = _recipe_of(sha256)
    return recipe is not None and all(map(exists, recipe.needs))


def size_of(sha256: str) -> int:
    if _is_whole(sha256):
        return default_storage.size(_path(sha256))
    recipe = _recipe_of(sha256)
    return recipe.size if recipe else 0


def is_intact(sha256: str) -> bool:
    if not exists(sha256):
        return False
    with open_stored(sha256) as content:
        return _digest(File(content)) == sha256


def made_for(hashes: Iterable[str]) -> set[str]:
    """The files that these are put together from, but for those that they borrow from records."""
    return {piece for sha256 in hashes if (recipe := _recipe_of(sha256)) for piece in recipe.made_for_it}


def delete(sha256: str) -> int:
    """Delete a file that nothing needs, inside `kept_in_place`. Returns the bytes that it took. Its pieces stay."""
    freed = 0
    for path in filter(default_storage.exists, (_path(sha256), _path(sha256 + RECIPE))):
        freed += default_storage.size(path)
        default_storage.delete(path)
    return freed


@contextmanager
def kept_in_place(*, may_wait: bool = True) -> Iterator[None]:
    """Nobody else deletes a file meanwhile. A backup holds this, so that it has every file that its records name."""
    from filelock import FileLock, Timeout

    lock = FileLock(Path(settings.HOME, ".files.lock"))
    try:
        lock.acquire(blocking=may_wait)
    except Timeout:
        raise InputError(tr("A backup is being made, or a book stored. Try again when it is done.")) from None
    try:
        yield
    finally:
        lock.release()


def _is_whole(sha256: str) -> bool:
    return bool(SHA256.fullmatch(sha256)) and default_storage.exists(_path(sha256))


def _recipe_of(sha256: str) -> Recipe | None:
    """None if the file is stored whole, or its recipe is lost or damaged."""
    path = _path(sha256 + RECIPE)
    if not SHA256.fullmatch(sha256) or _is_whole(sha256) or not default_storage.exists(path):
        return None
    with default_storage.open(path) as content, suppress(ValueError):
        return Recipe.read(content.read())
    return None


def _work_folder() -> Path:
    folder = Path(settings.HOME, "cache")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def _digest(content: File[Any]) -> str:
    digest = hashlib.sha256()
    for chunk in content.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def _path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"
