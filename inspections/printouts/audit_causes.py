"""The causes as the audit report prints them: the first in detail, and further ones a line each."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from inspections.audit.causes import Cause, NatureSection, by_nature
from inspections.audit.finding_file import with_first_findings
from inspections.models import Finding
from inspections.rules.findings import MISSING, VIOLATION
from inspections.rules.registry import REMEDIES
from weldqa.records.batches import batches
from weldqa.text.language import tr
from weldqa.text.prose import some_of

# Of each nature. Causes beyond these are in the summary's counts, and in the attached list.
MOST_DETAILED, MOST_LISTED = 30, 5000
FINDINGS_DETAILED, FINDINGS_LISTED = 20, 3  # of each cause
MOST_SENTENCES = 5  # of a cause that is no violation, and has more findings than are printed
MOST_LACKING = 20  # names that a register does not have
LINES_IN_A_PIECE = 300  # the typesetter's memory grows with what it sets at once


def remedy_of(cause: Cause) -> str:
    """A rule's own remedy is for its breach. To enlarge the weld would not mend a joint that is not on record."""
    if cause.register:
        return tr("Add these records, or correct their names in the log.")
    if cause.nature == MISSING and not cause.remedy:
        return tr("Enter the record or the value that is missing.")
    return REMEDIES[cause.rule]


@dataclass
class RuleTotal:
    rule: str
    severity: str
    causes: int
    findings: int
    remedy: str


@dataclass
class PrintedCause:
    number: int
    cause: Cause

    @property
    def remedy(self) -> str:
        return remedy_of(self.cause)

    @property
    def lacking(self) -> str:
        return some_of(self.cause.names, MOST_LACKING) if len(self.cause.lacking) > 1 else ""

    @property
    def messages(self) -> list[tuple[Finding, list[Finding]]]:
        is_shortened = self.cause.more and self.cause.nature != VIOLATION
        return self.cause.messages[:MOST_SENTENCES] if is_shortened else self.cause.messages

    @property
    def more(self) -> int:
        return self.cause.count - sum(len(findings) for _, findings in self.messages)


class CauseGroup(NamedTuple):
    """Further causes of one rule, which share its remedy."""

    rule: str
    severity: str
    remedy: str
    causes: list[PrintedCause]


@dataclass
class PrintedSection:
    nature: NatureSection
    totals: list[RuleTotal]
    detailed: list[PrintedCause]
    listed: list[PrintedCause] = field(default_factory=list)

    @property
    def left_out(self) -> int:
        return len(self.nature.causes) - len(self.detailed) - len(self.listed)

    def pieces(self) -> Iterator[list[CauseGroup]]:
        for batch in batches(self.listed, LINES_IN_A_PIECE):
            groups: dict[tuple[str, str, str], list[PrintedCause]] = {}
            for printed in batch:
                groups.setdefault((printed.cause.rule, printed.cause.severity, printed.remedy), []).append(printed)
            yield [CauseGroup(*shared, found) for shared, found in groups.items()]


def printed_sections(causes: Sequence[Cause], findings: Iterable[Finding]) -> list[PrintedSection]:
    """`causes` need not hold findings. Only those that are printed are taken from `findings`."""
    sections = []
    for nature in by_nature(with_first_findings(causes, findings, list(_findings_to_keep(causes)))):
        shown = [cause for cause in nature.causes if cause.findings]
        further = sorted(shown[MOST_DETAILED:], key=lambda cause: (cause.severity, cause.rule))
        printed = [PrintedCause(number, cause) for number, cause in enumerate([*shown[:MOST_DETAILED], *further], 1)]
        sections.append(PrintedSection(nature, _totals(nature), printed[:MOST_DETAILED], printed[MOST_DETAILED:]))
    return sections


def _findings_to_keep(causes: Sequence[Cause]) -> Iterator[int]:
    seen = Counter[str]()
    for cause in causes:
        seen[cause.nature] += 1
        if seen[cause.nature] <= MOST_DETAILED:
            yield FINDINGS_DETAILED
        else:
            yield FINDINGS_LISTED if seen[cause.nature] <= MOST_LISTED else 0


def _totals(nature: NatureSection) -> list[RuleTotal]:
    totals: dict[tuple[str, str, str], RuleTotal] = {}
    for cause in nature.causes:
        rule, severity, remedy = key = (cause.rule, cause.severity, remedy_of(cause))
        total = totals.setdefault(key, RuleTotal(rule, severity, 0, 0, remedy))
        total.causes += 1
        total.findings += cause.count
    return sorted(totals.values(), key=lambda total: (total.severity, -total.findings, total.rule))
