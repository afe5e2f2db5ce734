"""The factor of safety for infinite life of a weld in shear, by Gerber or Goodman, after Shigley."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.methods.inputs import Area, Factor, Force, Inputs, Number, OneOf, Strength
from calculations.methods.plots import Axis, Plot
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, Comparison, shown
from calculations.methods.svg import DASHED, INK, RED
from weldqa.text.language import term, tr
from weldqa.values.quantities import NUMBER, STRESS

KFS = {"reinforced-butt": 1.2, "transverse-fillet-toe": 1.5, "parallel-fillet-end": 2.7, "sharp-t-butt": 2.0}
CLAUSE = tr("Shigley, fatigue loading")


class InfiniteLifeInputs(Inputs):
    heading = tr("Weld and load")

    tensile_strength: Strength = Field(
        title=tr("Tensile strength Sut"), description=tr("the weaker of steel and filler")
    )
    throat_area: Area = Field(title=tr("Throat area A"))
    weld_type: Annotated[str, OneOf(KFS)] | None = Field(None, title=tr("Weld type"), description=tr("gives Kfs"))
    kfs: Annotated[Number, Field(ge=1)] | None = Field(None, title="Kfs", description=tr("instead"))
    force_amplitude: Force = Field(title=tr("Force amplitude"), description=tr("half the range"))
    force_mean: Force = Field(0, title=tr("Force mean"))
    criterion: Literal["gerber", "goodman"] = Field("gerber", title=tr("Criterion"))
    design_factor: Factor = Field(1.0, title=tr("Design factor"), description=tr("the factor of safety that is needed"))

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if bool(self.kfs) == bool(self.weld_type):
            raise ValueError(tr("give either kfs or weld_type"))
        if abs(self.force_amplitude) + abs(self.force_mean) < 1e-9:
            raise ValueError(tr("force_amplitude and force_mean are both zero"))
        return self


TITLE = tr("Infinite life")
INPUTS = InfiniteLifeInputs


def calculate(inputs: InfiniteLifeInputs, sheet: CalculationSheet, resources: Resources) -> None:
    sut = inputs.tensile_strength
    area = inputs.throat_area
    kfs = inputs.kfs or KFS[inputs.weld_type or ""]
    ksi = sut / sheet.of(1, "ksi", STRESS)
    ka = sheet.step(
        tr("Surface factor, with Sut in ksi"),
        "ka = min(39.9 × {Sut}^−0.995, 1)",
        min(39.9 * ksi**-0.995, 1),
        NUMBER,
        CLAUSE,
        Sut=ksi,
    )
    capped = min(sut, sheet.of(200, "ksi", STRESS))
    sse = sheet.step(
        tr("Endurance limit in shear"),
        "Sse = {ka} × 0.59 × 0.5 × {Sut}",
        ka * 0.59 * 0.5 * capped,
        STRESS,
        CLAUSE,
        ka=ka,
        Sut=capped,
    )
    ssu = sheet.step(tr("Strength in shear"), "Ssu = 0.67 × {Sut}", 0.67 * sut, STRESS, CLAUSE, Sut=sut)
    amplitude, mean = (
        sheet.step(
            title, f"{symbol} = {{Kfs}} × {{F}} / {{A}}", kfs * abs(force) / area, STRESS, Kfs=kfs, F=abs(force), A=area
        )
        for title, symbol, force in (
            (tr("Stress amplitude"), "τa", inputs.force_amplitude),
            (tr("Mean stress"), "τm", inputs.force_mean),
        )
    )
    a = amplitude / sse
    m = mean / ssu
    gerber = inputs.criterion == "gerber"
    # Gerber's root is written so that it also holds with no mean stress.
    formula = (
        "n = 2 / ({τa} / {Sse} + √(({τa} / {Sse})² + (2 × {τm} / {Ssu})²))"
        if gerber
        else "n = 1 / ({τa} / {Sse} + {τm} / {Ssu})"
    )
    symbols = {"τa": amplitude, "τm": mean, "Sse": sse, "Ssu": ssu}
    n = sheet.step(
        tr("Factor of safety"),
        formula,
        2 / (a + math.hypot(a, 2 * m)) if gerber else 1 / (a + m),
        NUMBER,
        inputs.criterion.title(),
        **symbols,
    )
    sheet.results |= {"endurance_limit": sse, "safety_factor": n, "utilisation": inputs.design_factor / n}
    working = tr("{actual} against at least {least}", actual=shown(n), least=shown(inputs.design_factor))
    sheet.judge([Comparison(term("infinite life"), CLAUSE, inputs.design_factor / n, working)])
    sheet.answers |= {term("Factor of safety"): shown(n, 3), term("Endurance limit"): sheet.amount(sse, STRESS)}
    sheet.assume(tr("The throat is in uniform shear, and its surface is as rough as a forging."))
    sheet.assume(tr("Yield in the first cycle is not checked."))

    unit = STRESS.unit(sheet.units)
    means = [ssu * step / 40 for step in range(41)]
    plot = Plot(
        inputs.criterion.title(),
        Axis.over(tr("Mean stress ({unit})", unit=unit), [0, ssu, mean]),
        Axis.over(tr("amplitude ({unit})", unit=unit), [0, sse, amplitude]),
    )
    power = 2 if gerber else 1
    plot.line(means, [sse * (1 - (stress / ssu) ** power) for stress in means], tr("Infinite life below"), INK)
    plot.line([0, n * mean], [0, n * amplitude], tr("Load line"), RED, DASHED)
    plot.line([mean], [amplitude], colour=RED)
    sheet.figures.append(plot.figure())
