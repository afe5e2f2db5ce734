"""The answer to "can we ship?", for pages and as JSON."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import QuerySet

from inspections.audit.causes import Cause
from inspections.audit.fingerprint import rules_fingerprint
from inspections.models import Audit, Concession, Finding
from inspections.rules.auditor import PLANNED, STATES, WELD_OUTCOMES, Chain
from inspections.rules.findings import ERROR, OUTCOMES, VIOLATION, WARNING
from weldqa.projects.models import Project
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed, sentence
from weldqa.values.checks import Verdict


def stored_audit(project: Project) -> Audit | None:
    """The project's stored audit, or None unless it is current."""
    return Audit.objects.filter(project=project, rules=rules_fingerprint()).defer("samples").first()


@dataclass(frozen=True)
class Readiness:
    states: Mapping[str, int]  # welds in each state
    causes: Mapping[str, int]  # causes of each severity
    outcomes: Mapping[str, int] = field(default_factory=Counter)  # welds with each outcome
    natures: Mapping[str, int] = field(default_factory=Counter)  # causes of each nature

    @staticmethod
    def stored(project: Project) -> "Readiness":
        return Readiness.tallied(stored_audit(project) or Audit())

    @staticmethod
    def tallied(audit: Audit) -> "Readiness":
        causes = audit.causes_by_nature()
        severities, natures = Counter(row[0] for row in causes), Counter(row[4] for row in causes)
        return Readiness(Counter(audit.states), severities, Counter(audit.outcomes), natures)

    @staticmethod
    def of(chains: Iterable[Chain], causes: Iterable[Cause]) -> "Readiness":
        chains = list(chains)
        return Readiness.counted(
            Counter(chain.state for chain in chains), Counter(chain.outcome for chain in chains), causes
        )

    @staticmethod
    def counted(states: Mapping[str, int], outcomes: Mapping[str, int], causes: Iterable[Cause]) -> "Readiness":
        causes = list(causes)
        return Readiness(
            states, Counter(cause.severity for cause in causes), outcomes, Counter(cause.nature for cause in causes)
        )

    @property
    def welds(self) -> int:
        return sum(self.states.values())

    @property
    def counts(self) -> list[tuple[str, int]]:
        return [(state, self.states[state]) for state in STATES]

    @property
    def outcome_counts(self) -> list[tuple[str, int]]:
        return [(outcome, self.outcomes[outcome]) for outcome in WELD_OUTCOMES]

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
        violations, states = self.natures[VIOLATION], self._welds_in_the_way()
        sentences = []
        if violations:
            sentences.append(tr("{violations} must be resolved", violations=counted(violations, "violation")))
        if states:
            sentences.append(tr("of {welds}, {states}", welds=counted(self.welds, "weld"), states=listed(states)))
        if not self.welds:
            sentences.append(tr("the log holds no welds"))
        return " ".join(map(sentence, sentences)) or tr("Findings about other records remain.")

    def _welds_in_the_way(self) -> list[str]:
        breached, lacking, doubtful = (self.outcomes[outcome] for outcome in OUTCOMES.values())
        planned = self.states[PLANNED]
        states = []
        if breached:
            states.append(
                tr("1 is non-compliant") if breached == 1 else tr("{count:,} are non-compliant", count=breached)
            )
        if lacking:
            states.append(
                tr("1 has records missing") if lacking == 1 else tr("{count:,} have records missing", count=lacking)
            )
        if doubtful:
            states.append(tr("{count:,} cannot be verified", count=doubtful))
        if planned == 1:
            states.append(tr("1 is still to be made"))
        elif planned:
            states.append(tr("{planned:,} are still to be made", planned=planned))
        return states


def concessions_of(project: Project) -> QuerySet[Concession]:
    """The concessions that close findings. They stay in sight wherever the audit's answer is given."""
    return Concession.objects.live().filter(project=project).exclude(granted=None).exclude(rule="")


def audit_json(project: Project, readiness: Readiness, findings: Iterable[Finding]) -> dict[str, Any]:
    counts = {"welds": readiness.welds, "states": dict(readiness.counts), "outcomes": dict(readiness.outcome_counts)}
    contract = {"code": project.contract.code, "not_required": project.not_required, "on_paper": project.on_paper}
    concessions = [
        {
            "concession": concession.number,
            "rule": concession.rule,
            "subjects": concession.welds,
            "granted_by": concession.granted_by,
        }
        for concession in concessions_of(project)
    ]
    found = list(map(_finding_json, findings))
    return {"project": project.number, "contract": contract, **counts, "findings": found, "concessions": concessions}


def _finding_json(finding: Finding) -> dict[str, Any]:
    plain = ("rule", "severity", "nature", "subject", "drawing", "clause", "message", "cause", "confirmed", "key")
    records = [{"kind": kind, "name": name, "id": pk} for kind, name, pk in finding.refs]
    return {name: getattr(finding, name) for name in plain} | {"records": records, "facts": json.loads(finding.facts)}
