"""Whether a mill certificate's values are possible, and meet its grade."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Decimal

from weldqa.materials.steels.catalogue import Catalogue
from weldqa.materials.steels.equivalents import CEV_DIVISORS, carbon_equivalent
from weldqa.materials.steels.grades import EN_10025_2, Grade, find_grade
from weldqa.materials.steels.limits import GradeLimits, limits_of
from weldqa.materials.steels.other_limits import other_limits, row_of
from weldqa.materials.steels.strengths import strength_of
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.checks import IN_CERTIFICATE, Check, Range, Variable, Verdict, amount, distance, worst
from weldqa.values.quantities import ENERGY, NUMBER, PERCENTAGE, STRENGTH, TEST_TEMPERATURE

ELEMENTS = ("C", "Mn", "Si", "Cr", "Mo", "V", "Ni", "Cu", "B")
CERTIFICATE = tr("the certificate")
POSSIBLE = tr("Physically possible values")
PRODUCT_ANALYSIS = Decimal("1.2")  # more than any of these standards allows over the ladle's carbon
FULL_SIZE_SPECIMEN = 10  # mm
THINNEST_IMPACT_TESTED = 6  # mm
THICKNESSES = tuple(map(Decimal, (2, 16, 40, 63, 80, 100, 150)))  # one in each band of the limits
STRONGEST_BY_TEST_REPORT = 275  # MPa; above it, a document of type 2.2 is not usual


@dataclass(frozen=True)
class MillTest:
    grade: str
    thickness: Decimal | None = None
    document: str = ""  # its EN 10204 type
    yield_strength: Decimal | None = None
    tensile: Decimal | None = None
    chemistry: Mapping[str, Decimal] = field(default_factory=dict)
    impact: Decimal | None = None
    impact_temperature: Decimal | None = None
    specimen_width: Decimal | None = None
    tensile_max: Decimal | None = None


def check_mill_test(test: MillTest, catalogue: Catalogue | None = None) -> list[Check]:
    if impossible := list(_impossible(test)):
        return impossible
    grade = find_grade(test.grade)
    if not test.grade:
        return [Variable(term("grade"), "EN 10204").missing(CERTIFICATE)]
    if grade is None or not grade.standard:
        return [
            *(_of_other_grade(test, grade) if grade and row_of(grade) else _of_added_grade(test, catalogue)),
            *_document(test),
        ]
    if test.thickness is None:
        return [Variable(term("thickness"), grade.standard).missing(CERTIFICATE)]
    limits = limits_of(grade, test.thickness)
    if limits is None:
        return [_beyond_tables(Variable(term("thickness"), grade.standard))]
    return [
        *_strength(test, _clause(grade, 6), limits),
        *_chemistry(test, grade, limits),
        *_charpy(test, grade, _clause(grade, 8), limits, test.thickness),
        *_document(test),
    ]


def check_stated_values(test: MillTest, wall: Decimal | None, catalogue: Catalogue | None = None) -> list[Check]:
    """Check only the values that a register states, for a certificate that is reviewed on paper.

    With no thickness, a value is surely outside its limit only if it is so at every thickness.
    """
    document = [] if _is_mild(test.grade) else [check for check in _document(test) if not check.gap]
    values = (test.yield_strength, test.tensile, test.impact, *test.chemistry.values())
    if all(value is None for value in values):
        return document

    def stated(thickness: Decimal | None) -> list[Check]:
        checks = check_mill_test(replace(test, thickness=thickness, document="3.1"), catalogue)
        return [check for check in checks if check.gap != IN_CERTIFICATE]

    if test.thickness is not None:
        return [*stated(test.thickness), *document]
    answers = [stated(thickness) for thickness in THICKNESSES]
    if all(worst(checks) is Verdict.BROKEN for checks in answers):
        return answers[-1]
    likely = stated(wall) if wall else max(answers, key=distance)
    if worst(likely) is Verdict.BROKEN:
        why = tr("its values pass only at some thicknesses, and it gives none")
        likely = [Variable(term("thickness"), "EN 10204").unjudged(why)]
    return [*likely, *document]


def _is_mild(name: str) -> bool:
    grade = find_grade(name)
    return bool(grade and grade.nominal_yield and grade.nominal_yield <= STRONGEST_BY_TEST_REPORT)


def _of_other_grade(test: MillTest, grade: Grade) -> Iterator[Check]:
    row, clause = row_of(grade), tr("The specification of {grade}", grade=grade.name)
    if test.thickness is None or (limits := other_limits(grade, test.thickness)) is None:
        variable = Variable(term("thickness"), clause)
        yield _beyond_tables(variable) if test.thickness else variable.missing(CERTIFICATE)
        return
    yield from (replace(check, confirmed=bool(row and row.confirmed)) for check in _strength(test, clause, limits))
    carbon, most = Variable("C", clause, PERCENTAGE), limits.elements["C"][0]
    checks = [
        carbon.within(test.chemistry["C"], Range(high=most)) if "C" in test.chemistry else carbon.missing(CERTIFICATE)
    ]
    if checks[0].verdict is Verdict.BROKEN and test.chemistry["C"] <= most * PRODUCT_ANALYSIS:
        why = tr("C of {actual} could pass only as a product analysis", actual=checks[0].actual)
        checks = [carbon.unjudged(why, checks[0].actual, checks[0].allowed)]
    if limits.cev:
        checks += _equivalent(test, Variable(term("carbon equivalent"), clause, PERCENTAGE), limits)
    if limits.charpy:
        checks += _charpy(test, grade, clause, limits, test.thickness)
    yield from (replace(check, confirmed=False) for check in checks)


def _of_added_grade(test: MillTest, catalogue: Catalogue | None) -> Iterator[Check]:
    is_added = catalogue and test.thickness and not strength_of(test.grade)
    metal = catalogue.steel(test.grade, float(test.thickness or 0)) if catalogue and is_added else None
    if metal is None:
        yield Variable(term("grade"), "EN 10204").unjudged(tr("weldqa holds no limits for {grade}", grade=test.grade))
    else:
        limits = GradeLimits(round(metal.yield_strength), (round(metal.tensile),), None, None, None, {})
        yield from _strength(test, tr("The company's catalogue"), limits)


def _impossible(test: MillTest) -> Iterator[Check]:
    def outside(name: str, value: Decimal | None, low: int, high: Decimal | int, unit: str) -> list[Check]:
        if value is None or low <= value <= high:
            return []
        actual = f"{amount(value, NUMBER)} {unit}"
        return [
            Variable(name, POSSIBLE).judged(False, actual, tr("{low} to {high} {unit}", low=low, high=high, unit=unit))
        ]

    for element, share in test.chemistry.items():
        # Above 2.1 % of carbon it is cast iron.
        yield from outside(element, share, 0, Decimal("2.1") if element == "C" else 100, "%")
    if all(share <= 100 for share in test.chemistry.values()):
        yield from outside(term("sum of elements"), sum(test.chemistry.values(), Decimal(0)), 0, 100, "%")
    yield from outside(term("yield strength"), test.yield_strength, 50, 3000, "MPa")
    yield from outside(term("tensile strength"), test.tensile, 50, 3000, "MPa")
    yield from outside(term("impact energy"), test.impact, 0, 750, "J")
    yield from outside(term("impact temperature"), test.impact_temperature, -273, 1000, "°C")
    if test.yield_strength and test.tensile and test.yield_strength > test.tensile:
        most = tr("at most its tensile strength, {tensile}", tensile=amount(test.tensile, STRENGTH))
        yield Variable(term("yield strength"), POSSIBLE).judged(False, amount(test.yield_strength, STRENGTH), most)


def _clause(grade: Grade, table: int) -> str:
    return f"{grade.standard}, Table {table}" if grade.standard == EN_10025_2 else f"{grade.standard}, Annex A"


def _beyond_tables(variable: Variable) -> Check:
    return variable.unjudged(tr("weldqa holds no {variable} limit for this product", variable=tr(variable.name)))


def _strength(test: MillTest, clause: str, limits: GradeLimits) -> Iterator[Check]:
    strengths = [
        (term("yield strength"), test.yield_strength, (limits.yield_strength,) if limits.yield_strength else None),
        (term("tensile strength"), test.tensile, limits.tensile),
    ]
    if test.tensile_max is not None:
        strengths.append((term("highest tensile strength"), test.tensile_max, limits.tensile))
    for name, value, bounds in strengths:
        variable = Variable(name, clause, STRENGTH)
        if value is None:
            yield variable.missing(CERTIFICATE)
        elif bounds is None:
            yield _beyond_tables(variable)
        else:
            yield variable.within(value, Range(*map(Decimal, bounds)))


def _chemistry(test: MillTest, grade: Grade, limits: GradeLimits) -> Iterator[Check]:
    for element, (ladle, product) in limits.elements.items():
        variable = Variable(element, tr("{standard}, ladle analysis", standard=grade.standard), PERCENTAGE)
        if element not in test.chemistry:
            if element not in CEV_DIVISORS:  # the others are asked for once, below
                yield variable.missing(CERTIFICATE)
            continue
        share = _hundredths(test.chemistry[element])
        check = variable.within(share, Range(high=ladle))
        if element in ("C", "Mn") and not test.chemistry[element]:
            check = variable.unjudged(
                tr("{element} is given as zero, and every structural steel has some", element=element)
            )
        if check.verdict is Verdict.BROKEN and (product is None or share <= product):
            why = tr(
                "{element} of {actual} is above the ladle limit and could pass only as a product analysis",
                element=element,
                actual=check.actual,
            )
            check = variable.unjudged(why, check.actual, check.allowed)
        yield check

    variable = Variable(term("carbon equivalent"), _clause(grade, 5), PERCENTAGE, confirmed=_cev_confirmed(grade))
    yield from _equivalent(test, variable, limits)


def _equivalent(test: MillTest, variable: Variable, limits: GradeLimits) -> Iterator[Check]:
    if limits.cev is None:
        yield _beyond_tables(variable)
        return
    cev = _hundredths(carbon_equivalent(test.chemistry))
    check = variable.within(cev, Range(high=limits.cev))
    if limits.cev < cev <= (limits.cev_of_long_products or 0):
        why = tr("a carbon equivalent of {actual} passes only for a long product", actual=check.actual)
        check = variable.unjudged(why, check.actual, check.allowed)
    absent = [element for element in CEV_DIVISORS if element not in test.chemistry]
    if absent and check.verdict is Verdict.SOUND:  # what is absent could only raise it
        check = variable.unjudged(
            tr("{record} gives no {variable}", record=CERTIFICATE, variable=listed(absent, "or")),
            allowed=check.allowed,
            gap=IN_CERTIFICATE,
        )
    yield check


def _cev_confirmed(grade: Grade) -> bool:
    return grade.standard == EN_10025_2 or grade.nominal_yield != 275


def _hundredths(share: Decimal) -> Decimal:
    """A result is rounded to the places of its limit before they are compared."""
    return share.quantize(Decimal("0.01"), ROUND_HALF_UP)


def _charpy(test: MillTest, grade: Grade, clause: str, limits: GradeLimits, thickness: Decimal) -> Iterator[Check]:
    variable = Variable(term("impact energy"), clause)
    if limits.charpy is None:
        yield variable.unjudged(tr("{grade} names no quality, such as JR or J2", grade=test.grade))
        return
    if test.impact is None:
        if grade.quality != "JR" and thickness >= THINNEST_IMPACT_TESTED:  # JR is tested only on order
            yield variable.missing(CERTIFICATE)
        return
    if test.impact_temperature is None:
        yield variable.unjudged(tr("the certificate gives no impact temperature"), gap=IN_CERTIFICATE)
        return

    joules, temperature = limits.charpy
    least = joules * min(test.specimen_width or Decimal(FULL_SIZE_SPECIMEN), Decimal(FULL_SIZE_SPECIMEN)) / 10
    actual = tr(
        "{result} at {temperature}",
        result=amount(test.impact, ENERGY),
        temperature=amount(test.impact_temperature, TEST_TEMPERATURE),
    )
    allowed = tr("{energy} or more at {temperature} °C", energy=amount(least, ENERGY), temperature=temperature)
    if test.impact_temperature > temperature or test.impact >= least:
        yield variable.judged(test.impact_temperature <= temperature, actual, allowed)
    elif test.impact_temperature < temperature:
        yield variable.unjudged(
            tr("{actual} does not show what it gives at {temperature} °C", actual=actual, temperature=temperature),
            actual,
            allowed,
        )
    elif test.specimen_width is None and thickness < FULL_SIZE_SPECIMEN and test.impact >= least / 2:
        why = tr(
            "{actual} passes only for a narrow specimen, and the certificate gives no specimen width", actual=actual
        )
        yield variable.unjudged(why, actual, allowed)
    else:
        yield variable.judged(False, actual, allowed)


def _document(test: MillTest) -> Iterator[Check]:
    if not test.document:
        yield Variable(term("type"), "EN 10204").missing(CERTIFICATE)
    elif test.document.startswith("2."):
        why = tr("a type {document} document does not report tests on the delivered goods", document=test.document)
        yield Variable(term("certificate type"), "EN 10204").unjudged(why, test.document, tr("3.1 and 3.2"))
