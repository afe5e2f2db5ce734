"""What was measured while the weld was made: its fit-up, the values used, and its heat treatment."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any

from inspections.rules.contract import Excuses
from inspections.rules.facts import REJECT, JointFacts, ProjectFacts, Ref, RevisionFacts, TreatmentFacts
from inspections.rules.findings import UNVERIFIED, ChainLink, error, from_checks, joined, missing, warning
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import FitUpRow, ReadingRow
from procedures.codes import editions, iso_5817_2014, terms
from procedures.codes.coupon import Demands
from procedures.codes.imperfections import Flaw, WeldGeometry
from procedures.codes.runs import Setting
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed
from weldqa.values import contracts
from weldqa.values.checks import IN_LOG, IN_WPS, Check, Range, Variable, distance
from weldqa.values.contracts import Contract
from weldqa.values.quantities import ANGLE, CURRENT, DURATION, HEAT_INPUT, LENGTH, SPEED, TEMPERATURE, VOLTAGE

NAME = tr("Production")
BEFORE, DURING, TREATING = "ISO 3834-2, 14.2", "ISO 3834-2, 14.3", "ISO 3834-2, 13"
MEASURES = {
    "gap": (tr("root gap"), LENGTH),
    "angle": (tr("included angle"), ANGLE),
    "root_face": (tr("root face"), LENGTH),
}
SETTINGS = {"amps": (tr("amps"), CURRENT), "volts": (tr("volts"), VOLTAGE), "speed": (tr("travel speed"), SPEED)}
Machines = Callable[[tuple[str, ...], date | None], ChainLink]


def production_link(
    entry: WeldDossier,
    seam: WeldGeometry,
    joint: JointFacts | None,
    revision: RevisionFacts | None,
    project: ProjectFacts,
    machines: Machines,
) -> ChainLink | None:
    """None where nothing is recorded, and nothing is due."""
    links = []
    if entry.fit_ups:
        last = max(entry.fit_ups, key=lambda each: (each.date or date.min, each.pk))
        links.append(_fitted(last, entry.weld.date, list(_fit(last, seam, joint, revision, project))))
    if entry.readings and revision:
        checks = [check for each in entry.readings for check in _reading(each, revision, seam.units)]
        links.append(
            _link("wps-values", tr("values used"), checks, [revision.ref, *(each.ref for each in entry.readings)])
        )
    treatments = entry.mentioned_by(TreatmentFacts) if entry.mentions else []
    if revision and entry.weld.date and (treatments or revision.wps.demands.pwht or revision.pwht_required):
        links += _treated(treatments, revision, entry.weld.date, seam.units, machines, project.contract)
    return joined(NAME, links) if links else None


def _link(rule: str, what: str, checks: Sequence[Check], refs: Sequence[Ref], in_general: str = "") -> ChainLink:
    """`in_general` words the cause, where `what` names one record."""
    findings = from_checks(
        rule,
        checks,
        refs,
        broken=tr("the {what} should have", what=what),
        cause=tr("the {what} missed the", what=in_general or what),
        unjudged=tr("the {what} cannot be judged", what=what),
        doubt=tr("the {what} cannot be judged", what=in_general or what),
    )
    return ChainLink(NAME, what, tuple(refs), findings, tuple(checks))


def _fitted(fit_up: FitUpRow, welded: date | None, checks: Sequence[Check]) -> ChainLink:
    link, more = _link("fit-up", tr("fit-up"), checks, [fit_up.ref]), []
    if fit_up.result == REJECT:
        more.append(error("fit-up", BEFORE, tr("the last fit-up was rejected"), fit_up.ref))
    if welded and fit_up.date and fit_up.date > welded:
        more.append(warning("fit-up", BEFORE, tr("the fit-up is dated after the weld"), fit_up.ref))
    return joined(NAME, [link], *more)


def _fit(
    fit_up: FitUpRow,
    seam: WeldGeometry,
    joint: JointFacts | None,
    revision: RevisionFacts | None,
    project: ProjectFacts,
) -> Iterator[Check]:
    """A range on the WPS comes first, and then the tolerance of the joint's preparation."""
    flaws = [Flaw("507", fit_up.misalignment)] * (fit_up.misalignment is not None)
    for name, (words, dimension) in MEASURES.items():
        value, variable = getattr(fit_up, name), Variable(words, BEFORE, dimension, seam.units)
        allowed = (revision.tolerances.get(name) if revision else None) or (
            joint.tolerances.get(name) if joint else None
        )
        if value is not None and name == "gap" and seam.type == terms.FILLET:
            flaws.append(Flaw("617", value))
        elif value is not None:
            yield (
                variable.within(value, allowed)
                if allowed
                else variable.unjudged(tr("neither the WPS nor the joint gives a range of {measure}", measure=words))
            )
    for flaw in flaws:
        if project.quality_level:
            yield from iso_5817_2014.check_flaw(flaw, seam, project.quality_level)
        elif flaw.size:
            yield Variable(flaw.name, BEFORE).unjudged(tr("the project gives no quality level"))
    if fit_up.preheat is not None and revision:
        yield _temperature(tr("preheat"), fit_up.preheat, Range(revision.wps.demands.preheat_min), seam.units)


