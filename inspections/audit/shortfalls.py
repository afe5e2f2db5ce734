"""The welds already made that fall short of a revised calculation."""

from dataclasses import dataclass, replace
from datetime import date

from calculations.models import Calculation
from inspections.audit.joints import calculation_facts
from inspections.audit.judgement import judge
from inspections.rules.design import ROUNDING
from inspections.rules.log_rows import WeldRow
from inspections.rules.premises import weaker_metals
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
    earlier = _issued_sizes(calculation)
    judgement, found = judge(calculation.project), []
    for chain in judgement.chains:
        entry = chain.entry
        weld, joint = entry.weld, joints.get(fold(entry.joint))
        if joint is None or weld.date is None:
            continue
        specified = next((size for since, size in earlier if since <= weld.date), None)
        specified = specified or (earlier[-1][1] if earlier else joint.size)
        reasons = [finding.message for finding in weaker_metals(revised, judgement.library, *entry.metals)]
        if size := weld.measured_size or specified:
            made = tr("it measures {size}") if weld.measured_size else tr("it was made to {size}")
            made = made.format(size=parse_size(size).written(joint.units))
            least = revised.throat_needed(float(judgement.settings.joints[joint.key].share))
            reasons += _too_small(made, parse_size(size), least, revised.premises.size, joint.units)
        if revised.failed and not reasons:
            checks = listed(name for name, _, _ in revised.failed)
            reasons.append(sentence(tr("the revision fails for {checks}", checks=checks)))
        if reasons:
            found.append(Shortfall(weld, reasons))
    return sorted(found, key=lambda shortfall: natural(shortfall.weld.number))


def _issued_sizes(calculation: Calculation) -> list[tuple[date, str]]:
    """The size of each issued revision from its day, newest first."""
    issued = [
        (revision.issued_on, revision.pk, revision.run()) for revision in calculation.revisions() if revision.issued_on
    ]
    return [(day, run.premises.size) for day, _, run in sorted(issued, reverse=True) if run and run.premises.size]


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
