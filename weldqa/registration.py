"""How each app's `ready()` registers what it offers: by naming the modules whose decorators declare it.

Most are imported at once. Pages need libraries that would slow every command, so their modules are imported when one
of their registries is first read. No order depends on which module a program happens to import first.
"""

from collections import UserDict, UserList
from collections.abc import Callable, Iterable
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from django.apps import apps

T = TypeVar("T")
K = TypeVar("K")

# Kinds, panels, actions and reports are listed by their module's place, and within a place as the modules were named.
USUAL, LATER, LAST = 1, 2, 3
Rank = tuple[int, int]

# The tags of weldqa's system checks. Pages cannot even be loaded while the first find a fault.
RECORD_CHECKS, PAGE_CHECKS = "records", "pages"

_ranks: dict[str, Rank] = {}
_page_modules: list[str] = []


def register_modules(*modules: str, place: int = USUAL) -> None:
    """Import these now: kinds, dialects, file readers, signables, tasks, listeners, printouts, receivers, checks."""
    _give_ranks(modules, place)
    for module in modules:
        import_module(module)


def register_pages(*modules: str, place: int = USUAL) -> None:
    """Import these when they are first needed: panels, statuses, forms, actions, reports and agenda topics."""
    _give_ranks(modules, place)
    _page_modules.extend(modules)


def _give_ranks(modules: Iterable[str], place: int) -> None:
    for module in modules:
        _ranks.setdefault(module, (place, len(_ranks)))


def is_registered(module: str) -> bool:
    return module in _ranks


def rank_of(declaration: object) -> Rank:
    """Where a declared function, or an instance of a declared class, is listed. Last, if no app named its module."""
    return _ranks.get(declaration.__module__, (LAST, len(_ranks)))


def load_pages() -> None:
    """Import the modules given to `register_pages`, unless some app has still to give its own."""
    if apps.ready:
        _import_pages()


@cache
def _import_pages() -> None:
    for module in sorted(_page_modules, key=_ranks.__getitem__):
        import_module(module)


class PageList(UserList[T]):
    """A list that page modules add to. Reading it loads them all, and sorts it by `order` if that is given."""

    def __init__(self, items: Iterable[T] = (), order: Callable[[T], Any] | None = None) -> None:
        self._items, self._order, self._is_sorted = list(items), order, False

    @property
    def data(self) -> list[T]:
        load_pages()
        if self._order and not self._is_sorted:
            self._items = sorted(self._items, key=self._order)
            self._is_sorted = True
        return self._items

    @data.setter
    def data(self, items: list[T]) -> None:
        self._items = items

    def append(self, item: T) -> None:
        """Loads nothing, since the module that calls this is only half imported."""
        self._items.append(item)
        self._is_sorted = False


class PageDict(UserDict[K, T]):
    """A dictionary that page modules add to. Reading it loads them all, and setting an item loads nothing."""

    @property
    def data(self) -> dict[K, T]:
        load_pages()
        return self._items

    @data.setter
    def data(self, items: dict[K, T]) -> None:
        self._items = items

    def __setitem__(self, key: K, item: T) -> None:
        self._items[key] = item

    def setdefault(self, key: K, default: Any = None, /) -> Any:
        return self._items.setdefault(key, default)
