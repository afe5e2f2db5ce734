"""Carbon equivalents, and the preheat against hydrogen cracking by EN 1011-2 method B and by the AWS table."""

import math
import re
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calculations.methods.heat.figures import AWS_PREHEAT_CLAUSE, aws_category, aws_preheat
from calculations.methods.heat.heat_input import Celsius
from calculations.methods.inputs import POSITIVE, Factor, Inputs, InputStyle, Number, Size, quantity, refuse
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit, shown
from weldqa.materials.steels.equivalents import EQUIVALENTS, carbon_equivalent
from weldqa.text.language import term, tr
from weldqa.text.prose import listed, nearest
from weldqa.values.checks import amount
from weldqa.values.quantities import NUMBER, TEMPERATURE, TEST_TEMPERATURE, Dimension

METHOD_B = "EN 1011-2, C.3"
ELEMENTS = ("C", "Si", "Mn", "P", "S", "Cr", "Mo", "Ni", "Cu", "V", "B", "Nb", "Ti", "Al", "N", "W", "Co", "Zr")
VALID: dict[str, tuple[float, float, str]] = {
    "CET": (0.2, 0.5, "%"),
    term("thickness"): (10, 90, "mm"),
    "hydrogen": (1, 20, "ml/100 g"),
    term("heat input"): (0.5, 4, "kJ/mm"),
}
KJ_PER_MM = Dimension(tr("a heat input"), "kJ/mm", "kJ/mm")


def _by_element(given: Any) -> Any:
    """Read a chemistry from a table, or from text such as `C 0.16; Mn 1.4`."""
    if isinstance(given, str):
        given = [re.split(r"[\s=:]+", part.strip(), maxsplit=1) for part in given.split(";") if part.strip()]
        if any(len(pair) != 2 for pair in given):
            raise ValueError(tr("write each element with its share, as C 0.16; Mn 1.4"))
    elif isinstance(given, dict):
        given = given.items()
    else:
        return given
    pairs = [(name.capitalize(), share) for name, share in given]
    for name, _ in pairs:
        if name not in ELEMENTS:
            raise ValueError(tr("{name} is not an element of steel{hint}", name=name, hint=nearest(name, ELEMENTS)))
    if len(dict(pairs)) < len(pairs):
        raise ValueError(tr("names an element twice"))
    return dict(pairs)


Chemistry = Annotated[dict[str, Annotated[Number, Field(ge=0, le=100)]], BeforeValidator(_by_element)]


class PreheatInputs(Inputs):
    heading = tr("Steel and run")

    chemistry: Annotated[Chemistry | None, InputStyle.TEXT] = Field(
        None, title=tr("Chemistry"), description=tr("in per cent, as C 0.16; Mn 1.4")
    )
    cet: Factor | None = Field(None, title="CET", description=tr("instead"))
    weld_metal_cet: Factor | None = Field(None, title=tr("CET of the weld metal"))
    thickness: Size = Field(title=tr("Thickness"), description=tr("of the plate, and not combined"))
    hydrogen: Factor | None = Field(None, title=tr("Hydrogen"), description=tr("diffusible, in ml/100 g"))
    heat_input: Annotated[float, KJ_PER_MM, POSITIVE, quantity(KJ_PER_MM)] | None = Field(None, title=tr("Heat input"))
    steel: str | None = Field(None, title=tr("Steel"), description=tr("for the AWS table"))
    low_hydrogen: Literal["yes", "no"] | None = Field(
        None, title=tr("Low hydrogen"), description=tr("no for SMAW with other electrodes")
    )
    category: Literal["A", "B", "C", "D"] | None = Field(
        None, title=tr("Category"), description=tr("of the AWS table, instead")
    )
    preheat: Celsius | None = Field(None, title=tr("Preheat"), description=tr("to check"))

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.chemistry and (self.cet or not {"C", "Mn"} <= set(self.chemistry)):
            raise ValueError(tr("give either cet, or a chemistry with at least C and Mn"))
        if max((self.chemistry or {}).get("C", 0), self.cet or 0) > 2.1:
            raise ValueError(tr("that much carbon is impossible in steel; shares are in per cent"))
        method_b = [bool(value) for value in (self.chemistry or self.cet, self.hydrogen, self.heat_input)]
        if (any(method_b[1:]) or self.cet) and not all(method_b):
            raise ValueError(tr("method B needs chemistry or cet, hydrogen and heat_input"))
        if bool(self.steel) != bool(self.low_hydrogen) or (self.steel and self.category):
            raise ValueError(tr("for the AWS table give steel with low_hydrogen, or else category"))
        if not (any(method_b) or self.steel or self.category):
            raise ValueError(tr("give chemistry or cet for EN 1011-2, or steel or category for the AWS table"))
        return self


TITLE = tr("Preheat")
INPUTS = PreheatInputs


