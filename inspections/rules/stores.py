"""From the stores to the weld: its parts and their deliveries, and the condition of its consumables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from inspections.rules.facts import BatchFacts, DeliveryFacts, HeatFacts, Library, PartFacts, ProjectFacts, Ref
from inspections.rules.findings import TRACEABILITY, ChainLink, RuleFinding, error, joined, warning
from inspections.rules.keys import Facts
from inspections.rules.log_rows import WeldRow
from inspections.rules.recalls import recall_link
from weldqa.materials.steels.mill_tests import MillTest
from weldqa.text.language import english, term, tr
from weldqa.text.prose import fold, listed, sentence
from weldqa.values.checks import amount
from weldqa.values.quantities import DURATION, TEMPERATURE

STORAGE, CONSUMABLES = "ISO 3834-2, 12", "ISO 3834-2, 11"
ACCEPTED = "accepted"
BOOKED_LATE = timedelta(days=7)  # a delivery dated longer after a weld is another lot of the heat, for other work


def with_parts(weld: WeldRow, cuts: Mapping[str, PartFacts]) -> WeldRow:
    """What the log leaves empty, its parts supply."""
    if not (weld.part_1 or weld.part_2):
        return weld
    first, second = (cuts.get(fold(name)) for name in (weld.part_1, weld.part_2))
    assemblies = {part.assembly for part in (first, second) if part and part.assembly}
    return weld._replace(
        heat_1=weld.heat_1 or "".join(first.heats[:1] if first else ()),
        heat_2=weld.heat_2 or "".join(second.heats[:1] if second else ()),
        assembly=weld.assembly or (assemblies.pop() if len(assemblies) == 1 else ""),
    )


def deliveries_of(project: ProjectFacts, library: Library, parts: tuple[str, str]) -> tuple[DeliveryFacts | None, ...]:
    """The delivery in which each part came, where its plate says."""

    def delivery(cut: PartFacts | None) -> DeliveryFacts | None:
        heat = library.heats.get(fold(cut.heats[0])) if cut and cut.heats else None
        matching = (
            [delivered for delivered in heat.deliveries if fold(delivered.number) == fold(cut.delivery)]
            if cut and heat
            else []
        )
        return matching[0] if len(matching) == 1 else None

    return tuple(delivery(project.cuts.get(fold(part))) for part in parts)


def traced(
    project: ProjectFacts, library: Library, heats: tuple[str, str], parts: tuple[str, str], day: date | None
) -> ChainLink | None:
    refs: list[Ref] = []
    findings: list[RuleFinding] = []
    for name, part in zip(heats, parts, strict=True):
        cut, heat = project.cuts.get(fold(part)), library.heats.get(fold(name))
        if part:
            of_part = (cut.ref, *cut.stock) if cut else (Ref("parts", part),)
            refs += of_part
            if not (cut and cut.heats):
                message = tr("part {part} cannot be followed back to a heat", part=part)
                facts: Facts = {"case": "part-not-traced", "name": "" if cut else part, "heat": name}
                findings.append(warning("heat-unknown", TRACEABILITY, message, *of_part, facts=facts))
            elif len({fold(heat_name) for heat_name in (name, *cut.heats)}) > 1:
                named = listed((name, *cut.heats))
                message = tr("the records give part {part} the heats {heats}", part=cut.ref.name, heats=named)
                facts = {"case": "heats-differ", "heats": set(map(fold, (name, *cut.heats)))}
                findings.append(error("heat-unknown", TRACEABILITY, message, *of_part, facts=facts))
                for heat_name in cut.heats:
                    other = library.heats.get(fold(heat_name))
                    refs.append(other.ref if other else Ref("heats", heat_name))
        if heat and heat.recalls:
            recalled = recall_link(term("heat"), heat.ref, heat.recalls)
            refs += recalled.refs
            findings += recalled.findings
        if heat and heat.deliveries:
            refs += (delivered.ref for delivered in _came_in(heat, cut.delivery if cut else "", day))
            findings += _received(heat, cut.delivery if cut else "", day)
    return ChainLink("", "", tuple(dict.fromkeys(refs)), tuple(dict.fromkeys(findings))) if refs or findings else None


def delivered_later(library: Library, heats: tuple[str, str], day: date | None) -> frozenset[Ref]:
    """The certificates of products that arrived only after the weld was made, and so are no part of it."""
    later = set()
    for heat in filter(None, map(library.heats.get, map(fold, heats))):
        for ref, test in heat.certificates:
            brought_by = [delivered for delivered in heat.deliveries if _brought(delivered, heat, ref, test)]
            if brought_by and _are_other_lots(brought_by, day):
                later.add(ref)
    return frozenset(later)


def _brought(delivered: DeliveryFacts, heat: HeatFacts, certificate: Ref, test: MillTest) -> bool:
    if delivered.certificate:
        return fold(certificate.name) == fold(f"{delivered.certificate} of heat {heat.ref.name}")
    return delivered.thickness is not None and delivered.thickness == test.thickness


def _are_other_lots(deliveries: Sequence[DeliveryFacts], day: date | None) -> bool:
    return all(day and delivered.received and delivered.received - day > BOOKED_LATE for delivered in deliveries)


def _came_in(heat: HeatFacts, delivery: str, day: date | None) -> list[DeliveryFacts]:
    """The delivery that its plate names, or else the only one that had arrived. Any other may be another job's."""
    if delivery:
        return [delivered for delivered in heat.deliveries if fold(delivered.number) == fold(delivery)]
    arrived = _arrived(heat.deliveries, day)
    return arrived if len(arrived) == 1 else []


def _arrived(deliveries: Sequence[DeliveryFacts], day: date | None) -> list[DeliveryFacts]:
    return [delivered for delivered in deliveries if not (day and delivered.received) or delivered.received <= day]


