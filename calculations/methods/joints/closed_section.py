"""The seams of a box or any other closed section, in torsion."""

from pydantic import Field

from calculations.methods.codes.registry import code_of
from calculations.methods.inputs import Area, Count, LineForce, Moment, Parts
from calculations.methods.joints.longitudinal import LongitudinalInputs, size_along
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit
from weldqa.text.language import tr
from weldqa.values.quantities import LINE_FORCE


class ClosedSectionInputs(LongitudinalInputs):
    heading = tr("Section and load")

    torque: Moment = Field(title=tr("Torque T"))
    enclosed_area: Area = Field(title=tr("Enclosed area A"), description=tr("within the walls' middle line"))
    thickness: Parts = Field(title=tr("Thickness"), description=tr("of both walls at a seam"))
    shear_flow: LineForce = Field(0, title=tr("Shear flow"), description=tr("from bending, on each seam; it is added"))
    seam_count: Count = Field(4, title=tr("Seams"), description=tr("each of one fillet"))


TITLE = tr("Closed section in torsion")
INPUTS = ClosedSectionInputs


def calculate(inputs: ClosedSectionInputs, sheet: CalculationSheet, resources: Resources) -> None:
    code = code_of(inputs, sheet, resources)
    area = inputs.enclosed_area
    torque = abs(inputs.torque) * inputs.load_factor
    bending = abs(inputs.shear_flow) * inputs.load_factor
    flow = torque / (2 * area) + bending
    formula = "fh = {T} / (2 × {A})"
    if bending:
        formula += " + {fb}"
    sheet.step(tr("Shear flow"), formula, flow, LINE_FORCE, "Blodgett, Table 4", T=torque, A=area, fb=bending)
    sheet.assume(tr("The section is thin-walled and of one cell, and each seam is one fillet."))
    counted = CodeLimit(
        4 / 3 * min(inputs.thickness), tr("Blodgett, Problem 2, for one fillet: four thirds of the wall")
    )
    size_along(inputs, code, flow, inputs.seam_count, counted)
