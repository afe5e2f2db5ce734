"""A finding's key: its rule, its subject and its facts. Its wording is no part of it.

Concessions store these keys for good. A fact that is added, renamed or worked out differently undoes them, unless it
is empty for the findings that they closed.
"""

import json
import re
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from weldqa.text.language import english, tr
from weldqa.text.prose import fold
from weldqa.values.checks import Range

# What a finding says, without its wording: metric values, dates, stored words, and names that never change.
Facts = Mapping[str, object]

PLACES = 4  # of a number
DIGITS = 16  # of a digest
EMPTY: tuple[object, ...] = (None, "", [], {})
GRANTED_KEY = re.compile(rf"([1-9][0-9]{{0,5}}):([0-9a-f]{{{DIGITS}}})")


class GrantedKey(NamedTuple):
    """A key as a concession holds it. The subject goes by its place, so that it can be renamed."""

    place: int  # among the concession's welds and joints, from 1
    digest: str

    def __str__(self) -> str:
        return f"{self.place}:{self.digest}"


def facts_as_json(facts: Facts) -> str:
    """The one text that stands for these facts. Empty values are left out, and no list has an order."""
    return json.dumps(_plain(facts), sort_keys=True, ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=4096)
def digest_of(rule: str, facts: str) -> str:
    """Of a rule and the JSON of a finding's facts. As in every name, case does not count."""
    return sha256(f"{rule} {facts.casefold()}".encode()).hexdigest()[:DIGITS]


def key_of(rule: str, subject: str, facts: str) -> str:
    """Such as `undersize:w-2 on d-1:5be0a1c27d9f3e48`."""
    return f"{rule}:{fold(subject)}:{digest_of(rule, facts)}"


def read_keys(text: str) -> list[GrantedKey]:
    """Read what `write_keys` wrote. Raises ValueError with the cause."""
    keys = []
    for word in text.split():
        match = GRANTED_KEY.fullmatch(word)
        if not match:
            raise ValueError(tr("{text!r} is not a key that weldqa wrote", text=word))
        keys.append(GrantedKey(int(match[1]), match[2]))
    return keys


def write_keys(keys: Iterable[GrantedKey]) -> str:
    """A line for each. A key stands twice if two findings had it."""
    return "\n".join(map(str, sorted(keys)))


def _plain(value: object) -> object:
    if value is None or isinstance(value, bool | int):
        return value
    if isinstance(value, str):
        return english(value)
    if isinstance(value, Decimal | float):
        number = round(float(value), PLACES)
        return int(number) if number.is_integer() else number
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Range):
        return _plain({"low": value.low, "high": value.high})
    if isinstance(value, Mapping):
        members = {name: _plain(member) for name, member in value.items()}
        return {name: member for name, member in members.items() if member not in EMPTY}
    if isinstance(value, list | tuple | set | frozenset):
        items = [item for item in map(_plain, value) if item not in EMPTY]
        return sorted(items, key=lambda item: json.dumps(item, sort_keys=True).casefold())
    raise TypeError(f"A {type(value).__name__} cannot be a fact of a finding.")
