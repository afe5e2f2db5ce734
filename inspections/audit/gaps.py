"""What a data book would lack for each weld. It is stored and tallied, so that the book's page judges nothing."""

from functools import cache

from inspections.audit.judgement import Judgement
from inspections.rules.findings import ChainLink
from weldqa.text.prose import fold

# A line is one of these, or else the slug of a kind and a name that is not on record.
NO_JOINT = "jointless"
NO_FORM = "formless"  # followed by the number of an NDT report that only the log has


def gaps_of(judgement: Judgement) -> list[str]:
    """The lines of each chain as one text, which is empty for most welds of a complete job."""
    reports, texts = judgement.settings.reports, []
    lines_of = cache(_not_on_record)  # welds share their links
    for chain in judgement.chains:
        numbers = {result.report for result in chain.entry.examinations if result.report}
        lines = {f"{NO_FORM} {number}" for number in numbers if fold(number) not in reports}
        if chain.entry.weld.date:
            lines.update(*map(lines_of, chain.links))
        if not chain.joint:
            lines.add(NO_JOINT)
        texts.append("\n".join(sorted(lines)))
    return texts


def _not_on_record(link: ChainLink) -> list[str]:
    return [f"{ref.kind} {ref.name}" for ref in link.refs if not ref.pk]
