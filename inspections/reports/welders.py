"""Who may weld what, and which certificates run out soon."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache, partial
from typing import Any

from inspections.reports.contract_choice import contract_asked, contract_note, project_field
from inspections.reports.marks import day_field, day_of, mark
from inspections.rules.facts import RevisionFacts, WelderFacts
from inspections.rules.options import Chooser
from inspections.rules.scopes import NONE, Scope
from inspections.rules.welder_validity import CertificateValidity
from inspections.services.qualifications import chooser_on, validities_of
from procedures.codes.terms import same_process
from procedures.kinds import SECTION
from procedures.models import Welder, Wps
from procedures.models import fields as welding
from weldqa.errors import InputError, Problem
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Usage
from weldqa.records import fields as typed
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, strung
from weldqa.values.checks import Verdict
from weldqa.web.reports import Asked, Mark, PagedRows, ReportPage, ReportPart, ReportTable, Value, report

HORIZONS = (30, 60, 90)
WELDERS_SHOWN, WPSS_SHOWN = 20, 10
MOST_JUDGED = 2000  # unlike cells, in one request


@report
class WelderMatrix(ReportPage):
    """Who may weld all or part of each WPS in force, and what runs out soon."""

    slug = "welder-matrix"
    title = tr("Welder matrix")
    section = SECTION
    has_parts = True
    fields = {
        "day": day_field(),
        "project": project_field(),
        "used": typed.YesNo(tr("Only its own"), help_text=tr("the welders and WPSs in that project's log")),
        "process": welding.process(),
        "welders": typed.Many(typed.Citation(tr("Welders"), "welders")),
        "wps": typed.Many(typed.Citation("WPSs", "wps")),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        chooser = chooser_on(day_of(asked), contract_asked(asked))
        welders = _welders(asked, chooser)
        return [_matrix(asked, chooser, welders), _running_out(chooser, welders)]

    def is_long(self, asked: Asked) -> bool:
        chooser = chooser_on(day_of(asked), contract_asked(asked))
        return chooser.count_unlike(_welders(asked, chooser), _revisions(asked, chooser)) > MOST_JUDGED


def _welders(asked: Asked, chooser: Chooser) -> list[WelderFacts]:
    stamps = set(map(fold, asked["welders"]))
    welders = [welder for key, welder in chooser.library.welders.items() if not stamps or key in stamps]
    if process := asked.values.get("process"):
        welders = [welder for welder in welders if chooser.holds_process(welder, process)]
    if asked.values.get("used"):
        used = _used(asked, Welder)
        welders = [welder for welder in welders if welder.ref.pk in used]
    return welders


def _revisions(asked: Asked, chooser: Chooser) -> list[RevisionFacts]:
    revisions = chooser.in_force(set(map(fold, asked["wps"])))
    if process := asked.values.get("process"):
        has_process = partial(same_process, process)
        revisions = [revision for revision in revisions if any(map(has_process, revision.wps.ranges.processes))]
    if asked.values.get("used"):
        used = _used(asked, Wps)
        of_used = {revision for wps in chooser.library.wps.values() if wps.ref.pk in used for revision in wps.revisions}
        revisions = [revision for revision in revisions if revision in of_used]
    return revisions


def _used(asked: Asked, model: type[Record]) -> set[int]:
    if not asked["project"]:
        raise InputError(Problem(tr("is needed, to show only its own"), column=tr("Project"), field="project"))
    project = find_project(asked.user, asked["project"])
    usages = Usage.objects.filter(project=project, model=kind_of(model).label, sent_with=0)
    return set(usages.values_list("record_id", flat=True))


def _matrix(asked: Asked, chooser: Chooser, welders: Sequence[WelderFacts]) -> ReportTable:
    part = ReportPart.of("WPSs", _revisions(asked, chooser), WPSS_SHOWN, asked.part if asked.is_paged else 0)
    revisions, notes = [], [contract_note(chooser.contract)]
    for revision in part.page:
        unsupported = chooser.unsupported(revision)
        if unsupported and unsupported.is_wholly:
            notes.append(tr("{wps} is left out. {why}", wps=revision.ref.name, why=unsupported.why))
            continue
        if unsupported:
            notes.append(tr("Not all of {wps} may be welded. {why}", wps=revision.ref.name, why=unsupported.why))
        revisions.append(revision)

    def row(welder: WelderFacts) -> Sequence[Value]:
        return [mark(welder.ref), *(_cell(tuple(chooser.scopes(welder, revision))) for revision in revisions)]

    return ReportTable(
        tr("Who may weld what on {day}", day=chooser.day),
        [tr("Welder"), *(revision.ref.name for revision in revisions)],
        PagedRows(welders, lambda shown: list(map(row, shown))),
        strung(filter(None, notes), " "),
        page_size=WELDERS_SHOWN,
        part_shown=part if asked.is_paged else None,
    )


def _running_out(chooser: Chooser, welders: Sequence[WelderFacts]) -> ReportTable:
    day = chooser.day
    ending = [
        (horizon, validity.last_day, welder.ref, certificate.ref, validity.note)
        for welder in welders
        for certificate, found in zip(welder.certificates, validities_of(welder, day, chooser.contract), strict=True)
        for validity in found
        if (horizon := _horizon(validity, day))
    ]
    ending.sort(key=lambda row: str(row[1]))

    def to_rows(shown: list[Any]) -> list[Sequence[Value]]:
        return [[horizon, last, mark(welder), mark(held), note] for horizon, last, welder, held, note in shown]

    headers = [tr("Within"), tr("Last day"), tr("Welder"), tr("Certificate"), tr("Needs")]
    return ReportTable(tr("Running out"), headers, PagedRows(ending, to_rows))


@lru_cache(maxsize=4096)
def _cell(scopes: tuple[Scope, ...]) -> Value:
    return tuple(
        Mark(scope.process if len(scopes) > 1 else "", badge=scope.word, hint=scope.limits)
        for scope in scopes
        if scope.word != NONE
    )


def _horizon(currency: CertificateValidity, day: date) -> str:
    left = ((currency.last_day or date.max) - day).days
    if currency.verdict is Verdict.BROKEN:
        return tr("ran out") if -HORIZONS[0] <= left < 0 else ""
    return next((tr("{days} days", days=days) for days in HORIZONS if left <= days), "")
