"""Before the arc is struck: which WPSs cover a weld, and who may make it. The audit's own rules answer."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from itertools import islice

from inspections.rules import pqr_support, procedure
from inspections.rules.contract import excuses_of
from inspections.rules.deposits import Division
from inspections.rules.facts import Library, Ref, RevisionFacts, WelderFacts
from inspections.rules.findings import ChainLink, joined
from inspections.rules.welders import WelderJudge
from procedures.codes import advice, terms
from procedures.codes.iso_15614_1_2017 import ISO_15614_1
from procedures.codes.registry import PROCEDURE_CODES, code_behind_wps
from procedures.codes.support import shares_of, welds_of
from procedures.codes.work import Work
from weldqa.text.language import english, reworded, term, tr
from weldqa.text.prose import listed, strung
from weldqa.values import contracts
from weldqa.values.checks import Verdict
from weldqa.values.contracts import Contract

ALL, PART, NONE = term("all"), term("part"), term("none")


@dataclass(frozen=True)
class Option:
    ref: Ref
    verdict: Verdict
    reasons: tuple[str, ...]
    revision: RevisionFacts | None = None


@dataclass(frozen=True)
class Crew:
    """Every welder against one process's share of the weld."""

    work: Work
    welders: list[Option]
    advice: str  # the test that would do, if nobody is qualified

    def having(self, verdict: Verdict) -> list[Option]:
        return [option for option in self.welders if option.verdict is verdict]


@dataclass(frozen=True)
class Scope:
    """How much of one process of a WPS a welder may weld."""

    process: str
    word: str
    limits: str = ""


def _option(ref: Ref, link: ChainLink, revision: RevisionFacts | None = None) -> Option:
    return Option(ref, link.verdict, tuple(finding.message for finding in link.findings), revision)


class Chooser:
    def __init__(self, library: Library, day: date, contract: Contract | None = None) -> None:
        """With no contract, everything is checked in full."""
        self.library, self.day, self.on_paper = library, day, contract.on_paper if contract else frozenset()
        # Whatever is still open about a weld that is to be made stays a doubt.
        self._excuses = excuses_of(contract or Contract(), is_steel_settled=False)
        self._judge = WelderJudge(library).judge
        self.procedures, self.crews = cache(self._procedures), cache(self._crews)
        self._corners = cache(self._corners_of)

    def in_force(self, names: Collection[str] = ()) -> list[RevisionFacts]:
        return list(filter(None, map(self._revision, sorted(names) or self.library.wps)))

    def _revision(self, name: str) -> RevisionFacts | None:
        return procedure.revision_in_force(self.library, name, self.day, on_paper=contracts.WPS in self.on_paper)

    def _procedures(self, weld: Work) -> list[Option]:
        """Every WPS against the weld, with the best first."""
        return sorted((self._procedure(name, weld) for name in self.library.wps), key=lambda option: option.verdict)

    def _procedure(self, name: str, weld: Work) -> Option:
        library, day = self.library, self.day
        revision = self._revision(name)
        if revision is None:
            return _option(library.wps[name].ref, procedure.link_without_revision(library, name, day))
        works = tuple(shares_of(revision.wps, weld))
        division, pqrs = Division(works, (), (), works), pqr_support.pqrs_by(library, revision, day)
        link = procedure.wps_link(library, name, revision, division, (), self._excuses)
        if link.verdict is not Verdict.BROKEN:
            on_paper = contracts.PQR in self.on_paper
            support = pqr_support.pqr_link(library, revision, pqrs, division, (), self._excuses, on_paper=on_paper)
            link = joined("", [link, support])
        return _option(revision.ref, link, revision)

    def _crews(self, revision: RevisionFacts, weld: Work) -> list[Crew]:
        crews = []
        for work in shares_of(revision.wps, weld):
            links = {welder.ref: self._link(welder, work, revision) for welder in self.library.welders.values()}
            welders = sorted((_option(*pair) for pair in links.items()), key=lambda option: option.verdict)
            is_covered = any(option.verdict is Verdict.SOUND for option in welders)
            crews.append(Crew(work, welders, "" if is_covered else _welder_test(revision, work)))
        return crews

    def _link(self, welder: WelderFacts, work: Work, revision: RevisionFacts) -> ChainLink:
        processes = revision.wps.ranges.processes
        together, works = processes if len(processes) == 1 else (), revision.wps.by_f_number(work)
        return joined(
            "", [self._judge(welder.ref.name, share, together, self.day, (), self._excuses) for share in works]
        )

    def scopes(self, welder: WelderFacts, revision: RevisionFacts) -> Iterator[Scope]:
        """How much of each process the welder may weld, tried at the WPS's corners and at their own test pieces."""
        pieces = [piece for certificate in welder.certificates for piece in certificate.pieces]
        held = {_family(run.process) for piece in pieces for run in piece.runs}
        ranges = revision.wps.ranges
        tested = {thickness for piece in pieces for run in piece.runs for thickness in run.thicknesses}
        thicknesses = {thickness for thickness in tested if thickness in ranges.thickness}
        pipes = {pipe for piece in pieces for pipe in piece.diameters if pipe >= (ranges.diameter_min or 0)}
        for index, process in enumerate(ranges.processes or ("",)):
            if _family(process) not in held and all(certificate.code for certificate in welder.certificates):
                yield Scope(process, NONE)
                continue
            corners = self._corners(revision)
            inner = [replace(weld, thickness=thickness) for weld in corners for thickness in thicknesses]
            inner += [replace(weld, diameter=pipe) for weld in (*corners, *inner) if weld.diameter for pipe in pipes]
            links = {}
            for weld in dict.fromkeys((*corners, *inner)):
                work = next(islice(shares_of(revision.wps, weld), index, None))
                links[weld] = self._link(welder, replace(work, deposit=work.deposit or work.thickness), revision)
            yield _scope(process, links)

    def _corners_of(self, revision: RevisionFacts) -> list[Work]:
        """The welds at the WPS's limits, in its first steel alone, since a welder's range goes by the filler."""
        welds = list(welds_of(revision.wps, self.library.catalogue))
        return [weld for weld in welds if weld.grades == welds[0].grades]


