"""Stores a judgement, for the lists, the overview and the access of a project's own members."""

import json
from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, QuerySet
from django.dispatch import Signal

from inspections.audit import backlog
from inspections.audit.finding_rows import FindingWriter, Row, joint_rows, weld_rows
from inspections.audit.fingerprint import rules_fingerprint
from inspections.audit.judgement import Judgement, judge, judge_in_parts
from inspections.audit.reliance import Link, indirect_links, links_of_welds
from inspections.audit.standings import forget_standings, insert_standings, standing_rows, store_lots
from inspections.audit.usage import Target, add_usage, drop_unused, keep_only, used_by
from inspections.models import Audit, PendingWork, Standing, Weld
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.batches import batches
from weldqa.records.links import table
from weldqa.records.models import CitationLink
from weldqa.text.language import tr

# Sent under the ledger's lock, with the `audit`, after each change to a project whose results are then current.
results_confirmed = Signal()


def current_audits() -> QuerySet[Audit]:
    """Those that were made by the rules now installed, and have no work pending."""
    is_behind = Exists(PendingWork.objects.filter(project=OuterRef("project")))
    return Audit.objects.filter(~is_behind, rules=rules_fingerprint())


def is_current(project: Project) -> bool:
    return current_audits().filter(project=project).exists()


class PartRows(NamedTuple):
    """All that is stored of some families, as plain values."""

    families: set[str]
    welds: list[int]
    standings: Any
    findings: list[Row]
    links: list[Link]
    used: set[Target]


def rows_of(judgement: Judgement) -> PartRows:
    """It writes nothing, so another process may do it."""
    chains = judgement.chains
    return PartRows(
        families={chain.entry.family for chain in chains} | {stray.family for stray in judgement.strays},
        welds=[chain.entry.weld.pk for chain in chains],
        standings=standing_rows(judgement),
        findings=weld_rows(judgement),
        links=indirect_links(judgement.project.pk, chains),
        used=used_by(chains),
    )


class ResultWriter:
    """Replaces stored results, and keeps their tallies. Its user holds the ledger's lock, and ends with `save`."""

    def __init__(self, project: Project, audit: Audit | None = None) -> None:
        """With no audit to go on from, all that is stored of the project is deleted."""
        self.project, self.audit = project, audit or Audit(project=project)
        self._tallies = self.audit.running_tallies()
        self._findings = FindingWriter(project.pk, self._tallies)
        if audit is None:
            forget_standings(project, None, self._tallies)
            self._findings.forget_all()
            _indirect_links_of(Weld.objects.filter(project=project)).delete()

    def forget(self, families: Collection[str]) -> None:
        if families:
            forget_standings(self.project, families, self._tallies)
            self._findings.forget(family__among=families)
            _indirect_links_of(Weld.objects.filter(project=self.project, family__among=families)).delete()

    def insert(self, rows: PartRows) -> None:
        insert_standings(self.project, rows.standings, self._tallies)
        self._findings.insert(rows.findings)
        if rows.links:
            bulk.insert_rows(CitationLink, table.LinkRow._fields, rows.links)

    def judge_joints(self, judgement: Judgement, joints: Collection[str] | None = None) -> None:
        """By the stored welds: these joints or all, and the project as a whole. Any part's judgement will do."""
        samples = store_lots(self.project, judgement.settings, joints)
        if joints is None:
            self._findings.forget(family="")
        else:
            self._findings.forget(family="", joint__among={"", *joints})
        self._findings.insert(joint_rows(judgement, samples, joints))

    def save(self) -> None:
        self._findings.flush()
        self.audit.keep(self._tallies, rules_fingerprint())


def _indirect_links_of(welds: QuerySet[Weld]) -> QuerySet[CitationLink]:
    return links_of_welds().filter(field=table.INDIRECT, source_id__in=welds.values("pk"))


def audit_by_these_rules(project: Project) -> Audit | None:
    """Only such a one can be brought up to date a family at a time."""
    return Audit.objects.filter(project=project, rules=rules_fingerprint()).first()


def store_audit(project: Project, families: Collection[str] | None = None, progress: Progress = silently) -> None:
    """Judge the project, or some families of it, and replace what was stored. The caller holds the ledger's lock."""
    if families is not None and (audit := audit_by_these_rules(project)):
        store_families(project, audit, families)
        return
    writer, used = ResultWriter(project), set[Target]()
    for part in judge_in_parts(project, progress):
        rows = rows_of(part)
        writer.insert(rows)
        used |= rows.used
    writer.judge_joints(part)
    writer.save()
    keep_only(project, used)
    backlog.of(project.pk).delete()
    results_confirmed.send(Audit, audit=writer.audit)


def store_families(
    project: Project, audit: Audit, families: Collection[str], cited_before: Iterable[Target] | None = None
) -> None:
    """Give `cited_before` if nothing but rows of the log changed: what the welds' own fields cited until now.

    Then only the joints and the records of these welds are looked at, and not all those of the project.
    """
    judgement, writer = judge(project, families), ResultWriter(project, audit)
    rows, joints, released = rows_of(judgement), None, None
    if cited_before is not None:
        welds = Weld.objects.filter(project=project, family__among=families)
        samples = Standing.objects.filter(weld__in=welds).values_list("sample", flat=True)
        joints = {json.loads(sample)[0] for sample in samples} | {chain.sample.joint for chain in judgement.chains}
        links = links_of_welds().filter(source_id__in=welds.values("pk"))
        released = {*cited_before, *links.values_list("target_kind", "target_id")} - rows.used

    writer.forget(families)
    writer.insert(rows)
    writer.judge_joints(judgement, joints)
    writer.save()
    drop_unused(project, released)
    add_usage(project, rows.used)
    if backlog.of(project.pk).exists():
        backlog.add_families(project.pk, families)  # a worker may yet store what it saw of them earlier
    else:
        results_confirmed.send(Audit, audit=audit)


def reliance_faults(progress: Progress) -> Iterator[str]:
    """For `weldqa verify`: the links that the audit stored, against those of a fresh one. Recall goes by them."""
    for project in Project.objects.live():
        if not is_current(project):
            continue
        progress(tr("Checking what the welds of {project} rest on", project=project))
        for part in judge_in_parts(project):
            names = {chain.entry.weld.pk: chain.entry.name for chain in part.chains}
            stored = []
            for batch in batches(names):
                stored += table.rows_of(links_of_welds().filter(field=table.INDIRECT, source_id__in=batch))
            differing = set(indirect_links(project.pk, part.chains)).symmetric_difference(stored)
            for pk in sorted({table.LinkRow(*link).source_id for link in differing}):
                cause = tr("The weld {weld} of {project} has a link that does not follow from its audit.")
                yield cause.format(weld=names[pk], project=project)
