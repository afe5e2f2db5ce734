"""A weld's batches of filler, flux and gas, against its WPS."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial

from inspections.rules import stores
from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.deposits import fillers_allowed
from inspections.rules.facts import BatchFacts, Library, ProjectFacts, Ref, RevisionFacts
from inspections.rules.findings import (
    TRACEABILITY,
    ChainLink,
    RuleFinding,
    absent,
    error,
    extended,
    from_checks,
    joined,
    missing,
    unknown,
    warning,
)
from inspections.rules.keys import Facts
from procedures.codes import settings, terms
from procedures.codes.batch_alloys import check_nickel_and_manganese, check_nominal_alloy
from weldqa.materials.steels.designators import meets
from weldqa.materials.steels.filler_limits import check_batch_test
from weldqa.text.language import english, term, tr
from weldqa.text.prose import fold, listed
from weldqa.values import contracts
from weldqa.values.checks import Check, Variable, Verdict, worst

FILLER = tr("Filler")
CONSUMABLES = "ISO 3834-2, 11"


def filler_link(
    library: Library,
    revision: RevisionFacts | None,
    used: tuple[tuple[str, tuple[str, ...]], ...],
    planned: bool,
    *,
    wps_on_paper: bool = False,
    has_heat_tables: bool = False,
) -> ChainLink:
    """`used` holds each batch's name with the fillers that the WPS allows where it was used."""
    if not used:
        if revision and not revision.wps.fillers and _autogenous(revision):
            return ChainLink(FILLER, tr("Welded without filler"), applies=False)
        return absent(FILLER, "batch-unknown", tr("filler batch"), planned=planned)
    links = [_batch(library, revision, name, allowed, wps_on_paper, has_heat_tables) for name, allowed in used]
    untraced = []
    if (
        not planned
        and all((batch := library.batches.get(fold(name))) and batch.consumable for name, _ in used)
        and not (revision and _autogenous(revision))
    ):
        return joined(FILLER, [*links, absent(FILLER, "batch-unknown", tr("filler batch"), planned=False)])
    if revision and len(revision.wps.ranges.processes) > 1 and not planned and not any(link.findings for link in links):
        held = [filler for name, _ in used for filler in library.batches[fold(name)].fillers]
        if lacking := [
            filler
            for filler in revision.wps.fillers
            if not any(meets(classification, filler) for classification in held)
        ]:
            message = tr("the log names no batch of {fillers}", fillers=listed(lacking))
            facts = {"case": "filler-not-traced", "fillers": lacking}
            untraced = [missing(warning("batch-unknown", TRACEABILITY, message, revision.ref, facts=facts))]
    return joined(FILLER, links, *untraced)


def _autogenous(revision: RevisionFacts) -> bool:
    processes = set(revision.wps.ranges.processes)
    return set(revision.wps.filler_types) == {terms.NO_FILLER} or (
        bool(processes) and processes <= terms.PROCESSES_WITHOUT_FILLER
    )


def _batch(
    library: Library,
    revision: RevisionFacts | None,
    name: str,
    allowed: tuple[str, ...],
    wps_on_paper: bool,
    has_heat_tables: bool,
) -> ChainLink:
    batch = library.batches.get(fold(name))
    if batch is None or not batch.is_on_record:
        return unknown(FILLER, "batch-unknown", tr("batch"), Ref("batches", name))
    subject, findings = tr("batch {batch}", batch=batch.ref.name), []
    if not batch.certificate:
        message = tr("{subject} has no certificate", subject=subject)
        cause = tr("filler batches have no certificate")
        facts: Facts = {"case": "no-certificate", "fillers": batch.fillers}
        findings.append(missing(warning("batch-unknown", CONSUMABLES, message, batch.ref, cause=cause, facts=facts)))
    checks = _certified(batch, has_heat_tables)
    findings += _conformity(batch, checks)
    if batch.consumable:
        if revision:
            findings += _shield(batch, revision)
    elif revision and not (batch.fillers and allowed):
        lacking = revision.ref.name if batch.fillers else subject
        message = tr("the filler cannot be judged, since {record} gives no classification", record=lacking)
        cause = "" if batch.fillers else tr("filler batches give no classification")
        if not (batch.fillers and wps_on_paper):
            facts = {"case": "not-classified", "wps": revision.ref.name, "actual": batch.fillers}
            findings.append(
                missing(
                    warning("filler-mismatch", CONSUMABLES, message, batch.ref, revision.ref, cause=cause, facts=facts)
                )
            )
    elif revision and not any(meets(held, allowed_filler) for held in batch.fillers for allowed_filler in allowed):
        message = tr(
            "{subject} is {fillers}; {revision} asks for {allowed}",
            subject=subject,
            fillers=listed(batch.fillers),
            revision=revision.ref.name,
            allowed=listed(allowed, "or"),
        )
        facts = {"case": "other-filler", "wps": revision.ref.name, "actual": batch.fillers, "needed": allowed}
        findings.append(error("filler-mismatch", CONSUMABLES, message, batch.ref, revision.ref, facts=facts))
    elif revision:
        variable = Variable(term("classification"), CONSUMABLES)
        checks += (variable.judged(True, listed(batch.fillers), listed(allowed, "or")).of(batch.ref.name),)
    summary = f"{batch.ref.name} {listed(batch.fillers)}".strip()
    return ChainLink(FILLER, summary, (batch.ref,), tuple(findings), checks, judged=revision is not None)


