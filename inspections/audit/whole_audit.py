"""A whole project's audit for the command line, afresh or from stored results, with few of its findings in memory."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, NamedTuple

from inspections.audit.causes import Cause, by_cause, gravest_first, tallied_causes
from inspections.audit.finding_rows import FINDING_ORDER, FindingRow, Row, joint_rows, stored_rows, weld_rows
from inspections.audit.judgement import Judgement, judge
from inspections.audit.parts import over_parts
from inspections.audit.stored_values import as_text
from inspections.audit.summary import Paperwork, Readiness, row_json
from inspections.models import Audit, Finding
from inspections.rules.extent import ExtentSample
from weldqa.progress import Progress
from weldqa.projects.models import Project
from weldqa.records.batches import batches
from weldqa.spool import DiskSorter

ROWS_AT_ONCE = 30_000
_place: Any = itemgetter(slice(len(FINDING_ORDER)))


@dataclass(frozen=True)
class WholeAudit:
    readiness: Readiness
    causes: list[Cause]  # each with its first findings; left out where all the findings went to a sorter


class PartSummary(NamedTuple):
    states: Counter[str]
    outcomes: Counter[str]
    samples: Counter[ExtentSample]
    causes: list[Cause]
    lines: list[Row]


def judged_afresh(
    project: Project, paperwork: Paperwork, keep: int, sorter: DiskSorter | None, progress: Progress
) -> WholeAudit:
    """Call it in a snapshot. Each cause keeps its first `keep` findings, and a `sorter` gets all, for `json_lines`."""
    states, outcomes, samples = Counter[str](), Counter[str](), Counter[ExtentSample]()
    causes: dict[tuple[str, ...], Cause] = {}
    for part in over_parts(project, partial(_summary, keep=keep, with_lines=sorter is not None), progress):
        states.update(part.states)
        outcomes.update(part.outcomes)
        samples.update(part.samples)
        _merge(causes, part.causes, keep)
        if sorter:
            sorter.add(part.lines)

    rows = joint_rows(judge(project, ()), samples)
    _merge(causes, _causes(rows, keep), keep)
    if sorter:
        sorter.add(_lines(rows))
    in_order = gravest_first(causes.values())
    return WholeAudit(Readiness.counted(states, outcomes, in_order).with_paperwork(paperwork), in_order)


def as_stored(audit: Audit, keep: int, sorter: DiskSorter | None) -> WholeAudit:
    """What `judged_afresh` would give, if the audit is current. Call it in the snapshot that says so."""
    if not sorter:
        return WholeAudit(Readiness.tallied(audit), tallied_causes(audit.project_id, audit.causes_by_nature(), keep))
    rows = stored_rows(Finding.objects.filter(project=audit.project_id).order_by())
    for batch in batches(rows.iterator(ROWS_AT_ONCE), ROWS_AT_ONCE):
        sorter.add(_lines(batch))
    return WholeAudit(Readiness.tallied(audit), [])


def json_lines(sorter: DiskSorter) -> Iterator[str]:
    return (line[-1] for line in sorter)


def _summary(judgement: Judgement, keep: int, with_lines: bool) -> PartSummary:
    chains, rows = judgement.chains, weld_rows(judgement)
    return PartSummary(
        Counter(chain.state for chain in chains),
        Counter(chain.outcome for chain in chains),
        Counter(chain.sample for chain in chains),
        _causes(rows, keep),
        _lines(rows) if with_lines else [],
    )


def _lines(rows: Iterable[Row]) -> list[Row]:
    """Each finding's JSON, behind the values that it is sorted by."""
    return [(*_place(row), as_text(row_json(row))) for row in rows]


def _causes(rows: list[Row], keep: int) -> list[Cause]:
    findings: Any = map(FindingRow._make, sorted(rows, key=_place))  # rows have all that a cause prints of a finding
    return by_cause(findings, keep)


def _merge(causes: dict[tuple[str, ...], Cause], more: Iterable[Cause], keep: int) -> None:
    for cause in more:
        known = causes.setdefault((cause.nature, cause.severity, cause.rule, cause.title), cause)
        if known is not cause:
            known.count += cause.count
            known.findings = sorted([*known.findings, *cause.findings], key=_place)[:keep]
            known.lacking |= cause.lacking