def _family(process: str) -> str:
    return terms.us_process(process).replace("FCAW", "GMAW")


def _scope(process: str, links: dict[Work, ChainLink]) -> Scope:
    sound = {weld: link for weld, link in links.items() if link.verdict is Verdict.SOUND}
    if not sound:
        unjudged = [link for link in links.values() if link.verdict is Verdict.UNJUDGED]
        doubts = [finding.message for link in unjudged for finding in link.findings]
        return Scope(process, Verdict.UNJUDGED.word, doubts[0].rpartition(": ")[2]) if doubts else Scope(process, NONE)
    if len(sound) == len(links):
        return Scope(process, ALL)
    return Scope(process, PART, "; ".join(_limits(sound, list(links))))


def _limits(sound: dict[Work, ChainLink], every: Sequence[Work]) -> Iterator[str]:
    """A line for each set of ranges, so that no position is shown beside another certificate's thickness."""
    positions: dict[tuple[str, ...], list[str]] = {}
    for weld, link in sound.items():
        sizes = [
            check.allowed for check in link.checks if english(check.variable).endswith("thickness") and check.ranges
        ]
        pipes = [
            check.allowed for check in link.checks if english(check.variable).endswith("diameter") and check.ranges
        ]
        if weld.diameter is None:
            product = tr("plate") if any(other.diameter for other in every) else ""
        else:
            product = reworded(str.strip, tr("pipe {diameters}", diameters=listed(pipes)))
        positions.setdefault((weld.type, product, listed(sizes)), []).append(weld.position)
    for (weld_type, product, thickness), held in positions.items():
        yield strung(filter(None, [f"{weld_type} {'/'.join(dict.fromkeys(held))}", thickness, product]), ", ")


def _welder_test(revision: RevisionFacts, work: Work) -> str:
    code = advice.welder_code_for(revision.wps, work)
    return advice.welder_test(code, work) if work.type and work.thickness and work.position else ""


def procedure_test(library: Library, weld: Work, code: str = "") -> str:
    """Advise a test that would qualify the weld, by default to the code that most of the company's WPSs follow."""
    named = [code_behind_wps(revision.wps.standard) for wps in library.wps.values() for revision in wps.revisions]
    code = code or max((name for name in named if name in PROCEDURE_CODES), key=named.count, default=ISO_15614_1)
    return advice.procedure_test(PROCEDURE_CODES[code], weld) if weld.type and weld.thickness and weld.position else ""
