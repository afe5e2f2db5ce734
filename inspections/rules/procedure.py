"""The WPS revision that was in force, and whether it covers the weld."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial

from inspections.rules import check_facts
from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.contract import NO_EXCUSES, Excuses
from inspections.rules.deposits import Division
from inspections.rules.facts import Library, ProjectFacts, Ref, RevisionFacts, WpsFacts
from inspections.rules.findings import (
    ChainLink,
    RuleFinding,
    absent,
    error,
    from_checks,
    missing,
    unknown,
    warning,
)
from inspections.rules.keys import Facts
from inspections.rules.standards import but_for_standard, standard_findings
from procedures.codes import specification
from procedures.codes.construction import check_accepted
from weldqa.text.language import term, tr
from weldqa.text.prose import fold
from weldqa.text.spellings import BARRED, UNDECIDED
from weldqa.values import contracts
from weldqa.values.checks import Check, Variable

WPS = "WPS"
WPS_CLAUSE = "ISO 3834-2, 10.2"


def revision_in_force(library: Library, name: str, day: date | None, *, on_paper: bool = False) -> RevisionFacts | None:
    """The last revision approved by the day and not yet withdrawn. A planned weld comes after them all.

    On paper, one that its register lists as approved needs no date.
    """
    wps, day = library.wps.get(fold(name)), day or date.max
    if wps is None:
        return None
    approved = [
        revision
        for revision in wps.revisions
        if (revision.approved and revision.approved <= day) or (on_paper and _is_approved_undated(revision))
    ]
    in_force = [revision for revision in approved if revision.withdrawn is None or day < revision.withdrawn]
    return max(reversed(in_force), key=lambda revision: revision.approved or date.min, default=None)


def _is_approved_undated(revision: RevisionFacts) -> bool:
    return revision.approved is None and bool(revision.status) and not _is_marked_out(revision)


def _is_marked_out(revision: RevisionFacts) -> bool:
    return bool(BARRED.search(revision.status) or UNDECIDED.search(revision.status))


def link_without_revision(library: Library, name: str, day: date | None) -> ChainLink:
    if not name:
        return absent(WPS, "wps-unknown", "WPS", planned=day is None)
    wps = library.wps.get(fold(name))
    if wps is None or not wps.revisions:
        link = unknown(WPS, "wps-unknown", tr("the WPS"), Ref("wps", name))
        return replace(link, refs=(wps.ref,)) if wps else link
    fate, name = _fate(wps, day or date.max), wps.ref.name
    if day:
        message = tr("no revision of {wps} was in force on {day}; it {fate}", wps=name, day=day, fate=fate)
    else:
        message = tr("no revision of {wps} is in force; it {fate}", wps=name, fate=fate)
    facts = {"case": "not-in-force", "wps": name, "day": day, "withdrawn": _last_withdrawal(wps, day or date.max)}
    finding = error("wps-not-approved", WPS_CLAUSE, message, wps.ref, cause=f"{name} " + fate, facts=facts)
    if any(map(_is_approved_undated, wps.revisions)):
        message = tr("the register does not say when {wps} was approved", wps=name)
        cause = tr("the register does not say when its WPSs were approved")
        facts = {"case": "approval-undated", "wps": name}
        finding = missing(error("wps-not-approved", WPS_CLAUSE, message, wps.ref, cause=cause, facts=facts))
    return ChainLink(WPS, tr("{wps}, not in force", wps=wps.ref.name), (wps.ref,), (finding,))


def _last_withdrawal(wps: WpsFacts, day: date) -> date | None:
    days = [revision.withdrawn for revision in wps.revisions if revision.approved and revision.withdrawn]
    return max((withdrawn for withdrawn in days if withdrawn <= day), default=None)


def _fate(wps: WpsFacts, day: date) -> str:
    if withdrawn := _last_withdrawal(wps, day):
        return tr("was withdrawn on {day}", day=withdrawn)
    days = [revision.approved for revision in wps.revisions if revision.approved]
    return tr("was not approved until {day}", day=min(days)) if days else tr("has never been approved")


def wps_link(
    library: Library,
    name: str,
    revision: RevisionFacts,
    division: Division,
    quiet: Collection[str],
    excuses: Excuses = NO_EXCUSES,
) -> ChainLink:
    wps, checks = (
        library.wps[fold(name)],
        excuses.kept(specification.check_weld(revision.wps.ranges, division.by_process)),
    )
    if code := revision.wps.code:
        checks += tuple(check_accepted(code, division.by_process[0].construction_code))
    if revision.unread:
        why = tr("its register states {limits}, which weldqa could not read", limits=revision.unread)
        checks += (Variable(term("register"), WPS_CLAUSE).unjudged(why),)
    subject = revision.ref.name
    findings = from_checks(
        "wps-range",
        but_for_standard(checks),
        [revision.ref],
        broken=tr("{subject}, the revision in force, covers", subject=subject),
        cause=tr("{subject} does not cover the", subject=subject),
        unjudged=tr("{subject} cannot be shown to cover the weld", subject=subject),
        reported_elsewhere=quiet,
        facts=partial(range_facts, revision, division),
    )
    findings += standard_findings("wps-range", subject, checks, revision.ref)
    return ChainLink(WPS, subject, (wps.ref, revision.ref), (*findings, *_marked_out(wps, revision)), checks)


def range_facts(revision: RevisionFacts, division: Division, checks: Sequence[Check]) -> Facts:
    return {"wps": revision.ref.name, **check_facts.of_work(checks, division.by_process, revision.wps.demands)}


def _marked_out(wps: WpsFacts, revision: RevisionFacts) -> Iterator[RuleFinding]:
    """A status has no date. It is explained if the revision has been withdrawn or followed by another."""
    is_followed = any((other.approved or date.min) > (revision.approved or date.min) for other in wps.revisions)
    if _is_marked_out(revision) and not (revision.withdrawn or is_followed):
        message = tr(
            "the register marks {revision} as {status}, and does not say since when",
            revision=revision.ref.name,
            status=revision.status,
        )
        facts = {"case": "marked", "wps": revision.ref.name, "status": revision.status}
        yield warning("wps-not-approved", WPS_CLAUSE, message, revision.ref, facts=facts)


class WpsJudge(LinkJudge):
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self.revision = cache(partial(revision_in_force, library, on_paper=contracts.WPS in self.contract.on_paper))
        self._without_revision = cache(partial(link_without_revision, library))
        self._wps = cache(partial(wps_link, library))

    def link(self, case: WeldCase) -> ChainLink:
        weld = case.entry.weld
        if case.revision is None:
            return self._without_revision(weld.wps, weld.date)
        return self._wps(weld.wps, case.revision, case.processes, case.quiet, case.excuses)
