"""A weld's heat treatment against its WPS."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import pairwise

from inspections.rules.check_facts import Measurement, measured
from inspections.rules.contract import Excuses
from inspections.rules.facts import RevisionFacts, TreatmentFacts
from inspections.rules.findings import UNVERIFIED, ChainLink, error, missing
from inspections.rules.keys import Facts
from inspections.rules.measurements import NAME, measured_link
from procedures.codes.coupon import Demands
from weldqa.text.language import tr
from weldqa.values import contracts
from weldqa.values.checks import IN_LOG, IN_WPS, Check, Range, Variable
from weldqa.values.contracts import Contract
from weldqa.values.quantities import DURATION, TEMPERATURE

TREATING = "ISO 3834-2, 13"
Machines = Callable[[tuple[str, ...], date | None], ChainLink]


def treatment_links(
    treatments: Sequence[TreatmentFacts],
    revision: RevisionFacts,
    welded: date,
    units: str,
    machines: Machines,
    contract: Contract,
) -> Iterator[ChainLink]:
    demands, subject = revision.wps.demands, revision.ref.name
    after = [treatment for treatment in treatments if (treatment.day or date.max) >= welded]
    refs = tuple(treatment.ref for treatment in treatments)
    is_asked, wps_on_paper = bool(demands.pwht or revision.pwht_required), contracts.WPS in contract.on_paper
    if is_asked and not after:
        fault = tr("{subject} asks for PWHT, and none is recorded after the weld", subject=subject)
        if treatments:
            cause = tr("heat treatments are dated before their welds")
            facts: Facts = {"case": "before-weld", "wps": subject}
            finding = error("pwht", TREATING, fault, revision.ref, *refs, cause=cause, facts=facts)
        else:
            cause = tr("welds lack the PWHT that their WPS asks for")
            finding = missing(
                error("pwht", TREATING, fault, revision.ref, cause=cause, facts={"case": "none", "wps": subject})
            )
        yield ChainLink(NAME, tr("no PWHT"), refs, (finding,))
        return
    if after and not is_asked and not (wps_on_paper and revision.pwht_required is None):
        fault = tr("the weld was heat treated, and {subject} has no PWHT", subject=subject)
        facts = {"case": "not-asked", "wps": subject, "temperatures": [treatment.temperature for treatment in after]}
        yield ChainLink(NAME, "PWHT", refs, (error("pwht", TREATING, fault, revision.ref, *refs, facts=facts),))
        return
    excused = {IN_WPS} if wps_on_paper else set()
    if contracts.HEAT_TREATMENT in contract.on_paper:
        excused.add(IN_LOG)
    excuses = Excuses(frozenset(excused))
    for treatment in after:
        measurements = _measurements(treatment, demands, units)
        yield _treatment_link(treatment, revision, [kept for kept in measurements if not excuses.covers(kept.check)])
        if treatment.machines:
            yield replace(machines(treatment.machines, treatment.day), name=NAME, summary="", applies=True)


def _treatment_link(
    treatment: TreatmentFacts, revision: RevisionFacts, measurements: Sequence[Measurement]
) -> ChainLink:
    what = tr("heat treatment {number}", number=treatment.ref.name)
    link = measured_link("pwht", what, measurements, [treatment.ref, revision.ref], tr("heat treatment"))
    if treatment.has_chart or treatment.log or not link.findings or link.findings[0].nature != UNVERIFIED:
        return link
    if not any(check.gap == IN_LOG for check in link.checks):
        return link
    return replace(link, findings=(missing(replace(link.findings[0], cause=tr("Heat treatments have no chart"))),))


def check_treatment(treatment: TreatmentFacts, demands: Demands, units: str) -> Iterator[Check]:
    """The recorder's log, where it is on record, outweighs what was stated."""
    return (measurement.check for measurement in _measurements(treatment, demands, units))


def _measurements(treatment: TreatmentFacts, demands: Demands, units: str) -> Iterator[Measurement]:
    temperature = Variable(tr("holding temperature"), TREATING, TEMPERATURE, units)
    time = Variable(tr("holding time"), TREATING, DURATION)
    allowed, hours = demands.pwht.temperature, treatment.hours
    if not demands.pwht:
        yield measured(temperature.missing(tr("the WPS")), "temperature", treatment.temperature)
    elif treatment.log:
        highest = max(degrees for _, degrees in treatment.log)
        check = replace(temperature, name=tr("highest temperature")).within(highest, allowed)
        yield measured(check, "temperature", highest)
        hours = longest_within(treatment.log, allowed)
    else:
        for degrees in dict.fromkeys((treatment.temperature.low, treatment.temperature.high)):
            yield measured(temperature.within(degrees, allowed), "temperature", degrees)
    asked = demands.pwht.hours
    asked = Range(asked.low) if asked.low == asked.high else asked  # one figure is a least time
    yield measured(time.missing(tr("the WPS")) if asked == Range() else time.within(hours, asked), "hours", hours)
    if not (treatment.day and (treatment.has_chart or treatment.log)):
        why, lacking = (tr("it has no chart"), "chart") if treatment.day else (tr("it has no date"), "date")
        yield measured(Variable(tr("chart"), TREATING).unjudged(why, gap=IN_LOG), lacking, None)


def longest_within(log: Sequence[tuple[Decimal, Decimal]], allowed: Range) -> Decimal:
    """The longest unbroken time between readings that all lie in the range."""
    longest = spell = Decimal(0)
    for (start, first), (end, second) in pairwise(log):
        spell = spell + end - start if first in allowed and second in allowed else Decimal(0)
        longest = max(longest, spell)
    return longest
