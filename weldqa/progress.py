"""How long work tells whoever waits for it where it is."""

from typing import Protocol


class Progress(Protocol):
    def __call__(self, doing: str, done: int = 0, total: int = 0) -> None: ...


def silently(doing: str, done: int = 0, total: int = 0) -> None:
    """Report nothing, for work that nobody watches."""
