"""How much of a WPS a welder may weld, in the words of a cell of the welder matrix."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from inspections.rules.facts import WelderFacts
from inspections.rules.findings import ChainLink
from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.text.language import english, reworded, term, tr
from weldqa.text.prose import listed, strung
from weldqa.values.checks import Verdict

ALL, PART, NONE = term("all"), term("part"), term("none")


@dataclass(frozen=True)
class Scope:
    """How much of one process of a WPS a welder may weld."""

    process: str
    word: str
    limits: str = ""


class TestedSizes(NamedTuple):
    """What all of a welder's test pieces were, whether or not they still hold."""

    thicknesses: tuple[Decimal, ...]
    diameters: tuple[Decimal, ...]
    families: frozenset[str] | None  # of processes. None if the rules of some certificate are not held


def sizes_tested(welder: WelderFacts) -> TestedSizes:
    pieces = [piece for certificate in welder.certificates for piece in certificate.pieces]
    runs = [run for piece in pieces for run in piece.runs]
    has_rules = all(certificate.code for certificate in welder.certificates)
    return TestedSizes(
        tuple({thickness for run in runs for thickness in run.thicknesses}),
        tuple(dict.fromkeys(pipe for piece in pieces for pipe in piece.diameters)),
        frozenset(process_family(run.process) for run in runs) if has_rules else None,
    )


def process_family(process: str) -> str:
    return terms.us_process(process).replace("FCAW", "GMAW")


def scope_of(process: str, links: dict[Work, ChainLink]) -> Scope:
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
