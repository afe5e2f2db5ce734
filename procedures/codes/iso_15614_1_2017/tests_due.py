"""The tests of each level and their limits (Tables 1 to 3, 7.4 and 7.6)."""

from collections.abc import Iterator
from decimal import Decimal

from procedures.codes import specimens, terms
from procedures.codes.coupon import Coupon
from procedures.codes.iso_15614_1_2017 import ISO_15614_1
from procedures.codes.iso_15614_1_2017.materials import needs_hardness
from procedures.codes.specimens import Criteria, Due
from procedures.codes.strengths import least_tensile, least_weld_tensile, tensile_is_confirmed
from weldqa.materials.steels.grades import Grade

# HV10 as welded, and heat treated. For other groups it is agreed beforehand.
HARDNESS: dict[str, tuple[int | None, int | None]] = {
    "1": (380, 320),
    "2": (380, 320),
    "3": (450, 380),
    "4": (380, 350),
    "5": (380, 350),
    "6": (None, 350),
}
HARDNESS |= {"9.1": (350, 300), "9.2": (450, 350), "9.3": (450, 350)}
CHARPY = {"JR": (27, 20), "J0": (27, 0), "J2": (27, -20), "K2": (40, -20)}  # J at °C, by EN 10025-2


def tests_due(coupon: Coupon, level: int) -> Iterator[Due]:
    clause, t, butt = f"{ISO_15614_1}, Table {level}", coupon.thickness or 0, coupon.type == terms.BUTT
    grades = [grade for grade in coupon.grades if grade]
    yield Due([{specimens.VISUAL: 1}], clause)
    if level == 2:
        by_mt = [{specimens.MT: 1}] if all(grade.main_group != 8 for grade in grades) else []
        yield Due([*by_mt, {specimens.PT: 1}], clause)
    if level == 2 and butt:
        suits_ut = t >= 8 and all(grade.main_group not in (8, 10) for grade in grades)
        by_ut = [{specimens.UT: 1}] if suits_ut else []
        yield Due([{specimens.RT: 1}, *by_ut], clause)
    if butt:
        yield Due([{specimens.TENSILE: 2}], clause)
        side_bends = [{specimens.SIDE_BEND: 4}] if t >= 12 else []
        yield Due([*side_bends, {specimens.ROOT_BEND: 2, specimens.FACE_BEND: 2}], clause)
    specified = level == 2 and t >= 12 and any(grade.quality for grade in grades)
    if butt and (coupon.impact_tested or specified):
        places = [specimens.WELD, specimens.HAZ]
        if len({grade.group for grade in grades}) > 1:
            places.append(specimens.OTHER_HAZ)
        if t > 50:
            places += [specimens.ROOT_WELD, specimens.ROOT_HAZ]
        yield from (Due([{specimens.CHARPY: 1}], f"{ISO_15614_1}, 7.4.4", place) for place in places)
    if coupon.hardness_tested or (level == 2 and (len(grades) < 2 or needs_hardness((grades[0], grades[1])))):
        yield Due([{specimens.HARDNESS: 1}], f"{ISO_15614_1}, 7.4.5")
    if level == 2 or not butt:
        yield Due([{specimens.MACRO: 1 if butt else 2}], clause)


def criteria(coupon: Coupon) -> Criteria:
    tough = [CHARPY.get(grade.quality) if grade else None for grade in coupon.grades]
    hardness = {_hardness(grade, bool(coupon.pwht)) for grade in coupon.grades}
    return Criteria(
        clause=f"{ISO_15614_1}, 7.4 and 7.6",
        flaw=Decimal(3),
        tensile=least_tensile(coupon),
        weld_tensile=least_weld_tensile(coupon),
        hardness=hardness.pop() if len(hardness) == 1 else None,
        charpy=(Decimal(tough[0][0]), Decimal(tough[0][1])) if tough[0] and tough[0] == tough[1] else None,
        own_retests=dict.fromkeys((*specimens.NDT, specimens.CHARPY, specimens.HARDNESS), 1),
        unconfirmed=() if tensile_is_confirmed(coupon) else (specimens.TENSILE,),
        units=coupon.units,
    )


def _hardness(grade: Grade | None, treated: bool) -> Decimal | None:
    if grade is None or (grade.nominal_yield or 0) > 890:
        return None
    as_welded, heat_treated = HARDNESS.get(grade.group) or HARDNESS.get(str(grade.main_group), (None, None))
    limit = heat_treated if treated else as_welded
    return Decimal(limit) if limit else None
