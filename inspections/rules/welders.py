"""Each welder's certificates against their share of the weld, on the day."""

from bisect import bisect_right
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, lru_cache

from inspections.rules import check_facts
from inspections.rules.case import LinkJudge, WeldCase
from inspections.rules.certificate_covers import CertificateCover as CertificateCover
from inspections.rules.certificate_covers import CoverJudge, turning_days
from inspections.rules.contract import NO_EXCUSES, Excuses
from inspections.rules.deposits import Division
from inspections.rules.facts import Library, ProjectFacts, Ref
from inspections.rules.findings import (
    TRACEABILITY,
    ChainLink,
    RuleFinding,
    absent,
    error,
    from_checks,
    joined,
    missing,
    unknown,
    warning,
)
from inspections.rules.keys import Facts
from inspections.rules.standards import but_for_standard, standard_findings
from procedures.codes import terms
from procedures.codes.validity import END, NO_USE, START
from procedures.codes.work import Work
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, listed
from weldqa.values.checks import IN_WPS, Check, Range, Verdict, distance, worst

NAME = tr("Welder")
CLAUSE = "ISO 3834-2, 7.2"


class WelderJudge:
    """Remembers each answer about range, which does not depend on the day."""

    def __init__(self, library: Library) -> None:
        self.library = library
        self._covers = cache(CoverJudge().covers)

    def link(
        self, division: Division, day: date | None, quiet: Collection[str], excuses: Excuses = NO_EXCUSES
    ) -> ChainLink:
        links = [self.judge(*share, day, quiet, excuses) for share in division.by_welder]
        links += self._unassigned(division, day, quiet, excuses)
        if not links:
            return absent(NAME, "welder-unknown", tr("welder"), planned=day is None)
        if division.gaps and day:
            message = tr("the passes do not show who made the whole weld: {gaps}", gaps=listed(division.gaps))
            facts = {"case": "passes-incomplete", "unclaimed": division.unclaimed, "welders": division.unassigned}
            return joined(NAME, links, warning("welder-range", TRACEABILITY, message, facts=facts))
        return joined(NAME, links)

    def _unassigned(
        self, division: Division, day: date | None, quiet: Collection[str], excuses: Excuses
    ) -> list[ChainLink]:
        stamps, works = division.unassigned, division.rest
        processes = tuple(work.process for work in division.by_process)
        together = processes if len(processes) == 1 or (len(stamps) == 1 and not division.gaps) else ()
        by_stamp = [[self.judge(stamp, work, together, day, quiet, excuses) for work in works] for stamp in stamps]
        if division.gaps:  # each may have made whichever part suits them best
            return [min(links, key=lambda link: link.verdict) for links in by_stamp]
        everything = [link for links in by_stamp for link in links]
        if len(stamps) < 2 or len(works) < 2 or all(link.verdict is not Verdict.BROKEN for link in everything):
            return everything

        # Who used which process is not known, so only a welder or a process that nothing covers is a fault.
        lines: list[Sequence[ChainLink]] = [*by_stamp, *zip(*by_stamp, strict=True)]
        hopeless = [link for line in lines if all(link.verdict is Verdict.BROKEN for link in line) for link in line]
        message = tr(
            "the log does not say which of {stamps} used which process; record the passes", stamps=listed(stamps)
        )
        facts = {"case": "processes-not-assigned", "welders": stamps}
        doubt = [] if hopeless else [warning("welder-range", TRACEABILITY, message, facts=facts)]
        refs = tuple(dict.fromkeys(ref for link in everything for ref in link.refs))
        return [ChainLink(NAME, listed(stamps), refs, tuple(doubt)), *hopeless]

    def judge(
        self,
        stamp: str,
        work: Work,
        together: tuple[str, ...],
        day: date | None,
        quiet: Collection[str],
        excuses: Excuses = NO_EXCUSES,
    ) -> ChainLink:
        link = self._by_certificates(stamp, work, together, day, quiet, excuses)
        if not (work.root_f_numbers and work.is_open_root):
            return link

        # The WPS leaves open which of its fillers makes the root. Each may have its own certificate.
        bounds = Range(high=work.deposit or work.deposit_bounds.high)
        root = replace(work, deposit=None, deposit_bounds=bounds, is_root_only=True)
        roots = {
            number: self._by_certificates(stamp, replace(root, f_number=number), together, day, quiet, excuses)
            for number in work.root_f_numbers
        }
        fill = self._by_certificates(stamp, replace(work, backing=terms.BACKED), together, day, quiet, excuses)
        lacking = [number for number, of_root in roots.items() if of_root.verdict is Verdict.BROKEN]
        if fill.verdict is Verdict.BROKEN or len(lacking) == len(roots):
            return link
        covering = [fill, *(of_root for number, of_root in roots.items() if number not in lacking)]
        if not lacking or IN_WPS in excuses.records:
            return joined(NAME, covering)
        message = tr(
            "{stamp} is not qualified for an open root in F-No. {numbers}, and the WPS has no runs to show which "
            "of {fillers} makes the root",
            stamp=stamp,
            numbers=listed(lacking),
            fillers=listed(work.fillers),
        )
        refs = dict.fromkeys(ref for of_root in roots.values() for ref in of_root.refs)
        facts = {"case": "root-filler-open", "welder": stamp, "day": day, "f_numbers": lacking}
        return joined(NAME, covering, warning("welder-range", "ASME IX, QW-433", message, *refs, facts=facts))

    def _by_certificates(
        self,
        stamp: str,
        work: Work,
        together: tuple[str, ...],
        day: date | None,
        quiet: Collection[str],
        excuses: Excuses,
    ) -> ChainLink:
        welder = self.library.welders.get(fold(stamp))
        if welder is None:
            return unknown(NAME, "welder-unknown", tr("the stamp"), Ref("welders", stamp))
        stamp = welder.ref.name
        covers = self._covers(welder, work, together, excuses)
        if not covers:
            message, cause = tr("{stamp} has no certificate on record", stamp=stamp), tr("welders have no certificate")
            facts = {"case": "no-certificate", "welder": stamp}
            finding = missing(error("welder-range", CLAUSE, message, welder.ref, cause=cause, facts=facts))
            return ChainLink(NAME, tr("{stamp}, no certificate", stamp=stamp), (welder.ref,), (finding,))
        use = welder.use.get(terms.us_process(work.process), NO_USE)
        candidates = [(cover, cover.validity(day, use, excuses)) for cover in covers]
        cover, validity = min(candidates, key=_merit) if len(candidates) > 1 else candidates[0]
        refs = (welder.ref, *(certificate.ref for certificate in cover.certificates))
        findings: tuple[RuleFinding, ...] = ()
        if worst(cover.checks) or worst(validity):
            of_range = replace(cover, checks=tuple(but_for_standard(cover.checks)))
            findings = _findings(stamp, work, of_range, validity, day, refs, quiet)
            subject = tr("{certificate} of {stamp}", certificate=cover.name, stamp=stamp)
            findings += standard_findings("welder-range", subject, cover.checks, *refs)
        checks = tuple([check.of(stamp) for check in cover.checks + validity])
        return ChainLink(NAME, f"{stamp}, " + cover.name, refs, findings, checks)


