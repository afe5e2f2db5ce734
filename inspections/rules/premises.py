"""Whether a weld's steel and filler are as strong as its joint's calculation assumed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from calculations.methods.sheet import Premises
from inspections.rules.facts import BatchFacts, CalculationFacts, Library, Ref
from inspections.rules.findings import RuleFinding, error, warning
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.materials.steels.strengths import Metal
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed

RULE, CLAUSE = "weaker-than-designed", "ISO 3834-2, 5"
SAME_CLASS = 0.99  # 70 ksi is sold as 480 MPa
THINNEST = 1.0  # mm; design tables take a grade's strength from as high as this band


class Lack(NamedTuple):
    ref: Ref
    facts: str  # what the record shows
    taken: str = ""  # what the calculation takes instead; empty if the record cannot be judged
    sure: bool = True


def weaker_metals(
    calculation: CalculationFacts, library: Library, heats: Sequence[str], batches: Sequence[str]
) -> Iterator[RuleFinding]:
    """A heat or batch that is not on record has its own finding. A draft gives warnings only."""
    name = calculation.ref.name
    subject = tr("calculation {name}", name=name) if calculation.issued else tr("draft calculation {name}", name=name)
    known = filter(None, map(library.heats.get, map(fold, heats)))
    steels = {
        (heat.ref, test.grade): library.catalogue.steel(test.grade) for heat in known for _, test in heat.certificates
    }
    lacks = list(_of_steels(calculation.premises, steels, library.catalogue))
    for batch in filter(None, map(library.batches.get, dict.fromkeys(map(fold, batches)))):
        if not batch.consumable:
            lacks += _of_batch(calculation.premises, batch, list(filter(None, steels.values())), library.catalogue)
    for ref, facts, taken, sure in dict.fromkeys(lacks):
        message = (
            tr("{facts}, and {subject} takes {taken}", facts=facts, subject=subject, taken=taken)
            if taken
            else tr("{facts}, to set against {subject}", facts=facts, subject=subject)
        )
        yield (error if taken and sure and calculation.issued else warning)(RULE, CLAUSE, message, calculation.ref, ref)


def _of_steels(
    premises: Premises, steels: Mapping[tuple[Ref, str], Metal | None], catalogue: Catalogue
) -> Iterator[Lack]:
    for (heat, grade), steel in steels.items():
        if steel and (taken := _stronger_steel(premises, steel, catalogue)):
            yield Lack(heat, tr("heat {heat} is {steel}", heat=heat.name, steel=steel.name), taken)
        elif not steel and (premises.tensile or premises.yield_strength or premises.matching):
            facts = tr(
                "the catalogue has no strength for {grade} of heat {heat}",
                grade=grade or tr("the steel"),
                heat=heat.name,
            )
            yield Lack(heat, facts)


def _of_batch(premises: Premises, batch: BatchFacts, parents: Sequence[Metal], catalogue: Catalogue) -> Iterator[Lack]:
    needs = {premises.filler: premises.filler_tensile} if premises.filler_tensile else {}
    if premises.matching and parents:
        weaker = min(steel.tensile for steel in parents)
        needs[tr("a filler as strong as the steel")] = min(weaker, premises.tensile or weaker)
    metals = list(filter(None, map(catalogue.filler, batch.fillers)))
    if not metals:
        if needs or premises.low_hydrogen:
            yield Lack(
                batch.ref, tr("the catalogue has no strength for the filler of batch {batch}", batch=batch.ref.name)
            )
        return
    held = tr("batch {batch} is {fillers}", batch=batch.ref.name, fillers=listed(batch.fillers))
    strongest = max(metal.tensile for metal in metals)
    if short := [name for name, tensile in needs.items() if strongest < tensile * SAME_CLASS]:
        yield Lack(batch.ref, tr("{batch}, of {tensile:.0f} MPa", batch=held, tensile=strongest), listed(short))
    if premises.low_hydrogen and not any(metal.low_hydrogen for metal in metals):
        yield Lack(
            batch.ref, held, tr("a filler that is low in hydrogen"), all(m.low_hydrogen is False for m in metals)
        )


def _stronger_steel(premises: Premises, steel: Metal, catalogue: Catalogue) -> str:
    """What the calculation takes, if this steel falls short of it."""
    if not premises.steel:
        steel = catalogue.steel(steel.name, THINNEST) or steel
    strengths = {"fy": (steel.yield_strength, premises.yield_strength), "fu": (steel.tensile, premises.tensile)}
    short = [
        f"{name} = {taken:.0f} MPa" for name, (own, taken) in strengths.items() if taken and own < taken * SAME_CLASS
    ]
    return (premises.steel or listed(short)) if short else ""
