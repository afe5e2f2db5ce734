"""Resistance spot and seam welds, in shear."""

import math
from typing import Self

from pydantic import Field, model_validator

from calculations.methods.details.symbols import Symbol, add_symbol
from calculations.methods.inputs import Count, Factor, Force, Inputs, Size, Strength
from calculations.methods.joints import sketches
from calculations.methods.resources import Resources
from calculations.methods.sheet import ROUNDING, CalculationSheet, CodeLimit, Figure
from weldqa.text.language import term, tr
from weldqa.values.quantities import AREA, FORCE, NUMBER, STRESS

CLAUSE = tr("Shigley, resistance welding")


class SpotInputs(Inputs):
    heading = tr("Welds and load")

    shear: Force = Field(title=tr("Shear V"), description=tr("through the welds' centroid"))
    diameter: Size = Field(title=tr("Diameter d"), description=tr("of a spot, or a seam's width"))
    seam_length: Size | None = Field(None, title=tr("Seam length l"), description=tr("empty for spots"))
    count: Count | None = Field(
        None, title=tr("Count"), description=tr("of spots or seams, to check; leave empty to find it")
    )
    allowable: Strength | None = Field(None, title=tr("Allowable"), description=tr("in shear"))
    tested_strength: Force | None = Field(
        None, gt=1e-9, title=tr("Tested strength"), description=tr("of one weld in the thinner sheet")
    )
    safety_factor: Factor | None = Field(None, title=tr("Factor of safety"), description=tr("on the tested strength"))

    @model_validator(mode="after")
    def _has_a_strength(self) -> Self:
        if not (self.allowable or self.tested_strength):
            raise ValueError(tr("give allowable, tested_strength or both"))
        if bool(self.tested_strength) != bool(self.safety_factor):
            raise ValueError(tr("tested_strength and safety_factor go together"))
        return self


TITLE = tr("Spot and seam welds")
INPUTS = SpotInputs


def calculate(inputs: SpotInputs, sheet: CalculationSheet, resources: Resources) -> None:
    d = inputs.diameter
    seam = inputs.seam_length
    shear = abs(inputs.shear)
    strengths = {}
    formula, area = ("A = {d} × {l}", d * seam) if seam else ("A = π × {d}² / 4", math.pi * d**2 / 4)
    sheet.step(tr("Area of each weld"), formula, area, AREA, d=d, l=seam or 0)
    if allowed := inputs.allowable:
        strengths[term("shear of the weld")] = sheet.step(
            tr("Strength in shear"), "R = {τ} × {A}", allowed * area, FORCE, CLAUSE, τ=allowed, A=area
        )
    if (tested := inputs.tested_strength) and (n := inputs.safety_factor):
        strengths[term("tested strength")] = sheet.step(
            tr("Strength by test"), "R = {Rt} / {n}", tested / n, FORCE, CLAUSE, Rt=tested, n=n
        )
    else:
        sheet.warn(tr("The thinner sheet may tear round the weld first. Only a test shows that strength."))
    sheet.sized_by = min(strengths, key=lambda name: strengths[name])
    strength = strengths[sheet.sized_by]
    needed = sheet.step(tr("Welds needed"), "n = {V} / {R}", shear / strength, NUMBER, V=shear, R=strength)
    specified = max(1, math.ceil(needed * (1 - ROUNDING)))
    count = int(inputs.count or specified)
    per_weld = sheet.step(tr("Shear on each"), "Vw = {V} / {n}", shear / count, FORCE, V=shear, n=count)
    stress = sheet.step(tr("Shear stress"), "τ = {Vw} / {A}", per_weld / area, STRESS, Vw=per_weld, A=area)
    sheet.judge(
        [sheet.within(name, per_weld, CodeLimit(most, CLAUSE), FORCE) for name, most in strengths.items()],
        given=bool(inputs.count),
    )
    sheet.results |= {"area": area, "required_count": specified}
    if inputs.count:
        sheet.results |= {"throat_stress": stress, "utilisation": per_weld / strength}
    sheet.assume(tr("The welds share the shear equally. They carry no tension, which tears them out."))
    sheet.assume(tr("The margin is larger than for bolts or rivets, since welding changes the metal."))
    sheet.answers[term("Welds to specify")] = f"{specified:,}"
    sheet.figures.append(Figure(tr("The welds"), sketches.holes(sheet, count, d, max(seam or d, d), None)))
    add_symbol(sheet, Symbol("seam" if seam else "spot", width=sheet.metric(d), length=seam and sheet.metric(seam)))