def _temperature(name: str, value: Decimal, allowed: Range, units: str) -> Check:
    variable = Variable(name, DURING, TEMPERATURE, units)
    return variable.missing(tr("the WPS")) if allowed == Range() else variable.within(value, allowed)


def _takes_in(runs: str, run: str) -> bool:
    """`2-4` takes in run 3."""
    first, _, last = fold(runs).replace("to", "-").replace(" ", "").partition("-")
    return fold(runs) == fold(run) or (
        all(map(str.isdecimal, (first, last, run))) and int(first) <= int(run) <= int(last)
    )


def _reading(reading: ReadingRow, revision: RevisionFacts, units: str) -> Iterator[Check]:
    """Against the WPS's row for that run or, if it has none, the nearest row for the process."""
    demands, processes = revision.wps.demands, revision.wps.ranges.processes
    rows = [run for run in demands.runs if not reading.process or terms.same_process(run.process, reading.process)]
    rows = [run for run in rows if _takes_in(run.name, reading.run)] or rows
    if reading.process and processes:
        holds = any(terms.same_process(reading.process, each) for each in processes)
        variable = Variable(tr("process of run {run}", run=reading.run), DURING)
        yield variable.judged(holds, reading.process, listed(processes))
    bare = Setting(
        process=reading.process or (processes[0] if len(processes) == 1 else ""), heat_input=demands.heat_input
    )
    is_us = editions.code_named(revision.wps.standard) in editions.US_CODES
    yield from min((list(_against(reading, row, is_us, units)) for row in rows or [bare]), key=distance)
    if reading.temperature is not None:
        name = tr("temperature before run {run}", run=reading.run)
        yield _temperature(name, reading.temperature, Range(demands.preheat_min, demands.interpass_max), units)


def _against(reading: ReadingRow, row: Setting, is_us: bool, units: str) -> Iterator[Check]:
    used = {name: getattr(reading, name) for name in SETTINGS}
    as_used: dict[str, Any] = {name: Range(value, value) for name, value in used.items()}
    heat = replace(row, **as_used).worked_heat(arc_energy=is_us).high
    judged_by_heat = heat is not None and row.heat_input != Range()
    for name, (words, dimension) in SETTINGS.items():
        variable = Variable(tr("{setting} of run {run}", setting=words, run=reading.run), DURING, dimension, units)
        allowed = getattr(row, name)
        if used[name] is not None and allowed != Range():
            yield variable.within(used[name], allowed)
        elif used[name] is not None and not judged_by_heat:
            yield variable.unjudged(tr("the WPS gives no {setting}", setting=words))
    if judged_by_heat:
        variable = Variable(tr("heat input of run {run}", run=reading.run), DURING, HEAT_INPUT, units)
        yield variable.within(heat, row.heat_input)