def calculate(inputs: PreheatInputs, sheet: CalculationSheet, resources: Resources) -> None:
    sheet.premises.advisory = True
    limits: dict[str, CodeLimit] = {}
    if inputs.chemistry:
        _equivalents(sheet, inputs.chemistry)
    if inputs.hydrogen and inputs.heat_input:
        sheet.results["cet"] = cet = inputs.cet or sheet.results["cet"]
        limits |= _method_b(inputs, sheet, cet, inputs.hydrogen, inputs.heat_input)
    if inputs.steel or inputs.category:
        limits |= _by_the_table(inputs, sheet, resources)
    if inputs.preheat is not None and limits:  # in kelvin, so that the ratio holds about zero too
        for name, least in limits.items():
            check = sheet.reaches(name, inputs.preheat + 273.15, CodeLimit(least.value + 273.15, least.clause), NUMBER)
            working = tr("{actual} against at least {least} °C", actual=shown(inputs.preheat), least=shown(least.value))
            sheet.judge([replace(check, working=working)])


def _equivalents(sheet: CalculationSheet, chemistry: dict[str, float]) -> None:
    shares = {name: Decimal(share) for name, share in chemistry.items()}
    for name, divisors in EQUIVALENTS.items():
        terms = [_term(element, divisor) for element, divisor in divisors.items() if element in shares]
        value = float(carbon_equivalent(shares, divisors))
        sheet.results[name.lower()] = sheet.step(
            name, f"{name} = {' + '.join(terms)}", value, NUMBER, "EN 1011-2", **chemistry
        )
        sheet.answers[name] = f"{value:.3f}"
    if lacking := [element for element in EQUIVALENTS["Pcm"] if element not in shares]:
        sheet.warn(tr("No share is given for {elements}, so the equivalents may be too low.", elements=listed(lacking)))


def _term(element: str, divisor: object) -> str:
    return f"{{{element}}}" if divisor == 1 else f"{{{element}}} / {divisor}"


def _method_b(inputs: PreheatInputs, sheet: CalculationSheet, cet: float, hd: float, q: float) -> dict[str, CodeLimit]:
    if inputs.weld_metal_cet and inputs.weld_metal_cet + 0.03 > cet:
        cet = sheet.step(
            tr("CET that counts"), "CET = {weld} + 0.03", inputs.weld_metal_cet + 0.03, weld=inputs.weld_metal_cet
        )
        sheet.unconfirmed(tr("that the weld metal's CET plus 0.03 counts where it is the higher"))
    elif not inputs.weld_metal_cet:
        sheet.assume(tr("The parent metal's CET is at least 0.03 above the weld metal's."))
    d = sheet.metric(inputs.thickness)
    outside = [
        tr("{name} {low:g} to {high:g} {unit}", name=tr(name), low=low, high=high, unit=unit)
        for (name, (low, high, unit)), value in zip(VALID.items(), (cet, d, hd, q), strict=True)
        if not low <= round(value, 9) <= high
    ]
    formula = "Tp = 697 × {CET} + 160 × tanh({d} / 35) + 62 × {HD}^0.35 + (53 × {CET} − 32) × {Q} − 328"
    value = 697 * cet + 160 * math.tanh(d / 35) + 62 * hd**0.35 + (53 * cet - 32) * q - 328
    sheet.results["preheat"] = sheet.step(
        tr("Preheat"), formula, value, TEST_TEMPERATURE, METHOD_B, CET=cet, d=d, HD=hd, Q=q
    )
    answer = f"{math.ceil(value)} °C" if value > 0 else tr("none above 0 °C")
    sheet.answers[term("Preheat by method B")] = (
        tr("{preheat}, outside its range", preheat=answer) if outside else answer
    )
    if outside:
        warning = tr(
            "Method B holds only for {ranges}. This result lies outside it, and proves nothing.", ranges=listed(outside)
        )
        sheet.warn(warning)
    return {} if outside else {term("preheat by method B"): CodeLimit(value, METHOD_B)}


def _by_the_table(inputs: PreheatInputs, sheet: CalculationSheet, resources: Resources) -> dict[str, CodeLimit]:
    grade = resources.catalogue.grade(inputs.steel) if inputs.steel else None
    category = inputs.category or aws_category(grade, inputs.low_hydrogen == "yes")
    if not category:
        refuse(
            "steel", tr("the AWS table, as held here, has no category for {steel} with this filler", steel=inputs.steel)
        )
    if inputs.thickness < sheet.either(1 / 8, 3) * (1 - 1e-9):
        refuse(term("thickness"), tr("the AWS table starts at 1/8 in (3 mm)"))
    if category in "CD":
        sheet.unconfirmed(tr("category {category} in the current edition", category=category))
    least = aws_preheat(category, Decimal(sheet.metric(inputs.thickness)), sheet.units)
    title = tr("Preheat in category {category}", category=category)
    clause = AWS_PREHEAT_CLAUSE
    sheet.results["aws_preheat"] = sheet.step(title, tr("by the thickest part"), float(least), TEST_TEMPERATURE, clause)
    sheet.answers[term("Preheat by the AWS table")] = amount(least, TEMPERATURE, sheet.units)
    return {term("preheat by the AWS table"): CodeLimit(float(least), clause)}
