"""Findings gathered by their cause, and causes by their nature."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.db.models import Count, Min, Q, QuerySet

from inspections.models import Audit, Finding, LackingName
from inspections.models.results import cause_key
from inspections.rules.findings import ERROR, MISSING, NATURES, UNVERIFIED, VIOLATION
from inspections.rules.registers import Register
from inspections.rules.registry import BLOCKING, REGISTERS, REMEDIES
from weldqa.records.batches import batches
from weldqa.records.models import NOTHING
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural

MOST_REFS = 12
CAUSES_AT_ONCE = 60  # in one query
WITHIN_A_CAUSE = ("rank", "message", "pk")
UNCONFIRMED = tr("This rests on a figure that has not been confirmed against a published source.")
# The heading over the causes of each nature, and who is to see to them.
HEADINGS = {
    VIOLATION: (tr("Violations"), tr("The records show a breach. These need an engineer.")),
    MISSING: (tr("Records missing"), tr("A record is absent. These need a clerk.")),
    UNVERIFIED: (
        tr("Not verified"),
        tr("The records are too thin, or weldqa does not hold the rule. These need a look."),
    ),
}


@dataclass
class Cause:
    severity: str
    rule: str
    title: str
    count: int = 0
    findings: list[Finding] = field(default_factory=list)  # all of them, or the first few
    nature: str = VIOLATION
    lacking: dict[str, str] = field(default_factory=dict)  # the names that its register does not have, by their fold
    task: str = ""  # what its register lacks, in words, where those names have been counted and not read

    @property
    def register(self) -> Register | None:
        """The register to add to, if that is what would resolve it."""
        register = REGISTERS.get(self.rule)
        return register if register and register.cause == self.title else None

    @property
    def names(self) -> list[str]:
        return sorted(self.lacking.values(), key=natural)

    @property
    def heading(self) -> str:
        if self.register and self.lacking:
            return self.register.task(list(self.lacking.values()))
        return self.task or self.title

    def note_lacking(self, lines: str) -> None:
        self.lacking.update((fold(name), name) for name in lines.splitlines())

    @property
    def remedy(self) -> str:
        stops_release = self.severity == ERROR or self.rule in BLOCKING
        return REMEDIES[self.rule] if stops_release and not self.register else ""

    @property
    def messages(self) -> list[tuple[Finding, list[Finding]]]:
        """Each distinct sentence, with the findings that share it."""
        shared: dict[str, list[Finding]] = {}
        for finding in self.findings:
            shared.setdefault(finding.message, []).append(finding)
        return [(findings[0], findings) for findings in shared.values()]

    @property
    def subjects(self) -> list[Finding]:
        """One of the findings shown for each weld. A weld may lack two heats."""
        return list({(finding.weld_id, finding.subject): finding for finding in self.findings}.values())

    @property
    def refs(self) -> list[tuple[Any, ...]]:
        """The records behind the findings shown."""
        return list(dict.fromkeys(tuple(ref) for finding in self.findings for ref in finding.refs))[:MOST_REFS]

    @property
    def more(self) -> int:
        return self.count - len(self.findings)


@dataclass(frozen=True)
class NatureSection:
    """The causes of one nature. Natures are never mixed in one list or one count."""

    nature: str
    causes: list[Cause]
    total: int

    @property
    def heading(self) -> str:
        return HEADINGS[self.nature][0]

    @property
    def meaning(self) -> str:
        return HEADINGS[self.nature][1]

    @property
    def more(self) -> int:
        return self.total - len(self.causes)


def by_nature(causes: Sequence[Cause], totals: Mapping[str, int] | None = None) -> list[NatureSection]:
    """`totals` counts the causes of each nature, where these are only some of them."""
    sections = []
    for nature in NATURES:
        found = [cause for cause in causes if cause.nature == nature]
        if not found:
            continue
        joined = _one_task_each(found)
        beyond = totals[nature] - len(found) if totals else 0
        sections.append(NatureSection(nature, joined, len(joined) + beyond))
    return sections


def _one_task_each(causes: Sequence[Cause]) -> list[Cause]:
    """What a register lacks is an error for made welds and a warning for planned ones, and one task for both."""
    joined: dict[object, Cause] = {}
    for cause in causes:
        key = cause.register or id(cause)
        if first := joined.get(key):
            cause = replace(
                first,
                count=first.count + cause.count,
                findings=first.findings if first.more else [*first.findings, *cause.findings],
                lacking=first.lacking | cause.lacking,
            )
        joined[key] = cause
    return list(joined.values())


def by_cause(findings: Iterable[Finding], keep: int | None = None) -> list[Cause]:
    """Violations first, then errors, and then the causes that touch most welds."""
    causes: dict[tuple[str, ...], Cause] = {}
    for finding in findings:
        key = (finding.nature, finding.severity, finding.rule, finding.cause)
        if key not in causes:
            causes[key] = Cause(finding.severity, finding.rule, finding.cause, nature=finding.nature)
        cause = causes[key]
        cause.count += 1
        if finding.lacks:
            cause.note_lacking(finding.lacks)
        if keep is None or cause.count <= keep:
            cause.findings.append(finding)
    return gravest_first(causes.values())


def gravest_first(causes: Iterable[Cause]) -> list[Cause]:
    return sorted(causes, key=lambda cause: (NATURES.index(cause.nature), cause.severity, -cause.count, cause.title))


def cause_counts(findings: QuerySet[Finding]) -> Any:
    """Each cause's severity, rule, title and count, errors first."""
    groups = findings.values_list("severity", "rule", "cause").annotate(count=Count("pk"))
    return groups.order_by("severity", "-count", "cause")


