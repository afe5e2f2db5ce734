"""Draws welds at random, in a way that anyone can repeat with SHA-256 alone."""

from collections.abc import Sequence
from hashlib import sha256

NOBODY = "-"


def draw(seed: str, lot: Sequence[str], count: int, wanted: Sequence[str] = ()) -> tuple[str, ...]:
    """The lot is ranked by the hash of the seed, a space and the weld.

    First comes the best-ranked weld of each welder who is `wanted`, and then the best of the rest, up to `count`.
    """
    stamps = dict(zip(lot, wanted or [NOBODY] * len(lot), strict=True))
    ranked = sorted(lot, key=lambda weld: sha256(f"{seed} {weld}".encode()).hexdigest())
    drawn, seen = [], {NOBODY}
    for weld in ranked:
        if not seen.issuperset(welders := stamps[weld].split("|")):
            drawn.append(weld)
            seen.update(welders)
    return tuple(dict.fromkeys([*drawn, *ranked]))[: max(count, len(drawn))]
