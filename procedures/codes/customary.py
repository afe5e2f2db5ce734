"""What ASME IX and AWS D1.1 share: figures in two systems of units, and positions by direction."""

from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.checks import Check, Variable
from weldqa.values.quantities import INCH, MM_PER_INCH

CERTIFICATE = tr("the certificate")
WITH, WITHOUT = term("with"), term("without")
WORDS = {"F": tr("flat"), "H": tr("horizontal"), "V": tr("vertical"), "O": tr("overhead")}


def size(units: str, inches: str, mm: float) -> Decimal:
    """A code's figure in mm. Its metric figures are rounded, so a record is judged by those of its own units."""
    fraction = Fraction(inches)
    return MM_PER_INCH * fraction.numerator / fraction.denominator if units == INCH else Decimal(str(mm))


def degrees(units: str, fahrenheit: int, celsius: int) -> Decimal:
    """A difference of temperature, in °C."""
    return Decimal(fahrenheit) * 5 / 9 if units == INCH else Decimal(celsius)


def check_process(variable: Variable, tested: Iterable[str], work: Work, record: str, *, one_family: bool) -> Check:
    """ASME IX counts flux-cored welding as GMAW."""

    def family(process: str) -> str:
        return "GMAW" if one_family and terms.us_process(process) == "FCAW" else terms.us_process(process)

    names = [terms.us_process(each) for each in tested if each]
    if not (names and work.process):
        return variable.missing("" if names else record)
    holds, actual = family(work.process) in map(family, names), terms.us_process(work.process)
    if holds and actual not in terms.COVERED:
        return variable.unjudged(
            tr("weldqa does not hold the variables of {process}", process=actual), actual, listed(names)
        )
    return variable.judged(holds, actual, listed(names))


def check_position(variable: Variable, covered: Collection[str], work: Work) -> Check:
    if not work.position:
        return variable.missing()
    allowed = listed(word for letter, word in WORDS.items() if letter in covered) or tr("none")
    return variable.judged(terms.directions(work.position) <= set(covered), work.position, allowed)


def check_progression(variable: Variable, ways: Collection[str], work: Work, record: str) -> Iterator[Check]:
    """`ways` are those of the tests that were vertical."""
    if ways and "V" in terms.directions(work.position):
        yield (
            variable.among(terms.way_of(work.position, work.progression), ways)
            if all(ways)
            else variable.missing(record)
        )


def check_backing(variable: Variable, tested: str, work: Work, record: str) -> Iterator[Check]:
    if work.type != terms.BUTT:
        return
    allowed = [WITH, *[WITHOUT] * (bool(tested) and not terms.is_backed(tested))]
    if len(allowed) == 2 or (work.backing and terms.is_backed(work.backing)):
        yield variable.among(WITHOUT if work.backing and not terms.is_backed(work.backing) else WITH, allowed)
    else:
        yield variable.among(WITHOUT * bool(work.backing), allowed) if tested else variable.missing(record)
