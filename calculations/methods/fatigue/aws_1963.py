"""The fatigue stresses of the AWS bridge specification of 1963 (withdrawn): Blodgett's Tables 8 and 9."""

import math
from typing import Annotated, Literal

from pydantic import Field

from calculations.methods.inputs import Count, Inputs, Number, OneOf, Strength, Stress
from calculations.methods.plots import Axis, Plot
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit
from calculations.methods.svg import INK, RED
from weldqa.text.language import term, tr
from weldqa.values.quantities import STRESS

COLUMNS = (100_000, 600_000, 2_000_000)
Row = tuple[tuple[int, float], ...]  # for each column, S in psi and k of S / (1 − k K)
BESIDE_FILLETS: Row = ((15_000, 2 / 3), (10_500, 2 / 3), (7500, 2 / 3))
TABLE_8: dict[str, Row] = {
    "base-tension": BESIDE_FILLETS,
    "base-compression": BESIDE_FILLETS,
    "butt-tension": ((18_000, 0.5), (17_000, 0.7), (16_000, 0.8)),
    "butt-compression": ((18_000, 0.5), (18_000, 0.8), (18_000, 1.0)),
    "butt-shear": ((13_000, 0.5), (10_000, 0.5), (9000, 0.5)),
    "fillet": ((8800, 0.5), (7100, 0.5), (5100, 0.5)),  # for each inch of leg
}
TABLE_9 = TABLE_8 | {
    "butt-tension": ((24_000, 0.5), (19_000, 0.7), (16_000, 0.8)),
    "butt-compression": ((24_000, 0.5), (24_000, 1.0), (24_000, 1.7)),
}
YIELD = {"A7": 33_000, "A373": 32_000, "A36": 36_000, "A441": 42_000}  # psi; A441 at its thickest


class OldFatigueInputs(Inputs):
    heading = tr("Detail and stress")

    steel: Annotated[str, OneOf(YIELD)] = Field(title=tr("Steel"))
    row: Annotated[str, OneOf(TABLE_8)] = Field(
        title=tr("Row"), description=tr("base metal is that beside fillet welds")
    )
    cycles: Count = Field(title=tr("Cycles"))
    ratio: Annotated[Number, Field(ge=-1, le=1)] = Field(
        title=tr("Ratio K"), description=tr("least stress over greatest")
    )
    greatest_stress: Stress | None = Field(
        None, title=tr("Greatest stress"), description=tr("to check; for a fillet, on its throat")
    )
    allowable_tension: Strength | None = Field(None, title="Pt", description=tr("the member's, under steady load"))
    allowable_compression: Strength | None = Field(None, title="Pc", description=tr("the member's, with buckling"))
    electrode: Literal["E60", "SAW-1", "E70", "SAW-2"] = Field("E60", title=tr("Filler"))


TITLE = tr("Fatigue by the 1963 tables (withdrawn)")
INPUTS = OldFatigueInputs


def calculate(inputs: OldFatigueInputs, sheet: CalculationSheet, resources: Resources) -> None:
    sheet.warn(
        tr("The 1963 specification is withdrawn, and later tests gave lower strengths. Use it to assess old work only.")
    )
    table, number = (TABLE_9, 9) if inputs.steel == "A441" else (TABLE_8, 8)
    column = next((index for index, most in enumerate(COLUMNS) if inputs.cycles <= most), len(COLUMNS) - 1)
    if inputs.cycles > COLUMNS[-1]:
        sheet.warn(tr("The tables end at 2,000,000 cycles, and that column is used."))
    clause = tr("Blodgett, Table {number}, at {cycles:,} cycles", number=number, cycles=COLUMNS[column])
    psi, k = table[inputs.row][column]
    per_throat = math.sqrt(2) if inputs.row == "fillet" else 1
    basic = sheet.of(psi, "psi", STRESS) * per_throat
    ratio = inputs.ratio

    def allowed_at(stress_ratio: float) -> float:
        return min(
            basic / (1 - k * stress_ratio) if k * stress_ratio < 1 else math.inf,
            _ceiling(inputs, sheet, stress_ratio) * per_throat,
        )

    if k * ratio < 1:
        formula = "σ = {S} / (1 − {k} × {K})"
        sheet.step(tr("By fatigue"), formula, basic / (1 - k * ratio), STRESS, clause, S=basic, k=k, K=ratio)
    sheet.step(
        tr("Not to exceed"), tr("the table's last column"), _ceiling(inputs, sheet, ratio) * per_throat, STRESS, clause
    )
    allowed = sheet.results["allowable_stress"] = sheet.step(
        tr("Stress allowed"), tr("the lesser"), allowed_at(ratio), STRESS
    )
    if inputs.row == "fillet":
        sheet.results["allowable_force_per_leg"] = allowed / per_throat
    sheet.answers[term("Stress allowed")] = sheet.amount(allowed, STRESS)
    sheet.assume(tr("The stress is of constant amplitude. A life between two columns takes the longer one."))
    if inputs.greatest_stress is not None:
        sheet.judge([sheet.within(term("fatigue"), abs(inputs.greatest_stress), CodeLimit(allowed, clause), STRESS)])
        sheet.results["utilisation"] = abs(inputs.greatest_stress) / allowed

    ratios = [step / 40 for step in range(-40, 41)]
    stresses = list(map(allowed_at, ratios))
    plot = Plot(
        tr("Allowed"),
        Axis.over(tr("Ratio K"), ratios),
        Axis.over(tr("greatest stress ({unit})", unit=STRESS.unit(sheet.units)), [0, *stresses]),
    )
    plot.line(ratios, stresses, colour=INK)
    plot.line([ratio], [allowed], colour=RED)
    sheet.figures.append(plot.figure())


def _ceiling(inputs: OldFatigueInputs, sheet: CalculationSheet, ratio: float) -> float:
    if inputs.row == "fillet":
        return sheet.of(
            10_400 if inputs.steel == "A441" and inputs.electrode in ("E70", "SAW-2") else 8800, "psi", STRESS
        )
    if inputs.row == "butt-shear":
        return sheet.of(13_000, "psi", STRESS)

    def member(key: str) -> float:
        given: float | None = getattr(inputs, key)
        if not given:
            sheet.unconfirmed(tr("0.55 of the yield for a bridge member"))
            sheet.assume(tr("The member does not buckle before 0.55 of its yield."))
        return given or sheet.of(0.55 * YIELD[inputs.steel], "psi", STRESS)

    if inputs.row.endswith("compression"):
        pc = member("allowable_compression")
        return min(pc, pc / (1 - ratio / 2)) if inputs.row == "base-compression" else pc
    reverses = inputs.row == "base-tension" and ratio < 0
    return min(
        member("allowable_tension"), 2 * member("allowable_compression") / (3 * -ratio) if reverses else math.inf
    )
