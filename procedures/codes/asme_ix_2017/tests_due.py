"""The tests of a coupon (QW-451) and of a welder's piece (QW-452), and their limits."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from procedures.codes import specimens, terms
from procedures.codes.asme_ix_2017 import ASME_IX
from procedures.codes.coupon import Coupon
from procedures.codes.customary import size
from procedures.codes.piece import Piece
from procedures.codes.specimens import Criteria, Due
from procedures.codes.strengths import least_tensile, least_weld_tensile, tensile_is_confirmed


def _bends(t: Decimal, units: str, count: int) -> list[Mapping[str, int]]:
    options: list[Mapping[str, int]] = []
    if t < size(units, "3/4", 19):
        options.append({specimens.ROOT_BEND: count // 2, specimens.FACE_BEND: count // 2})
    if t >= size(units, "3/8", 10):
        options.append({specimens.SIDE_BEND: count})
    return options


def of_coupon(coupon: Coupon) -> Iterator[Due]:
    if coupon.type != terms.BUTT:
        yield Due([{specimens.MACRO: 4 if coupon.diameter else 5}], f"{ASME_IX}, QW-451.3", confirmed=False)
        return
    yield Due([{specimens.TENSILE: 2}], f"{ASME_IX}, QW-451.1")
    yield Due(_bends(coupon.thickness or Decimal(0), coupon.units, 4), f"{ASME_IX}, QW-451.1")
    if coupon.impact_tested:
        for place in (specimens.WELD, specimens.HAZ):
            yield Due([{specimens.CHARPY: 1}], f"{ASME_IX}, QW-171", place, confirmed=False)


def for_coupon(coupon: Coupon) -> Criteria:
    unconfirmed = ["retest", specimens.CHARPY]
    if not tensile_is_confirmed(coupon):
        unconfirmed.append(specimens.TENSILE)
    return Criteria(
        clause=f"{ASME_IX}, QW-153, QW-163 and QW-202.1",
        flaw=size(coupon.units, "1/8", 3),
        tensile=least_tensile(coupon),
        in_parent=Decimal("0.95"),
        weld_tensile=least_weld_tensile(coupon),
        retests=1,
        needs_cause=True,
        unconfirmed=tuple(unconfirmed),
        units=coupon.units,
    )


def of_piece(piece: Piece) -> Iterator[Due]:
    clause = f"{ASME_IX}, QW-452"
    yield Due([{specimens.VISUAL: 1}], clause)
    if piece.type != terms.BUTT:
        yield Due([{specimens.BREAK: 1, specimens.MACRO: 1}], clause, confirmed=False)
        return
    direction_counts = [len(terms.directions(position)) for position in piece.positions]
    count = 2 * direction_counts.count(1)
    if max(direction_counts, default=0) > 1:  # a fixed pipe
        count += 4
    thickness = piece.thickness
    by_ndt = [] if piece.transfer == terms.SHORT_CIRCUIT else [{specimens.RT: 1}]
    yield Due([*_bends(thickness, piece.units, count or 2), *by_ndt], clause)


def for_piece(piece: Piece) -> Criteria:
    clause, flaw = f"{ASME_IX}, QW-163 and QW-321", size(piece.units, "1/8", 3)
    return Criteria(clause, flaw, whole_again=True, unconfirmed=("retest",), units=piece.units)
