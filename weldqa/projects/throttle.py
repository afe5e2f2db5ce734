"""Limits how often something can be tried. The counts are in the cache, so a rolled-back change does not undo them."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass

from django.core.cache import cache

from weldqa.errors import InputError
from weldqa.text.language import tr

WAIT_SECONDS = 300


class ThrottledError(InputError):
    """Too many tries."""


@dataclass(frozen=True)
class Throttle:
    name: str
    most: int

    def count(self, subject: object) -> None:
        """Count a try. Call this before the try is judged, or many at once would all get through."""
        key = self._key(subject)
        tries = 1
        with suppress(ValueError):  # it ran out in between
            tries = 1 if cache.add(key, 1, WAIT_SECONDS) else cache.incr(key)
        if tries > self.most:
            self.forgive(subject)
            raise ThrottledError(tr("Too many tries. Try again in {minutes} minutes.", minutes=WAIT_SECONDS // 60))

    def forgive(self, subject: object) -> None:
        with suppress(ValueError):
            cache.decr(self._key(subject))

    def clear(self, subject: object) -> None:
        cache.delete(self._key(subject))

    def _key(self, subject: object) -> str:
        return f"tries-{self.name}-{hashlib.sha256(str(subject).encode()).hexdigest()}"
