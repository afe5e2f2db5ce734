"""Writes what is stored of each weld, with its listings and its share of the totals. `stored_results` says when."""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

from django.db import connection

from inspections.audit.gaps import gaps_of
from inspections.audit.judgement import Judgement
from inspections.audit.lots import LotSummary, LotWeld, lot_welds, sampled_joints, samples_of, summaries
from inspections.audit.running_totals import add_totals
from inspections.audit.stored_values import as_text, from_text
from inspections.audit.topics import LISTING_FIELDS, Totals, listings_of, lot_topic, totals_of
from inspections.audit.weld_results import WeldLine, WeldWork, WorkMaker, log_line
from inspections.models import Listing, RunningTotal, SamplingSummary, Standing, Weld
from inspections.models.results import Tallies
from inspections.rules.extent import ExtentSample
from inspections.rules.facts import ProjectFacts
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.text.prose import fold

COLUMNS = ("state", "outcome", "inspection", "weld_id", "project_id", "sample", "assembly", "log_line", "work", "gaps")
LISTING_COLUMNS = ("project_id", *LISTING_FIELDS)


class StandingRows(NamedTuple):
    """Plain values, which another process may make and send."""

    standings: list[tuple[Any, ...]]  # the values of COLUMNS
    listings: list[tuple[Any, ...]]  # those of LISTING_COLUMNS
    totals: Totals


def standing_rows(judgement: Judgement) -> StandingRows:
    """Nothing is written."""
    project_id, maker = judgement.project.pk, WorkMaker(judgement.settings)
    sample_text, work_text, folded = cache(json.dumps), cache(as_text), cache(fold)
    gaps = gaps_of(judgement)
    standings, lines, works = [], [], []
    for chain, lacks in zip(judgement.chains, gaps, strict=True):
        sample, line = chain.sample, log_line(chain)
        work = maker.work(chain, sample, line.inspection)
        lines.append(line)
        works.append(work)
        verdicts = chain.state, line.outcome, line.inspection
        texts = sample_text(sample), folded(line.assembly), as_text(tuple(line)), work_text(work), lacks
        standings.append((*verdicts, line.pk, project_id, *texts))
    listings = listings_of(lines, works)
    return StandingRows(standings, [(project_id, *row) for row in listings], totals_of(lines, works, listings, gaps))


def insert_standings(project: Project, rows: StandingRows, tallies: Tallies) -> None:
    """Store the rows of welds that have none, and count them in `tallies`."""
    bulk.insert_rows(Standing, COLUMNS, rows.standings)
    bulk.insert_rows(Listing, LISTING_COLUMNS, rows.listings)
    add_totals(project, rows.totals, 1)
    _count(rows.standings, tallies, 1)


def forget_standings(project: Project, families: Collection[str] | None, tallies: Tallies) -> None:
    """Delete the rows of these families and take them out of `tallies`. With None, delete all and count nothing."""
    if families is None:
        for model in (Standing, Listing, RunningTotal):
            model.objects.filter(project=project).delete()
        return
    # With the project in it, SQLite would read all the project's standings to find these few.
    standings = Standing.objects.filter(weld__in=Weld.objects.filter(project=project, family__among=families))
    rows = list(standings.values_list("state", "outcome", "inspection", "log_line", "work", "gaps"))
    if not rows:
        return
    standings.delete()
    _count(rows, tallies, -1)

    results = [(line, work, gaps) for *_, line, work, gaps in rows if line]  # an earlier release stored none
    lines = [WeldLine.read(line) for line, _, _ in results]
    works = [WeldWork.read(work) for _, work, _ in results]
    listings = listings_of(lines, works)
    _delete_listings((project.pk, *row) for row in listings)
    add_totals(project, totals_of(lines, works, listings, [gaps for _, _, gaps in results]), -1)


def store_lots(
    project: Project, settings: ProjectFacts, joints: Collection[str] | None = None
) -> Counter[ExtentSample]:
    """Store where these joints, or all, stand with their extents. Gives the samples by which they are judged."""
    known = sampled_joints(settings)
    kept = {} if joints is None else {lot.key: lot for lot in stored_lots(project) if lot.key not in joints}
    welds = _lot_welds(project, known.keys() - kept)
    lots = {lot.key: lot for lot in summaries(settings, welds)} | kept
    SamplingSummary(project=project, lots=as_text([lots[key] for key in known if key in lots])).save()
    return samples_of(welds)


def stored_samples(project: Project, joints: Collection[str]) -> Counter[ExtentSample]:
    """Those of the stored welds of these folded joints. Nothing is written."""
    return samples_of(_lot_welds(project, joints))


def _lot_welds(project: Project, joints: Collection[str]) -> Counter[LotWeld]:
    by_topic: dict[str, list[tuple[str, dict[str, int]]]] = {lot_topic(joint): [] for joint in joints}
    totals = RunningTotal.objects.filter(project=project, topic__among=by_topic)
    for topic, key, amounts in totals.values_list("topic", "key", "amounts"):
        by_topic[topic].append((key, amounts))
    welds = Counter[LotWeld]()
    for of_joint in by_topic.values():
        welds.update(lot_welds(of_joint))
    return welds


def stored_lots(project: Project) -> list[LotSummary]:
    text = SamplingSummary.objects.filter(project=project).values_list("lots", flat=True).first()
    return [LotSummary.read(lot) for lot in from_text(text or "[]")]


def _count(rows: Sequence[tuple[Any, ...]], tallies: Tallies, sign: int) -> None:
    for (state, outcome, inspection), count in Counter([row[:3] for row in rows]).items():
        tallies.states[state] += sign * count
        tallies.outcomes[outcome] += sign * count
        tallies.inspections[inspection] += sign * count


def _delete_listings(rows: Iterable[tuple[Any, ...]]) -> None:
    """Each by all its columns, which spares the table an index of welds."""
    quote = connection.ops.quote_name
    is_that_row = " AND ".join(f"{quote(column)} = %s" for column in LISTING_COLUMNS)
    with connection.cursor() as cursor:
        cursor.executemany(f"DELETE FROM {quote(Listing._meta.db_table)} WHERE {is_that_row}", list(rows))