def _treated(
    treatments: Sequence[TreatmentFacts],
    revision: RevisionFacts,
    welded: date,
    units: str,
    machines: Machines,
    contract: Contract,
) -> Iterator[ChainLink]:
    demands, subject = revision.wps.demands, revision.ref.name
    after = [each for each in treatments if (each.day or date.max) >= welded]
    refs = tuple(each.ref for each in treatments)
    is_asked, wps_on_paper = bool(demands.pwht or revision.pwht_required), contracts.WPS in contract.on_paper
    if is_asked and not after:
        fault = tr("{subject} asks for PWHT, and none is recorded after the weld", subject=subject)
        if treatments:
            finding = error(
                "pwht", TREATING, fault, revision.ref, *refs, cause=tr("heat treatments are dated before their welds")
            )
        else:
            finding = missing(
                error("pwht", TREATING, fault, revision.ref, cause=tr("welds lack the PWHT that their WPS asks for"))
            )
        yield ChainLink(NAME, tr("no PWHT"), refs, (finding,))
        return
    if after and not is_asked and not (wps_on_paper and revision.pwht_required is None):
        fault = tr("the weld was heat treated, and {subject} has no PWHT", subject=subject)
        yield ChainLink(NAME, "PWHT", refs, (error("pwht", TREATING, fault, revision.ref, *refs),))
        return
    excuses = Excuses(frozenset({IN_WPS}) if wps_on_paper else frozenset())
    for treatment in after:
        checks = excuses.kept(check_treatment(treatment, demands, units))
        if contracts.HEAT_TREATMENT in contract.on_paper:
            checks = Excuses(frozenset({IN_LOG})).kept(checks)
        yield _treatment_link(treatment, revision, checks)
        if treatment.machines:
            yield replace(machines(treatment.machines, treatment.day), name=NAME, summary="", applies=True)


def _treatment_link(treatment: TreatmentFacts, revision: RevisionFacts, checks: Sequence[Check]) -> ChainLink:
    what = tr("heat treatment {number}", number=treatment.ref.name)
    link = _link("pwht", what, checks, [treatment.ref, revision.ref], tr("heat treatment"))
    if treatment.has_chart or treatment.log or not link.findings or link.findings[0].nature != UNVERIFIED:
        return link
    if not any(check.gap == IN_LOG for check in checks):
        return link
    return replace(link, findings=(missing(replace(link.findings[0], cause=tr("Heat treatments have no chart"))),))


def check_treatment(treatment: TreatmentFacts, demands: Demands, units: str) -> Iterator[Check]:
    """The recorder's log, where it is on record, outweighs what was stated."""
    temperature = Variable(tr("holding temperature"), TREATING, TEMPERATURE, units)
    time = Variable(tr("holding time"), TREATING, DURATION)
    allowed, hours = demands.pwht.temperature, treatment.hours
    if not demands.pwht:
        yield temperature.missing(tr("the WPS"))
    elif treatment.log:
        highest = replace(temperature, name=tr("highest temperature"))
        yield highest.within(max(each for _, each in treatment.log), allowed)
        hours = longest_within(treatment.log, allowed)
    else:
        yield from (
            temperature.within(each, allowed)
            for each in dict.fromkeys((treatment.temperature.low, treatment.temperature.high))
        )
    asked = demands.pwht.hours
    asked = Range(asked.low) if asked.low == asked.high else asked  # one figure is a least time
    yield time.missing(tr("the WPS")) if asked == Range() else time.within(hours, asked)
    if not (treatment.day and (treatment.has_chart or treatment.log)):
        yield Variable(tr("chart"), TREATING).unjudged(
            tr("it has no chart") if treatment.day else tr("it has no date"), gap=IN_LOG
        )


def longest_within(log: Sequence[tuple[Decimal, Decimal]], allowed: Range) -> Decimal:
    """The longest unbroken time between readings that all lie in the range."""
    longest = spell = Decimal(0)
    for (start, first), (end, second) in pairwise(log):
        spell = spell + end - start if first in allowed and second in allowed else Decimal(0)
        longest = max(longest, spell)
    return longest
