"""Small writes that nobody should wait for, such as the note of a sign-in.

Each is put in the data folder first. It is stored at once if the database is free, or else by a later write or sweep.
"""

import json
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from django.conf import settings
from django.db import connection, transaction

from weldqa import home
from weldqa.records import turns

Write = Callable[..., None]
W = TypeVar("W", bound=Write)
_WRITES: dict[str, Write] = {}


def register(function: W) -> W:
    """Allow a function to be postponed. Its arguments are JSON, and calling it twice must do no harm."""
    _WRITES[function.__name__] = function
    return function


def write(function: Write, **arguments: Any) -> None:
    if connection.in_atomic_block:  # whose turn it is already
        store_waiting()
        function(**arguments)
        return
    name = f"{time.time_ns():020}-{secrets.token_hex(4)}.{function.__name__}"
    home.write_private(_folder() / name, json.dumps(arguments).encode())
    store_waiting()


def waiting(function: Write) -> list[dict[str, Any]]:
    """The arguments of the calls that are not stored yet, oldest first. Ask for these before reading the table."""
    return [arguments for _, waiting_write, arguments in _waiting() if waiting_write is function]


def store_waiting() -> None:
    if not any(_waiting()):
        return
    with suppress(turns.BusyError), turns.if_free():
        for path, function, arguments in _waiting():
            function(**arguments)
            transaction.on_commit(partial(path.unlink, missing_ok=True), robust=True)


def _waiting() -> Iterator[tuple[Path, Write, dict[str, Any]]]:
    for path in sorted(_folder().glob("[0-9]*")):
        if function := _WRITES.get(path.suffix[1:]):
            try:
                content = path.read_bytes()
            except FileNotFoundError:  # another thread has stored it
                continue
            yield path, function, json.loads(content)


def _folder() -> Path:
    return Path(settings.HOME, "postponed")
