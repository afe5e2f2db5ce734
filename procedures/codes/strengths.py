"""The least tensile strengths that a coupon's specimens must reach, in MPa."""

from decimal import Decimal

from procedures.codes.coupon import Coupon
from weldqa.materials.steels.fillers import weld_metal_of
from weldqa.materials.steels.grades import Grade
from weldqa.materials.steels.strengths import strength_of
from weldqa.values.quantities import INCH, convert


def least_tensile(coupon: Coupon) -> Decimal | None:
    """The tensile strength of the weaker parent, or None if either is not known."""
    strengths = [_of_grade(grade, coupon) if grade else None for grade in coupon.grades]
    return min(filter(None, strengths)) if all(strengths) else None


def tensile_is_confirmed(coupon: Coupon) -> bool:
    return all(grade and (grade.us.tensile_confirmed if grade.us else grade.standard) for grade in coupon.grades)


def _of_grade(grade: Grade, coupon: Coupon) -> Decimal | None:
    if grade.us and grade.us.ksi and grade.us.mpa:
        return convert(Decimal(grade.us.ksi), "ksi", "MPa") if coupon.units == INCH else Decimal(grade.us.mpa)
    metal = strength_of(grade.name, float(coupon.thickness)) if coupon.thickness else None
    return Decimal(f"{metal.tensile:.6f}") if metal else None


def least_weld_tensile(coupon: Coupon) -> Decimal | None:
    metals = [weld_metal_of(filler) for filler in coupon.fillers]
    return min(Decimal(f"{metal.tensile:.6f}") for metal in metals if metal) if metals and all(metals) else None