def _certified(batch: BatchFacts, has_heat_tables: bool) -> tuple[Check, ...]:
    """The values on its certificate against each of its classes."""
    if not batch.test:
        return ()
    checks: list[Check] = []
    for filler in batch.fillers:
        checks += check_batch_test(filler, batch.test)
        checks += check_nominal_alloy(filler, batch.test.chemistry)
        if has_heat_tables:
            checks += check_nickel_and_manganese(filler, batch.test.chemistry)
    return tuple(dict.fromkeys(checks))


def _conformity(batch: BatchFacts, checks: Sequence[Check]) -> tuple[RuleFinding, ...]:
    def values(faulty: Sequence[Check]) -> Facts:
        return {"fillers": batch.fillers, "values": {english(check.variable): check.actual for check in faulty}}

    findings = from_checks(
        "material-nonconforming",
        checks,
        [batch.ref],
        broken=tr("batch {batch} is outside its class, which has", batch=batch.ref.name),
        cause=tr("batch {batch} is outside its class in", batch=batch.ref.name),
        unjudged=tr("batch {batch} cannot be shown to conform", batch=batch.ref.name),
        facts=values,
    )
    rests_on_figure = any(check.verdict and check.actual and not check.confirmed for check in checks)
    if rests_on_figure and worst(checks) is Verdict.UNJUDGED:
        return tuple(replace(finding, confirmed=False) for finding in findings)
    return findings


def _shield(batch: BatchFacts, revision: RevisionFacts) -> Iterator[RuleFinding]:
    """A flux or a gas, against the runs of the WPS."""
    asked = [name for run in revision.wps.demands.runs if (name := getattr(run, batch.consumable))]
    same = settings.same_gas if batch.consumable == "gas" else settings.same_text
    answers = [same(wanted, other) for wanted in asked for other in batch.fillers]
    if not any(answers):
        is_sure = bool(answers) and None not in answers
        make = error if is_sure else warning
        held = listed(batch.fillers) or tr("not classified")
        named = listed(asked, "or") or tr("no {consumable}", consumable=tr(batch.consumable))
        message = tr(
            "batch {batch} is {held}; {revision} names {named}",
            batch=batch.ref.name,
            held=held,
            revision=revision.ref.name,
            named=named,
        )
        facts = {
            "case": f"other-{batch.consumable}",
            "wps": revision.ref.name,
            "actual": batch.fillers,
            "needed": set(asked),
            "sure": is_sure,
        }
        yield make("filler-mismatch", CONSUMABLES, message, batch.ref, revision.ref, facts=facts)


class FillerJudge(LinkJudge):
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        on_paper, has_tables = contracts.WPS in self.contract.on_paper, self.contract.construction_code.has_heat_tables
        self._filler = cache(partial(filler_link, library, wps_on_paper=on_paper, has_heat_tables=has_tables))
        self._link = cache(self._of_batches)
        self._is_in_stores = cache(partial(stores.has_conditions, library))
        self._stored = lru_cache(maxsize=50_000)(partial(stores.consumables, library))

    def link(self, case: WeldCase) -> ChainLink:
        entry, day = case.entry, case.entry.weld.date
        of_passes = tuple([(row.process, row.batches) for row in entry.passes])
        link, batches = self._link(case.revision, entry.weld.batches, of_passes, day is None), entry.metals[1]
        return extended(link, self._stored(batches, entry.welders, day)) if self._is_in_stores(batches) else link

    def _of_batches(
        self,
        revision: RevisionFacts | None,
        of_weld: tuple[str, ...],
        of_passes: tuple[tuple[str, tuple[str, ...]], ...],
        planned: bool,
    ) -> ChainLink:
        """`of_passes` has each pass's process with its batches."""
        used = [(name, revision.wps.every_filler if revision else ()) for name in of_weld]
        used += [(name, fillers_allowed(revision, process)) for process, names in of_passes for name in names]
        return self.required(contracts.FILLER, self._filler(revision, tuple(used), planned))
