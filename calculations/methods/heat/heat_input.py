"""The heat input of a run by EN 1011-1, and its cooling time from 800 to 500 °C by EN 1011-2."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from calculations.methods.heat.figures import efficiency
from calculations.methods.inputs import POSITIVE, Inputs, OneOf, Size, quantity, refuse
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, shown
from weldqa.text.language import term, tr
from weldqa.values.quantities import CURRENT, HEAT_INPUT, SPEED, TEST_TEMPERATURE, VOLTAGE, Dimension

SECONDS = Dimension(tr("a time"), "s", "s")
# F2 and F3. Of a range, the upper end.
SHAPES = {"bead": (1.0, 1.0), "butt-fill": (0.9, 0.9), "corner-fillet": (0.9, 0.67), "t-fillet": (0.67, 0.67)}
ANNEX_D = "EN 1011-2, Annex D"

Celsius = Annotated[float, TEST_TEMPERATURE, quantity(TEST_TEMPERATURE)]


class HeatInputInputs(Inputs):
    heading = tr("The run")

    volts: Annotated[float, VOLTAGE, POSITIVE, quantity(VOLTAGE)] = Field(title=tr("Volts"))
    amps: Annotated[float, CURRENT, POSITIVE, quantity(CURRENT)] = Field(title=tr("Amps"))
    speed: Annotated[float, SPEED, POSITIVE, quantity(SPEED)] = Field(title=tr("Travel speed"))
    process: Annotated[str, BeforeValidator(str)] = Field(
        title=tr("Process"), description=tr("its ISO 4063 number, or its US name")
    )
    thickness: Size | None = Field(None, title=tr("Thickness"), description=tr("for the cooling time"))
    temperature: Celsius | None = Field(
        None, title=tr("Starting temperature"), description=tr("the preheat or interpass")
    )
    shape: Annotated[str, OneOf(SHAPES)] = Field("bead", title=tr("Shape"))

    @model_validator(mode="after")
    def _can_cool(self) -> Self:
        if (self.thickness is None) != (self.temperature is None):
            raise ValueError(tr("thickness and temperature go together"))
        if not -60 <= (self.temperature or 0) < 450:
            raise ValueError(tr("temperature must lie between -60 and 450 °C, since the weld has to cool past 500"))
        return self


TITLE = tr("Heat input and cooling time")
INPUTS = HeatInputInputs


def calculate(inputs: HeatInputInputs, sheet: CalculationSheet, resources: Resources) -> None:
    k = float(
        efficiency(inputs.process)
        or refuse("process", tr("EN 1011-1 gives no efficiency for {process!r}", process=inputs.process))
    )
    u = inputs.volts
    i = inputs.amps
    v = inputs.speed
    formula = "E = {U} × {I} × 60 / (1000 × {v})"
    energy = sheet.step(tr("Arc energy"), formula, u * i * 0.06 / v, HEAT_INPUT, "ISO/TR 18491", U=u, I=i, v=v)
    heat = sheet.step(tr("Heat input"), "Q = {k} × {E}", k * energy, HEAT_INPUT, "EN 1011-1", k=k, E=energy)
    sheet.results |= {"arc_energy": energy, "heat_input": heat}
    sheet.answers |= {
        term("Arc energy"): sheet.amount(energy, HEAT_INPUT),
        term("Heat input"): sheet.amount(heat, HEAT_INPUT),
    }
    sheet.assume(tr("The US codes call the arc energy heat input. A pulsed arc takes its measured power instead."))
    sheet.premises.advisory = True
    metric = sheet.metric(heat, HEAT_INPUT)
    if not 0.1 <= metric <= 10:
        warning = tr(
            "{heat_input} kJ/mm is far from usual arc welding. The speed is for each minute.", heat_input=shown(metric)
        )
        sheet.warn(warning)
    if inputs.thickness and inputs.temperature is not None:
        _cool(sheet, metric, sheet.metric(inputs.thickness), inputs.temperature, *SHAPES[inputs.shape])


def _cool(sheet: CalculationSheet, q: float, d: float, t0: float, f2: float, f3: float) -> None:
    symbols = {"Q": q, "d": d, "T0": t0, "F2": f2, "F3": f3}
    thick = (6700 - 5 * t0) * q * (1 / (500 - t0) - 1 / (800 - t0)) * f3
    formula = "t3 = (6700 − 5 × {T0}) × {Q} × (1 / (500 − {T0}) − 1 / (800 − {T0})) × {F3}"
    sheet.step(tr("Cooling in three dimensions, in mm and °C"), formula, thick, SECONDS, ANNEX_D, **symbols)
    thin = (4300 - 4.3 * t0) * 1e5 * (q / d) ** 2 * (1 / (500 - t0) ** 2 - 1 / (800 - t0) ** 2) * f2
    formula = "t2 = (4300 − 4.3 × {T0}) × 10^5 × ({Q} / {d})² × (1 / (500 − {T0})² − 1 / (800 − {T0})²) × {F2}"
    sheet.step(tr("Cooling in two dimensions"), formula, thin, SECONDS, ANNEX_D, **symbols)
    sheet.results["t85"] = sheet.step(tr("Cooling time"), tr("t8/5, the longer"), max(thick, thin), SECONDS)
    sheet.answers["t8/5"] = sheet.amount(max(thick, thin), SECONDS)
    sheet.unconfirmed(tr("the formulas and shape factors of t8/5"))
    if not (0.5 <= q <= 4 and t0 <= 250):
        sheet.warn(tr("The cooling formulas are meant for 0.5 to 4 kJ/mm, from at most 250 °C."))