def causes_by_nature(findings: QuerySet[Finding]) -> Any:
    """As `cause_counts`, each with its nature, in `by_cause`'s order."""
    groups = findings.values("gravity", "nature", "severity", "rule", "cause").annotate(count=Count("pk"))
    in_order = groups.order_by("gravity", "severity", "-count", "cause")
    return in_order.values_list("severity", "rule", "cause", "count", "nature")


def findings_of(findings: QuerySet[Finding], cause: Cause) -> QuerySet[Finding]:
    """In their order, which an index serves."""
    found = findings.filter(rule=cause.rule, severity=cause.severity, cause=cause.title).order_by(*WITHIN_A_CAUSE)
    if not cause.nature:
        return found
    return found.filter(nature=cause.nature, cause_key=cause_key(cause.nature, cause.severity, cause.title))


def counted_causes(counts: Iterable[Sequence[Any]]) -> list[Cause]:
    return [
        Cause(severity, rule, title, count, nature=nature[0] if nature else "")
        for severity, rule, title, count, *nature in counts
    ]


def stored_causes(findings: QuerySet[Finding], counts: Iterable[Sequence[Any]], keep: int) -> list[Cause]:
    """The causes in `counts`, each with its first findings. It reads every name that `findings` say is lacking."""
    causes = counted_causes(counts)
    for cause in causes:
        if cause.register:
            for lines in findings_of(findings, cause).order_by().values_list("lacks", flat=True).distinct():
                cause.note_lacking(lines)
    _add_first_findings(findings, causes, keep)
    return causes


def tallied_causes(project_id: int, counts: Iterable[Sequence[Any]], keep: int) -> list[Cause]:
    """As `stored_causes` of all the project's findings, in a time that does not grow with them."""
    causes = counted_causes(counts)
    add_tasks(project_id, causes)
    _add_first_findings(Finding.objects.filter(project=project_id), causes, keep)
    return causes


def add_tasks(project_id: int, causes: Sequence[Cause]) -> None:
    """Say what each register lacks, from the tally of those names."""
    registers = [(cause, cause.register) for cause in causes if cause.register]
    if not registers:
        return
    lacking = LackingName.objects.filter(project=project_id).values_list("rule")
    tallies = {rule: (count, name) for rule, count, name in lacking.annotate(Count("key", distinct=True), Min("name"))}
    for cause, register in registers:
        if cause.rule in tallies:
            count, name = tallies[cause.rule]
            cause.task = register.task([name]) if count == 1 else tr(register.add_many, count=count)


def _add_first_findings(findings: QuerySet[Finding], causes: Sequence[Cause], keep: int) -> None:
    by_key = {(cause.nature, cause.severity, cause.rule, cause.title): cause for cause in causes}
    for batch in batches(causes, CAUSES_AT_ONCE):
        first = NOTHING
        for cause in batch:  # a window function would number every finding of the project
            first |= Q(pk__in=findings_of(findings, cause).values("pk")[:keep])
        for finding in Finding.objects.filter(first).order_by(*WITHIN_A_CAUSE):
            key = (finding.severity, finding.rule, finding.cause)
            cause = by_key.get((finding.nature, *key)) or by_key["", *key]
            cause.findings.append(finding)
            cause.nature = finding.nature


def first_causes(audit: Audit, most: int, keep: int) -> list[NatureSection]:
    """Up to `most` stored causes of each nature, each with its first `keep` findings."""
    counts = audit.causes_by_nature()
    shown = [row for nature in NATURES for row in [row for row in counts if row[4] == nature][:most]]
    causes = tallied_causes(audit.project_id, shown, keep)
    return by_nature(causes, Counter(row[4] for row in counts))
