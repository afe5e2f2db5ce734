"""The one answer to "can we ship?". Every page, command, endpoint and printout takes it from `Readiness`."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from operator import attrgetter
from typing import Any

from django.db.models import QuerySet
from pydantic_core import from_json

from inspections.audit.causes import Cause
from inspections.audit.finding_rows import FindingRow, Row
from inspections.audit.freshness import ABSENT, CURRENT, NOTICES, REFRESHING, Freshness
from inspections.audit.stored_results import current_audits
from inspections.models import Audit, Concession, Finding, ShippingAnswer
from inspections.rules.auditor import PLANNED, STATES, WELD_OUTCOMES, Chain
from inspections.rules.findings import COMPLIANT, ERROR, NATURES, OUTCOMES, UNVERIFIED, VIOLATION, WARNING
from inspections.rules.registry import BLOCKING
from weldqa.projects.models import Project
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed, sentence
from weldqa.values.checks import Verdict

ANSWERS = {Verdict.SOUND: tr("Yes"), Verdict.UNJUDGED: tr("Not yet"), Verdict.BROKEN: tr("No")}
ANSWER_KEYS = {Verdict.SOUND: "yes", Verdict.UNJUDGED: "not yet", Verdict.BROKEN: "no"}  # in JSON
NOT_KNOWN = tr("Not known yet")
AS_THEY_ARE = ("rule", "severity", "nature", "subject", "drawing", "clause", "message", "cause", "confirmed", "key")
MOST_REASONS = 3  # of each sort, in one answer


def stored_audit(project: Project) -> Audit | None:
    """The project's stored audit, or None unless it is current."""
    return current_audits().filter(project=project).first()


@dataclass(frozen=True)
class Paperwork:
    """What the sign-offs add to the audit, in sentences."""

    rejected: Sequence[str] = ()
    outstanding: Sequence[str] = ()  # unsent, unsigned, or changed since
    released_by: str = ""  # the release note, if it is signed and still holds


UNCHECKED = Paperwork(outstanding=[tr("The signatures are being checked.")])


