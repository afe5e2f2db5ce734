"""A long list that an import writes once and reads later, kept in a temporary file so that memory stays bounded."""

import pickle
from array import array
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import Any

IN_MEMORY = 2**22  # bytes


class Spool:
    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(IN_MEMORY)  # noqa: SIM115  open while the spool lives
        self._starts = array("q", [0])  # of each item, and of the next
        self._is_at_end = True

    def __del__(self) -> None:
        self._file.close()

    def append(self, item: object) -> int:
        """Gives the item's index."""
        if not self._is_at_end:  # seeking each time would empty the file's buffer
            self._file.seek(self._starts[-1])
            self._is_at_end = True
        self._starts.append(self._starts[-1] + self._file.write(pickle.dumps(item)))
        return len(self._starts) - 2

    def __getitem__(self, index: int) -> Any:
        start, end = self._starts[index], self._starts[index + 1]
        self._file.seek(start)
        self._is_at_end = False
        return pickle.loads(self._file.read(end - start))

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self._starts) - 1))
