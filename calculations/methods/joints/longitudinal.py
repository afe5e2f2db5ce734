"""Welds that run along a member and hold it together: continuous, or intermittent by Blodgett's Table 10."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from calculations.methods.codes.code import DesignCode
from calculations.methods.fillet_inputs import FilletInputs
from calculations.methods.fillets import WELD_METAL, Demand, Fillet, FilletAction
from calculations.methods.inputs import ONE_OR_MORE, LineForce, Size
from calculations.methods.joints import sketches
from calculations.methods.sheet import ROUNDING, CodeLimit, Comparison, Figure, drawn
from weldqa.text.language import term, tr
from weldqa.values.quantities import INCH, LENGTH, LINE_FORCE, NUMBER

# The pitches for each length of weld, in inches.
TABLE_10 = {2: (4, 5, 6, 8, 10, 12), 3: (4, 5, 6, 7, 8, 9, 10, 12), 4: (6, 7, 8, 9, 10, 12)}
CLAUSE = "Blodgett, Table 10"


class LongitudinalInputs(FilletInputs):
    heading = tr("Along the joint")

    transverse_forces: Annotated[list[LineForce], ONE_OR_MORE] = Field(
        [],
        title=tr("Transverse forces"),
        description=tr("for each length of one weld, square to it; several are added"),
    )
    length: Size | None = Field(None, title=tr("Length"), description=tr("of each intermittent weld, to check"))
    pitch: Size | None = Field(None, title=tr("Pitch"), description=tr("between their centres"))
    continuous: bool = Field(False, title=tr("Continuous"), description=tr("do not offer intermittent welds"))
    span: Size | None = Field(None, title=tr("Span"), description=tr("the member's length, for the weld metal"))

    @model_validator(mode="after")
    def _is_a_whole_run(self) -> Self:
        if (self.length or self.pitch) and not (self.length and self.pitch and self.given_legs and not self.continuous):
            raise ValueError(
                tr("to check an intermittent weld give its length, its pitch and its size, and not continuous")
            )
        if self.length and self.pitch and self.length > self.pitch:
            raise ValueError(tr("length is greater than pitch"))
        return self


def size_along(inputs: LongitudinalInputs, code: DesignCode, flow: float, welds: float, counted_leg: CodeLimit) -> None:
    """Size and check welds that run along a member. `flow` is the force per length on each of `welds` welds."""
    sheet, force = code.sheet, flow
    sheet.results["line_force"] = flow
    if inputs.transverse_forces:
        across = sum(inputs.transverse_forces) * inputs.load_factor
        formula = "f = √({fh}² + {ft}²)"
        force = math.hypot(flow, across)
        sheet.results["resultant_force"] = sheet.step(tr("Resultant"), formula, force, LINE_FORCE, fh=flow, ft=across)
    sheet.answers[term("Force on each weld")] = sheet.amount(force, LINE_FORCE)
    actions = [FilletAction(WELD_METAL, "f", force, code.fillet_stress())]
    fillet = Fillet(inputs, code, Demand(actions, force, inputs.span and inputs.span * welds, counted_leg=counted_leg))

    needed = fillet.required_throat * math.sqrt(2)
    counted = fillet.counted_throat() * math.sqrt(2)
    fraction = needed / counted
    formula = tr("zc = the leg, up to what the parent metal can use")
    sheet.step(tr("Leg that counts"), formula, counted, LENGTH, counted_leg.clause)
    sheet.step(tr("Share of the length to weld"), "s = {z} / {zc}", fraction, NUMBER, z=needed, zc=counted)
    if inputs.length and inputs.pitch:
        run: tuple[float, float] | None = (inputs.length, inputs.pitch)
    else:
        run = None if inputs.continuous or inputs.cycles else _from_table(inputs, code, fillet, fraction)
    length, pitch = run or (None, None)
    share = run[0] / run[1] if run else 1.0
    sheet.results |= {"required_fraction": fraction, "provided_fraction": share, "length": length, "pitch": pitch}
    sheet.premises.share = share
    sheet.premises.chosen = {"length": length, "pitch": pitch} if run else {"continuous": True}
    sheet.figures.append(Figure(tr("The weld along the joint"), sketches.stitches(sheet, [("", length, pitch)])))
    fillet.finish(run if share < 1 else None, _spacing(code, fillet, *run) if run and share < 1 else [])
    words = tr("continuous")
    if run:
        weld_length = drawn(run[0], sheet.units)
        apart = sheet.amount(run[1])
        words = tr("{length} at a pitch of {pitch}, {share:.0%}", length=weld_length, pitch=apart, share=share)
    sheet.answers[term("Run")] = words


def _from_table(
    inputs: LongitudinalInputs, code: DesignCode, fillet: Fillet, fraction: float
) -> tuple[float, float] | None:
    """Choose the length and pitch with the least welding that will do and, of equals, the fewest starts."""
    sheet = code.sheet
    inch = code.sheet.of(1, INCH)
    if inputs.base_metal:  # the parent metal must carry the force over the welded share alone
        fraction = max(fraction, fillet.parent_utilisation())
    runs = [(length * inch, pitch * inch) for length, pitches in TABLE_10.items() for pitch in pitches]
    enough = [run for run in runs if run[0] / run[1] >= fraction * (1 - ROUNDING)]
    allowed = [run for run in enough if all(check.holds for check in _spacing(code, fillet, *run))]
    run = min(allowed, key=lambda run: (round(run[0] / run[1], 6), -run[0]), default=None)
    if run:
        sheet.step(
            tr("Share provided"), "s = {length} / {pitch}", run[0] / run[1], NUMBER, CLAUSE, length=run[0], pitch=run[1]
        )
        sheet.assume(tr("The weld is continuous at the member's ends and wherever a load is put into it."))
    return run


def _spacing(code: DesignCode, fillet: Fillet, length: float, pitch: float) -> list[Comparison]:
    checks = [code.sheet.reaches(term("minimum length"), length, code.least_stitch(fillet.legs[0]))]
    if code.thinner and (greatest := code.greatest_pitch(length, code.thinner)):
        checks.append(code.sheet.within(term("maximum pitch"), pitch, greatest))
    return checks
