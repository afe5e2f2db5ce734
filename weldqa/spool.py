"""A list that is kept in a temporary file, for more than memory should hold."""

import heapq
import pickle
import tempfile
from array import array
from collections.abc import Iterable, Iterator
from typing import Any, Generic, Self, TypeVar

from django.conf import settings

from weldqa.records.batches import batches

T = TypeVar("T")

BYTES_IN_MEMORY = 2**22
MERGED_AT_ONCE = 100  # items of each run


class Spool(Generic[T]):
    def __init__(self, in_memory: int = 0) -> None:
        """The first `in_memory` items are kept as they are, which spares a short list the pickling."""
        self._in_memory, self._first = in_memory, list[T]()
        # In the data folder, since the system's own place for such files may be memory.
        self._file = tempfile.SpooledTemporaryFile(BYTES_IN_MEMORY, dir=str(settings.HOME))  # noqa: SIM115
        self._starts = array("q", [0])  # of each item in the file, and of the next
        self._is_at_end = True

    def __del__(self) -> None:
        self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._file.close()

    def append(self, item: T) -> int:
        """Gives the item's index."""
        if len(self._first) < self._in_memory:
            self._first.append(item)
            return len(self) - 1
        if not self._is_at_end:  # seeking each time would empty the file's buffer
            self._file.seek(self._starts[-1])
            self._is_at_end = True
        self._starts.append(self._starts[-1] + self._file.write(pickle.dumps(item, pickle.HIGHEST_PROTOCOL)))
        return len(self) - 1

    def __len__(self) -> int:
        return len(self._first) + len(self._starts) - 1

    def __getitem__(self, index: int) -> T:
        if index < len(self._first):
            return self._first[index]
        place = index - len(self._first)
        start, end = self._starts[place], self._starts[place + 1]
        self._file.seek(start)
        self._is_at_end = False
        item: T = pickle.loads(self._file.read(end - start))
        return item

    def __iter__(self) -> Iterator[T]:
        return (self[index] for index in range(len(self)))


class DiskSorter:
    """Sorts any number of items, with few of them in memory. Add them in lots, and then iterate."""

    def __init__(self, spool: Spool[list[Any]]) -> None:
        self._spool = spool
        self._runs: list[range] = []

    def add(self, items: Iterable[Any]) -> None:
        first = len(self._spool)
        for batch in batches(sorted(items), MERGED_AT_ONCE):
            self._spool.append(batch)
        self._runs.append(range(first, len(self._spool)))

    def __iter__(self) -> Iterator[Any]:
        return heapq.merge(*map(self._items_of, self._runs))

    def _items_of(self, run: range) -> Iterator[Any]:
        for index in run:
            yield from self._spool[index]
