"""Where a record disagrees with itself, so that it cannot be issued whatever its code allows."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from django.utils import timezone

from procedures.codes import specimens, terms
from procedures.codes.coupon import of_process
from procedures.codes.fillers import f_number
from procedures.codes.specification import Specification
from procedures.models import Pqr, PqrRun
from procedures.models.shared import TestPart
from procedures.services import facts
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.quantities import HEAT_INPUT

SLACK = Decimal("1.1")  # covered electrodes count by the mean for each size, about which single runs scatter


def in_dates(welded: date | None, tests: Sequence[TestPart]) -> Iterator[str]:
    if any(day and day > timezone.localdate() for day in (welded, *(test.date for test in tests))):
        yield tr("It is dated in the future.")
    if early := [tr(test.test) for test in tests if welded and test.date and test.date < welded]:
        yield tr("It has results from before the piece was welded: {tests}.", tests=listed(early))


def in_pqr(pqr: Pqr, runs: Sequence[PqrRun], tests: Sequence[TestPart]) -> Iterator[str]:
    yield from in_dates(pqr.date, tests)
    made = {test.test for test in tests}
    for claim, test in ((pqr.impact_tested, specimens.CHARPY), (pqr.hardness_tested, specimens.HARDNESS)):
        if claim and test not in made:
            yield tr("It says that it had a {test} test, and holds no results of one.", test=tr(test))
    sides = [run.side for run in runs]
    if pqr.layers == terms.SINGLE_RUN and len(set(sides)) < len(sides):
        yield tr("It says single-run, and has several runs on one side.")
    ways = {run.progression or pqr.progression for run in runs} or {pqr.progression}
    if all(terms.contradicts(pqr.position, way) for way in ways):
        yield tr("{position} is welded upward, and its progression is down.", position=pqr.position)


def eased_charpy(criteria: specimens.Criteria, tests: Sequence[TestPart]) -> Iterator[str]:
    """Only an application standard, or a narrow specimen, can ask for less than the steel's own value."""
    sets = [result for result in map(facts.result_of, tests) if result.test == specimens.CHARPY and result.required]
    if criteria.charpy:
        energy, warmest = criteria.charpy
        held_to = ((result.required or energy, result.temperature or Decimal(0)) for result in sets)
        if any(round(least, 1) < energy or round(tested, 1) > warmest for least, tested in held_to):
            yield tr(
                "A Charpy set is held to less than the steel's own {energy} J at {warmest} °C.",
                energy=energy,
                warmest=warmest,
            )


def in_wps(wps: Specification) -> Iterator[str]:
    ranges = wps.ranges
    for run in wps.demands.runs:
        if run.transfer == "pulsed":  # its heat input is measured
            continue
        worked, stated = run.worked_heat(arc_energy=wps.counts_arc_energy), run.heat_input
        too_hot = worked.low and stated.high and worked.low > stated.high * SLACK
        if too_hot or (worked.high and stated.low and worked.high * SLACK < stated.low):
            given, allowed = (span.written(HEAT_INPUT, ranges.units) for span in (worked, stated))
            yield tr(
                "The settings of run {run} give {given}, and its heat input is to be {allowed}.",
                run=run.name,
                given=given,
                allowed=allowed,
            )
    ways = {run.progression or ranges.progression for run in wps.demands.runs} or {ranges.progression}
    if upward := [position for position in ranges.positions if all(terms.contradicts(position, way) for way in ways)]:
        yield tr("{position} is welded upward, and its progression is down.", position=listed(upward))
    for process in ranges.processes:
        stated_numbers = of_process(wps.f_numbers, ranges.processes, process)
        if not stated_numbers:
            continue
        for filler in wps.fillers_for(process):
            if (number := f_number(filler, wps.added_fillers)) not in ("", *stated_numbers):
                yield tr(
                    "{filler} is F-No. {own}, and not {stated}.",
                    filler=filler,
                    own=number,
                    stated=listed(stated_numbers, "or"),
                )
