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
        if own := [each for each in entry.examinations if each.result and each.method in methods]:
            lengths.append(_greatest([each.examined_length or entry.weld.length for each in own]))
        if rejections := [each.rejected_length for each in own if each.result == REJECT]:
            rejected.append(_greatest(rejections))
    return Tally(welded, len(lengths), len(rejected), _total(lengths), _total(rejected))


def faults_of(entry: WeldDossier, methods: Collection[str]) -> set[str]:
    """What it was rejected for."""
    names = set()
    for each in (each for each in entry.examinations if each.result == REJECT and each.method in methods):
        found = {one.name for one in entry.found_by(each)}
        names |= found or {each.imperfection.lower() or tr("not named")}
    return names


def _greatest(lengths: list[Decimal | None]) -> Decimal | None:
    return None if None in lengths else max(each or Decimal(0) for each in lengths)


def _total(lengths: list[Decimal | None]) -> Decimal | None:
    return None if None in lengths else sum(filter(None, lengths), Decimal(0))