def _merit(candidate: tuple[CertificateCover, tuple[Check, ...]]) -> tuple[object, ...]:
    """Best first: one that holds, one that might, one that would but for its dates, then the nearest."""
    cover, validity = candidate
    in_range, in_date = worst(cover.checks), worst(validity)
    latest = max(certificate.term.tested or date.min for certificate in cover.certificates)
    not_started = any(check.variable == START for check in validity)
    faults = [check for check in cover.checks if check.verdict] if in_range else []
    other_process = any(english(check.variable) == "process" and check.verdict is Verdict.BROKEN for check in faults)
    nearness = other_process, distance(faults), in_date, not_started, len(cover.certificates)
    return max(in_range, in_date), in_range, *nearness, -latest.toordinal()


def _last_vouched(cover: CertificateCover, day: date | None) -> date | None:
    """The day of its last test, renewal or confirmation before the weld. The earlier, the worse a lapse is."""
    dates = [certificate.term for certificate in cover.certificates]
    days = [when for held in dates for when in (held.tested, *held.renewed, *held.confirmed)]
    return max((when for when in days if when and day and when <= day), default=None)


def _findings(
    stamp: str,
    work: Work,
    cover: CertificateCover,
    validity: Sequence[Check],
    day: date | None,
    refs: Sequence[Ref],
    quiet: Collection[str],
) -> tuple[RuleFinding, ...]:
    welded = tr("{stamp} welded on {day}", stamp=stamp, day=day) if day else tr("{stamp} is to weld this", stamp=stamp)
    lapse = next((check for check in validity if check.verdict is Verdict.BROKEN), None)
    if lapse and worst(cover.checks) is not Verdict.BROKEN:
        cause = tr("{certificate} of {stamp} {why}", certificate=cover.name, stamp=stamp, why=lapse.why)
        ends = [
            certificate.code.validity.end(certificate.term) if certificate.code else certificate.term.valid_until
            for certificate in cover.certificates
        ]
        ended = min(filter(None, ends), default=None) if lapse.variable == END else None
        if ended:
            words = tr("{certificate} of {stamp} expired after {day}")
            cause = tr(words, certificate=cover.name, stamp=stamp, day=ended)
        message = tr("{welded}; {certificate} {why}", welded=welded, certificate=cover.name, why=lapse.why)
        facts = {
            "case": "lapsed",
            "welder": stamp,
            "day": day,
            "variable": lapse.variable,
            "ended": ended,
            "vouched": _last_vouched(cover, day),
        }
        return (error("welder-not-valid", lapse.clause, message, *refs, cause=cause, facts=facts),)

    def range_facts(checks: Sequence[Check]) -> Facts:
        # The checks of a certificate's own tests are named in words, and do not depend on the weld.
        tests = [check for certificate in cover.certificates for check in certificate.tests]
        of_weld = [check for check in checks if check not in tests]
        failed_tests = len(checks) - len(of_weld) or None
        return {"welder": stamp, "day": day, "tests": failed_tests, **check_facts.of_work(of_weld, [work])}

    findings = from_checks(
        "welder-range" if worst(cover.checks) else "welder-not-valid",
        [*cover.checks, *(() if lapse else validity)],
        refs,
        broken=tr("{welded}; {certificate} covers", welded=welded, certificate=cover.name),
        cause=tr("no certificate of {stamp} covers the", stamp=stamp),
        unjudged=tr("{certificate} of {stamp} cannot be shown to cover the weld", certificate=cover.name, stamp=stamp),
        reported_elsewhere=quiet,
        facts=range_facts,
    )
    return tuple(map(_with_former_words, findings))


