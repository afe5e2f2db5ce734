"""The welds between a flange and its web, in horizontal shear."""

from collections.abc import Mapping
from typing import Any

from pydantic import Field

from calculations.methods.codes.registry import code_of
from calculations.methods.inputs import Area, Count, Force, Inertia, Size, refuse
from calculations.methods.joints.longitudinal import LongitudinalInputs, size_along
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit
from weldqa.text.language import tr
from weldqa.values.quantities import LINE_FORCE


class GirderInputs(LongitudinalInputs):
    heading = tr("Section and load")

    shear: Force = Field(title=tr("Shear V"))
    flange_area: Area = Field(title=tr("Flange area a"))
    lever: Size = Field(title=tr("Lever y"), description=tr("from the flange's centroid to the neutral axis"))
    inertia: Inertia = Field(title=tr("Inertia I"), description=tr("of the whole section"))
    weld_count: Count = Field(2, title=tr("Welds n"), description=tr("that hold the flange"))
    web_thickness: Size = Field(title=tr("Web thickness"))
    flange_thickness: Size = Field(title=tr("Flange thickness"))

    @classmethod
    def idle(cls, given: Mapping[str, Any]) -> set[str]:
        return super().idle(given) | {"thickness"}


TITLE = tr("Flange to web")
INPUTS = GirderInputs


def calculate(inputs: GirderInputs, sheet: CalculationSheet, resources: Resources) -> None:
    if inputs.thickness:
        refuse("thickness", tr("is given here by web_thickness and flange_thickness"))
    if inputs.flange_area * inputs.lever**2 > inputs.inertia:
        sheet.warn(tr("The inertia is less than the flange alone gives. Check the units."))
    parts = [inputs.web_thickness, inputs.flange_thickness]
    code = code_of(inputs.model_copy(update={"thickness": parts}), sheet, resources)
    v = abs(inputs.shear) * inputs.load_factor
    a = inputs.flange_area
    y = inputs.lever
    i = inputs.inertia
    n = inputs.weld_count
    formula = "fh = {V} × {a} × {y} / ({I} × {n})"
    clause = "Blodgett, equation 5"
    flow = sheet.step(tr("Horizontal shear"), formula, v * a * y / (i * n), LINE_FORCE, clause, V=v, a=a, y=y, I=i, n=n)
    size_along(
        inputs, code, flow, n, CodeLimit(2 / 3 * inputs.web_thickness, tr("Blodgett, Problem 2: two thirds of the web"))
    )
