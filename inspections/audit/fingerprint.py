"""A fingerprint of all the code on which a verdict can depend, so that no upgrade leaves an old verdict standing."""

import dataclasses
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache, partial

from inspections.audit.source_digests import digests_from
from inspections.rules.registry import DECLARED_IN
from inspections.rules.weld_checks import WELD_CHECKS
from procedures.codes import registry as codes
from weldqa import __version__
from weldqa.records.registry import KINDS

# It loads, judges and stores. All that it imports is covered, so there is no list of modules to keep up.
ENTRANCE = "inspections.audit.stored_results"


def rules_fingerprint() -> str:
    """Changes whenever the code of the audit does, and not with a comment, a docstring or its layout."""
    return _fingerprint(*_what_is_registered())


def covered_modules() -> list[str]:
    return sorted(digests_from(_what_is_registered()[0]))


def _what_is_registered() -> tuple[frozenset[str], tuple[str, ...]]:
    """The modules to start from, and the figures of the editions that plug-ins hold.

    The audit reaches rules, kinds and editions through their registries, which no import shows.
    """
    modules = {ENTRANCE, *DECLARED_IN.values(), *(type(kind).__module__ for kind in KINDS.values())}
    modules.update(check.__module__ for check in WELD_CHECKS)
    figures = []
    for edition in codes.HELD:
        if not any(edition is built_in for built_in in codes.BUILT_IN):
            for value in _values_in(edition):
                if callable(value):
                    modules.add(value.__module__)
                    figures.append(getattr(value, "__qualname__", type(value).__qualname__))
                else:
                    figures.append(repr(value))
    return frozenset(modules), tuple(figures)


def _values_in(value: object) -> Iterator[object]:
    """The plain values, classes and functions that it is made of, in an order that is the same in every process."""
    parts: list[object]
    if isinstance(value, partial):
        parts = [value.func, value.args, value.keywords]
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        parts = [type(value), *(getattr(value, field.name) for field in dataclasses.fields(value))]
    elif isinstance(value, Mapping):
        parts = list(value.items())
    elif isinstance(value, set | frozenset):
        parts = sorted(value, key=repr)
    elif isinstance(value, list | tuple):
        parts = list(value)
    else:
        has_own_repr = type(value).__repr__ is not object.__repr__  # the default one shows an address
        yield value if has_own_repr else type(value)
        return
    for part in parts:
        yield from _values_in(part)


@cache
def _fingerprint(modules: frozenset[str], figures: tuple[str, ...]) -> str:
    lines = [__version__, *figures, *(f"{name} {digest}" for name, digest in sorted(digests_from(modules).items()))]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()
