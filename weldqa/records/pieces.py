"""A file that holds other stored files, as a data book holds its scans, is stored as a recipe that names them."""

import io
import json
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any, NamedTuple

CHUNK = 2**20


class FilePiece(NamedTuple):
    """A stretch of a file that is all of another file."""

    start: int
    size: int
    sha256: str
    is_borrowed: bool = False  # a record's own file, such as a scan; or else it was made for this one


@dataclass(frozen=True)
class Recipe:
    size: int
    rest: str  # the SHA-256 of all the bytes between the pieces
    pieces: list[FilePiece]  # in order

    @staticmethod
    def read(content: bytes) -> "Recipe":
        """Raises ValueError if it is damaged."""
        try:
            values = json.loads(content)
            pieces = [
                FilePiece(int(start), int(size), str(sha256), bool(is_borrowed))
                for start, size, sha256, is_borrowed in values["pieces"]
            ]
            return Recipe(int(values["size"]), str(values["rest"]), pieces)
        except (KeyError, TypeError) as error:
            raise ValueError(error) from None

    def as_json(self) -> bytes:
        return json.dumps(vars(self)).encode()

    @property
    def needs(self) -> set[str]:
        return {self.rest, *(piece.sha256 for piece in self.pieces)}

    @property
    def made_for_it(self) -> set[str]:
        return {self.rest, *(piece.sha256 for piece in self.pieces if not piece.is_borrowed)}


def between(pieces: list[FilePiece], size: int) -> Iterator[tuple[int, int]]:
    """The start and size of the stretch before each piece, and of that after the last."""
    start = 0
    for piece in pieces:
        yield start, piece.start - start
        start = piece.start + piece.size
    yield start, size - start


def chunks_of(file: IO[bytes], start: int, size: int) -> Iterator[bytes]:
    for offset in range(0, size, CHUNK):
        file.seek(start + offset)
        yield file.read(min(CHUNK, size - offset))


class _Stretch(NamedTuple):
    start: int
    size: int
    source: str
    start_in_source: int


class JoinedFile(io.RawIOBase):
    """Reads a recipe as the file that it stands for. It can seek, and has at most two stored files open."""

    def __init__(self, recipe: Recipe, open_stored: Callable[[str], IO[bytes]]) -> None:
        self._recipe, self._open_stored = recipe, open_stored
        self._position = 0
        self._sources: dict[str, IO[bytes]] = {}
        self._stretches = [_Stretch(piece.start, piece.size, piece.sha256, 0) for piece in recipe.pieces]
        in_rest = 0
        for start, size in between(recipe.pieces, recipe.size):
            self._stretches.append(_Stretch(start, size, recipe.rest, in_rest))
            in_rest += size
        self._stretches.sort()

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._recipe.size}[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        if self._position >= self._recipe.size:
            return 0
        stretch = self._stretches[bisect_right(self._stretches, self._position, key=lambda found: found.start) - 1]
        offset = self._position - stretch.start
        source = self._source(stretch.source)
        source.seek(stretch.start_in_source + offset)
        content = source.read(min(len(buffer), stretch.size - offset))
        buffer[: len(content)] = content
        self._position += len(content)
        return len(content)

    def close(self) -> None:
        while self._sources:
            self._sources.popitem()[1].close()
        super().close()

    def _source(self, sha256: str) -> IO[bytes]:
        if sha256 not in self._sources:
            if sha256 != self._recipe.rest:
                for finished in self._sources.keys() - {self._recipe.rest}:
                    self._sources.pop(finished).close()
            self._sources[sha256] = self._open_stored(sha256)
        return self._sources[sha256]
