"""An S-N curve of one or two slopes, and Miner's sum on it. Stresses are ranges in MPa."""

import math
from dataclasses import dataclass, replace
from typing import Protocol


class Counted(Protocol):
    @property
    def largest(self) -> float: ...

    def power_sum(self, power: float, low: float, high: float) -> float: ...


@dataclass(frozen=True)
class Curve:
    name: str
    constant: float  # N S^m on the first slope
    slope: float
    knee_cycles: float = math.inf  # where the second slope starts
    second_slope: float = 5
    second_constant: float | None = None  # where a code prints it, and else by continuity
    limit_cycles: float = math.inf  # if no range reaches the strength here, there is no damage at all
    cut_off_cycles: float = math.inf  # a range below the strength here never counts
    reference_thickness: float = 25  # mm
    exponent: float = 0  # of the thickness
    unconfirmed: tuple[str, ...] = ()
    exponent_confirmed: bool = True
    is_for_shear: bool = False

    @property
    def knee(self) -> float:
        return float((self.constant / self.knee_cycles) ** (1 / self.slope))

    @property
    def constant_beyond(self) -> float:
        if not self.knee:
            return 0
        return self.second_constant or self.knee_cycles * self.knee**self.second_slope

    def strength(self, cycles: float) -> float:
        """The range that lasts this long, leaving the limit and the cut-off aside."""
        if cycles <= self.knee_cycles:
            return float((self.constant / cycles) ** (1 / self.slope))
        return float((self.constant_beyond / cycles) ** (1 / self.second_slope))

    def endurable(self, cycles: float) -> float:
        """The constant range that may be applied this often."""
        return self.strength(min(cycles, self.limit_cycles, self.cut_off_cycles))

    def weakened(self, factor: float) -> "Curve":
        """This curve with every strength multiplied by `factor`."""
        beyond = self.second_constant and self.second_constant * factor**self.second_slope
        return replace(self, constant=self.constant * factor**self.slope, second_constant=beyond)

    def thickness_factor(self, thickness: float) -> float:
        return float(min(1, self.reference_thickness / thickness) ** self.exponent)

    def damage(self, cycles: Counted, scale: float, low: float = 0, high: float = math.inf) -> float:
        """Miner's sum of the counted ranges from `low` up to `high`. `scale` turns a counted range into MPa."""
        top = cycles.largest * scale
        if not top or top <= self.strength(self.limit_cycles) * (1 + 1e-9):
            return 0.0
        low = max(low, self.strength(self.cut_off_cycles) / scale)
        knee = self.knee / scale
        damage = cycles.power_sum(self.slope, max(low, knee), max(high, knee)) * top**self.slope / self.constant
        if low < min(knee, high):
            damage += (
                cycles.power_sum(self.second_slope, low, min(knee, high))
                * top**self.second_slope
                / self.constant_beyond
            )
        return float(damage)
