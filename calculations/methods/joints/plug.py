"""Filled holes or slots that join lapped plates, in shear."""

import math
from typing import Self

from pydantic import Field, model_validator

from calculations.methods.codes.basis import Basis
from calculations.methods.codes.code import DesignCode, PlugRules
from calculations.methods.codes.registry import code_of
from calculations.methods.details.symbols import Symbol, add_symbol
from calculations.methods.fillets import WELD_METAL
from calculations.methods.inputs import Count, Force, Parts, Size
from calculations.methods.joints import sketches
from calculations.methods.resources import Resources
from calculations.methods.sheet import ROUNDING, CalculationSheet, CodeLimit, Comparison, Figure
from calculations.methods.sizes import weigh
from weldqa.text.language import term, tr
from weldqa.values.quantities import AREA, NUMBER, STRESS, VOLUME


class PlugInputs(Basis):
    heading = tr("Welds and load")

    shear: Force = Field(title=tr("Shear V"), description=tr("through the welds' centroid"))
    diameter: Size = Field(title=tr("Diameter d"), description=tr("of the hole, or the slot's width"))
    length: Size | None = Field(
        None, title=tr("Slot length l"), description=tr("overall, with round ends; empty for a plug")
    )
    thickness: Parts = Field(title=tr("Thickness"), description=tr("of the part with the hole, then of the other"))
    depth: Size | None = Field(
        None, title=tr("Depth"), description=tr("of the filling; the least allowed unless given")
    )
    count: Count | None = Field(None, title=tr("Count"), description=tr("to check; leave empty to find it"))
    spacing: Size | None = Field(None, title=tr("Spacing"), description=tr("between centres, along the row"))
    row_spacing: Size | None = Field(None, title=tr("Row spacing"), description=tr("between rows"))

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.length and self.length < self.diameter:
            raise ValueError(tr("length is less than the slot's width"))
        if self.depth and self.depth > self.thickness[0]:
            raise ValueError(tr("depth is more than the thickness of the part with the hole"))
        return self


TITLE = tr("Plug and slot welds")
INPUTS = PlugInputs


def calculate(inputs: PlugInputs, sheet: CalculationSheet, resources: Resources) -> None:
    code = code_of(inputs, sheet, resources)
    d = inputs.diameter
    plate = inputs.thickness[0]
    length = inputs.length or d
    shear = abs(inputs.shear) * inputs.load_factor
    limit = code.plug_stress()
    formula = "A = π × {d}² / 4"
    if length > d:
        formula += " + ({l} − {d}) × {d}"
    area = sheet.step(tr("Area of each weld"), formula, math.pi * d**2 / 4 + (length - d) * d, AREA, d=d, l=length)
    formula = "n = {V} / ({A} × {τ})"
    needed = shear / (area * limit.value)
    sheet.step(tr("Welds needed"), formula, needed, NUMBER, V=shear, A=area, τ=limit.value)
    specified = max(1, math.ceil(needed * (1 - ROUNDING)))
    count = int(inputs.count or specified)
    depth = inputs.depth or _least_depth(code, plate, d)
    stress = sheet.step(
        tr("Shear stress"), "τ = {V} / ({n} × {A})", shear / (count * area), STRESS, V=shear, n=count, A=area
    )
    checks = [
        sheet.within(WELD_METAL, stress, limit, STRESS),
        *_detailing(inputs, sheet, code.plug_rules(plate, depth), depth, count),
    ]
    sheet.judge([*checks, *code.material_checks()], given=bool(inputs.count))
    sheet.assume(tr("The welds share the shear equally and carry no tension. The plates themselves are not checked."))
    sheet.results |= {"area": area, "required_count": specified, "depth": depth}
    if inputs.count:
        sheet.results |= {"throat_stress": stress, "utilisation": checks[0].utilisation}
    sheet.answers[term("Welds to specify")] = tr(
        "{count:,}, filled to {depth}", count=specified, depth=sheet.amount(depth)
    )
    sheet.sized_by = WELD_METAL
    formula = "V = {n} × {A} × {depth}"
    volume = count * area * depth
    weigh(sheet, sheet.step(tr("Weld metal"), formula, volume, VOLUME, n=count, A=area, depth=depth))
    sheet.figures.append(Figure(tr("The welds"), sketches.holes(sheet, count, d, length, inputs.spacing)))
    slot, pitch = (size and sheet.metric(size) for size in (inputs.length, inputs.spacing))
    add_symbol(sheet, Symbol("plug", width=sheet.metric(d), length=slot, pitch=pitch))


def _least_depth(code: DesignCode, plate: float, diameter: float) -> float:
    """The least depth of filling, which is more for a wide hole."""
    least = code.plug_rules(plate, plate).least_depth.value
    widest = code.plug_rules(plate, least).greatest_width
    return least if not widest or diameter <= widest.value else min(plate, code.sheet.rounded_up(diameter / 2.25))


def _detailing(
    inputs: PlugInputs, sheet: CalculationSheet, rules: PlugRules, depth: float, count: int
) -> list[Comparison]:
    d = inputs.diameter
    clause = rules.spacing_clause
    checks = [
        sheet.reaches(term("depth of filling"), depth, rules.least_depth),
        sheet.reaches(term("minimum diameter"), d, rules.least_width),
    ]
    if rules.greatest_width:
        checks.append(sheet.within(term("maximum diameter"), d, rules.greatest_width))
    if rules.longest_slot and inputs.length:
        checks.append(sheet.within(term("maximum slot length"), inputs.length, rules.longest_slot))
    in_row = CodeLimit(2 * inputs.length if inputs.length and inputs.length > d else 4 * d, clause)
    if clause and inputs.spacing:
        checks.append(sheet.reaches(term("spacing"), inputs.spacing, in_row))
    elif clause and count > 1:
        sheet.warn(
            tr("No spacing is given. The welds must be at least {spacing} apart.", spacing=sheet.amount(in_row.value))
        )
    if clause and inputs.row_spacing:
        checks.append(sheet.reaches(term("spacing of rows"), inputs.row_spacing, CodeLimit(4 * d, clause)))
    return checks
