"""Before the arc is struck: which WPSs cover a weld, and who may make it. The audit's own rules answer."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property, lru_cache, partial

from inspections.rules import likeness, pqr_support, procedure
from inspections.rules.contract import Excuses, excuses_of
from inspections.rules.deposits import Division, divide
from inspections.rules.facts import Library, Ref, RevisionFacts, WelderFacts
from inspections.rules.findings import ChainLink, error, joined
from inspections.rules.likeness import AbleWelder, AnswersByLikeness, able_welder
from inspections.rules.scopes import NONE, Scope, process_family, scope_of, sizes_tested
from inspections.rules.welder_validity import currencies
from inspections.rules.welders import WelderJudge
from procedures.codes import advice, terms
from procedures.codes.iso_15614_1_2017 import ISO_15614_1
from procedures.codes.registry import PROCEDURE_CODES, code_behind_wps
from procedures.codes.specification import Specification, check_weld
from procedures.codes.support import shares_of, welds_of
from procedures.codes.work import Work
from weldqa.text.language import english, tr
from weldqa.text.prose import fold
from weldqa.values import contracts
from weldqa.values.checks import Verdict, having, worst
from weldqa.values.contracts import Contract

# These may fail at both ends of a WPS's range, or in its first steel, and hold elsewhere in it.
NOT_SHOWN_BY_CORNERS = ("thickness", "diameter", "throat", "material", "group")
MOST_JUDGED = 20_000  # by one `WelderJudge`, which forgets nothing, while a `Chooser` may serve for a day


@dataclass(frozen=True)
class Option:
    ref: Ref
    verdict: Verdict
    reasons: tuple[str, ...]
    revision: RevisionFacts | None = None


class UnwordedOption(Option):
    """One whose verdict is that of a like record. It is judged for its own reasons only if they are asked for."""

    def __init__(
        self, ref: Ref, verdict: Verdict, judge: Callable[[], Option], revision: RevisionFacts | None = None
    ) -> None:
        vars(self).update(ref=ref, verdict=verdict, revision=revision)
        self._judge = judge

    @cached_property
    def reasons(self) -> tuple[str, ...]:
        return self._judge().reasons


@dataclass(frozen=True)
class Crew:
    """Every welder against one process's share of the weld."""

    work: Work
    welders: list[Option]
    advice: str  # the test that would do, if nobody is qualified

    def having(self, verdict: Verdict) -> list[Option]:
        return [option for option in self.welders if option.verdict is verdict]


@dataclass(frozen=True)
class Unsupported:
    """Why the audit would fault welds that are within a WPS, whoever made them."""

    why: str
    is_wholly: bool


def _option(ref: Ref, link: ChainLink, revision: RevisionFacts | None = None) -> Option:
    return Option(ref, link.verdict, tuple(finding.message for finding in link.findings), revision)


class _QuietJudge(WelderJudge):
    """Does not word why work is out of a welder's range, which takes longer than to find that it is."""

    def _by_certificates(
        self,
        stamp: str,
        work: Work,
        together: tuple[str, ...],
        day: date | None,
        quiet: Collection[str],
        excuses: Excuses,
    ) -> ChainLink:
        covers = self._covers(self.library.welders[fold(stamp)], work, together, excuses)
        if all(worst(cover.checks) is Verdict.BROKEN for cover in covers):
            return _OUT_OF_RANGE
        return super()._by_certificates(stamp, work, together, day, quiet, excuses)


_OUT_OF_RANGE = ChainLink("", "", findings=(error("welder-range", "", "out of range", facts={"case": "outside"}),))
_VERDICTS = AnswersByLikeness[Verdict]()
_SCOPES = AnswersByLikeness[tuple[Scope, ...]]()
_IS_SUPPORTED = AnswersByLikeness[bool]()


