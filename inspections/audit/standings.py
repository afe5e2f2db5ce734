"""What is stored of each weld, and its tallies. `stored_results` says when."""

import json
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache
from typing import Any

from inspections.audit.judgement import Judgement
from inspections.models import Standing, Weld
from inspections.models.results import Tallies
from inspections.rules.extent import ExtentSample
from weldqa.projects.models import Project
from weldqa.records import bulk

COLUMNS = ("weld_id", "project_id", "state", "outcome", "inspection", "sample")
StandingRow = tuple[Any, ...]  # the values of COLUMNS


def standing_rows(judgement: Judgement) -> list[StandingRow]:
    """Plain values, which another process may make and send. Nothing is written."""
    project_id, as_text = judgement.project.pk, cache(json.dumps)
    return [
        (chain.entry.weld.pk, project_id, chain.state, chain.outcome, chain.inspection, as_text(chain.sample))
        for chain in judgement.chains
    ]


def insert_standings(project: Project, rows: Sequence[StandingRow], tallies: Tallies) -> None:
    """Store the rows of welds that have none, and count them in `tallies`."""
    bulk.insert_rows(Standing, COLUMNS, rows)
    _count(rows, tallies, 1)


def forget_standings(project: Project, families: Collection[str] | None, tallies: Tallies) -> None:
    """Delete the rows of these families and take them out of `tallies`. With None, delete all and count nothing."""
    if families is None:
        Standing.objects.filter(project=project).delete()
        return
    # With the project in it, SQLite would read all the project's standings to find these few.
    standings = Standing.objects.filter(weld__in=Weld.objects.filter(project=project, family__among=families))
    _count(list(standings.values_list(*COLUMNS)), tallies, -1)
    standings.delete()


def extent_samples(project: Project, tallies: Tallies) -> Counter[ExtentSample]:
    """Those of all the stored welds, by which the joints are judged."""
    return Counter({ExtentSample.read(json.loads(text)): count for text, count in (+tallies.samples).items()})


def _count(rows: Sequence[StandingRow], tallies: Tallies, sign: int) -> None:
    for _, _, state, outcome, inspection, sample in rows:
        tallies.states[state] += sign
        tallies.outcomes[outcome] += sign
        tallies.inspections[inspection] += sign
        tallies.samples[sample] += sign
