"""The size of a fillet weld, by its throat (`a5`) or its leg (`z7`)."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from weldqa.text.language import tr
from weldqa.text.prose import figure
from weldqa.values.quantities import INCH, LENGTH, MM, MM_PER_INCH, parse_quantity

ROOT_TWO = Decimal(2).sqrt()


@dataclass(frozen=True, slots=True)
class FilletSize:
    measure: str  # "a" for the throat, "z" for the leg
    mm: Decimal

    @property
    def throat(self) -> Decimal:
        """The throat in mm, for equal legs at a right angle."""
        return self.mm if self.measure == "a" else self.mm / ROOT_TWO

    def written(self, units: str = MM) -> str:
        if units != INCH:
            return f"{self.measure}{figure(self.mm)}"
        inches = self.mm / MM_PER_INCH
        exact = inches == round(inches, 6)
        return f"{self.measure}{figure(inches)}" if exact else f"{self.written()} mm"


@lru_cache(maxsize=1024)
def parse_size(text: str, units: str = MM) -> FilletSize:
    """Read a size. In inches a bare number is a leg, as on every AWS A2.4 symbol."""
    measure, amount = text[:1].lower(), re.sub(r"^[\s=]*", "", text[1:])
    if measure not in ("a", "z"):
        if units != INCH:
            raise ValueError(
                tr("{text!r} does not say throat or leg; write a5 for a throat or z7 for a leg", text=text)
            )
        measure, amount = "z", text
    mm = parse_quantity(amount, LENGTH, units)
    if not Decimal("0.001") <= mm < 1000:
        raise ValueError(tr("{text!r} is not a possible size", text=text))
    return FilletSize(measure, round(mm, 6))
