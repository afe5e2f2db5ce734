"""Whether the PQRs behind a WPS revision, or its prequalification, support the weld."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial

from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.contract import NO_EXCUSES, Excuses
from inspections.rules.deposits import Division
from inspections.rules.facts import Library, PqrFacts, ProjectFacts, Ref, RevisionFacts
from inspections.rules.findings import (
    VIOLATION,
    ChainLink,
    error,
    from_checks,
    missing,
    unregistered,
    warning,
)
from inspections.rules.keys import Facts
from inspections.rules.procedure import range_facts
from inspections.rules.standards import but_for_standard, standard_findings
from procedures.codes import coverage
from procedures.codes.construction import check_accepted
from procedures.codes.registry import PROCEDURE_CODES, code_behind_wps, code_named, procedure_code, supports
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed
from weldqa.values import contracts
from weldqa.values.checks import Check, Variable, Verdict, having, worst

PQR = "PQR"
PQR_CLAUSE = "ISO 3834-2, 10.3"


def pqrs_by(library: Library, revision: RevisionFacts, day: date | None) -> tuple[PqrFacts, ...]:
    """The WPS's PQRs that had not failed, and that were not made after the day."""
    cited = (library.pqrs.get(fold(name)) for name in revision.pqrs)
    return tuple(pqr for pqr in cited if pqr and pqr.passed is not False and (pqr.day or date.min) <= (day or date.max))


def pqr_link(
    library: Library,
    revision: RevisionFacts,
    pqrs: tuple[PqrFacts, ...],
    division: Division,
    quiet: Collection[str],
    excuses: Excuses = NO_EXCUSES,
    *,
    on_paper: bool = False,
) -> ChainLink:
    """On paper, a PQR need only be cited. What is on record is still held against the weld."""
    link = _support(library, revision, pqrs, division, quiet, excuses)
    if not on_paper or not (link.refs or revision.wps.is_prequalified):
        return link
    violations = tuple(finding for finding in link.findings if finding.nature == VIOLATION)
    if violations and all(ref.pk for ref in link.refs):  # else the one that is not on record may support the weld
        return link
    cited = listed(revision.pqrs) or link.summary
    sound = tuple(having(Verdict.SOUND, link.checks))
    return ChainLink(PQR, tr("{pqrs}, on paper", pqrs=cited), link.refs, checks=sound)


def _support(
    library: Library,
    revision: RevisionFacts,
    pqrs: tuple[PqrFacts, ...],
    division: Division,
    quiet: Collection[str],
    excuses: Excuses,
) -> ChainLink:
    refs = tuple(pqr.ref if (pqr := library.pqrs.get(fold(name))) else Ref("pqrs", name) for name in revision.pqrs)
    if not refs and revision.wps.is_prequalified:
        return _prequalified(revision, division, quiet, excuses)
    if not pqrs:
        return _unsupported(library, revision, refs)
    code = _code(revision, pqrs)
    doubts = {pqr: why for pqr in pqrs if (why := _doubt(pqr, revision, code))}
    usable = [pqr for pqr in pqrs if pqr not in doubts]
    tests, checks = _coverage(code, usable, revision, division)
    if not usable or (doubts and worst(checks) is Verdict.BROKEN and _might_help(code, pqrs, revision, division)):
        why = listed(doubts.values())
        doubted = [{"passed": pqr.passed, "day": pqr.day, "standard": pqr.standard} for pqr in doubts]
        message = tr("the support for {revision} cannot be judged: {why}", revision=revision.ref.name, why=why)
        facts = {"case": "tests-in-doubt", "wps": revision.ref.name, "pqrs": doubted}
        finding = warning("pqr-range", PQR_CLAUSE, message, revision.ref, *(pqr.ref for pqr in doubts), facts=facts)
        return ChainLink(PQR, listed(pqr.ref.name for pqr in pqrs), refs, (finding,))
    if revision.wps.standard and not code_behind_wps(revision.wps.standard):
        why = tr("the WPS is written to {standard}, whose rules weldqa does not hold", standard=revision.wps.standard)
        checks += (Variable(term("standard"), PQR_CLAUSE).unjudged(why),)
    if revision.wps.code is None:  # else the WPS's own link says so
        checks += tuple(check_accepted(PROCEDURE_CODES[code], division.by_process[0].construction_code))
    names, checks = listed(pqr.ref.name for pqr in tests), excuses.kept(checks)
    several = len(tests) > 1
    broken = tr("{pqrs}, behind {revision}, qualify") if several else tr("{pqrs}, behind {revision}, qualifies")
    findings = from_checks(
        "pqr-range",
        but_for_standard(checks),
        [revision.ref, *(pqr.ref for pqr in tests)],
        broken=tr(broken, pqrs=names, revision=revision.ref.name),
        cause=tr("the PQRs of {revision} do not qualify the", revision=revision.ref.name),
        unjudged=tr("the PQRs of {revision} cannot be shown to qualify the weld", revision=revision.ref.name),
        reported_elsewhere=quiet,
        facts=partial(range_facts, revision, division),
    )
    findings += standard_findings(
        "pqr-range", tr("the support for {revision}", revision=revision.ref.name), checks, *refs
    )
    return ChainLink(PQR, names, refs, findings, checks)


