"""Hicks's checklist for brittle fracture, and his cautions on lamellar tearing, access and distortion."""

from typing import Literal

from pydantic import Field

from calculations.methods.heat.heat_input import Celsius
from calculations.methods.inputs import Inputs, Size, Strength, Stress
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, SheetListing, shown
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.quantities import NUMBER

Answer = Literal["yes", "no"]
FRACTURE, TEARING = term("Brittle fracture"), term("Lamellar tearing")
ACCESS, DISTORTION = term("Access"), term("Distortion")
ADVICE = {
    FRACTURE: tr("Specify the notch toughness of steel and weld metal, or relieve the residual stress."),
    TEARING: tr("Spread the weld over the plate's section, or order plate with through-thickness ductility."),
    ACCESS: tr("Change the detail or the order of assembly, so that the welder can see and reach the root."),
    DISTORTION: tr("Balance the welds about the neutral axis, keep them clear of free edges, and plan their order."),
}


class ReviewInputs(Inputs):
    heading = tr("The joint in service")

    tensile_stress: Stress = Field(title=tr("Tensile stress"), description=tr("the greatest"))
    fy: Strength = Field(title=tr("Yield strength fy"))
    thickness: Size = Field(title=tr("Thickness"), description=tr("of the thickest part"))
    service_temperature: Celsius = Field(title=tr("Service temperature"), description=tr("the lowest"))
    cold_formed: Answer = Field(title=tr("Cold formed"), description=tr("is any part bent or formed cold?"))
    serious: Answer = Field(title=tr("Serious if it breaks"), description=tr("would a sudden fracture matter?"))
    through_thickness: Answer = Field(
        title=tr("Through thickness"), description=tr("does a weld pull on a plate's face, as in a T, corner or lug?")
    )
    restrained: Answer = Field(title=tr("Restrained"), description=tr("is the joint held from shrinking?"))
    accessible: Answer = Field(
        title=tr("Accessible"), description=tr("is there room for the torch at its angle, and for the welder's mask?")
    )
    balanced: Answer = Field(
        title=tr("Balanced"),
        description=tr("do the welds lie evenly about the neutral axis, and away from free edges?"),
    )
    machined: Answer = Field(title=tr("Machined"), description=tr("is it machined after welding?"))


TITLE = tr("Design review")
INPUTS = ReviewInputs


def calculate(inputs: ReviewInputs, sheet: CalculationSheet, resources: Resources) -> None:
    stress = inputs.tensile_stress
    fy = inputs.fy
    share = sheet.step(
        tr("Share of the yield"), "u = {σ} / {fy}", stress / fy, NUMBER, "Hicks, chapter 9", σ=stress, fy=fy
    )
    pulled = inputs.through_thickness == "yes"
    # Programs read the causes among the results, so those stay in English.
    figures = {"share": share, "temperature": shown(inputs.service_temperature)}
    causes = {
        FRACTURE: {
            term("tension at {share:.0%} of the yield"): share > 0.25,
            term("a thickness over 5 mm"): round(sheet.metric(inputs.thickness), 9) > 5,
            term("service at {temperature} °C"): inputs.service_temperature < 5,
            term("cold forming"): inputs.cold_formed == "yes",
            term("serious consequences"): inputs.serious == "yes",
        },
        TEARING: {
            term("stress through the thickness"): pulled,
            term("restraint"): pulled and inputs.restrained == "yes",
        },
        ACCESS: {term("too little room"): inputs.accessible == "no"},
        DISTORTION: {
            term("unbalanced welds"): inputs.balanced == "no",
            term("machining, which frees residual stress unless it is relieved first"): inputs.machined == "yes",
        },
    }
    rows = []
    for risk, answers in causes.items():
        found = [cause for cause, applies in answers.items() if applies]
        sheet.results[risk.lower().replace(" ", "_")] = [cause.format_map(figures) for cause in found]
        sheet.answers[risk] = tr("needs attention") if found else tr("no cause found")
        if found:
            rows.append([tr(risk), listed(tr(cause, **figures) for cause in found), ADVICE[risk]])
    if rows:
        sheet.notes.append(
            SheetListing(tr("What needs attention"), [tr("Risk"), tr("Because of"), tr("What to do")], rows)
        )
    sheet.assume(tr("The steel is ferritic. This is a checklist, and gives no verdict."))
    sheet.premises.advisory = True
