"""A whole WPS against its PQRs, and the range of a single record. Both put sample welds to the audit's own rules."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import product

from procedures.codes import terms
from procedures.codes.coupon import Coupon, Demands, of_process
from procedures.codes.metals import samples
from procedures.codes.piece import Piece
from procedures.codes.specification import Ranges, Specification
from procedures.codes.work import Work
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.materials.steels.grades import Grade
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.checks import Check, Range, Verdict

Judge = Callable[[Work], Iterable[Check]]
UNLIMITED, STEP = Decimal(1000), Decimal("0.01")  # mm


def welds_of(wps: Specification, catalogue: Catalogue, more_thicknesses: Iterable[Decimal] = ()) -> Iterator[Work]:
    """The corners of what a WPS allows."""
    ranges = wps.ranges
    ends = (
        (ranges.thickness.low or STEP, ranges.thickness.high or UNLIMITED) if ranges.thickness != Range() else (None,)
    )

    def grades(names: Sequence[str]) -> list[Grade | None]:
        return [grade or catalogue.grade(name) for name in names for grade in samples(name)] or [None]

    firsts = grades(ranges.material_groups)
    pairs = list(product(firsts, grades(ranges.welded_to) if ranges.welded_to else firsts))
    diameters = [None] if ranges.diameter_min is None else [None, ranges.diameter_min or STEP]
    corners = product(ranges.types or ("",), ranges.positions or ("",), (*ends, *more_thicknesses), diameters, pairs)
    for weld_type, position, thickness, diameter, pair in dict.fromkeys(corners):
        suits = terms.suits(position, weld_type) or len(ranges.types) < 2
        on_pipe = len(terms.directions(position)) > 1
        if suits and (diameter or not on_pipe or len(diameters) == 1):
            for throat in dict.fromkeys(
                (ranges.throat.low, ranges.throat.high) if weld_type == terms.FILLET else (None,)
            ):
                rotated = terms.iso_position(position) == "PA"
                yield Work(
                    weld_type,
                    thickness,
                    diameter,
                    position,
                    ranges.progression,
                    rotated,
                    throat,
                    pair,
                    units=ranges.units,
                )


def shares_of(wps: Specification, weld: Work) -> Iterator[Work]:
    """Each process with the most that it may deposit."""
    processes = wps.ranges.processes or ("",)
    for index, process in enumerate(processes):
        most = of_process(wps.ranges.deposits_max, processes, process, shared=False)
        deposit = weld.thickness if len(processes) == 1 else None
        if most:
            deposit = min(most[0], weld.thickness or most[0])
        yield wps.share(weld, process, index == 0, deposit)


def check_wps(wps: Specification, judge: Judge, catalogue: Catalogue) -> list[Check]:
    """One check for each process and variable: the worst over all that the WPS allows."""

    def judged(thicknesses: Iterable[Decimal]) -> list[tuple[Work, Check]]:
        works = dict.fromkeys(work for weld in welds_of(wps, catalogue, thicknesses) for work in shares_of(wps, weld))
        return [(work, check) for work in works for check in judge(work)]

    found = judged(())
    thicknesses = (check for _, check in found if check.variable.endswith("thickness"))
    # The tests' ranges form a list, which may have a gap just above the end of any of them.
    tops = {span.high for check in thicknesses for span in check.ranges if span.high}
    inside = [top + STEP for top in sorted(tops) if top in wps.ranges.thickness and top + STEP in wps.ranges.thickness]
    failed = {(work.process, check.variable) for work, check in found if check.verdict is Verdict.BROKEN}
    at_gaps = judged(inside) if inside else []
    gaps = [(work, check) for work, check in at_gaps if check.verdict and (work.process, check.variable) not in failed]
    return _merged([_of(work, check, wps.ranges.processes) for work, check in found + gaps])


def _of(work: Work, check: Check, processes: Sequence[str]) -> Check:
    return replace(check, variable=f"{work.process} {check.label}") if len(processes) > 1 else check


def _merged(checks: Sequence[Check]) -> list[Check]:
    by_variable: dict[str, list[Check]] = {}
    for check in checks:
        by_variable.setdefault(check.variable, []).append(check)
    merged = []
    for of_variable in by_variable.values():
        worst = max(of_variable, key=lambda check: (check.verdict, len(check.allowed)))
        alike = [check for check in of_variable if check.verdict is worst.verdict]
        actual = listed(check.actual for check in alike if check.actual)
        merged.append(replace(worst, actual=actual, confirmed=all(check.confirmed for check in alike)))
    return merged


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
        _of(work, check, coupon.processes) for work in works for check in judge(work, replace(wps.demands, units=units))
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
    checks = [_of(work, check, [run.process for run in piece.runs]) for work in works for check in judge(piece, work)]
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
    return _merged([*checks, *more])
