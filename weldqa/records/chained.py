"""Several lists and querysets as one sequence, of which a page reads only its slice."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, TypeVar

from django.db.models import QuerySet

T = TypeVar("T")


class Chained(Sequence[T]):
    def __init__(self, sources: Iterable[QuerySet[Any, T] | Sequence[T]]) -> None:
        self.sources = list(sources)

    @cached_property
    def _sizes(self) -> list[int]:
        return [source.count() if isinstance(source, QuerySet) else len(source) for source in self.sources]

    def __len__(self) -> int:
        return sum(self._sizes)

    def __iter__(self) -> Iterator[T]:
        return chain.from_iterable(self.sources)

    def __getitem__(self, index: Any) -> Any:
        """A slice may have no step."""
        if isinstance(index, int):
            place = range(len(self))[index]
            return self[place : place + 1][0]
        start, stop, _ = index.indices(len(self))
        items: list[T] = []
        for source, size in zip(self.sources, self._sizes, strict=True):
            if max(start, 0) < min(stop, size):
                items += source[max(start, 0) : min(stop, size)]
            start, stop = start - size, stop - size
        return items
