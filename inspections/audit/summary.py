"""The answer to "can we ship?", and findings gathered by their cause."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Count, Q, QuerySet

from inspections.audit.storing import rules_fingerprint
from inspections.models import Audit, Concession, Finding
from inspections.rules.auditor import PLANNED, STATES, Chain
from inspections.rules.findings import ERROR, REMEDIES, WARNING
from weldqa.judging import Verdict
from weldqa.language import tr
from weldqa.projects.models import Project
from weldqa.prose import counted, listed, sentence
from weldqa.records.models import NOTHING

MOST_REFS = 12
UNCONFIRMED = tr("This rests on a figure that has not been confirmed against a published source.")


@dataclass
class Cause:
    severity: str
    rule: str
    title: str
    count: int = 0
    findings: list[Finding] = field(default_factory=list)  # all of them, or the first few

    @property
    def remedy(self) -> str:
        return REMEDIES[self.rule] if self.severity == ERROR else ""

    @property
    def messages(self) -> list[tuple[Finding, list[Finding]]]:
        """Each distinct sentence, with the findings that share it."""
        shared: dict[str, list[Finding]] = {}
        for finding in self.findings:
            shared.setdefault(finding.message, []).append(finding)
        return [(findings[0], findings) for findings in shared.values()]

    @property
    def refs(self) -> list[tuple[Any, ...]]:
        """The records behind the findings shown."""
        return list(dict.fromkeys(tuple(ref) for finding in self.findings for ref in finding.refs))[:MOST_REFS]

    @property
    def more(self) -> int:
        return self.count - len(self.findings)


def by_cause(findings: Iterable[Finding], keep: int | None = None) -> list[Cause]:
    """Errors first, and then the causes that touch most welds."""
    causes: dict[tuple[str, str, str], Cause] = {}
    for finding in findings:
        key = (finding.severity, finding.rule, finding.cause)
        cause = causes.get(key) or causes.setdefault(key, Cause(*key))
        cause.count += 1
        if keep is None or cause.count <= keep:
            cause.findings.append(finding)
    return sorted(causes.values(), key=lambda cause: (cause.severity, -cause.count, cause.title))


def cause_counts(findings: QuerySet[Finding]) -> Any:
    """Each cause's severity, rule, title and count, in `by_cause`'s order."""
    groups = findings.values_list("severity", "rule", "cause").annotate(count=Count("pk"))
    return groups.order_by("severity", "-count", "cause")


def stored_causes(findings: QuerySet[Finding], counts: Iterable[tuple[str, str, str, int]], keep: int) -> list[Cause]:
    """The causes in `counts`, each with its first findings."""
    causes = {row[:3]: Cause(*row) for row in counts}
    ordered, first = findings.order_by("rank", "pk"), NOTHING
    for severity, rule, title in causes:  # a window function would number every finding of the project
        first |= Q(pk__in=ordered.filter(severity=severity, rule=rule, cause=title).values("pk")[:keep])
    for finding in Finding.objects.filter(first).order_by("rank", "pk"):
        causes[finding.severity, finding.rule, finding.cause].findings.append(finding)
    return list(causes.values())


def stored_audit(project: Project) -> Audit | None:
    """If it is current."""
    return Audit.objects.filter(project=project, rules=rules_fingerprint()).defer("samples").first()


@dataclass(frozen=True)
class Readiness:
    states: Mapping[str, int]  # welds in each state
    causes: Mapping[str, int]  # causes of each severity

    @staticmethod
    def stored(project: Project) -> "Readiness":
        return Readiness.tallied(stored_audit(project) or Audit())

    @staticmethod
    def tallied(audit: Audit) -> "Readiness":
        return Readiness(Counter(audit.states), Counter(each[0] for each in audit.cause_counts()))

    @staticmethod
    def of(chains: Iterable[Chain], causes: Iterable[Cause]) -> "Readiness":
        return Readiness(Counter(chain.state for chain in chains), Counter(c.severity for c in causes))

    @property
    def welds(self) -> int:
        return sum(self.states.values())

    @property
    def counts(self) -> list[tuple[str, int]]:
        return [(state, self.states[state]) for state in STATES]

    @property
    def verdict(self) -> Verdict:
        if self.causes[ERROR]:
            return Verdict.BROKEN
        all_sound = self.welds and self.states[Verdict.SOUND.word] == self.welds
        return Verdict.SOUND if all_sound and not self.causes[WARNING] else Verdict.UNJUDGED

    @property
    def answer(self) -> str:
        return {Verdict.SOUND: tr("Yes"), Verdict.UNJUDGED: tr("Not yet"), Verdict.BROKEN: tr("No")}[self.verdict]

    @property
    def why(self) -> str:
        if self.verdict is Verdict.SOUND:
            if self.welds == 1:
                return tr("The records prove the weld.")
            return tr("The records prove all {count:,} welds.", count=self.welds)
        broken, unjudged, planned = (self.states[s] for s in (Verdict.BROKEN.word, Verdict.UNJUDGED.word, PLANNED))
        errors = self.causes[ERROR]
        welds = [
            broken and tr("{broken:,} cannot be proved", broken=broken),
            unjudged and tr("{unjudged:,} cannot be judged from the records", unjudged=unjudged),
            planned == 1 and tr("1 is still to be made"),
            planned > 1 and tr("{planned:,} are still to be made", planned=planned),
        ]
        sentences = [
            errors and tr("{problems} must be mended", problems=counted(errors, "problem")),
            any(welds)
            and tr("of {welds}, {states}", welds=counted(self.welds, "weld"), states=listed(filter(None, welds))),
            not self.welds and tr("the log holds no welds"),
        ]
        return " ".join(sentence(each) for each in sentences if each) or tr("Warnings about other records remain.")


def concessions_of(project: Project) -> QuerySet[Concession]:
    """Those that close findings. They stay in sight wherever the audit's answer is given."""
    return Concession.objects.live().filter(project=project).exclude(granted=None).exclude(rule="")


def audit_json(project: Project, readiness: Readiness, findings: Iterable[Finding]) -> dict[str, Any]:
    counts = {"welds": readiness.welds, "states": dict(readiness.counts)}
    concessions = [
        {"concession": each.number, "rule": each.rule, "subjects": each.welds, "granted_by": each.granted_by}
        for each in concessions_of(project)
    ]
    found = list(map(_finding_json, findings))
    return {"project": project.number, **counts, "findings": found, "concessions": concessions}


def _finding_json(finding: Finding) -> dict[str, Any]:
    plain = ("rule", "severity", "subject", "drawing", "clause", "message", "cause", "confirmed")
    records = [{"kind": kind, "name": name, "id": pk} for kind, name, pk in finding.refs]
    return {name: getattr(finding, name) for name in plain} | {"records": records}
