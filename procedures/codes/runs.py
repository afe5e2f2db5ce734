"""A run's settings: one value each on a PQR, and a range each on a WPS."""

from dataclasses import dataclass, field
from decimal import Decimal

from calculations.methods.heat.figures import efficiency
from weldqa.values.checks import Range


@dataclass(frozen=True, slots=True)
class Setting:
    """The settings of one run. Values are metric, and what is not recorded is empty."""

    name: str = ""
    process: str = ""
    mechanisation: str = ""
    filler: str = ""
    trade_name: str = ""
    size: Decimal | None = None
    polarity: str = ""
    transfer: str = ""
    progression: str = ""
    gas: str = ""
    flux: str = ""
    amps: Range = field(default_factory=Range)
    volts: Range = field(default_factory=Range)
    speed: Range = field(default_factory=Range)  # mm/min
    feed: Range = field(default_factory=Range)
    flow: Range = field(default_factory=Range)
    heat_input: Range = field(default_factory=Range)
    thickness: Decimal | None = None  # of the pass; on a WPS, the most

    def worked_heat(self, *, arc_energy: bool) -> Range:
        """The least and the most that these settings give, in kJ/mm. The US codes count the whole arc energy."""
        k = 1 if arc_energy else efficiency(self.process)
        ends = ((self.volts.low, self.amps.low, self.speed.high), (self.volts.high, self.amps.high, self.speed.low))
        return Range(*(k * u * i * Decimal("0.06") / v if k and u and i and v else None for u, i, v in ends))
