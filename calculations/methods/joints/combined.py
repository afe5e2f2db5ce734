"""The shear that a weld may carry while it is also stretched along its axis, as in a girder's flange."""

import math

from pydantic import Field

from calculations.methods.codes.basis import Basis
from calculations.methods.codes.registry import code_of
from calculations.methods.inputs import Stress
from calculations.methods.joints import sketches
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, Figure
from weldqa.text.language import term, tr
from weldqa.values.quantities import STRESS


class CombinedInputs(Basis):
    heading = tr("Stresses")

    axial_stress: Stress = Field(title=tr("Axial stress σ"), description=tr("along the weld"))
    shear_stress: Stress | None = Field(None, title=tr("Shear stress τ"), description=tr("on the throat, to check"))


TITLE = tr("Shear with axial stress")
INPUTS = CombinedInputs


def calculate(inputs: CombinedInputs, sheet: CalculationSheet, resources: Resources) -> None:
    code = code_of(inputs, sheet, resources)
    axial = abs(inputs.axial_stress) * inputs.load_factor
    limit = code.throat_stress()
    sheet.assume(tr("Today's codes ignore the stress along a weld. Blodgett holds this reduction to be conservative."))

    def stress(title: str, formula: str, value: float, equation: int, **symbols: float) -> float:
        return sheet.step(title, formula, value, STRESS, f"Blodgett, equation {equation}", σ=axial, **symbols)

    allowed = math.sqrt(max(limit.value**2 - axial**2 / 4, 0))
    stress(tr("Shear allowed"), "τ = √(max({τa}² − {σ}² / 4, 0))", allowed, 7, τa=limit.value)
    per_leg = stress(tr("Force allowed for each unit of leg"), "q = {τ} / √2", allowed / math.sqrt(2), 8, τ=allowed)
    sheet.results |= {"allowable_shear": allowed, "allowable_force_per_leg": per_leg}
    sheet.answers[term("Shear allowed")] = sheet.amount(allowed, STRESS)
    sheet.sized_by = term("largest shear stress")
    tension = code.base_tension() if inputs.steel or inputs.fy else None
    if tension:
        by_normal = math.sqrt(max(tension.value**2 - tension.value * axial, 0))
        formula = "τ = √(max({σb}² − {σb} × {σ}, 0))"
        stress(tr("Shear allowed by the normal stress"), formula, by_normal, 9, σb=tension.value)
        sheet.results["allowable_shear_by_normal_stress"] = by_normal
        sheet.answers[term("By the normal stress")] = sheet.amount(by_normal, STRESS)
        if by_normal < allowed:
            sheet.sized_by = term("largest normal stress")
    else:
        sheet.warn(tr("The largest normal stress was not checked, since no steel is given."))

    given = inputs.shear_stress is not None
    shear = abs(inputs.shear_stress or 0) * inputs.load_factor
    radius = math.hypot(axial / 2, shear)
    if given:
        stress(tr("Largest shear stress"), "τmax = √(({σ} / 2)² + {τ}²)", radius, 7, τ=shear)
        stress(tr("Largest normal stress"), "σmax = {σ} / 2 + {τmax}", axial / 2 + radius, 6, τmax=radius)
        sheet.results |= {
            "greatest_shear": radius,
            "greatest_normal": axial / 2 + radius,
            "utilisation": radius / limit.value,
        }
    checks = [sheet.within(term("largest shear stress"), radius, limit, STRESS)]
    if tension:
        checks.append(sheet.within(term("largest normal stress"), axial / 2 + radius, tension, STRESS))
    sheet.judge(checks, given=given)
    sheet.figures.append(Figure(tr("Mohr's circle"), sketches.mohr(sheet, axial, shear if given else allowed)))