def _with_former_words(finding: RuleFinding) -> RuleFinding:
    message = english(finding.message)
    formerly = message.replace("the WPS gives no filler type", "the filler type is not known")
    return finding if formerly == message else replace(finding, formerly=formerly)


class WelderLinkJudge(LinkJudge):
    """Certificates stand alike for months on end, so a pass on one day is a pass on every day of that stretch."""

    def __init__(self, project: ProjectFacts, library: Library) -> None:
        super().__init__(project, library)
        self._welder = lru_cache(maxsize=50_000)(WelderJudge(library).link)
        self._days_of_stamps = cache(self._days_of_all)
        self._turning_days = cache(self._days_of_division)

    def link(self, case: WeldCase) -> ChainLink:
        division, day = case.division, case.entry.weld.date
        days = self._turning_days(division)
        if day is None or not days:  # with no certificate to speak of, no finding names the day
            return self._welder(division, day and date.max, case.quiet, case.excuses)
        first_day = days[bisect_right(days, day) - 1]
        link = self._welder(division, first_day, case.quiet, case.excuses)
        if link.verdict:
            return self._welder(division, day, case.quiet, case.excuses)
        judged_on = first_day.isoformat()
        checks = [check.with_actual(day.isoformat()) if check.actual == judged_on else check for check in link.checks]
        return ChainLink(NAME, link.summary, link.refs, checks=tuple(checks))

    def _days_of_division(self, division: Division) -> list[date]:
        return self._days_of_stamps(*(share.stamp for share in division.by_welder), *division.unassigned)

    def _days_of_all(self, *stamps: str) -> list[date]:
        """The first day of each stretch, in order. There are none if none of these welders has a certificate."""
        welders = (self.library.welders.get(fold(stamp)) for stamp in stamps)
        certified = [welder for welder in welders if welder and welder.certificates]
        return sorted({date.min}.union(*map(turning_days, certified))) if certified else []
