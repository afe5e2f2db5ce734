"""An imperfection as ISO 6520-1 numbers it, and the weld that it is in. Lengths are in mm."""

import re
from dataclasses import dataclass
from decimal import Decimal

from weldqa.text.language import term, tr
from weldqa.text.prose import fold

NAMES = {
    "100": term("crack"),
    "104": term("crater crack"),
    "2011": term("gas pore"),
    "2012": term("porosity"),
    "2015": term("elongated cavity"),
    "2016": term("wormhole"),
    "2017": term("surface pore"),
    "2025": term("end crater pipe"),
    "301": term("slag inclusion"),
    "302": term("flux inclusion"),
    "303": term("oxide inclusion"),
    "3042": term("copper inclusion"),
    "401": term("lack of fusion"),
    "402": term("lack of penetration"),
    "4021": term("incomplete root penetration"),
    "501": term("undercut"),
    "5013": term("shrinkage groove"),
    "502": term("excess weld metal"),
    "503": term("excessive convexity"),
    "504": term("excess penetration"),
    "505": term("incorrect weld toe"),
    "506": term("overlap"),
    "507": term("misalignment"),
    "5071": term("misalignment of plates"),
    "5072": term("misalignment of pipes"),
    "509": term("sagging"),
    "510": term("burn-through"),
    "511": term("incompletely filled groove"),
    "512": term("unequal legs"),
    "515": term("root concavity"),
    "5213": term("throat too small"),
    "5214": term("throat too large"),
    "601": term("stray arc"),
    "617": term("root gap of a fillet"),
}
NUMBERS = {name: number for number, name in NAMES.items()}


def number_of(text: str) -> str:
    """The ISO 6520-1 number in `5011`, `5011 at the toe` or `undercut`. It is empty for any other text."""
    match = re.fullmatch(r"([1-6]\d{2,3})\b(?! ?(?:mm|%|[.,]\d)).*", NUMBERS.get(fold(text), text))
    return match[1] if match else ""


@dataclass(frozen=True, slots=True)
class Flaw:
    number: str
    size: Decimal | None = None  # its height or depth, or a pore's diameter
    length: Decimal | None = None
    width: Decimal | None = None  # of the cap or the root bead
    angle: Decimal | None = None
    area: Decimal | None = None  # of porosity, in per cent

    @property
    def kind(self) -> str:
        """The listed number that it falls under: 5011 is an undercut, and every number from 100 to 106 a crack."""
        listed = (number for number in (self.number, self.number[:3]) if number in NAMES)
        return next(listed, "100" if self.number.startswith("10") else "")

    @property
    def name(self) -> str:
        return (
            f"{tr(NAMES[self.kind])} ({self.number})" if self.kind else tr("imperfection {number}", number=self.number)
        )


@dataclass(frozen=True, slots=True)
class WeldGeometry:
    type: str = ""
    thickness: Decimal | None = None
    throat: Decimal | None = None
    length: Decimal | None = None
    is_pipe: bool = False
    layers: str = ""
    units: str = "mm"