def _prequalified(revision: RevisionFacts, division: Division, quiet: Collection[str], excuses: Excuses) -> ChainLink:
    subject = revision.ref.name
    code = procedure_code(revision.wps.standard, revision.wps.edition)
    if code and code.prequalified:
        demands = revision.wps.demands
        limits = [check for work in division.by_process for check in code.prequalified(work, demands)]
        if code.prequalified_sizes:
            limits += (check for work in division.by_process for check in code.prequalified_sizes(work))
        checks = excuses.kept(_once(limits))
    else:
        held = listed(name for name, other in PROCEDURE_CODES.items() if other.prequalified)
        why = tr("weldqa holds prequalified limits for {code} alone", code=held)
        checks = (Variable(term("standard"), PQR_CLAUSE).unjudged(why),)
    findings = from_checks(
        "pqr-range",
        checks,
        [revision.ref],
        broken=tr("{subject} has no PQR, and prequalification covers", subject=subject),
        cause=tr("{subject} is not prequalified for the", subject=subject),
        unjudged=tr("{subject} cannot be shown to be prequalified", subject=subject),
        reported_elsewhere=quiet,
        facts=partial(range_facts, revision, division),
    )
    return ChainLink(PQR, tr("Prequalified"), (), findings, checks)


def _code(revision: RevisionFacts, pqrs: Sequence[PqrFacts]) -> str:
    """The WPS's own code or, where it names none that is held, that of its tests."""
    named = (code_behind_wps(revision.wps.standard), *(code_named(pqr.standard) for pqr in pqrs))
    return next((name for name in named if name in PROCEDURE_CODES), "")


def _tested_to(pqr: PqrFacts, revision: RevisionFacts) -> str:
    return code_named(pqr.standard or revision.wps.standard)


def _coverage(
    code: str, pqrs: Sequence[PqrFacts], revision: RevisionFacts, division: Division
) -> tuple[list[PqrFacts], tuple[Check, ...]]:
    serving = [pqr for pqr in pqrs if supports(_tested_to(pqr, revision), code)]
    if not serving:
        # `_doubt` lets no other test through than one to a lower level.
        return list(pqrs), _once([PROCEDURE_CODES[code].lower_levels[_tested_to(pqr, revision)] for pqr in pqrs])
    coupons, demands = [pqr.coupon for pqr in serving], revision.wps.demands
    answers = [coverage.check_work(PROCEDURE_CODES[code], coupons, work, demands) for work in division.by_process]
    counted = {coupon.name for tests, _ in answers for coupon in tests}
    checks = _once([check for _, of_work in answers for check in of_work])
    return [pqr for pqr in serving if pqr.coupon.name in counted], checks


def _might_help(code: str, pqrs: Sequence[PqrFacts], revision: RevisionFacts, division: Division) -> bool:
    """Whether the weld could be qualified if every doubt about these PQRs came out in their favour."""
    if not all(supports(_tested_to(pqr, revision), code) for pqr in pqrs):
        return True
    return worst(_coverage(code, pqrs, revision, division)[1]) is not Verdict.BROKEN


def _doubt(pqr: PqrFacts, revision: RevisionFacts, code: str) -> str:
    standard, tested_to = pqr.standard or revision.wps.standard, _tested_to(pqr, revision)
    if pqr.passed is None:
        return tr("{pqr} gives no result", pqr=pqr.ref.name)
    if pqr.day is None:
        return tr("{pqr} gives no date", pqr=pqr.ref.name)
    if not standard:
        return tr("{pqr} names no standard", pqr=pqr.ref.name)
    if tested_to not in PROCEDURE_CODES:
        return tr("weldqa does not hold the rules of {standard}", standard=standard)
    written_to = PROCEDURE_CODES.get(code_named(revision.wps.standard))
    if supports(tested_to, code) or (written_to and tested_to in written_to.lower_levels):
        return ""
    return tr(
        "{pqr} was tested to {tested_to}, and the WPS is written to {standard}",
        pqr=pqr.ref.name,
        tested_to=tested_to,
        standard=revision.wps.standard or code,
    )


def _unsupported(library: Library, revision: RevisionFacts, refs: tuple[Ref, ...]) -> ChainLink:
    def fate(ref: Ref) -> str:
        pqr = library.pqrs.get(fold(ref.name))
        if not pqr:
            return tr("{name} is not on record", name=ref.name)
        if pqr.passed is False:
            return tr("{pqr} failed", pqr=ref.name)
        return tr("{pqr} is dated {day}, after the weld", pqr=ref.name, day=pqr.day)

    def about(ref: Ref) -> Facts:
        pqr = library.pqrs.get(fold(ref.name))
        return {"passed": pqr.passed, "day": pqr.day} if pqr else {"name": ref.name}

    why = listed(map(fate, refs)) or tr("it cites none")
    message = tr("no passed PQR supports {revision}; {why}", revision=revision.ref.name, why=why)
    facts = {"case": "no-test", "wps": revision.ref.name, "pqrs": list(map(about, refs))}
    finding = error("pqr-missing", PQR_CLAUSE, message, revision.ref, *refs, facts=facts)
    if lacking := [ref.name for ref in refs if not ref.pk]:
        finding = unregistered(finding, *lacking)
    elif not refs:
        finding = missing(replace(finding, cause=tr("WPSs cite no PQR")))
    return ChainLink(PQR, listed(ref.name for ref in refs) or tr("None cited"), refs, (finding,))


def _once(checks: list[Check]) -> tuple[Check, ...]:
    return tuple(dict.fromkeys(checks))


NO_PQR_WITHOUT_WPS = ChainLink(PQR, tr("Waits on the WPS"), judged=False)


class PqrJudge(LinkJudge):
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self._pqrs = cache(partial(pqrs_by, library))
        self._pqr = cache(partial(pqr_link, library, on_paper=contracts.PQR in self.contract.on_paper))

    def link(self, case: WeldCase) -> ChainLink:
        if case.revision is None:
            return NO_PQR_WITHOUT_WPS
        pqrs = self._pqrs(case.revision, case.entry.weld.date)
        return self._pqr(case.revision, pqrs, case.processes, case.quiet, case.excuses)
