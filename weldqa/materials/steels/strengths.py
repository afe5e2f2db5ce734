"""The specified minimum strengths of steels, for design."""

from dataclasses import dataclass, replace
from decimal import Decimal

from weldqa.materials.steels.grades import EN_10025_2, find_grade, squeezed
from weldqa.materials.steels.limits import limits_of

KSI = 6.894757293168361  # MPa
USUAL_THICKNESS = 10.0  # mm: in the band by which a grade is known


@dataclass(frozen=True, slots=True)
class Metal:
    """A steel or a weld metal. Strengths are in MPa."""

    name: str
    yield_strength: float
    tensile: float
    confirmed: bool = True
    low_hydrogen: bool | None = None  # of a filler, where its name shows it


def in_ksi(name: str, yield_strength: float, tensile: float, *, confirmed: bool = True) -> Metal:
    return Metal(name, yield_strength * KSI, tensile * KSI, confirmed)


def _banded(name: str) -> dict[float, Metal]:
    """Blodgett's Table 1 has the three strengths, and not the thicknesses at which they change."""
    bands = {19.05: (50, 70), 38.1: (46, 67), 101.6: (42, 63)}
    return {top: in_ksi(name, *strengths, confirmed=False) for top, strengths in bands.items()}


# Each holds up to this thickness in mm.
STEELS: list[dict[float, Metal]] = [
    {200: in_ksi("A36", 36, 58)},
    {200: in_ksi("A7", 33, 60)},
    {100: in_ksi("A373", 32, 58)},
    _banded("A441"),
    _banded("A242"),
    {100: in_ksi("A572 50", 50, 65, confirmed=False)},
    {200: in_ksi("A992", 50, 65, confirmed=False)},
    {25.4: in_ksi("A500 B", 42, 58, confirmed=False)},
    {200: in_ksi("A516 70", 38, 70, confirmed=False)},
    {200: in_ksi("A106 B", 35, 60)},
    {200: in_ksi("A105", 36, 70, confirmed=False)},
    {32: in_ksi("AISI 1015", 27.5, 50)},
    {32: in_ksi("AISI 1018", 32, 58)},
    {200: in_ksi("304L", 25, 70, confirmed=False)},
    {200: in_ksi("316L", 25, 70, confirmed=False)},
    {16: Metal("Grade 43", 275, 430, False), 40: Metal("Grade 43", 265, 430, False)},
    {16: Metal("Grade 50", 355, 490, False), 40: Metal("Grade 50", 345, 490, False)},
]
BY_NAME = {squeezed(next(iter(bands.values())).name): bands for bands in STEELS}
# Fine-grain and pressure steels by their nominal yield: the least tensile strength of such grades up to 40 mm.
TENSILE = {235: 360, 265: 410, 275: 370, 295: 460, 355: 470, 420: 500, 460: 520, 500: 590, 690: 770}
# Strip for cold forming and cold-formed hollow sections are weaker than that.
MH_TENSILE = {275: 360, 355: 450}
TENSILE_BY_SUFFIX = {"MC": {355: 430, 420: 480, 500: 550}, "MH": MH_TENSILE, "MLH": MH_TENSILE}
THICKEST_BY_NAME, YIELD_LOSS = 40, 20  # mm; MPa at most, above 16 mm


def strength_of(name: str, thickness: float = USUAL_THICKNESS) -> Metal | None:
    """A steel's strengths at a thickness in mm, or None if it is not known at that thickness."""
    grade = find_grade(name)
    if bands := BY_NAME.get(squeezed(grade.name if grade else name).removesuffix("HR")):
        return next((metal for top, metal in bands.items() if thickness <= top + 1e-9), None)
    if grade is None or grade.nominal_yield is None or grade.us:
        return None
    if grade.standard or grade.group == "1.4":
        limits = limits_of(replace(grade, standard=grade.standard or EN_10025_2), Decimal(f"{thickness:.6f}"))
        if not (limits and limits.yield_strength and limits.tensile):
            return None
        return Metal(grade.name, limits.yield_strength, limits.tensile[0], confirmed=bool(grade.standard))
    if grade.nominal_yield not in TENSILE or thickness > THICKEST_BY_NAME:
        return None
    tensile = (TENSILE | TENSILE_BY_SUFFIX.get(grade.name[4:], {}))[grade.nominal_yield]
    loss = YIELD_LOSS if thickness > 16 else 0
    return Metal(grade.name, grade.nominal_yield - loss, tensile, False)
