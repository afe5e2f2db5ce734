"""Lets idle workers set parts of another worker's data book.

The owner works from the front of the list and the others from its back, so it waits only where they meet. Nothing rests
on them or on Redis: a part that does not come back, the owner sets itself.
"""

import logging
import secrets
from contextlib import suppress
from functools import cache
from typing import Any

from django.conf import settings
from kombu.exceptions import OperationalError
from redis import Redis, RedisError

from weldqa.celery import app
from weldqa.jobs.queue import A_DAY, DOCUMENTS
from weldqa.printing import renderer
from weldqa.printing.render_pool import SALT, RenderPool

logger = logging.getLogger(__name__)

LAST = 9  # on Redis, the lowest priority: whole jobs go first


@cache
def _redis() -> Any:
    return Redis.from_url(settings.REDIS_URL)


class SharedRenderPool(RenderPool):
    def __init__(self) -> None:
        super().__init__(1)
        self._name = f"press-{secrets.token_hex(8)}"

    def __exit__(self, *exception: object) -> None:
        super().__exit__(*exception)
        with suppress(RedisError):
            _redis().delete(f"{self._name}-waiting", f"{self._name}-taken", f"{self._name}-parts")

    def _offer(self, tag: bytes, text: str, key: str) -> None:
        waiting, parts = f"{self._name}-waiting", f"{self._name}-parts"
        with suppress(RedisError, OperationalError):
            offer = _redis().pipeline().hset(parts, key, tag + text.encode()).rpush(waiting, key)
            offer.expire(parts, A_DAY).expire(waiting, A_DAY).execute()
            set_part.apply_async((self._name, SALT), retry=False, queue=DOCUMENTS, priority=LAST)

    def _obtain(self, tag: bytes, text: str, key: str) -> bytes:
        with suppress(RedisError):
            is_taken = not _redis().lrem(f"{self._name}-waiting", 1, key) and _redis().lrem(
                f"{self._name}-taken", 1, key
            )
            seconds = settings.LEASE_SECONDS if is_taken else 0
            for _ in range(seconds):  # each wait is shorter than a socket's timeout
                if answer := _redis().blpop(f"{self._name}-{key}", 1):
                    return answer[1] or super()._obtain(tag, text, key)
        return super()._obtain(tag, text, key)


@cache
def _own_press() -> RenderPool:
    """This worker's pool. It lasts as long as the worker, since starting one takes as long as setting a part."""
    return RenderPool(1, remembers=False)


@app.task(name="weldqa.set_part")
def set_part(name: str, salt: str) -> None:
    """`salt` names the owner's versions, so that no book mixes the pages of two."""
    if salt != SALT or not (key := _redis().lmove(f"{name}-waiting", f"{name}-taken", "RIGHT", "LEFT")):
        return
    made, answer = b"", f"{name}-{key.decode()}"
    try:
        if part := _redis().hget(f"{name}-parts", key):
            order = _own_press().scan if part[:1] == renderer.SCAN else _own_press().set
            made = order(part[1:].decode()).result()
    except Exception as error:  # the owner will meet it too, and knows what to say
        logger.info("A part is left to its owner: %s", error)
    _redis().pipeline().rpush(answer, made).expire(answer, A_DAY).expire(f"{name}-taken", A_DAY).execute()
