"""The files of an import, whether they lie in a folder or were uploaded."""

import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path, PurePath

from weldqa.errors import InputError, Place, Problem
from weldqa.records import files
from weldqa.sheets.readers.grids import require_size
from weldqa.text.language import tr
from weldqa.text.prose import fold

PASTED, TYPED = "pasted cells.tsv", "typed table.csv"


@dataclass(frozen=True)
class Source:
    name: str
    read: Callable[[], bytes]
    beside: Callable[[str], "Source | None"]  # finds a file that a cell names
    chosen: bool = True  # false for a file that merely lay in a folder

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()


def composed(name: str) -> str:
    """A file's name as it is typed. macOS gives `ä` as an `a` and a mark after it, which looks the same."""
    return unicodedata.normalize("NFC", name)


def from_paths(paths: Iterable[Path]) -> list[Source]:
    sources = []
    for path in paths:
        if path.is_dir():
            sources += [_on_disk(file, chosen=False, name=file.relative_to(path).as_posix()) for file in _inside(path)]
        elif str(path) == "-":
            sources += side_by_side([(PASTED, cache(sys.stdin.buffer.read))])
        elif path.exists():
            sources.append(_on_disk(path))
        else:
            raise InputError(Problem(tr("there is no such file or folder"), Place(str(path))))
    return sources


def _inside(folder: Path) -> Iterator[Path]:
    """Yield a folder's files, and then those of its subfolders. A link to a folder is not followed."""
    entries = [entry for entry in sorted(folder.iterdir()) if not entry.name.startswith((".", "~$", "__MACOSX"))]
    yield from (entry for entry in entries if entry.is_file())
    for entry in entries:
        if entry.is_dir() and not entry.is_symlink():
            yield from _inside(entry)


def _on_disk(path: Path, *, chosen: bool = True, name: str = "") -> Source:
    own_name = composed(name or path.name)

    def beside(name: str) -> Source | None:
        folder = path.parent.resolve()
        named = _as_on_disk(folder, PurePath(name.replace("\\", "/"))).resolve()
        if not (named.is_relative_to(folder) and named.is_file()):
            return None
        return _on_disk(named, name=(PurePath(own_name).parent / named.relative_to(folder)).as_posix())

    def read() -> bytes:
        require_size(path.name, path.stat().st_size)
        return path.read_bytes()

    return Source(own_name, read, beside, chosen)


def _as_on_disk(folder: Path, named: PurePath) -> Path:
    """The path in the folder, however the accents in each of its parts are stored."""
    path = folder
    for part in named.parts:
        if path.is_dir() and not (path / part).exists():
            part = next((entry.name for entry in path.iterdir() if composed(entry.name) == composed(part)), part)
        path /= part
    return path


def from_uploads(uploads: Iterable[tuple[str, str]]) -> list[Source]:
    """`uploads` holds each file's name and the hash under which it is stored."""
    return side_by_side((name, partial(files.read, sha256)) for name, sha256 in uploads)


def side_by_side(named: Iterable[tuple[str, Callable[[], bytes]]]) -> list[Source]:
    sources: list[Source] = []

    def beside(name: str) -> Source | None:
        wanted = fold(composed(PurePath(name.replace("\\", "/")).name))
        return next((source for source in sources if fold(source.name) == wanted), None)

    sources += [Source(composed(name), read, beside, chosen=False) for name, read in named]
    return sources
