"""Keeps stored findings current: a change refreshes the welds that it touches, or hands them to the worker."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from calculations.models import Calculation, Run
from inspections.audit.stored_results import citing, is_current, name_line, store_audit
from inspections.models import Audit, ExtentRule, HeatTreatment, Pass, PlanPoint, Standing, Weld
from inspections.models.welds import LogRecord, NamesWelds
from inspections.rules.weld_numbers import family_of, named_in
from procedures.codes.editions import US_CODES, code_named
from procedures.models import WelderCertificate, WpsRevision
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue
from weldqa.materials.models import CatalogueEntry
from weldqa.projects.models import CompanyRecord, Project, ProjectRecord
from weldqa.records.batches import batches
from weldqa.records.changes import Change
from weldqa.records.models import Attachment, Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.language import tr
from weldqa.text.prose import fold

AUDIT = "audit"
MOST_AT_ONCE = 500  # welds; more are left to the worker
MOST_LINES = 100  # changed names; with more, every project is audited again


def start_audit(project: Project) -> Job:
    running = Job.objects.filter(task=AUDIT, project=project, state=Job.State.RUNNING).first()
    return running or enqueue(AUDIT, tr("Audit {project}", project=project), project_id=project.pk)


def _regroup(project: Project) -> None:
    """Its suffixes decide which welds are of one family."""
    for kind in (each for each in KINDS.values() if issubclass(each.model, LogRecord)):
        records = kind.records().filter(project=project)
        for batch in batches(each for each in records if each.family != (each.derive() or each.family)):
            kind.model._default_manager.bulk_update(batch, ["family"])


def refresh_touched(changes: Sequence[Change]) -> None:
    for new, old in ((each.record, each.before) for each in changes):
        if isinstance(new, Project) and isinstance(old, Project) and new.suffixes != old.suffixes:
            _regroup(new)
    families, whole, lines = _touched(changes)
    for pk, family in _kept_current_by(changes):
        families[pk].add(family)
    for project_id, changed in lines.items():
        if len(changed) > MOST_LINES:
            whole.update([project_id] if project_id else Project.objects.values_list("pk", flat=True))
        else:
            for pk, family in _families_citing(changed, project_id):
                families[pk].add(family)
    # A project's joints are judged again even if none of its welds is.
    for project in Project.objects.filter(pk__in={*families, *whole, *filter(None, lines)}):
        _refresh(project, None if project.pk in whole or not is_current(project) else families[project.pk])


def _touched(changes: Sequence[Change]) -> tuple[dict[int, set[str]], set[int], dict[int | None, set[str]]]:
    """Families by project; whole projects; and the names that changed, by project or under None for the company."""
    families: dict[int, set[str]] = defaultdict(set)
    whole: set[int] = set()
    lines: dict[int | None, set[str]] = defaultdict(set)
    for record in (_subject(each) for change in changes for each in (change.record, change.before) if each):
        if isinstance(record, LogRecord):
            families[record.project_id].add(record.family)
        elif isinstance(record, NamesWelds):
            families[record.project_id].update(
                family_of(named_in(each)[0], record.project.suffixes) for each in record.welds
            )
        elif isinstance(record, Project | ExtentRule) or (isinstance(record, PlanPoint) and record.holds):
            whole.add(record.home_project_id or 0)
        elif isinstance(record, ImportedSheet) and record.home and record.left_out:
            families[record.home].update()  # the project as a whole is judged again
        elif isinstance(record, CatalogueEntry):
            whole.update(Project.objects.values_list("pk", flat=True))
        elif isinstance(record, ProjectRecord | CompanyRecord):
            lines[record.home_project_id].update(_lines_citing(record))
    return families, whole, lines


def _subject(record: Record) -> Record:
    """A heat treatment's chart counts in the audit."""
    is_chart = isinstance(record, Attachment) and record.parent_model == kind_of(HeatTreatment).label
    return (
        HeatTreatment.objects.get(pk=record.parent_id or 0) if is_chart and isinstance(record, Attachment) else record
    )


def _kept_current_by(changes: Sequence[Change]) -> Iterator[tuple[int, str]]:
    """Under the US codes, a weld bears on its welders' later welds in every project."""
    records = [each for change in changes if _bears_on_use(change) for each in (change.record, change.before) if each]
    certificates = WelderCertificate.objects.live().values_list("welder__key", "standard").distinct() if records else ()
    american = {stamp for stamp, standard in certificates if code_named(standard) in US_CODES}
    since: dict[str, date] = {}
    for record in records if american else ():
        stamps = american & set(map(fold, record.welders)) if isinstance(record, Weld | Pass) else american
        if isinstance(record, Weld) and record.version > 1:  # its passes take its date
            in_passes = Pass.objects.live().filter(project=record.project_id, family=record.family)
            stamps |= american & {fold(stamp) for each in in_passes for stamp in each.welders}
        day = record.date or date.max if isinstance(record, Weld) else date.min
        since |= {stamp: min(day, since.get(stamp, day)) for stamp in stamps}
    for stamp, day in since.items():
        later = Standing.objects.filter(citing(name_line("welders", stamp)), weld__date__gt=day)
        yield from later.values_list("project", "weld__family")


def _bears_on_use(change: Change) -> bool:
    new, old = change.record, change.before
    if isinstance(new, WpsRevision):
        return Standing.objects.filter(citing(name_line("wps", str(new.wps)))).exists()
    names = ("void", "welders", "process", "weld") if isinstance(new, Pass) else ("void", "welders", "wps", "date")
    return isinstance(new, Weld | Pass) and (not old or any(getattr(new, name) != getattr(old, name) for name in names))


def _families_citing(lines: set[str], project_id: int | None) -> Iterable[tuple[int, str]]:
    standings = Standing.objects.filter(project=project_id) if project_id else Standing.objects.all()
    return standings.filter(citing(*lines)).values_list("project", "weld__family") if lines else ()


def _lines_citing(record: Record) -> list[str]:
    if isinstance(record, Run):
        calculations = Calculation.objects.live().filter(project=record.project_id)
        return [line for each in calculations if each.digest == record.digest for line in _lines_citing(each)]
    return [name_line(*kind_of(record).cited_as(record))]


def _refresh(project: Project, families: set[str] | None) -> None:
    welds = Weld.objects.live().filter(project=project)
    if families is not None and len(families) > MOST_AT_ONCE:
        families = None
    touched = welds if families is None else welds.filter(family__among=families)
    if touched.order_by()[: MOST_AT_ONCE + 1].count() <= MOST_AT_ONCE:
        store_audit(project, families)
    else:
        Audit.objects.filter(project=project).delete()  # until the worker is done, nothing shows as sound
        enqueue(AUDIT, tr("Audit {project}", project=project), project_id=project.pk)
