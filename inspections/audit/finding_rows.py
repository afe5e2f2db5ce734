"""Findings as plain rows, which are quick to make, to send to another process and to store."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast

from inspections.audit.judgement import Judgement
from inspections.models import Finding, LackingName
from inspections.models.results import Tallies, cause_key
from inspections.rules.extent import ExtentSample, joint_findings
from inspections.rules.facts import Ref
from inspections.rules.findings import NATURES, RuleFinding
from inspections.rules.log_rows import label_of
from inspections.rules.quality import project_findings
from inspections.rules.reviews import unreviewed_of_project
from weldqa.records import bulk
from weldqa.text.prose import fold, natural

Row = tuple[Any, ...]  # the values of a `FindingRow`; pickle takes three times as long over a named tuple


class FindingRow(NamedTuple):
    """The columns of a `Finding`. The first five are its order, as in `in_order`."""

    gravity: int
    severity: str
    rank: str
    rule: str
    message: str
    nature: str
    cause: str
    cause_key: int
    lacks: str
    clause: str
    confirmed: bool
    refs: str  # as JSON
    facts: str
    key: str
    subject: str
    drawing: str
    name: str
    family: str
    joint: str
    weld_id: int | None
    project_id: int


FINDING_ORDER = FindingRow._fields[:5]


def weld_rows(judgement: Judgement) -> list[Row]:
    """What `Judgement.weld_findings` gives."""
    project_id, rows = judgement.project.pk, []
    for chain in judgement.chains:
        if findings := chain.findings:
            dossier, weld = chain.entry, chain.entry.weld
            about = (weld.number, weld.drawing, dossier.name, dossier.family, "", weld.pk, project_id)
            rank, label = natural(f"{weld.drawing} {weld.number}"), label_of(weld.number, weld.drawing)
            rows += [_row(finding, rank, label) + about for finding in findings]
    for stray in judgement.strays:
        rows.append(_row_of_other(stray.finding, stray.subject, project_id, family=stray.family))
    return rows


def joint_rows(
    judgement: Judgement, samples: Mapping[ExtentSample, int], joints: Collection[str] | None = None
) -> list[Row]:
    """What `Judgement.joint_findings` gives. With `joints`, those of any other joint are left out."""
    project_id, rows = judgement.project.pk, []
    for joint, finding in joint_findings(judgement.settings, samples):
        if joints is None or fold(joint.ref.name) in joints:
            rows.append(_row_of_other(finding, joint.ref.name, project_id, joint=fold(joint.ref.name)))
    for ref, finding in (*project_findings(judgement.settings), *unreviewed_of_project(judgement.settings)):
        rows.append(_row_of_other(finding, ref.name, project_id))
    return rows


def _row_of_other(finding: RuleFinding, subject: str, project_id: int, family: str = "", joint: str = "") -> Row:
    about = (subject, "", subject, family, joint, None, project_id)
    return _row(finding, natural(subject), label_of(subject, "")) + about


def _row(finding: RuleFinding, rank: str, label: str) -> Row:
    nature, severity, rule, cause = finding.nature, finding.severity, finding.rule, finding.cause
    return (
        NATURES.index(nature),
        severity,
        rank,
        rule,
        finding.message,
        nature,
        cause,
        cause_key(nature, severity, cause),
        "\n".join(finding.lacks),
        finding.clause,
        finding.confirmed,
        _as_json(finding.refs),
        finding.facts,
        finding.key(label),
    )


@lru_cache(maxsize=4096)
def _as_json(refs: tuple[Ref, ...]) -> str:
    return json.dumps(refs)


def stored_rows(findings: QuerySet[Finding]) -> QuerySet[Finding, Row]:
    return findings.values_list(*(Cast(name, TextField()) if name == "refs" else name for name in FindingRow._fields))


class FindingWriter:
    """Stores and deletes a project's findings, and keeps their tallies. Its user holds the ledger's lock."""

    COUNTED = ("nature", "severity", "rule", "cause", "lacks")

    def __init__(self, project_id: int, tallies: Tallies) -> None:
        self._project_id, self._tallies = project_id, tallies
        self._lacking: dict[str, Counter[str]] = {}  # by rule and name: the findings more or fewer since `flush`

    def insert(self, rows: Sequence[Row]) -> None:
        if rows:
            bulk.insert_rows(Finding, FindingRow._fields, rows)
            self._count(map(itemgetter(*map(FindingRow._fields.index, self.COUNTED)), rows), 1)

    def forget(self, **which: Any) -> None:
        findings = Finding.objects.filter(project=self._project_id, **which).order_by()
        if counted := list(findings.values_list(*self.COUNTED)):
            self._count(counted, -1)
            findings.delete()

    def forget_all(self) -> None:
        """The tallies must be new ones."""
        Finding.objects.filter(project=self._project_id).delete()
        LackingName.objects.filter(project=self._project_id).delete()

    def _count(self, findings: Iterable[tuple[str, ...]], sign: int) -> None:
        for (nature, severity, rule, cause, lacks), count in Counter(findings).items():
            self._tallies.causes[f"{severity} {rule} {cause}"] += sign * count
            self._tallies.natures[f"{nature} {severity} {rule} {cause}"] += sign * count
            for name in lacks.splitlines():
                self._lacking.setdefault(rule, Counter())[name] += sign * count

    def flush(self) -> None:
        for rule, changes in self._lacking.items():
            if changed := {name: count for name, count in changes.items() if count}:
                self._store_lacking(rule, changed)
        self._lacking = {}

    def _store_lacking(self, rule: str, changes: Mapping[str, int]) -> None:
        stored = LackingName.objects.filter(project=self._project_id, rule=rule, key__among=set(map(fold, changes)))
        counts = Counter(dict(stored.values_list("name", "findings")))
        counts.update(changes)
        stored.delete()
        rows = [(self._project_id, rule, fold(name), name, count) for name, count in (+counts).items()]
        bulk.insert_rows(LackingName, ("project_id", "rule", "key", "name", "findings"), rows)
