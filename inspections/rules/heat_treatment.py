"""A weld's heat treatment: that it had what was due, within the limits, and was examined afterwards."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from inspections.rules import treatment_limits
from inspections.rules.check_facts import Measurement, measured
from inspections.rules.contract import Excuses
from inspections.rules.facts import Extent, PqrFacts, ProjectFacts, Ref, RevisionFacts, TreatmentFacts
from inspections.rules.findings import UNVERIFIED, ChainLink, RuleFinding, error, missing, warning
from inspections.rules.furnace_logs import longest_within as longest_within
from inspections.rules.keys import Facts
from inspections.rules.log import WeldDossier
from inspections.rules.measurements import NAME, measured_link
from inspections.rules.piping_heat import PipingDemands
from inspections.rules.treatment_history import TreatmentHistory, day_cut_out, history_of
from inspections.rules.treatment_limits import TREATING as TREATING
from inspections.rules.treatment_order import ISO_17635, order_findings
from procedures.codes.b31_3 import heat_treatment as b31_3
from procedures.codes.coupon import Demands, PostWeldHeating
from weldqa.text.language import tr
from weldqa.values import contracts
from weldqa.values.checks import IN_LOG, IN_WPS, Check, Range, Variable, Verdict, worst
from weldqa.values.quantities import DURATION, TEMPERATURE

Machines = Callable[[tuple[str, ...], date | None], ChainLink]


@dataclass(frozen=True, slots=True)
class TreatmentTerms:
    """All that says how one weld is to be heat treated."""

    project: ProjectFacts
    revision: RevisionFacts | None
    tests: Sequence[PqrFacts] = ()
    piping: PipingDemands | None = None

    @property
    def is_asked(self) -> bool:
        """By the WPS."""
        return bool(self.revision and (self.revision.wps.demands.pwht or self.revision.pwht_required))

    @property
    def is_ruled_out(self) -> bool:
        """A register of WPSs that are kept on paper may just leave it out."""
        if self.revision is None or self.is_asked:
            return False
        return self.revision.pwht_required is False or contracts.WPS not in self.project.contract.on_paper

    @property
    def excuses(self) -> Excuses:
        records = {contracts.WPS: IN_WPS, contracts.HEAT_TREATMENT: IN_LOG}
        return Excuses(frozenset(gap for paper, gap in records.items() if paper in self.project.contract.on_paper))


def treatment_links(
    entry: WeldDossier, terms: TreatmentTerms, extents: Sequence[Extent], machines: Machines
) -> Iterator[ChainLink]:
    welded = entry.weld.date
    if welded is None:
        for treatment in entry.mentioned_by(TreatmentFacts):
            if treatment.day:
                message = tr("the weld was heat treated, but has no date of welding")
                yield _link_of(warning("pwht", TREATING, message, treatment.ref, facts={"case": "weld-undated"}))
        return
    history = history_of(entry, welded)
    if history.every:
        yield ChainLink(NAME, "", tuple(treatment.ref for treatment in history.every))
    if not history.sure:
        if not day_cut_out(entry):  # nothing is due of a weld that is gone
            yield from _untreated(entry, history, terms)
        return
    yield from _treated(entry, history, terms)
    for treatment in history.sure:
        if treatment.machines:
            yield replace(machines(treatment.machines, treatment.day), name=NAME, summary="", applies=True)
    if findings := tuple(_examined_too_early(entry, history.sure[0], terms, extents)):
        yield ChainLink(NAME, "", findings=findings)


def _link_of(finding: RuleFinding, summary: str = "") -> ChainLink:
    return ChainLink(NAME, summary, finding.refs, (finding,))


def _untreated(entry: WeldDossier, history: TreatmentHistory, terms: TreatmentTerms) -> Iterator[ChainLink]:
    as_welded = terms.piping.as_welded if terms.piping else None
    is_due = terms.is_asked or bool(as_welded and as_welded.findings)
    if history.doubtful and (is_due or entry.repair):
        treatment, why = history.doubtful[0]
        message = tr("the weld cannot be shown to have been heat treated: {why}", why=why)
        cause = tr("heat treatments name a weld and not its repair, or a repair and not its weld")
        facts: Facts = {"case": "treatment-of-another", "treated": treatment.day}
        yield _link_of(warning("pwht", TREATING, message, treatment.ref, cause=cause, facts=facts), "PWHT")
    elif terms.revision and terms.is_asked:
        yield _link_of(_not_recorded(entry.mentioned_by(TreatmentFacts), terms.revision), tr("no PWHT"))
    else:
        if as_welded:
            yield as_welded
        if entry.repair and history.earlier and not (as_welded and as_welded.verdict is Verdict.BROKEN):
            treatment = history.earlier[-1]
            words = tr("the weld was repaired after heat treatment {number}, and the repair was left as welded")
            cause = tr("repairs of heat-treated welds were left as welded")
            facts = {"case": "repair-as-welded", "treated": treatment.day}
            message = tr(words, number=treatment.ref.name)
            yield _link_of(warning("pwht", TREATING, message, treatment.ref, cause=cause, facts=facts), tr("no PWHT"))


def _not_recorded(too_early: Sequence[TreatmentFacts], revision: RevisionFacts) -> RuleFinding:
    subject = revision.ref.name
    fault = tr("{subject} asks for PWHT, and none is recorded after the weld", subject=subject)
    if too_early:
        refs = (treatment.ref for treatment in too_early)
        cause = tr("heat treatments are dated before their welds")
        facts = {"case": "before-weld", "wps": subject}
        return error("pwht", TREATING, fault, revision.ref, *refs, cause=cause, facts=facts)
    cause = tr("welds lack the PWHT that their WPS asks for")
    return missing(error("pwht", TREATING, fault, revision.ref, cause=cause, facts={"case": "none", "wps": subject}))


def _treated(entry: WeldDossier, history: TreatmentHistory, terms: TreatmentTerms) -> Iterator[ChainLink]:
    revision = terms.revision
    if revision and terms.is_ruled_out:
        fault = tr("the weld was heat treated, and {subject} has no PWHT", subject=revision.ref.name)
        temperatures = [treatment.temperature for treatment in history.sure]
        facts = {"case": "not-asked", "wps": revision.ref.name, "temperatures": temperatures}
        refs = (treatment.ref for treatment in history.sure)
        yield _link_of(error("pwht", TREATING, fault, revision.ref, *refs, facts=facts), "PWHT")

    judged = {treatment: _judge(treatment, terms) for treatment in history.sure}
    in_full = [treatment for treatment, parts in judged.items() if _is_shown_in_full(parts)]
    for treatment, parts in judged.items():
        # A hold that was cut short does no harm if the weld had a full one afterwards, or if it was for a repair.
        is_redone = any(other.day and treatment.day and other.day > treatment.day for other in in_full)
        if is_redone or (in_full and treatment not in entry.mentions):
            parts = [[measurement for measurement in part if not _falls_short(measurement)] for part in parts]
        yield from _links_of_treatment(treatment, revision, parts)

    if revision and (total := treatment_limits.total_time(history, revision, terms.tests)):
        rests_on = [*(treatment.ref for treatment in history.sure), revision.ref, *(test.ref for test in terms.tests)]
        yield replace(measured_link("pwht", tr("weld, for its toughness,"), [total], rests_on), summary="")


def _judge(treatment: TreatmentFacts, terms: TreatmentTerms) -> list[list[Measurement]]:
    """Against the WPS's temperature and time, against the code's, and for its rates. Each makes its own finding."""
    revision, units = terms.revision, terms.project.units
    joint = terms.piping.joint if terms.piping else None
    asked = revision.wps.demands.pwht if revision else PostWeldHeating()
    by_wps = list(_measurements(treatment, revision.wps.demands, units)) if revision and not terms.is_ruled_out else []
    by_code = treatment_limits.code_measurements(treatment, joint, asked) if joint else []
    further = list(treatment_limits.rate_measurements(treatment, revision, joint))
    if worst(check for check, _ in by_wps) is not Verdict.BROKEN:
        further += treatment_limits.stated_against_log(treatment, asked, units)
    excuses = terms.excuses
    if terms.is_ruled_out or any(check.gap == IN_LOG for check, _ in by_wps):  # one finding says what the record lacks
        excuses_of_rest = excuses._replace(records=excuses.records | {IN_LOG})
    else:
        excuses_of_rest = excuses
    return [_kept(by_wps, excuses), _kept(by_code, excuses_of_rest), _kept(further, excuses_of_rest)]


def _kept(measurements: Sequence[Measurement], excuses: Excuses) -> list[Measurement]:
    return [measurement for measurement in measurements if not excuses.covers(measurement.check)]


def _is_shown_in_full(parts: Sequence[Sequence[Measurement]]) -> bool:
    measurements = [measurement for part in parts for measurement in part]
    shown = {measurement.facts["variable"] for measurement in measurements}
    return shown >= {"temperature", "hours"} and not worst(check for check, _ in measurements)


def _falls_short(measurement: Measurement) -> bool:
    """Whether it fails only by being too cool or too brief."""
    check, actual = measurement.check, measurement.facts["actual"]
    if measurement.facts["variable"] not in ("temperature", "hours") or not isinstance(actual, Decimal):
        return False
    return check.verdict is Verdict.BROKEN and all(actual in Range(high=allowed.high) for allowed in check.ranges)


def _links_of_treatment(
    treatment: TreatmentFacts, revision: RevisionFacts | None, parts: Sequence[Sequence[Measurement]]
) -> Iterator[ChainLink]:
    what = tr("heat treatment {number}", number=treatment.ref.name)
    refs: list[Ref] = [treatment.ref, revision.ref] if revision else [treatment.ref]
    for measurements in parts:
        link = measured_link("pwht", what, measurements, refs, tr("heat treatment"))
        lacks_chart = not (treatment.has_chart or treatment.log) and any(check.gap == IN_LOG for check in link.checks)
        if lacks_chart and link.findings and link.findings[0].nature == UNVERIFIED:
            finding = missing(replace(link.findings[0], cause=tr("Heat treatments have no chart")))
            link = replace(link, findings=(finding,))
        yield link


def _examined_too_early(
    entry: WeldDossier, first: TreatmentFacts, terms: TreatmentTerms, extents: Sequence[Extent]
) -> Iterator[RuleFinding]:
    if day_cut_out(entry):
        return
    if terms.piping and b31_3.is_examined_afterwards(terms.piping.joint):
        yield from order_findings(entry, first, extents, b31_3.ORDER, is_mandatory=True)
    elif terms.project.contract.construction_code.examines_after_pwht:
        for finding in order_findings(entry, first, extents, ISO_17635, is_mandatory=False):
            yield replace(finding, confirmed=False)


def check_treatment(treatment: TreatmentFacts, demands: Demands, units: str) -> Iterator[Check]:
    """Its temperature and time. The recorder's log, where it is on record, outweighs what was stated."""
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
