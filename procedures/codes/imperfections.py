"""An imperfection as ISO 6520-1 numbers it, and the weld that it is in. Lengths are in mm."""

import re
from dataclasses import dataclass
from decimal import Decimal

from weldqa.prose import fold

NAMES = {
    "100": "crack", "104": "crater crack", "2011": "gas pore", "2012": "porosity", "2015": "elongated cavity",
    "2016": "wormhole", "2017": "surface pore", "2025": "end crater pipe", "301": "slag inclusion",
    "302": "flux inclusion", "303": "oxide inclusion", "3042": "copper inclusion", "401": "lack of fusion",
    "402": "lack of penetration", "4021": "incomplete root penetration", "501": "undercut", "5013": "shrinkage groove",
    "502": "excess weld metal", "503": "excessive convexity", "504": "excess penetration", "505": "incorrect weld toe",
    "506": "overlap", "507": "misalignment", "5071": "misalignment of plates", "5072": "misalignment of pipes",
    "509": "sagging", "510": "burn-through", "511": "incompletely filled groove", "512": "unequal legs",
    "515": "root concavity", "5213": "throat too small", "5214": "throat too large", "601": "stray arc",
    "617": "root gap of a fillet",
}  # fmt: skip
NUMBERS = {name: number for number, name in NAMES.items()}


def number_of(text: str) -> str:
    """Of `5011`, `5011 at the toe` or `undercut`; otherwise nothing."""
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
        listed = (each for each in (self.number, self.number[:3]) if each in NAMES)
        return next(listed, "100" if self.number.startswith("10") else "")

    @property
    def name(self) -> str:
        return f"{NAMES[self.kind]} ({self.number})" if self.kind else f"imperfection {self.number}"


@dataclass(frozen=True, slots=True)
class Seam:
    type: str = ""
    thickness: Decimal | None = None
    throat: Decimal | None = None
    length: Decimal | None = None
    is_pipe: bool = False
    layers: str = ""
    units: str = "mm"
