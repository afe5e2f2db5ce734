"""The range that a certificate prints, which can narrow the one that is worked out, and never widen it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.judging import Check, Range, Variable
from weldqa.language import term, tr
from weldqa.prose import listed

CLAUSE = tr("The printed range")


@dataclass(frozen=True, slots=True)
class Printed:
    thickness: Range = field(default_factory=Range)
    diameter_min: Decimal | None = None
    positions: tuple[str, ...] = ()

    def checks(self, work: Work, *, of_welder: bool = False) -> Iterator[Check]:
        """A welder's range in butt welds is of their own deposit."""
        if self.thickness != Range():
            by_deposit = of_welder and work.type == terms.BUTT and work.thickness not in (None, work.deposit)
            variable = Variable(term("printed thickness"), CLAUSE, units=work.units)
            whole = variable.within(work.thickness, self.thickness)
            yield variable.within(work.deposit, self.thickness) if by_deposit and whole.verdict else whole
        if self.diameter_min is not None and work.diameter is not None:
            yield Variable(term("printed diameter"), CLAUSE, units=work.units).within(
                work.diameter, Range(self.diameter_min)
            )
        if self.positions:
            variable, way = Variable(term("printed position"), CLAUSE), work.progression or terms.UP
            holds = terms.iso_position(work.position, way) in {terms.iso_position(each, way) for each in self.positions}
            yield variable.judged(holds, work.position, listed(self.positions)) if work.position else variable.missing()
