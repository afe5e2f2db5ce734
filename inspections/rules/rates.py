"""Repair rates. Each is of original welds that have been made, and has its own basis."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from inspections.rules.facts import REJECT
from inspections.rules.log import WeldDossier
from weldqa.text.language import term, tr

OF_EXAMINED, OF_WELDED, BY_LENGTH = BASES = (
    term("of welds examined"),
    term("of welds made"),
    term("of length examined"),
)
NDT = ("MT", "PT", "UT", "RT")
MADE = "made"
PARTS_TO_A_MM = 10**9  # lengths are added up as whole numbers, and no record has more places


class RatedResult(NamedTuple):
    """What the rates take from one examination. Lengths are in `PARTS_TO_A_MM`, and None where not recorded."""

    method: str
    length: int | None
    is_rejected: bool
    rejected_length: int | None


@dataclass(frozen=True)
class Tally:
    welded: int
    examined: int
    rejected: int
    length: Decimal | None  # that was examined; None unless it is known for every weld
    rejected_length: Decimal | None

    @staticmethod
    def of(amounts: Mapping[str, int], methods: Collection[str]) -> "Tally":
        """From the sum of some welds' `amounts_of`, with their number as `MADE`."""

        def amount(name: str) -> int:
            return amounts.get(f"{scope_of(methods)} {name}", 0)

        def length(name: str) -> Decimal | None:
            return None if amount(f"{name} with no length") else Decimal(amount(f"{name} length")) / PARTS_TO_A_MM

        return Tally(
            amounts.get(MADE, 0), amount("examined"), amount("rejected"), length("examined"), length("rejected")
        )

    def rate(self, basis: str) -> Decimal | None:
        """In per cent."""
        if basis == BY_LENGTH:
            return (
                100 * self.rejected_length / self.length if self.length and self.rejected_length is not None else None
            )
        whole = self.examined if basis == OF_EXAMINED else self.welded
        return Decimal(100 * self.rejected) / whole if self.examined else None


def scope_of(methods: Collection[str]) -> str:
    return "/".join(methods)


def rated_results(entry: WeldDossier) -> list[RatedResult]:
    return [
        RatedResult(
            row.method,
            _in_parts(row.examined_length or entry.weld.length),
            row.result == REJECT,
            _in_parts(row.rejected_length),
        )
        for row in entry.examinations
        if row.result
    ]


def amounts_of(results: Iterable[RatedResult], methods: Collection[str]) -> dict[str, int]:
    """What one weld adds to the rates. It counts once however often it was examined, by its greatest length."""
    examined = [result for result in results if result.method in methods]
    lengths = {
        "examined": [result.length for result in examined],
        "rejected": [result.rejected_length for result in examined if result.is_rejected],
    }
    amounts = {}
    for name, found in lengths.items():
        if found:
            prefix = f"{scope_of(methods)} {name}"
            amounts[prefix] = 1
            if None in found:
                amounts[f"{prefix} with no length"] = 1
            else:
                amounts[f"{prefix} length"] = max(length or 0 for length in found)
    return amounts


def tally(entries: Iterable[WeldDossier], methods: Collection[str]) -> Tally:
    amounts = Counter[str]()
    for entry in entries:
        amounts[MADE] += 1
        amounts.update(amounts_of(rated_results(entry), methods))
    return Tally.of(amounts, methods)


def faults_of(entry: WeldDossier, methods: Collection[str]) -> set[str]:
    """The names of the imperfections for which the weld was rejected."""
    names = set()
    for examination in entry.examinations:
        if examination.result == REJECT and examination.method in methods:
            found = {imperfection.name for imperfection in entry.found_by(examination)}
            names |= found or {examination.imperfection.lower() or tr("not named")}
    return names


def _in_parts(length: Decimal | None) -> int | None:
    return None if length is None else int(length * PARTS_TO_A_MM)
