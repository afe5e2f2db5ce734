"""An import: all of it or none, with every bad row listed at once; or, if asked, all but its refused rows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from django.core.files.base import ContentFile
from django.db import transaction

from weldqa.errors import InputError, Problem
from weldqa.jobs.models import Job
from weldqa.progress import Progress, silently
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.changes import Changes, writing
from weldqa.records.registry import kind_of
from weldqa.sheets.importer import left_out
from weldqa.sheets.importer.attempt import ImportAttempt
from weldqa.sheets.importer.intake import Intake
from weldqa.sheets.importer.open_questions import about_refusals, questions_of
from weldqa.sheets.importer.options import MOST_LISTED, OutdatedReviewError, RefusedError
from weldqa.sheets.importer.options import ImportResult as ImportResult
from weldqa.sheets.importer.options import Options as Options
from weldqa.sheets.importer.proposals import CONFLICT_FLAG
from weldqa.sheets.importer.refusals import indispensable
from weldqa.sheets.importer.review import CHANGED, FILE, KEPT, REMOVED, RecordChange
from weldqa.sheets.mapping.headers import targets_of
from weldqa.sheets.models import ImportedSheet, Layout, Proposal
from weldqa.sheets.readers.sources import Source
from weldqa.text.language import english, term, tr
from weldqa.values.dates import DateOrderError


def import_job(
    user: Person, sources: Sequence[Source], options: Options, progress: Progress = silently
) -> ImportResult:
    """A refused row is left out whole, so the import starts again without it. That may show further ones."""
    gathered, refused, look_alikes = Intake(sources, options, progress), list[Problem](), dict[str, str]()
    tables = [table for _, table in gathered.tables]
    while True:
        report = ImportResult(options.dry_run, sightings=gathered.sightings, refused=refused, look_alikes=look_alikes)
        try:
            _attempt(user, gathered, options, report, progress)
        except OutdatedReviewError:
            raise
        except InputError as error:
            problems = _as_typed(gathered, error.problems)
            rows = {(table.grid.label, number) for table in tables for number, _ in table.body}
            rows -= {(each.place.file, each.place.row or 0) for each in refused}
            is_answerable = any(
                each.flag in (CONFLICT_FLAG, DateOrderError.flag) for each in problems
            )  # for all rows at once
            may_go_on = (
                options.skip_refused
                and not is_answerable
                and all((each.place.file, each.place.row) in rows for each in problems)
            )
            barred = indispensable(tables, {each.place for each in problems}) if may_go_on else []
            report.refused = refused = _in_order([*refused, *problems, *barred])
            if barred or not may_go_on:
                raise RefusedError(report, *refused) from None
        else:
            return report
        finally:
            report.questions += about_refusals(tables, refused)
            report.notes[:0] = [*gathered.notes, *(note for each in tables for note in each.notes())]
            report.notes += gathered.passed_over.values()


def _attempt(user: Person, gathered: Intake, options: Options, report: ImportResult, progress: Progress) -> None:
    with transaction.atomic():
        with writing(user, options.reason or term("Imported")) as changes:
            since, storing = changes.head.number + 1, ImportAttempt(user, changes, gathered, options, report, progress)
            storing.store()
            _ask(gathered, report)
            stopping = (question.problem for question in report.questions if question.stops)
            if problems := [*gathered.stopping(), *stopping, *storing.problems]:
                raise InputError(*problems)
            report.updates = [str(change) for change in islice(filter(_is_update, report.review), MOST_LISTED)]
            if not options.dry_run:
                _require_reviewed(user, options, report)
                storing.finish()
                left_out.settle(changes, storing.copies.values(), report.project.pk if report.project else None)
                _keep(changes, gathered, storing.used, report, since)
                _remember(user, gathered, options)
            progress(tr("Checking the welds that changed"))
        transaction.set_rollback(options.dry_run)


def _ask(gathered: Intake, report: ImportResult) -> None:
    report.questions = questions_of(gathered)
    for sighting in gathered.sightings:
        own = (each for each in report.questions if each.stops and each.place.file == sighting.grid.label)
        sighting.doubtful = [each.index for each in own if each.index is not None]


def _is_update(change: RecordChange) -> bool:
    return change.is_of_stored and any(cell.outcome == CHANGED or cell.choice == FILE for cell in change.cells)


def _require_reviewed(user: Person, options: Options, report: ImportResult) -> None:
    """What is left as it stands needs no review."""
    if not options.reviewed:
        return
    proposals = Proposal.objects.filter(job__in=Job.objects.visible_to(user).filter(pk=options.reviewed))
    seen = set(proposals.values_list("fingerprint", flat=True))
    for change in report.review:
        is_idle = change.action == KEPT and not any(cell.choice == FILE for cell in change.cells)
        is_idle |= change.action == REMOVED and not report.voided
        if not is_idle and change.fingerprint not in seen:
            raise OutdatedReviewError(tr("The records have changed since the check: {change}", change=change))


def _keep(changes: Changes, gathered: Intake, used: set[str], report: ImportResult, since: int) -> None:
    """The files that changed anything, or had rows left out."""
    hashes: dict[Source, str] = {}
    refused = left_out.rows_by_sheet(report.refused)
    for source, table in {table.grid.label: (source, table) for source, table in gathered.tables}.values():
        if table.grid.label in {*used, *refused} and source.name not in gathered.certificates:
            hashes[source] = hashes.get(source) or files.keep(ContentFile(source.read()))
            file = {"label": table.grid.label[:600], "name": source.name[:400], "sha256": hashes[source]}
            place = {"since": since, "layout": table.heading.fingerprint, "home": report.project and report.project.pk}
            rows = {"left_out": refused.get(table.grid.label, ())}
            changes.write(kind_of(ImportedSheet).blank(), file | place | rows, permitted=True)


def _remember(user: Person, gathered: Intake, options: Options) -> None:
    for each in (sighting.summary() for sighting in gathered.sightings):
        if each["layout"] in options.mappings:
            columns = [column["read_as"] for column in each["columns"]]
            values = {"sheet": each["sheet"], "columns": columns, "chosen_by": user.actor.name}
            Layout.objects.update_or_create(values, fingerprint=each["layout"])


def _as_typed(gathered: Intake, problems: Sequence[Problem]) -> list[Problem]:
    """With the header that the sheet itself has."""
    headers = {
        (table.grid.label, column.in_sheets): table.header_of(name)
        for _, table in gathered.tables
        for name, column in targets_of(table.kind).items()
    }
    return [
        replace(each, column=headers.get((each.place.file, english(each.column)), each.column)) for each in problems
    ]


def _in_order(problems: Sequence[Problem]) -> list[Problem]:
    order = {name: at for at, name in enumerate(dict.fromkeys(each.place.file for each in problems))}
    return sorted(dict.fromkeys(problems), key=lambda each: (order[each.place.file], each.place.row or 0))
