"""Repair rates. Each is of original welds that have been made, and has its own basis."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal

from inspections.rules.facts import REJECT
from inspections.rules.log import WeldDossier
from weldqa.text.language import term, tr

OF_EXAMINED, OF_WELDED, BY_LENGTH = BASES = (
    term("of welds examined"),
    term("of welds made"),
    term("of length examined"),
)


@dataclass(frozen=True)
class Tally:
    welded: int
    examined: int
    rejected: int
    length: Decimal | None  # that was examined; None unless it is known for every weld
    rejected_length: Decimal | None

    def rate(self, basis: str) -> Decimal | None:
        """In per cent."""
        if basis == BY_LENGTH:
            return (
                100 * self.rejected_length / self.length if self.length and self.rejected_length is not None else None
            )
        whole = self.examined if basis == OF_EXAMINED else self.welded
        return Decimal(100 * self.rejected) / whole if self.examined else None


def tally(entries: Iterable[WeldDossier], methods: Collection[str]) -> Tally:
    """A weld counts once however often it was examined, by its greatest length."""
    welded, lengths, rejected = 0, list[Decimal | None](), list[Decimal | None]()
    for entry in entries:
        welded += 1
        if examined := [
            examination for examination in entry.examinations if examination.result and examination.method in methods
        ]:
            lengths.append(_greatest([examination.examined_length or entry.weld.length for examination in examined]))
        if rejections := [examination.rejected_length for examination in examined if examination.result == REJECT]:
            rejected.append(_greatest(rejections))
    return Tally(welded, len(lengths), len(rejected), _total(lengths), _total(rejected))


def faults_of(entry: WeldDossier, methods: Collection[str]) -> set[str]:
    """The names of the imperfections for which the weld was rejected."""
    names = set()
    for examination in entry.examinations:
        if examination.result == REJECT and examination.method in methods:
            found = {imperfection.name for imperfection in entry.found_by(examination)}
            names |= found or {examination.imperfection.lower() or tr("not named")}
    return names


def _greatest(lengths: list[Decimal | None]) -> Decimal | None:
    return None if None in lengths else max(length or Decimal(0) for length in lengths)


def _total(lengths: list[Decimal | None]) -> Decimal | None:
    return None if None in lengths else sum(filter(None, lengths), Decimal(0))
