"""The causes as the audit report prints them: the first in detail, and further ones a line each."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from inspections.audit.causes import Cause, NatureSection, by_nature
from inspections.audit.finding_file import with_first_findings
from inspections.models import Finding
from inspections.rules.registry import REMEDIES
from weldqa.records.batches import batches
from weldqa.text.prose import some_of

# Of each nature. Causes beyond these are in the summary's counts, and in the attached list.
MOST_DETAILED, MOST_LISTED = 30, 5000
FINDINGS_DETAILED, FINDINGS_LISTED = 20, 3  # of each cause
MOST_SENTENCES = 5  # of a cause with more findings than are printed
MOST_LACKING = 20  # names that a register does not have
LINES_IN_A_PIECE = 300  # the typesetter's memory grows with what it sets at once


@dataclass
class RuleTotal:
    rule: str
    severity: str
    causes: int
    findings: int

    @property
    def remedy(self) -> str:
        return REMEDIES[self.rule]


@dataclass
class PrintedCause:
    number: int
    cause: Cause

    @property
    def remedy(self) -> str:
        return REMEDIES[self.cause.rule]

    @property
    def lacking(self) -> str:
        return some_of(self.cause.names, MOST_LACKING) if len(self.cause.lacking) > 1 else ""

    @property
    def messages(self) -> list[tuple[Finding, list[Finding]]]:
        return self.cause.messages[:MOST_SENTENCES] if self.cause.more else self.cause.messages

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
            groups: dict[tuple[str, str], list[PrintedCause]] = {}
            for printed in batch:
                groups.setdefault((printed.cause.rule, printed.cause.severity), []).append(printed)
            yield [CauseGroup(rule, severity, REMEDIES[rule], found) for (rule, severity), found in groups.items()]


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
    totals: dict[tuple[str, str], RuleTotal] = {}
    for cause in nature.causes:
        total = totals.setdefault((cause.rule, cause.severity), RuleTotal(cause.rule, cause.severity, 0, 0))
        total.causes += 1
        total.findings += cause.count
    return sorted(totals.values(), key=lambda total: (total.severity, -total.findings, total.rule))
