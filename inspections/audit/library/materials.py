"""Loads heats and filler batches."""

from collections import defaultdict
from collections.abc import Iterable

from inspections.audit.library.lookups import named, ref_to, with_dependants
from inspections.rules import facts
from inspections.rules.facts.materials import RecallFacts
from procedures.services.loaders import parts_by_whole
from weldqa.materials.models import Baking, Batch, Delivery, Heat, Issue, MaterialRecall, MillCertificate
from weldqa.records.links.table import citing_name
from weldqa.records.registry import kind_of
from weldqa.text.prose import fold
from weldqa.values.checks import Range


def load_heats(names: set[str]) -> dict[str, facts.HeatFacts]:
    if not any(names):
        return {}
    deliveries: dict[str, list[facts.DeliveryFacts]] = defaultdict(list)
    for delivery in Delivery.objects.live().filter(citing_name(kind_of(Delivery), "heat", set(map(fold, names)))):
        deliveries[fold(delivery.heat)].append(
            facts.DeliveryFacts(
                ref_to(delivery),
                delivery.number,
                delivery.decision,
                delivery.date,
                delivery.certificate,
                delivery.thickness,
            )
        )
    recalls = _recalls("heat", names)
    unrecorded = {
        fold(name): facts.HeatFacts(facts.Ref("heats", name), (), recalls=recalls[fold(name)])
        for name in sorted(names)
        if fold(name) in recalls
    }
    return unrecorded | {
        heat.key: facts.HeatFacts(
            ref_to(heat),
            tuple((ref_to(product), product.mill_test()) for product in products if product.number),
            tuple(deliveries[heat.key]),
            tuple((ref_to(product), product.mill_test()) for product in products if not product.number),
            tuple(product.register_status for product in products),
            recalls.get(heat.key, ()),
        )
        for heat, products in with_dependants(Heat, MillCertificate, names)
    }


def load_batches(names: Iterable[str]) -> dict[str, facts.BatchFacts]:
    names = set(names)
    batches = list(named(Batch, names))
    bakings, issues = parts_by_whole(Baking, batches), parts_by_whole(Issue, batches)
    recalls = _recalls("batch", names)
    unrecorded = {
        fold(name): facts.BatchFacts(
            facts.Ref("batches", name), (), "", recalls=recalls[fold(name)], is_on_record=False
        )
        for name in sorted(names)
        if fold(name) in recalls
    }
    return unrecorded | {
        batch.key: facts.BatchFacts(
            ref=ref_to(batch),
            fillers=batch.filler,
            certificate=batch.certificate,
            consumable=batch.consumable.replace("filler", ""),
            use_by=batch.use_by,
            bake_at=_at_least(Range(*batch.bake_at)),
            bake_for=batch.bake_for,
            bakings=tuple(
                facts.BakingFacts(baking.date, baking.temperature, baking.time, baking.oven)
                for baking in bakings[batch.pk]
                if baking.date and baking.temperature and baking.time
            ),
            issues=tuple((fold(issue.welder), issue.date) for issue in issues[batch.pk] if issue.date),
            test=batch.batch_test(),
            recalls=recalls.get(batch.key, ()),
        )
        for batch in batches
    }


def _recalls(field: str, names: set[str]) -> dict[str, tuple[RecallFacts, ...]]:
    """Those in force, by the folded name of their heat or batch. A name can be recalled that is on no record."""
    found: dict[str, tuple[RecallFacts, ...]] = {}
    if any(names):
        for recall in MaterialRecall.objects.live().filter(lifted=None).exclude(**{field: ""}).order_by("pk"):
            key = fold(getattr(recall, field))
            found[key] = (*found.get(key, ()), RecallFacts(ref_to(recall), recall.date))
    return found


def _at_least(span: Range) -> Range:
    return Range(span.low) if span.low == span.high else span
