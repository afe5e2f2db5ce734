"""An import: all of it or none, with every bad row listed at once; or, if asked, all but its refused rows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from django.core.files.base import ContentFile

from weldqa.errors import InputError, Problem
from weldqa.jobs.models import Job
from weldqa.progress import Progress, silently
from weldqa.records import files, ledger
from weldqa.records.access import Person
from weldqa.records.changes import Changes, writing
from weldqa.records.registry import kind_of
from weldqa.records.rehearsal import rehearsal
from weldqa.sheets.importer import left_out
from weldqa.sheets.importer.attempt import ImportAttempt
from weldqa.sheets.importer.intake import Intake
from weldqa.sheets.importer.open_questions import about_refusals, awaits_answer, questions_of
from weldqa.sheets.importer.options import MOST_LISTED, OutdatedReviewError, RefusedError
from weldqa.sheets.importer.options import ImportResult as ImportResult
from weldqa.sheets.importer.options import Options as Options
from weldqa.sheets.importer.refusals import indispensable
from weldqa.sheets.importer.review import CHANGED, FILE, KEPT, REMOVED, RecordChange
from weldqa.sheets.mapping.headers import targets_of
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.models import ImportedSheet, Layout, Proposal
from weldqa.sheets.readers.sources import Source
from weldqa.text.language import english, term, tr


def import_job(
    user: Person, sources: Sequence[Source], options: Options, progress: Progress = silently
) -> ImportResult:
    """Import the files. With `skip_refused` it starts again without the refused rows, until none is refused."""
    return store_intake(user, read_intake(sources, options, progress), progress)


def read_intake(sources: Sequence[Source], options: Options, progress: Progress = silently) -> Intake:
    """The part of an import that needs no lock. Call it outside any transaction."""
    gathered = Intake(sources, options, progress)
    for stored_file in gathered.stored:
        files.keep(ContentFile(stored_file.read()))
    return gathered


def store_intake(user: Person, gathered: Intake, progress: Progress = silently) -> ImportResult:
    """Saves wait for this, unless it is a dry run."""
    with rehearsal() if gathered.options.dry_run else ledger.locked():
        return _attempts(user, gathered, gathered.options, progress)


def _attempts(user: Person, gathered: Intake, options: Options, progress: Progress) -> ImportResult:
    refused: list[Problem] = []
    look_alikes: dict[str, str] = {}
    tables = [table for _, table in gathered.tables]
    while True:
        report = ImportResult(options.dry_run, sightings=gathered.sightings, refused=refused, look_alikes=look_alikes)
        try:
            _attempt(user, gathered, options, report, progress)
        except OutdatedReviewError:
            raise
        except InputError as error:
            problems = _as_typed(gathered, error.problems)
            may_go_on = options.skip_refused and _may_be_left_out(problems, tables, refused)
            barred = indispensable(tables, {problem.place for problem in problems}) if may_go_on else []
            report.refused = refused = _in_order([*refused, *problems, *barred])
            if barred or not may_go_on:
                raise RefusedError(report, *refused) from None
        else:
            return report
        finally:
            report.questions += about_refusals(tables, refused)
            report.notes[:0] = [*gathered.notes, *(note for table in tables for note in table.notes())]
            report.notes += gathered.passed_over.values()


def _may_be_left_out(problems: Sequence[Problem], tables: Sequence[MappedTable], refused: Sequence[Problem]) -> bool:
    """Whether every problem lies in a row that is still in the import, and none waits for an answer."""
    if any(awaits_answer(problem) for problem in problems):
        return False
    rows = {(table.grid.label, number) for table in tables for number, _ in table.body}
    rows -= {(problem.place.file, problem.place.row or 0) for problem in refused}
    return all((problem.place.file, problem.place.row) in rows for problem in problems)


def _attempt(user: Person, gathered: Intake, options: Options, report: ImportResult, progress: Progress) -> None:
    with writing(user, options.reason or term("Imported")) as changes:
        since = changes.head.number + 1
        storing = ImportAttempt(user, changes, gathered, options, report, progress)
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


def _ask(gathered: Intake, report: ImportResult) -> None:
    report.questions = questions_of(gathered)
    for sighting in gathered.sightings:
        sighting.doubtful = [
            question.index
            for question in report.questions
            if question.stops and question.place.file == sighting.grid.label and question.index is not None
        ]


def _is_update(change: RecordChange) -> bool:
    return change.is_of_stored and any(cell.outcome == CHANGED or cell.choice == FILE for cell in change.cells)


def _require_reviewed(user: Person, options: Options, report: ImportResult) -> None:
    """Refuse any change that the reviewed check did not show. What is left as it stands needs no review."""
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
    """Store the files that changed anything, or had rows left out."""
    hashes: dict[Source, str] = {}
    refused = left_out.rows_by_sheet(report.refused)
    by_label = {table.grid.label: (source, table) for source, table in gathered.tables}
    for source, table in by_label.values():
        if table.grid.label in {*used, *refused} and source.name not in gathered.certificates:
            hashes[source] = hashes.get(source) or files.keep(ContentFile(source.read()))
            values = {
                "label": table.grid.label[:600],
                "name": source.name[:400],
                "sha256": hashes[source],
                "since": since,
                "layout": table.heading.fingerprint,
                "home": report.project.pk if report.project else None,
                "left_out": refused.get(table.grid.label, ()),
            }
            changes.write(kind_of(ImportedSheet).blank(), values, permitted=True)


def _remember(user: Person, gathered: Intake, options: Options) -> None:
    """Store the mappings that the user chose, for later sheets with the same headers."""
    for sighting in gathered.sightings:
        summary = sighting.summary()
        if summary["layout"] in options.mappings:
            columns = [column["read_as"] for column in summary["columns"]]
            values = {"sheet": summary["sheet"], "columns": columns, "chosen_by": user.actor.name}
            Layout.objects.update_or_create(values, fingerprint=summary["layout"])


def _as_typed(gathered: Intake, problems: Sequence[Problem]) -> list[Problem]:
    """The problems, each naming its column by the header that the sheet itself has."""
    headers = {
        (table.grid.label, column.in_sheets): table.header_of(name)
        for _, table in gathered.tables
        for name, column in targets_of(table.kind).items()
    }
    return [
        replace(problem, column=headers.get((problem.place.file, english(problem.column)), problem.column))
        for problem in problems
    ]


def _in_order(problems: Sequence[Problem]) -> list[Problem]:
    order = {name: at for at, name in enumerate(dict.fromkeys(problem.place.file for problem in problems))}
    return sorted(dict.fromkeys(problems), key=lambda problem: (order[problem.place.file], problem.place.row or 0))
