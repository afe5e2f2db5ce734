"""Causes and welds in a few lines, however many there are. A release note and its obstacles are worded so."""

from collections import Counter
from collections.abc import Iterator, Sequence

from inspections.audit.causes import Cause
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed, some_of

FIRST_FINDINGS = 24  # of a cause, from which its welds are named
MOST_NAMED = 8


def cause_lines(causes: Sequence[Cause], most: int) -> Iterator[str]:
    """A line for each of the first causes, which must hold their first findings; and then one for each further rule."""
    for cause in causes[:most]:
        names = [finding.name for finding in cause.findings]
        if cause.more:
            first = ", ".join(list(dict.fromkeys(names))[:MOST_NAMED])
            findings = counted(cause.count, "finding")
            yield tr("{cause}: {welds} and more, {findings} in all", cause=cause.title, welds=first, findings=findings)
        else:
            yield f"{cause.title}: {some_of(names)}"
    of_rule, findings_of_rule = Counter[str](), Counter[str]()
    for cause in causes[most:]:
        of_rule[cause.rule] += 1
        findings_of_rule[cause.rule] += cause.count
    for rule, count in of_rule.items():
        counts = {"causes": counted(count, "further cause"), "findings": counted(findings_of_rule[rule], "finding")}
        yield tr("{causes} under the rule {rule}, with {findings}", rule=rule, **counts)


def first_of(names: Sequence[str], count: int) -> str:
    """As `some_of`, where only the first few of `count` names are at hand."""
    more = [tr("{count:,} more", count=count - MOST_NAMED)] if count > MOST_NAMED else []
    return listed([*names[:MOST_NAMED], *more])
