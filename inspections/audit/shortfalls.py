"""The welds already made that fall short of a revised calculation."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from django.db.models import QuerySet

from calculations.models import Calculation, Joint
from inspections.audit.joints import calculation_facts
from inspections.audit.judgement import FAMILIES_AT_ONCE, Judgement, judge_parts
from inspections.audit.reliance import welds_on_record
from inspections.models import Weld
from inspections.rules.as_calculated import unlike_calculated
from inspections.rules.design import ROUNDING
from inspections.rules.design_revisions import size_on
from inspections.rules.facts import CalculationFacts
from inspections.rules.log_rows import WeldRow
from inspections.rules.premises import weaker_metals
from weldqa.records.batches import batches
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, natural, sentence
from weldqa.values.sizes import FilletSize, parse_size


@dataclass(frozen=True)
class Shortfall:
    weld: WeldRow
    reasons: list[str]


def shortfalls(calculation: Calculation) -> list[Shortfall] | None:
    """Each weld that falls short, with its reasons. None until the calculation has an answer."""
    revised = replace(calculation_facts(calculation, calculation.run()), issued=True)
    if revised.obstacle:
        return None
    joints = {joint.key: joint for joint in calculation.joints()}
    families = sorted(set(welds_of(calculation).values_list("family", flat=True)))
    found: list[Shortfall] = []
    for judgement in judge_parts(calculation.project, batches(families, FAMILIES_AT_ONCE)):
        found += _in_part(judgement, revised, joints)
    return sorted(found, key=lambda shortfall: (natural(shortfall.weld.number), shortfall.weld.pk))


def welds_of(calculation: Calculation) -> QuerySet[Weld]:
    """Those that name one of its joints. A repair that names none is of the same family."""
    naming = welds_on_record("joints", [joint.pk for joint in calculation.joints()])
    return Weld.objects.live().filter(pk__in=naming).order_by()


def _in_part(judgement: Judgement, revised: CalculationFacts, joints: Mapping[str, Joint]) -> Iterator[Shortfall]:
    for chain in judgement.chains:
        entry = chain.entry
        weld, joint = entry.weld, joints.get(fold(entry.joint))
        if joint is None or weld.date is None:
            continue
        drawn = judgement.settings.joints[joint.key]
        made_to = size_on(drawn, weld.date)
        specified = made_to.size.written() if made_to else joint.size
        findings = list(weaker_metals(revised, judgement.library, *entry.metals, weld.steels))
        # The joint's own size is left out, since issuing the revision sets it.
        findings += unlike_calculated(replace(revised, issued=False), drawn, weld.thickness, joint.units)
        reasons = [finding.message for finding in findings]
        if size := weld.measured_size or specified:
            if weld.measured_size:
                made = tr("it measures {size}")
            elif made_to and not made_to.is_sure:
                made = tr("it was made on the day of a revision, perhaps to {size}")
            else:
                made = tr("it was made to {size}")
            made = made.format(size=parse_size(size).written(joint.units))
            least = revised.throat_needed(float(drawn.share))
            reasons += _too_small(made, parse_size(size), least, revised.premises.size, joint.units)
        if revised.failed and not reasons:
            checks = listed(name for name, _, _ in revised.failed)
            reasons.append(sentence(tr("the revision fails for {checks}", checks=checks)))
        if reasons:
            yield Shortfall(weld, reasons)


def _too_small(made: str, size: FilletSize, least: float | None, specified: str, units: str) -> list[str]:
    if least is None or not specified:
        return []
    asked = parse_size(specified)
    sizes = {"made": made, "size": asked.written(units)}
    if size.throat < least * (1 - ROUNDING):
        return [sentence(tr("{made}, which is too small for the revision; that specifies {size}", **sizes))]
    if round(size.throat - asked.throat, 6) < 0:
        return [sentence(tr("{made}, which is strong enough, but under the {size} now specified", **sizes))]
    return []
