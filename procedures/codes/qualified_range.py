"""The range that one coupon or test piece qualifies, found by putting its own weld to the audit's rules."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from procedures.codes import terms
from procedures.codes.coupon import Coupon, Demands
from procedures.codes.piece import Piece
from procedures.codes.specification import Ranges, Specification
from procedures.codes.support import named_for_process, shares_of, worst_of_each
from procedures.codes.work import Work
from weldqa.text.language import tr
from weldqa.values.checks import Check, Range, Verdict


def as_tested(coupon: Coupon, standard: str = "") -> Specification:
    """The WPS that allows exactly what was done."""
    ranges = Ranges(
        processes=coupon.processes,
        types=(coupon.type,),
        thickness=Range(coupon.thickness, coupon.thickness),
        diameter_min=coupon.diameter,
        positions=(coupon.position,),
        units=coupon.units,
        deposits_max=coupon.deposits,
    )
    demands = Demands(
        processes=coupon.processes,
        heat_input=Range(coupon.heat_input, coupon.heat_input),
        preheat_min=coupon.preheat,
        interpass_max=coupon.interpass,
        impact_required=bool(coupon.impact_tested),
        units=coupon.units,
        impact_temperature=coupon.impact_temperature,
        runs=coupon.runs,
        backing_gas=coupon.backing_gas,
        pwht=coupon.pwht,
        post_heat=coupon.post_heat,
    )
    return Specification(standard, ranges, demands, coupon.layers, coupon.backing, fillers=coupon.fillers)


def range_of_coupon(coupon: Coupon, judge: Callable[[Work, Demands], Iterable[Check]], units: str) -> list[Check]:
    """A check for each variable, whose `allowed` is what the coupon qualifies."""
    wps = as_tested(coupon)
    weld = Work(coupon.type, coupon.thickness, coupon.diameter, coupon.position, "", True, coupon.throat, coupon.grades)
    works = [replace(work, units=units) for work in shares_of(wps, weld)]
    checks = [
        named_for_process(work, check, coupon.processes)
        for work in works
        for check in judge(work, replace(wps.demands, units=units))
    ]
    fillets = (
        replace(work, type=terms.FILLET, throat=work.thickness) for work in works[:1] if coupon.type == terms.BUTT
    )
    return _ranges(checks, (check for work in fillets for check in judge(work, wps.demands)))


def range_of_piece(piece: Piece, judge: Callable[[Piece, Work], Iterable[Check]], units: str) -> list[Check]:
    works = [
        Work(
            type=piece.type,
            thickness=max(run.thicknesses, default=None),
            diameter=min(piece.diameters, default=None),
            position="".join(piece.positions[:1]),
            progression=piece.progression,
            process=run.process,
            deposit=max(run.thicknesses, default=None),
            layers=piece.layers,
            backing=run.backing,
            technique=piece.technique,
            filler_group=run.filler_group,
            filler_type=run.filler_type,
            f_number=run.f_number,
            transfers=(piece.transfer,) if piece.transfer else (),
            polarities=(piece.polarity,) if piece.polarity else (),
            mechanisations=(piece.mechanisation,) if piece.mechanisation else (),
            backing_gas=piece.backing_gas,
            aids=piece.aids,
            units=units,
        )
        for run in piece.runs
    ]
    checks = [
        named_for_process(work, check, [run.process for run in piece.runs])
        for work in works
        for check in judge(piece, work)
    ]
    fillets = (replace(work, type=terms.FILLET, position="PA", layers=terms.SINGLE_RUN) for work in works[:1])
    return _ranges(checks, (check for work in fillets if piece.type == terms.BUTT for check in judge(piece, work)))


def _ranges(checks: Sequence[Check], of_fillets: Iterable[Check]) -> list[Check]:
    already_given = {check.allowed for check in checks}
    differing = [
        check
        for check in of_fillets
        if check.variable in ("thickness", "throat", "position") and check.allowed not in already_given
    ]
    more = [
        replace(check, variable=tr("fillets' {variable}", variable=check.label), actual="")
        for check in differing
        if check.verdict is Verdict.SOUND
    ]
    return worst_of_each([*checks, *more])