def _unnamed(delivered: DeliveryFacts) -> DeliveryFacts:
    """Clients read findings, so a delivery that may be another job's goes by its day."""
    name = tr("of {day}", day=delivered.received or tr("an unknown day"))
    return delivered._replace(number=name, ref=delivered.ref._replace(name=english(name)))


def _fates(held: Sequence[DeliveryFacts]) -> str:
    return listed(
        tr("{number} is {decision}", number=delivered.number, decision=tr(delivered.decision or term("undecided")))
        for delivered in held
    )


def _received(heat: HeatFacts, delivery: str, day: date | None) -> Iterator[RuleFinding]:
    rule, name = "material-not-accepted", heat.ref.name
    possible = [
        delivered for delivered in heat.deliveries if fold(delivered.number) == fold(delivery)
    ] or heat.deliveries
    if delivery and possible is heat.deliveries:
        message = tr("delivery {delivery} of heat {name} is not on record", delivery=delivery, name=name)
        yield warning(rule, STORAGE, message, heat.ref, facts={"case": "delivery-unknown", "heat": name})
    arrived, used = _arrived(possible, day), _came_in(heat, delivery, day)

    def as_shown(deliveries: Sequence[DeliveryFacts]) -> list[DeliveryFacts]:
        return [delivered if delivered in used else _unnamed(delivered) for delivered in deliveries]

    if not delivery and _are_other_lots(possible, day):
        return  # as if the heat had no delivery on record, which is how it stood on the day
    if not arrived:
        message = tr("no delivery of heat {name} is on record by {day}", name=name, day=day)
        facts: Facts = {"case": "not-delivered", "heat": name, "day": day}
        yield warning(rule, STORAGE, message, *(delivered.ref for delivered in as_shown(possible)), facts=facts)
    elif held := [delivered for delivered in arrived if delivered.decision != ACCEPTED]:
        is_sure = len(held) == len(arrived) and all(delivered.decision for delivered in held)
        doubt = tr(", and the records do not show which delivery was used") if len(held) < len(arrived) else ""
        message, by_number = (
            tr("of heat {name}, delivery {fates}{doubt}", name=name, fates=_fates(deliveries), doubt=doubt)
            for deliveries in (as_shown(held), held)
        )
        make, decisions = error if is_sure else warning, [delivered.decision or "undecided" for delivered in held]
        facts = {"case": "not-accepted", "heat": name, "decisions": decisions, "sure": is_sure}
        finding = make(rule, STORAGE, message, *(delivered.ref for delivered in as_shown(held)), facts=facts)
        yield replace(finding, formerly=sentence(by_number))


def consumables(
    library: Library, names: tuple[str, ...], welders: tuple[str, ...], day: date | None
) -> ChainLink | None:
    batches = list(filter(None, map(library.batches.get, map(fold, names))))
    findings = tuple(finding for batch in batches for finding in _condition(batch, welders, day)) if day else ()
    recalled = [recall_link(term("batch"), batch.ref, batch.recalls) for batch in batches if batch.recalls]
    return joined("", [ChainLink("", "", findings=findings), *recalled]) if findings or recalled else None


def has_conditions(library: Library, names: tuple[str, ...]) -> bool:
    """Whether `consumables` has anything to go by for one of these batches."""
    batches = filter(None, map(library.batches.get, map(fold, names)))
    return any(
        batch.use_by or batch.bake_at.low or batch.bake_for or batch.issues or batch.recalls for batch in batches
    )


def ovens_of(library: Library, names: tuple[str, ...]) -> tuple[Ref, ...]:
    batches = filter(None, map(library.batches.get, map(fold, names)))
    return tuple({Ref("equipment", baking.oven): None for batch in batches for baking in batch.bakings if baking.oven})


def _condition(batch: BatchFacts, welders: tuple[str, ...], day: date) -> Iterator[RuleFinding]:
    rule, name = "consumable-condition", tr("batch {batch}", batch=batch.ref.name)
    if batch.use_by and day > batch.use_by:
        message = tr("{name} was to be used by {use_by}", name=name, use_by=batch.use_by)
        facts: Facts = {"case": "out-of-date", "fillers": batch.fillers, "use_by": batch.use_by, "day": day}
        yield error(rule, CONSUMABLES, message, batch.ref, facts=facts)
    baked = (
        baking.day <= day and baking.temperature in batch.bake_at and baking.hours >= (batch.bake_for or 0)
        for baking in batch.bakings
    )
    if (batch.bake_at.low or batch.bake_for) and not any(baked):
        at = tr(" at {temperature}", temperature=batch.bake_at.written(TEMPERATURE)) if batch.bake_at.low else ""
        time = tr(" for {time}", time=amount(batch.bake_for, DURATION)) if batch.bake_for else ""
        message = tr("{name} needs baking{at}{time}, and none is on record before its use", name=name, at=at, time=time)
        facts = {"case": "not-baked", "fillers": batch.fillers, "temperature": batch.bake_at, "hours": batch.bake_for}
        yield error(rule, CONSUMABLES, message, batch.ref, facts=facts)
    drawn = {stamp for stamp, issued in batch.issues if issued <= day}
    # Issues count from the first one on. Those that came later, for other work, ask nothing of this weld.
    if drawn and welders and drawn.isdisjoint(map(fold, welders)):
        message = tr(
            "{name} is not recorded as issued to {welders} before its use", name=name, welders=listed(welders, "or")
        )
        facts = {"case": "not-issued", "fillers": batch.fillers, "welders": set(map(fold, welders))}
        yield warning(rule, CONSUMABLES, message, batch.ref, facts=facts)
