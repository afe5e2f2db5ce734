"""The curves of each fatigue code, by class."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from calculations.methods.fatigue.curves import Curve
from calculations.methods.inputs import refuse
from weldqa.materials.steels.strengths import KSI
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.quantities import INCH

# log C0, m and the standard deviation of log N.
BS_1993 = {
    "B": (15.3697, 4, 0.1821),
    "C": (14.0342, 3.5, 0.2041),
    "D": (12.6007, 3, 0.2095),
    "E": (12.5169, 3, 0.2509),
    "F": (12.2370, 3, 0.2183),
    "F2": (12.0900, 3, 0.2279),
    "G": (11.7525, 3, 0.1793),
    "W": (11.5662, 3, 0.1846),
    "T": (12.6606, 3, 0.2484),
}
BS_2014 = {name: BS_1993[name] for name in ("C", "F", "G")} | {
    "B": (15.3698, 4, 0.1821),
    "D": (12.6008, 3, 0.2095),
    "E": (12.5171, 3, 0.2509),
    "F2": (12.0903, 3, 0.2279),
    "G2": (math.log10(1.48e11), 3, 0),  # its design curve; the published mean does not agree with it
    "W1": (11.3979, 3, 0.2140),
    "X": (11.9684, 3, 0.2134),
    "S1": (16.7710, 5, 0.2350),
    "S2": (16.5965, 5, 0.3900),
    "TJ": (12.9420, 3, 0.2330),
}
EN_CATEGORIES = (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)
SHEAR_CLASSES = ("80 SHEAR", "100 SHEAR")
# m, log a of each slope, and the exponent of thickness.
DNV = {
    "B1": (4, 15.117, 17.146, 0),
    "B2": (4, 14.885, 16.856, 0),
    "C": (3, 12.592, 16.320, 0.05),
    "C1": (3, 12.449, 16.081, 0.10),
    "C2": (3, 12.301, 15.835, 0.15),
    "D": (3, 12.164, 15.606, 0.20),
    "E": (3, 12.010, 15.350, 0.20),
    "F": (3, 11.855, 15.091, 0.25),
    "F1": (3, 11.699, 14.832, 0.25),
    "F3": (3, 11.546, 14.576, 0.25),
    "G": (3, 11.398, 14.330, 0.25),
    "W1": (3, 11.261, 14.101, 0.25),
    "W2": (3, 11.107, 13.845, 0.25),
    "W3": (3, 10.970, 13.617, 0.25),
    "T": (3, 12.48, 16.13, 0.25),
}
# Cf, and the threshold in ksi and in MPa. A root crack has no threshold.
AISC = {
    "A": (25, 24, 170),
    "B": (12, 16, 110),
    "B'": (6.1, 12, 83),
    "C": (4.4, 10, 69),
    "C'": (4.4, 0, 0),
    "C''": (4.4, 0, 0),
    "D": (2.2, 7, 48),
    "E": (1.1, 4.5, 31),
    "E'": (0.39, 2.6, 18),
    "F": (1.5, 8, 55),
    "G": (0.39, 7, 48),
}
AISC_ROOTS = ("C'", "C''")


@dataclass(frozen=True)
class Standard:
    title: str
    classes: tuple[str, ...]
    curve: Callable[[str, float, str], Curve]  # of a class, at so many deviations, for a system of units
    has_deviations: bool = False
    shear_class: str = ""  # of a fillet's throat

    def curve_of(self, name: str, deviations: float, units: str, key: str = "detail") -> Curve:
        tidy = tidied(name)
        if tidy not in self.classes:
            classes = listed(self.classes, "or").replace("SHEAR", "shear")
            cause = tr(
                "{name!r} is no class of {standard}; use {classes}", name=name, standard=self.title, classes=classes
            )
            refuse(key, cause)
        curve = self.curve(tidy, deviations, units)
        title = tr("{standard}, class {name}", standard=self.title, name=tidy.replace("SHEAR", tr("in shear")))
        return replace(curve, name=title, is_for_shear=curve.slope >= 5)


def tidied(name: str) -> str:
    primes = name.upper().replace("′", "'").replace("’", "'").replace("″", "''").replace('"', "''")
    return " ".join(primes.replace("FAT", "").replace("*", "").split())


def _bs_1993(name: str, deviations: float, units: str) -> Curve:
    log_c, m, deviation = BS_1993[name]
    doubts: tuple[str, ...] = (tr("the 1993 curves' second slope of m + 2"),)
    if name == "T":
        doubts += (tr("the 1993 class T"),)
    curve = Curve("", 10 ** (log_c - deviations * deviation), m, 1e7, m + 2, limit_cycles=1e7, unconfirmed=doubts)
    return replace(curve, reference_thickness=16, exponent=0 if name == "B" else 0.25, exponent_confirmed=False)


def _bs_2014(name: str, deviations: float, units: str) -> Curve:
    log_c, m, deviation = BS_2014[name]
    if not deviation and deviations != 2:
        refuse("deviations", tr("class {name} is held at two deviations only", name=name))
    if m == 5:
        return Curve("", 10 ** (log_c - deviations * deviation), m, limit_cycles=1e8)
    exponent = {"B": 0, "C": 0, "D": 0.2, "E": 0.2}.get(name, 0.25)
    curve = Curve("", 10 ** (log_c - deviations * deviation), m, 5e7, limit_cycles=1e7, exponent=exponent)
    return replace(curve, reference_thickness=16 if name == "TJ" else 25, exponent_confirmed=name in "CD")


def _shear(name: str, *, limit_cycles: float = math.inf, cut_off_cycles: float = math.inf) -> Curve:
    strength = int(name.split()[0])
    doubts = (tr("class 100 in shear"),) if strength == 100 else ()
    return Curve("", 2e6 * strength**5, 5, limit_cycles=limit_cycles, cut_off_cycles=cut_off_cycles, unconfirmed=doubts)


def _en(name: str, deviations: float, units: str) -> Curve:
    if name in SHEAR_CLASSES:
        return _shear(name, cut_off_cycles=1e8)
    return Curve("", 2e6 * int(name) ** 3, 3, 5e6, limit_cycles=5e6, cut_off_cycles=1e8, exponent=0.2)


def _iiw(name: str, deviations: float, units: str) -> Curve:
    if name in SHEAR_CLASSES:
        return _shear(name, limit_cycles=1e8)
    exponent = 0.0 if name == "225" else 0.3
    return Curve("", 2e6 * int(name) ** 3, 3, 1e7, limit_cycles=1e7, exponent=exponent, exponent_confirmed=False)


def _dnv(name: str, deviations: float, units: str) -> Curve:
    m, first, second, exponent = DNV[name]
    curve = Curve("", 10**first, m, 1e7, second_constant=10**second, exponent=exponent)
    return replace(curve, reference_thickness=16, unconfirmed=(tr("the T curve of 2016"),)) if name == "T" else curve


def _aisc(name: str, deviations: float, units: str) -> Curve:
    """Make a curve of AISC 360. Its inch and metric equations are rounded apart, so each system keeps its own."""
    cf, ksi, mpa = AISC[name]
    coefficient, threshold = (1000 * KSI, ksi * KSI) if units == INCH else (6900, mpa)
    coefficient, m = (coefficient / 10, 1 / 0.167) if name == "F" else (coefficient, 1 / 0.333)
    constant = cf * coefficient**m
    return Curve("", constant, m, limit_cycles=constant / threshold**m if threshold else math.inf)


def aisc_root_factor(plate: float, leg: float, unfused: float | None, units: str) -> float:
    """R of Appendix 3, for a fillet or, with an unfused root face, a partial groove."""
    inch = units == INCH
    if unfused is None:
        above = (0.06 + 0.72 * leg / plate) if inch else (0.103 + 1.24 * leg / plate)
    else:
        first, second, third = (0.65, 0.59, 0.72) if inch else (1.12, 1.01, 1.24)
        above = first - second * unfused / plate + third * leg / plate
    return float(min(1, above / plate**0.167))


CATEGORIES = tuple(map(str, EN_CATEGORIES))
STANDARDS = {
    "en1993-1-9": Standard("EN 1993-1-9:2005", (*CATEGORIES, *SHEAR_CLASSES), _en, shear_class="80 shear"),
    "bs7608-2014": Standard("BS 7608:2014", tuple(sorted(BS_2014)), _bs_2014, has_deviations=True, shear_class="S2"),
    "iiw": Standard(tr("IIW recommendations"), ("225", *CATEGORIES, *SHEAR_CLASSES), _iiw, shear_class="80 shear"),
    "dnv-2016": Standard(tr("DNV-RP-C203 (2016), in air"), tuple(DNV), _dnv, shear_class="W3"),
    "aisc": Standard("AISC 360-22, Appendix 3", tuple(AISC), _aisc, shear_class="F"),
    "bs7608-1993": Standard(
        tr("BS 7608:1993 (withdrawn)"), tuple(BS_1993), _bs_1993, has_deviations=True, shear_class="W"
    ),
}