class Chooser:
    """Like WPSs and like welders are judged once. Threads may share one."""

    def __init__(self, library: Library, day: date, contract: Contract | None = None) -> None:
        """With no contract, everything is checked in full."""
        self.library, self.day, self.contract = library, day, contract or Contract()
        self.on_paper = self.contract.on_paper
        # Whatever is still open about a weld that is to be made stays a doubt.
        self._excuses = excuses_of(self.contract, is_steel_settled=False)
        self._contract_likeness = likeness.likeness(self.contract)
        self._judges: dict[tuple[str, ...] | None, WelderJudge] = {}
        self._judged = 0

        self._revision, self._able = cache(self._revision_of), cache(self._able_of)
        self._corners, self.unsupported = cache(self._corners_of), cache(self._unsupported_of)
        self._support_likeness = cache(partial(likeness.of_support, library, day=day))
        self._scope_likeness, self._sizes = cache(self._scope_likeness_of), cache(sizes_tested)
        self._support = lru_cache(2048)(self._support_of)
        self.procedures, self.crews = lru_cache(16)(self._procedures), lru_cache(512)(self._crews)
        self._crews_by_share = AnswersByLikeness[list[Option]](most=128)
        self._doubted_scopes = AnswersByLikeness[tuple[Scope, ...]]()

    def in_force(self, names: Collection[str] = ()) -> list[RevisionFacts]:
        return list(filter(None, map(self._revision, sorted(names) or self.library.wps)))

    def _revision_of(self, name: str) -> RevisionFacts | None:
        return procedure.revision_in_force(self.library, name, self.day, on_paper=contracts.WPS in self.on_paper)

    def _procedures(self, weld: Work) -> list[Option]:
        """Every WPS against the weld, with the best first."""
        return sorted(self.each_procedure(weld), key=lambda option: option.verdict)

    def each_procedure(self, weld: Work, names: Collection[str] = ()) -> Iterator[Option]:
        """Judge one WPS at a time: those of these folded names, or all."""
        weld = replace(weld, construction_code=self.contract.code)
        asked = likeness.likeness(weld, self._contract_likeness)
        for name in self.library.wps:
            if names and name not in names:
                continue
            revision, judge = self._revision(name), partial(self._procedure, name, weld)
            if revision is None or revision.status or revision.unread:  # what its register says is its own
                yield judge()
            else:
                key = (asked, self._support_likeness(revision))
                verdict = _VERDICTS.get(key, partial(self._verdict_of_wps, name, revision, weld))
                yield UnwordedOption(revision.ref, verdict, judge, revision)

    def _verdict_of_wps(self, name: str, revision: RevisionFacts, weld: Work) -> Verdict:
        if worst(check_weld(revision.wps.ranges, _shares(revision.wps, weld))) is Verdict.BROKEN:
            return Verdict.BROKEN
        return self._procedure(name, weld).verdict

    def _procedure(self, name: str, weld: Work) -> Option:
        library, day = self.library, self.day
        revision = self._revision(name)
        if revision is None:
            return _option(library.wps[name].ref, procedure.link_without_revision(library, name, day))
        link = procedure.wps_link(library, name, revision, _at_most(revision, weld), (), self._excuses)
        if link.verdict is not Verdict.BROKEN:
            link = joined("", [link, self._support(revision, weld)])
        return _option(revision.ref, link, revision)

    def _support_of(self, revision: RevisionFacts, weld: Work) -> ChainLink:
        pqrs, division = pqr_support.pqrs_by(self.library, revision, self.day), _at_most(revision, weld)
        on_paper = contracts.PQR in self.on_paper
        return pqr_support.pqr_link(self.library, revision, pqrs, division, (), self._excuses, on_paper=on_paper)

    def _crews(self, revision: RevisionFacts, weld: Work) -> list[Crew]:
        crews, weld = [], replace(weld, construction_code=self.contract.code)
        for place, work in enumerate(_shares(revision.wps, weld)):
            share = self.likeness_of_share(revision, weld, place)
            welders = self._crews_by_share.get(share, partial(self._ranked, revision, weld, place, share))
            is_covered = bool(welders) and welders[0].verdict is Verdict.SOUND
            crews.append(Crew(work, welders, "" if is_covered else _welder_test(revision, work)))
        return crews

    def likeness_of_share(self, revision: RevisionFacts, weld: Work, place: int) -> object:
        """A WPS of one process asks of a welder only its share of the weld, whatever its other ranges."""
        wps = revision.wps
        if len(wps.ranges.processes) > 1:
            return likeness.likeness(likeness.of_specification(wps), weld, place, self._contract_likeness)
        (work,) = _shares(wps, weld)
        return likeness.likeness(wps.ranges.processes, *wps.by_f_number(work), self._contract_likeness)

    def _ranked(self, revision: RevisionFacts, weld: Work, place: int, share: object) -> list[Option]:
        options: list[Option] = []
        for welder in self.library.welders.values():
            able = self._able(welder, _processes(revision))
            verdict = _VERDICTS.get((share, able.likeness), partial(self._verdict, able.welder, revision, weld, place))
            options.append(UnwordedOption(welder.ref, verdict, partial(self._welder, welder, revision, weld, place)))
        return sorted(options, key=lambda option: option.verdict)

    def _able_of(self, welder: WelderFacts, processes: tuple[str, ...]) -> AbleWelder:
        return able_welder(welder, processes, self.day, self._excuses)

    def _verdict(self, able: WelderFacts, revision: RevisionFacts, weld: Work, place: int) -> Verdict:
        return self._able_link(able, revision, weld, place).verdict

    def _able_link(self, able: WelderFacts, revision: RevisionFacts, weld: Work, place: int) -> ChainLink:
        return self._best_link(self._judge(_processes(revision)), able, revision, weld, place, self.day)[0]

    def _judge(self, processes: tuple[str, ...] | None = None) -> WelderJudge:
        """With processes, one for verdicts, which sees only the certificates which could cover them on the day."""
        self._judged += 1
        if not self._judged % MOST_JUDGED:
            self._judges = {}
        if judge := self._judges.get(processes):
            return judge
        if processes is None:
            return self._judges.setdefault(None, WelderJudge(self.library))
        able = {stamp: self._able(welder, processes).welder for stamp, welder in self.library.welders.items()}
        return self._judges.setdefault(processes, _QuietJudge(replace(self.library, welders=able)))

    def _welder(self, welder: WelderFacts, revision: RevisionFacts, weld: Work, place: int) -> Option:
        link, is_alone = self._best_link(self._judge(), welder, revision, weld, place, self.day)
        if link.verdict is Verdict.SOUND:
            reasons = (tr("If {stamp} welds all of it.", stamp=welder.ref.name),) if is_alone else ()
            return Option(welder.ref, link.verdict, reasons)
        # The audit words an error as of a weld that was made, and gives only one. Without a day, it words the range.
        undated, _ = self._best_link(self._judge(), welder, revision, weld, place, None)
        process = (revision.wps.ranges.processes or ("",))[place]
        of_range = undated.findings if link.verdict is Verdict.BROKEN else link.findings
        lapses = self._lapses(welder, {*link.refs, *undated.refs}, process)
        return Option(welder.ref, link.verdict, (*lapses, *(finding.message for finding in of_range)))

    def _lapses(self, welder: WelderFacts, refs: Collection[Ref], process: str) -> Iterator[str]:
        for certificate in welder.certificates:
            if certificate.ref not in refs or certificate.tests:
                continue
            for validity in currencies(welder, certificate, self.day, self.contract):
                if validity.verdict is Verdict.BROKEN and validity.process in ("", terms.us_process(process)):
                    words = tr("Certificate {certificate} does not hold on {day}: it {why}.")
                    yield tr(words, certificate=certificate.ref.name, day=self.day, why=validity.note)

    def _best_link(
        self, judge: WelderJudge, welder: WelderFacts, revision: RevisionFacts, weld: Work, place: int, day: date | None
    ) -> tuple[ChainLink, bool]:
        """The welder against the process in this place, and whether that holds only if they weld all of the joint.

        Of several processes, it is enough to cover the most that the WPS lets this one deposit, or the whole joint.
        """
        processes, stamp = revision.wps.ranges.processes, welder.ref.name

        def of_share(work: Work) -> ChainLink:
            together = processes if len(processes) == 1 else ()
            shares = revision.wps.by_f_number(work)
            return joined("", [judge.judge(stamp, share, together, day, (), self._excuses) for share in shares])

        at_most = of_share(_shares(revision.wps, weld)[place])
        if at_most.verdict is Verdict.SOUND or len(processes) < 2:
            return at_most, False
        division = divide(weld, revision, (stamp,), ())
        as_logged = of_share(division.by_process[place])
        if as_logged.verdict is not Verdict.SOUND:
            alone = judge.link(division, day, (), self._excuses)
            if alone.verdict is Verdict.SOUND:
                return alone, True
        return min(at_most, as_logged, key=lambda link: link.verdict), False

    def _unsupported_of(self, revision: RevisionFacts) -> Unsupported | None:
        def is_supported() -> bool:
            return all(self._support(revision, weld).verdict is not Verdict.BROKEN for weld in self._corners(revision))

        if _IS_SUPPORTED.get(self._likeness_of_corners(revision), is_supported):
            return None
        links = [self._support(revision, weld) for weld in self._corners(revision)]
        broken = [link for link in links if link.verdict is Verdict.BROKEN]
        finding = broken[0].findings[0]
        faults = [{english(check.variable) for check in having(Verdict.BROKEN, link.checks)} for link in links]
        in_every_weld = [name for name in set.intersection(*faults) if not name.endswith(NOT_SHOWN_BY_CORNERS)]
        return Unsupported(finding.message, is_wholly=finding.rule == "pqr-missing" or bool(in_every_weld))

    def _likeness_of_corners(self, revision: RevisionFacts) -> object:
        return likeness.likeness(self._support_likeness(revision), *self._corners(revision), self._contract_likeness)

    def _scope_likeness_of(self, revision: RevisionFacts) -> object:
        """Where its PQRs qualify all of it, they play no part."""
        if self.unsupported(revision):
            return self._likeness_of_corners(revision)
        corners = self._corners(revision)
        return likeness.likeness(likeness.of_specification(revision.wps), *corners, self._contract_likeness)

    def holds_process(self, welder: WelderFacts, process: str) -> bool:
        """Whether any of their certificates, in force or not, may be for this process."""
        return any(likeness.may_cover(certificate, process) for certificate in welder.certificates)

    def count_unlike(self, welders: Collection[WelderFacts], revisions: Iterable[RevisionFacts]) -> int:
        """About how many times `scopes` must judge, to answer for each of these welders with each revision."""
        ranges = {likeness.of_specification(revision.wps): revision for revision in revisions}
        count = 0
        for processes, unlike in Counter(map(_processes, ranges.values())).items():
            able = (self._able(welder, processes) for welder in welders)
            count += unlike * len({welder.likeness for welder in able if welder.welder.certificates})
        return count

    def scopes(self, welder: WelderFacts, revision: RevisionFacts) -> Iterator[Scope]:
        """How much of each process the welder may weld, tried at the WPS's corners and at their own test pieces."""
        able = self._able(welder, _processes(revision))
        key = (self._scope_likeness(revision), able.likeness, self._sizes(welder))
        work_out = partial(self._scopes, welder, revision)
        scopes = _SCOPES.get(key, work_out)
        if any(scope.word == Verdict.UNJUDGED.word for scope in scopes):  # a doubt may name the welder, or a day
            scopes = self._doubted_scopes.get((key, welder), work_out)
        return iter(scopes)

    def _scopes(self, welder: WelderFacts, revision: RevisionFacts) -> tuple[Scope, ...]:
        sizes, ranges = self._sizes(welder), revision.wps.ranges
        able = self._able(welder, _processes(revision)).welder
        thicknesses = {thickness for thickness in sizes.thicknesses if thickness in ranges.thickness}
        pipes = {pipe for pipe in sizes.diameters if pipe >= (ranges.diameter_min or 0)}
        scopes = []
        for index, process in enumerate(_processes(revision)):
            if not able.certificates or (sizes.families is not None and process_family(process) not in sizes.families):
                scopes.append(Scope(process, NONE))
                continue
            corners = self._corners(revision)
            inner = [replace(weld, thickness=thickness) for weld in corners for thickness in thicknesses]
            inner += [replace(weld, diameter=pipe) for weld in (*corners, *inner) if weld.diameter for pipe in pipes]
            welds = dict.fromkeys((*corners, *inner))
            links = {weld: self._able_link(able, revision, weld, index) for weld in welds}
            if self.unsupported(revision):  # nobody may weld what its PQRs do not qualify
                supports = {weld: self._support(revision, weld) for weld in welds}
                links |= {weld: link for weld, link in supports.items() if link.verdict is Verdict.BROKEN}
            scopes.append(scope_of(process, links))
        return tuple(scopes)

    def _corners_of(self, revision: RevisionFacts) -> list[Work]:
        """The welds at the WPS's limits, in its first steel alone, since a welder's range goes by the filler."""
        welds = list(welds_of(revision.wps, self.library.catalogue))
        return [weld for weld in welds if weld.grades == welds[0].grades]


def _processes(revision: RevisionFacts) -> tuple[str, ...]:
    return revision.wps.ranges.processes or ("",)


@lru_cache(maxsize=4096)
def _shares(wps: Specification, weld: Work) -> tuple[Work, ...]:
    return tuple(shares_of(wps, weld))


def _at_most(revision: RevisionFacts, weld: Work) -> Division:
    works = _shares(revision.wps, weld)
    return Division(works, (), (), works)


def _welder_test(revision: RevisionFacts, work: Work) -> str:
    code = advice.welder_code_for(revision.wps, work)
    return advice.welder_test(code, work) if work.type and work.thickness and work.position else ""


def procedure_test(library: Library, weld: Work, code: str = "") -> str:
    """Advise a test that would qualify the weld, by default to the code that most of the company's WPSs follow."""
    standards = (revision.wps.standard for wps in library.wps.values() for revision in wps.revisions)
    named = Counter(map(code_behind_wps, standards))
    code = code or max((name for name in named if name in PROCEDURE_CODES), key=named.__getitem__, default=ISO_15614_1)
    return advice.procedure_test(PROCEDURE_CODES[code], weld) if weld.type and weld.thickness and weld.position else ""
