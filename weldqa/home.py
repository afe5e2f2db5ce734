"""The data folder: the database, the files and the keys."""

import os
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

import platformdirs


def location() -> Path:
    given = os.environ.get("WELDQA_HOME")
    return Path(given).expanduser().resolve() if given else platformdirs.user_data_path("weldqa", appauthor=False)


def switch_to_demo() -> None:
    """Keep the demo's invented records away from real ones, whichever database holds those."""
    os.environ["WELDQA_HOME"] = str(location() / "demo")
    for name in ("DATABASE_URL", "REDIS_URL", "WELDQA_S3_BUCKET"):
        os.environ.pop(name, None)


def secret(path: Path, make: Callable[[], bytes]) -> bytes:
    """The contents of a private file, which `make` supplies on first use. Of two processes, only one does."""
    if not path.exists():
        from filelock import FileLock

        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(path.with_name(".lock")):
            if not path.exists():
                write_private(path, make())
    return path.read_bytes()


def write_private(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(content)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A private file. Even after a power cut, readers see the old one or the new one, and never half of it."""
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        with open(draft, "xb", opener=partial(os.open, mode=0o600)) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        error.filename = str(path) if error.filename in (None, str(draft)) else error.filename
        raise
    finally:
        draft.unlink(missing_ok=True)
    if os.name == "posix":  # the name is the folder's to remember
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def secret_key(folder: Path) -> str:
    return secret(folder / "keys" / "secret-key", lambda: secrets.token_urlsafe(50).encode()).decode()
