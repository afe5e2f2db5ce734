"""An intermittent weld of another leg, as strong as the one on the drawing."""

from typing import Self

from pydantic import Field, model_validator

from calculations.methods.inputs import Inputs, Size
from calculations.methods.joints import sketches
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit, Figure, drawn
from weldqa.text.language import term, tr
from weldqa.values.quantities import LENGTH, NUMBER

CLAUSE = "Blodgett, Problem 3"


class SubstitutionInputs(Inputs):
    heading = tr("Welds")

    leg: Size = Field(title=tr("Leg"), description=tr("on the drawing"))
    length: Size = Field(title=tr("Length"))
    pitch: Size = Field(title=tr("Pitch"), description=tr("between centres; the length again for a continuous weld"))
    new_leg: Size = Field(title=tr("New leg"))
    new_length: Size | None = Field(None, title=tr("New length"), description=tr("the same as before unless given"))

    @model_validator(mode="after")
    def _welds_do_not_overlap(self) -> Self:
        if self.length > self.pitch:
            raise ValueError(tr("length is greater than pitch"))
        return self


TITLE = tr("Intermittent weld, substituted")
INPUTS = SubstitutionInputs


def calculate(inputs: SubstitutionInputs, sheet: CalculationSheet, resources: Resources) -> None:
    z = inputs.leg
    length = inputs.length
    p = inputs.pitch
    z2 = inputs.new_leg
    length2 = inputs.new_length or inputs.length
    share = sheet.step(tr("Share welded"), "s = {l} / {p}", length / p, NUMBER, l=length, p=p)
    share2 = sheet.step(
        tr("Share with the new leg"), "s2 = {s} × {z} / {z2}", share * z / z2, NUMBER, CLAUSE, s=share, z=z, z2=z2
    )
    pitch = sheet.step(tr("New pitch, at most"), "p2 = {l2} / {s2}", length2 / share2, LENGTH, l2=length2, s2=share2)
    metal = sheet.step(tr("Weld metal, new over old"), "r = {z2} / {z}", z2 / z, NUMBER, z2=z2, z=z)
    sheet.results |= {"new_pitch": pitch, "fraction": share, "new_fraction": share2, "weld_metal_ratio": metal}
    sheet.assume(
        tr("The strength follows leg times length. The minimum size, the parent metal and fatigue are not checked.")
    )
    least = CodeLimit(max(4 * z2, sheet.either(1.5, 38)), tr("Blodgett, minimum effective length"))
    checks = [
        sheet.within(term("share of the length"), share2, CodeLimit(1, CLAUSE), NUMBER),
        sheet.reaches(term("minimum length"), length2, least),
    ]
    sheet.judge(checks, given=False)
    sheet.answers = {
        term("New pitch"): tr("none will do") if sheet.checks else sheet.amount(pitch),
        term("Weld metal"): f"{metal - 1:+.0%}",
    }
    sheet.sized_by = term("equal strength")
    runs = [
        (tr("Leg {leg}", leg=drawn(z, sheet.units)), length, p),
        (tr("Leg {leg}", leg=drawn(z2, sheet.units)), length2, max(pitch, length2)),
    ]
    sheet.figures.append(Figure(tr("Before and after"), sketches.stitches(sheet, runs)))
