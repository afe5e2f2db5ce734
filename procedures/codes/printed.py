"""The range that a certificate or a register prints. It can narrow the one that is worked out, and never widen it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from procedures.codes import terms
from procedures.codes.metals import admits
from procedures.codes.work import Work, check_deposit
from weldqa.materials.steels.grades import Grade
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.checks import Check, Range, Variable

CLAUSE = tr("The printed range")
P_NUMBERS = re.compile(r"P-No\. (\d+)[A-K]? to (\d+)[A-K]?")  # as in QW-423, which goes by the number alone


@dataclass(frozen=True, slots=True)
class PrintedRange:
    thickness: Range = field(default_factory=Range)
    diameter_min: Decimal | None = None
    positions: tuple[str, ...] = ()
    # These are a welder's alone.
    diameter_max: Decimal | None = None
    types: tuple[str, ...] = ()
    materials: tuple[str, ...] = ()
    deposits: tuple[tuple[str, Decimal], ...] = ()  # each process, with the most that it may deposit

    def __bool__(self) -> bool:
        return self != PrintedRange()

    @property
    def variables(self) -> frozenset[str]:
        """Those of the codes' variables for which it states the range itself."""
        stated = set()
        if self.thickness != Range() or self.deposits:
            stated |= {"thickness", "deposited thickness"}
        if self.diameter_min is not None or self.diameter_max is not None:
            stated.add("diameter")
        if self.positions:
            stated.add("position")
        return frozenset(stated)

    def without_sizes(self) -> "PrintedRange":
        return replace(self, thickness=Range(), diameter_min=None, diameter_max=None, deposits=())

    def checks(self, work: Work, *, of_welder: bool = False) -> Iterator[Check]:
        """The work against each limit that is printed. A welder's thickness in butt welds is of their own deposit."""
        thickness = Variable(term("printed thickness"), CLAUSE, units=work.units)
        if self.thickness != Range():
            by_deposit = of_welder and work.type == terms.BUTT and work.thickness not in (None, work.deposit)
            whole = thickness.within(work.thickness, self.thickness)
            yield check_deposit(thickness, work, self.thickness) if by_deposit and whole.verdict else whole
        for process, most in self.deposits:
            if work.type == terms.BUTT and terms.same_process(process, work.process):
                yield check_deposit(thickness, work, Range(high=most))
        diameters = Range(self.diameter_min, self.diameter_max)
        if diameters != Range() and work.diameter is not None:
            yield Variable(term("printed diameter"), CLAUSE, units=work.units).within(work.diameter, diameters)
        if self.positions:
            variable, way = Variable(term("printed position"), CLAUSE), work.progression or terms.UP
            holds = terms.iso_position(work.position, way) in {
                terms.iso_position(position, way) for position in self.positions
            }
            yield variable.judged(holds, work.position, listed(self.positions)) if work.position else variable.missing()
        if self.types:
            yield Variable(term("weld type"), CLAUSE).among(work.type, self.types)
        if self.materials:
            yield from (self._material(grade) for grade in dict.fromkeys(work.grades or (None,)))

    def _material(self, grade: Grade | None) -> Check:
        variable, allowed = Variable(term("material"), CLAUSE), listed(self.materials)
        if grade is None:
            return variable.missing()
        answers = [_admits(name, grade) for name in self.materials]
        if None in answers and not any(answers):
            why = tr("{actual} cannot be compared with {allowed}", actual=grade.name, allowed=allowed)
            return variable.unjudged(why, grade.name, allowed)
        return variable.judged(any(answers), grade.name, allowed)


def _admits(name: str, grade: Grade) -> bool | None:
    span = P_NUMBERS.fullmatch(name)
    if not span:
        return admits(name, grade)
    if grade.us is None:
        return None
    return int(span[1]) <= int(grade.us.p_number.rstrip("ABCDEFGHIJK")) <= int(span[2])
