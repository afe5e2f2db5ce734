"""The tests of a coupon (Table 6.2) and of a welder's piece (Table 6.11). None of these figures is confirmed."""

from collections.abc import Iterator
from decimal import Decimal

from procedures.codes import specimens, terms
from procedures.codes.aws_d1_1_2020 import AWS_D1_1
from procedures.codes.coupon import Coupon
from procedures.codes.customary import size
from procedures.codes.piece import Piece
from procedures.codes.specimens import Criteria, Due
from procedures.codes.strengths import least_tensile, least_weld_tensile

EVERY = (*specimens.TESTS, "retest")


def _due(table: str, *options: dict[str, int], location: str = "") -> Due:
    return Due(options, f"{AWS_D1_1}, Table {table}", location, confirmed=False)


def _bends(t: Decimal, units: str, count: int) -> list[dict[str, int]]:
    thin = size(units, "3/8", 10)
    options = []
    if t <= thin:
        options.append({specimens.ROOT_BEND: count // 2, specimens.FACE_BEND: count // 2})
    if t >= thin:
        options.append({specimens.SIDE_BEND: count})
    return options


def of_coupon(coupon: Coupon) -> Iterator[Due]:
    yield _due("6.2", {specimens.VISUAL: 1})
    if coupon.type != terms.BUTT:
        yield _due("6.4", {specimens.MACRO: 3})
        return
    yield _due("6.2", {specimens.RT: 1}, {specimens.UT: 1})
    yield _due("6.2", {specimens.TENSILE: 2})
    yield _due("6.2", *_bends(coupon.thickness or Decimal(0), coupon.units, 4))
    if coupon.impact_tested:
        for place in (specimens.WELD, specimens.HAZ):
            yield _due("6.14", {specimens.CHARPY: 1}, location=place)


def for_coupon(coupon: Coupon) -> Criteria:
    return Criteria(
        clause=f"{AWS_D1_1}, 6.10",
        flaw=size(coupon.units, "1/8", 3),
        flaw_total=size(coupon.units, "3/8", 10),
        tensile=least_tensile(coupon),
        weld_tensile=least_weld_tensile(coupon),
        own_retests=dict.fromkeys((*specimens.NDT, specimens.CHARPY), 1),
        unconfirmed=EVERY,
        units=coupon.units,
    )


def of_piece(piece: Piece) -> Iterator[Due]:
    yield _due("6.11", {specimens.VISUAL: 1})
    if piece.type != terms.BUTT:
        yield _due("6.11", {specimens.BREAK: 1, specimens.MACRO: 1})
        return
    thickness = piece.thickness
    count = sum(4 if len(terms.directions(position)) > 1 else 2 for position in piece.positions) or 2
    by_ndt = [] if piece.transfer == terms.SHORT_CIRCUIT else [{specimens.RT: 1}]
    yield _due("6.11", *_bends(thickness, piece.units, count), *by_ndt)


def for_piece(piece: Piece) -> Criteria:
    flaw, total = size(piece.units, "1/8", 3), size(piece.units, "3/8", 10)
    return Criteria(f"{AWS_D1_1}, 6.25", flaw, False, total, whole_again=True, unconfirmed=EVERY, units=piece.units)