@dataclass(frozen=True)
class Readiness:
    states: Mapping[str, int]  # welds in each state
    causes: Mapping[str, int]  # causes of each severity
    outcomes: Mapping[str, int] = field(default_factory=Counter)  # welds with each outcome
    natures: Mapping[str, int] = field(default_factory=Counter)  # causes of each nature
    holds: Sequence[str] = ()  # the causes that are only warnings, and stop a release even so
    paperwork: Paperwork | None = None  # None where the sign-offs are not at hand, as in a book that is checked
    audit_state: str = CURRENT  # of the stored results that it goes by

    @staticmethod
    def stored(project: Project) -> "Readiness":
        return Readiness.last(Freshness.of(project))

    @staticmethod
    def tallied(audit: Audit) -> "Readiness":
        is_current = current_audits().filter(project=audit.project_id).exists()
        answer = ShippingAnswer.objects.filter(project=audit.project_id).first()
        return Readiness._tallied(audit, answer, CURRENT if is_current else REFRESHING)

    @staticmethod
    def last(freshness: Freshness) -> "Readiness":
        """By the last stored results. It is never a Yes unless they are current."""
        return Readiness.last_of_all([freshness])[0]

    @staticmethod
    def last_of_all(projects: Sequence[Freshness]) -> list["Readiness"]:
        answers = ShippingAnswer.objects.in_bulk([freshness.project.pk for freshness in projects])
        return [
            Readiness._tallied(freshness.audit or Audit(), answers.get(freshness.project.pk), freshness.state)
            for freshness in projects
        ]

    @staticmethod
    def _tallied(audit: Audit, answer: ShippingAnswer | None, audit_state: str) -> "Readiness":
        causes = audit.causes_by_nature()
        severities, natures = Counter(row[0] for row in causes), Counter(row[4] for row in causes)
        holds = [title for severity, rule, title, _, _ in causes if _is_hold(severity, rule)]
        paperwork = Paperwork(**answer.paperwork) if answer else UNCHECKED
        states, outcomes = Counter(audit.states), Counter(audit.outcomes)
        return Readiness(states, severities, outcomes, natures, holds, paperwork, audit_state)

    @staticmethod
    def of(chains: Iterable[Chain], causes: Iterable[Cause]) -> "Readiness":
        chains = list(chains)
        return Readiness.counted(
            Counter(chain.state for chain in chains), Counter(chain.outcome for chain in chains), causes
        )

    @staticmethod
    def counted(states: Mapping[str, int], outcomes: Mapping[str, int], causes: Iterable[Cause]) -> "Readiness":
        causes = list(causes)
        severities, natures = Counter(cause.severity for cause in causes), Counter(cause.nature for cause in causes)
        holds = [cause.title for cause in causes if _is_hold(cause.severity, cause.rule)]
        return Readiness(states, severities, outcomes, natures, holds)

    def with_paperwork(self, paperwork: Paperwork) -> "Readiness":
        return replace(self, paperwork=paperwork)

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
        """A release note lists the warnings that remain, so its signers accept those knowingly."""
        paperwork = self.paperwork or Paperwork()
        if self.causes[ERROR] or self.holds or paperwork.rejected:
            return Verdict.BROKEN
        if self.audit_state != CURRENT:
            return Verdict.UNJUDGED
        if paperwork.released_by or (self._is_proved and not paperwork.outstanding):
            return Verdict.SOUND
        return Verdict.UNJUDGED

    @property
    def outcome(self) -> str:
        """Of the project as a whole, by its findings alone."""
        if gravest := next((nature for nature in NATURES if self.natures.get(nature)), None):
            return OUTCOMES[gravest]
        return COMPLIANT if self._is_proved else OUTCOMES[UNVERIFIED]

    @property
    def answer(self) -> str:
        if self.audit_state != CURRENT and self.verdict is not Verdict.BROKEN:
            return NOT_KNOWN
        return ANSWERS[self.verdict]

    @property
    def why(self) -> str:
        notice = NOTICES[self.audit_state]
        return notice if self.audit_state == ABSENT else f"{notice} {self.reasons}".strip()

    @property
    def reasons(self) -> str:
        """`why`, for a page that says in its own place how fresh the results are."""
        paperwork = self.paperwork or Paperwork()
        if self.audit_state != CURRENT:
            paperwork = replace(paperwork, released_by="")
        sentences = _first_of(paperwork.rejected)
        if paperwork.released_by and self._is_proved:
            sentences.append(tr("It is released by {note}.", note=paperwork.released_by))
        elif paperwork.released_by:
            sentences.append(tr("It is released by {note}, which lists what remains.", note=paperwork.released_by))
        sentences.append(self._about_the_records())
        if self.holds:
            sentences.append(tr("Release is held: {causes}.", causes="; ".join(sorted(self.holds)[:MOST_REASONS])))
        return " ".join([*sentences, *_first_of(paperwork.outstanding)])

    def in_words(self, subject: object) -> str:
        return f"{tr('Can {project} ship?', project=subject)} {self.answer}. {self.why}"

    @property
    def _is_proved(self) -> bool:
        all_sound = bool(self.welds) and self.states[Verdict.SOUND.word] == self.welds
        return all_sound and not (self.causes[ERROR] or self.causes[WARNING])

    def _about_the_records(self) -> str:
        if self._is_proved:
            if self.audit_state != CURRENT:
                return tr("The last audit found nothing.")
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


def _is_hold(severity: str, rule: str) -> bool:
    return severity == WARNING and rule in BLOCKING


def _first_of(reasons: Sequence[str]) -> list[str]:
    more = len(reasons) - MOST_REASONS
    return [*reasons[:MOST_REASONS], tr("And {count:,} more.", count=more)] if more > 0 else list(reasons)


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
    found = list(map(finding_json, findings))
    about: dict[str, Any] = {"project": project.number}
    if readiness.paperwork:
        about |= {"can_ship": ANSWER_KEYS[readiness.verdict], "why": readiness.why}
    return {**about, "contract": contract, **counts, "findings": found, "concessions": concessions}


def finding_json(finding: Finding) -> dict[str, Any]:
    return _as_json(finding, _records(finding.refs), json.loads(finding.facts))


def row_json(row: Row) -> dict[str, Any]:
    """A plain row, as `audit_json` gives a finding. Alike rows share their `records` and `facts`: change neither."""
    finding = FindingRow._make(row)
    return _as_json(finding, _records_in(finding.refs), _facts_in(finding.facts))


def _as_json(finding: Finding | FindingRow, records: list[dict[str, Any]], facts: Any) -> dict[str, Any]:
    return dict(zip(AS_THEY_ARE, _values_of(finding), strict=True), records=records, facts=facts)


def _records(refs: Iterable[Sequence[Any]]) -> list[dict[str, Any]]:
    return [{"kind": kind, "name": name, "id": pk} for kind, name, pk in refs]


@lru_cache(maxsize=4096)
def _records_in(refs: str) -> list[dict[str, Any]]:
    return _records(from_json(refs))


_facts_in = lru_cache(maxsize=4096)(from_json)
_values_of = attrgetter(*AS_THEY_ARE)
