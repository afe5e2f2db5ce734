"""Where each assembly stands with the inspectors, and what else it waits on."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.db.models import QuerySet

from inspections.audit.judgement import in_order
from inspections.audit.plans import plan_of
from inspections.audit.result_sources import HOLDING_ALL, Amounts, ProjectResults, size_of
from inspections.audit.topics import ASSEMBLIES, INSPECTED, JUDGED, OF_JOINT
from inspections.kinds.log import PRODUCTION
from inspections.models import Assembly, Finding
from inspections.models.quality import HOLD
from inspections.reports.audited import AuditedReport, as_shown, notice_of, results_for
from inspections.reports.logs import WeldLog
from inspections.reports.marks import MOST_NAMED, with_rest
from inspections.rules.auditor import ACCEPTED, INSPECTION, WAITING
from inspections.rules.findings import OUTCOMES
from weldqa.projects.models import Project
from weldqa.records.chained import Chained
from weldqa.text.language import tr
from weldqa.text.prose import counted, fold
from weldqa.web.reports import Asked, Mark, PagedRows, ReportTable, Value, report

NO_ASSEMBLY = tr("In no assembly")


@report
class AssemblyStatus(AuditedReport):
    """An assembly is accepted when all its welds and their repairs are, and nothing else holds it."""

    slug = "assembly-status"
    title = tr("Status of assemblies")
    under = PRODUCTION

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        assemblies = Chained([_recorded(asked.project), results.unrecorded_assemblies()])
        return [_table(PagedRows(assemblies, AssemblyRows(results, asked.is_paged).of))]


def assemblies_of(project: Project, only: str = "", is_paged: bool = False) -> ReportTable:
    """With `is_paged` it is for a page, which may show the last results under a note that they are out of date."""
    results, recorded = results_for(project, is_paged), _recorded(project)
    assemblies: list[Any] = list(recorded.filter(key=fold(only)) if fold(only) else recorded)
    if not (fold(only) and assemblies):
        assemblies += [(key, pk) for key, pk in results.unrecorded_assemblies() if fold(only) in ("", key)]
    table = _table(AssemblyRows(results, is_paged).of(assemblies))
    return as_shown(project, [replace(table, note=notice_of(project))])[0] if is_paged else table


def _recorded(project: Project) -> QuerySet[Assembly]:
    return Assembly.objects.live().filter(project=project)


def _table(rows: list[Sequence[Value]] | PagedRows) -> ReportTable:
    return ReportTable(tr("Inspection status"), [tr("Assembly"), tr("Status"), tr("Welds"), tr("Also waits on")], rows)


class AssemblyRows:
    """Makes rows, and reads only once what holds all the assemblies."""

    def __init__(self, results: ProjectResults, is_paged: bool) -> None:
        self._results, self._is_paged = results, is_paged
        self._log = WeldLog.url(results.project.pk)

    def of(self, assemblies: list[Assembly | tuple[str, int]]) -> list[Sequence[Value]]:
        """Each is a record, or else a key with the id of its first weld, whose spelling it takes."""
        lines = self._results.log_lines(found[1] for found in assemblies if not isinstance(found, Assembly))
        names: dict[str, Value] = {}
        for found in assemblies:
            if isinstance(found, Assembly):
                names[found.key] = found
            else:
                key, pk = found
                names[key] = (lines[pk].assembly if pk in lines else key) or NO_ASSEMBLY

        totals = self._results.amounts(ASSEMBLIES, names)
        joints = {joint for amounts in totals.values() for joint in _joints(amounts)}
        findings = [
            finding
            for finding in self._results.findings_of_joints(joints)
            if finding.rule not in ("hold-point", *HOLDING_ALL)
        ]
        return [[name, *self._status(key, totals.get(key, {}), findings)] for key, name in names.items()]

    def _status(self, key: str, amounts: Amounts, of_joints: Sequence[Finding]) -> list[Value]:
        counts = {word: amounts[INSPECTED + word] for word in INSPECTION if INSPECTED + word in amounts}
        audit = (
            tr("{welds}: {outcome}.", welds=counted(amounts[JUDGED + word], "weld"), outcome=tr(word))
            for word in OUTCOMES.values()
            if JUDGED + word in amounts
        )
        joints = _joints(amounts)
        holding, count = self._holding_all
        findings = [finding for finding in of_joints if fold(finding.subject) in joints]
        messages = [finding.message for finding in in_order([*findings, *holding])]
        points = (words for words, waiting in self._hold_points if not waiting or key in waiting)
        more = (*audit, *with_rest(messages, len(findings) + count), *points)

        words = list(counts)
        in_log = f"{self._log}?{urlencode({'assembly': key})}&" if key else f"{self._log}?"
        welds = [Mark(f"{counts[word]} " + tr(word), in_log + urlencode({"status": word})) for word in words]
        return [Mark(badge=WAITING if not words or (words == [ACCEPTED] and more) else words[0]), welds, more]

    @cached_property
    def _holding_all(self) -> tuple[list[Finding], int]:
        """The findings that every row shows, and how many there are in all."""
        findings = self._results.findings_holding_all()
        shown = list(findings[:MOST_NAMED] if self._is_paged else findings)
        is_cut_short = self._is_paged and len(shown) == MOST_NAMED
        return shown, size_of(findings) if is_cut_short else len(shown)

    @cached_property
    def _hold_points(self) -> list[tuple[str, set[str]]]:
        """Each one that waits, in words, with the folded assemblies for which it does, or none for the project."""
        return [
            (
                tr("Hold point {point} waits for the {party}.", point=line.point, party=tr(wait.party)),
                set(map(fold, wait.assemblies)),
            )
            for line in plan_of(self._results.project)
            for wait in line.waiting
            if wait.code == HOLD
        ]


def _joints(amounts: Amounts) -> set[str]:
    return {name.removeprefix(OF_JOINT) for name in amounts if name.startswith(OF_JOINT)}
