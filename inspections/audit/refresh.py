"""Keeps stored findings current: a change refreshes the welds that it touches, or hands them to the worker."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from calculations.models import Calculation, Run
from inspections.audit.reliance import welds_on_name
from inspections.audit.stored_results import is_current, store_audit
from inspections.models import Audit, ExtentRule, HeatTreatment, Pass, PlanPoint, Standing, Weld
from inspections.models.welds import LogRecord, NamesWelds
from inspections.rules.weld_numbers import family_of, named_in
from procedures.codes.registry import welder_code
from procedures.models import WelderCertificate, WpsRevision
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue
from weldqa.materials.models import CatalogueEntry
from weldqa.projects.models import CompanyRecord, Project, ProjectRecord
from weldqa.records.batches import batches
from weldqa.records.changes import Change
from weldqa.records.links.table import relink
from weldqa.records.models import Attachment, Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.language import tr
from weldqa.text.prose import fold

AUDIT = "audit"
MOST_AT_ONCE = 500  # welds; more are left to the worker
MOST_LINES = 100  # changed names; with more, every project is audited again

Name = tuple[str, str]  # the slug of a kind, and a folded name


@dataclass
class Touched:
    """What some changes bear on."""

    families: dict[int, set[str]] = field(default_factory=lambda: defaultdict(set))  # by project
    whole_projects: set[int] = field(default_factory=set)
    names: dict[int | None, set[Name]] = field(default_factory=lambda: defaultdict(set))  # under None, the company's

    def add(self, record: Record) -> None:
        if isinstance(record, Attachment) and record.parent_model == kind_of(HeatTreatment).label:
            record = HeatTreatment.objects.get(pk=record.parent_id or 0)  # its chart counts in the audit

        if isinstance(record, LogRecord):
            self.families[record.project_id].add(record.family)
        elif isinstance(record, NamesWelds):
            numbers = (named_in(label)[0] for label in record.welds)
            self.families[record.project_id].update(family_of(number, record.project.suffixes) for number in numbers)
        elif isinstance(record, Project | ExtentRule) or (isinstance(record, PlanPoint) and record.holds):
            self.whole_projects.add(record.home_project_id or 0)
        elif isinstance(record, ImportedSheet) and record.home and record.left_out:
            self.families.setdefault(record.home, set())  # the project as a whole is judged again
        elif isinstance(record, CatalogueEntry):
            self.whole_projects.update(Project.objects.values_list("pk", flat=True))
        elif isinstance(record, ProjectRecord | CompanyRecord):
            self.names[record.home_project_id].update(_cited_as(record))

    def add_welds_resting_on_names(self) -> None:
        for project_id, names in self.names.items():
            if len(names) > MOST_LINES:
                self.whole_projects.update([project_id] if project_id else Project.objects.values_list("pk", flat=True))
                continue
            for slug in {slug for slug, _ in names}:
                resting = welds_on_name(slug, [name for kind, name in names if kind == slug], "weld")
                for pk, family in Standing.objects.filter(resting).values_list("project", "weld__family"):
                    if project_id in (None, pk):
                        self.families[pk].add(family)


def start_audit(project: Project) -> Job:
    running = Job.objects.filter(task=AUDIT, project=project, state=Job.State.RUNNING).first()
    return running or enqueue(AUDIT, tr("Audit {project}", project=project), project_id=project.pk)


def refresh_touched(changes: Sequence[Change]) -> None:
    touched = Touched()
    for change in changes:
        new, old = change.record, change.before
        if isinstance(new, Project) and isinstance(old, Project) and new.suffixes != old.suffixes:
            _regroup(new)
        touched.add(new)
        if old:
            touched.add(old)
    touched.add_welds_resting_on_names()
    for project_id, family in _kept_current_by(changes):
        touched.families[project_id].add(family)

    # A project's joints are judged again even if none of its welds is.
    project_ids = {*touched.families, *touched.whole_projects, *filter(None, touched.names)}
    for project in Project.objects.filter(pk__in=project_ids):
        is_whole = project.pk in touched.whole_projects or not is_current(project)
        _refresh(project, None if is_whole else touched.families[project.pk])


def _regroup(project: Project) -> None:
    """Its suffixes decide which welds are of one family, and links to welds are indexed by family."""
    kinds = [kind for kind in KINDS.values() if issubclass(kind.model, LogRecord | NamesWelds)]
    for kind in kinds:
        if issubclass(kind.model, LogRecord):
            moved = []
            for record in kind.records().filter(project=project):
                family = record.family
                record.derive()
                if record.family != family:
                    moved.append(record)
            kind.model._default_manager.bulk_update(moved, ["family"], batch_size=900)
    for kind in kinds:
        if kind.model is not Weld:
            for batch in batches(kind.records().filter(project=project)):
                relink(kind, batch)


def _cited_as(record: Record) -> list[Name]:
    if isinstance(record, Run):
        calculations = Calculation.objects.live().filter(project=record.project_id)
        return [kind_of(Calculation).cited_as(calc) for calc in calculations if calc.digest == record.digest]
    return [kind_of(record).cited_as(record)]


def _kept_current_by(changes: Sequence[Change]) -> Iterator[tuple[int, str]]:
    """Under the US codes, a weld bears on its welders' later welds in every project."""
    bearing = [change for change in changes if _bears_on_use(change)]
    if not bearing:
        return
    certificates = WelderCertificate.objects.live().values_list("welder__key", "standard", "edition").distinct()
    codes = [(stamp, welder_code(standard, edition)) for stamp, standard, edition in certificates]
    american = {stamp for stamp, code in codes if code and code.is_kept_by_use}
    if not american:
        return

    since: dict[str, date] = {}
    for change in bearing:
        for record in filter(None, (change.record, change.before)):
            day = (record.date or date.max) if isinstance(record, Weld) else date.min
            for stamp in _stamps_of(record, american):
                since[stamp] = min(day, since.get(stamp, day))
    for stamp, day in since.items():
        later = Standing.objects.filter(welds_on_name("welders", [stamp], "weld"), weld__date__gt=day)
        yield from later.values_list("project", "weld__family")


def _stamps_of(record: Record, american: set[str]) -> set[str]:
    """Those of the `american` stamps whose use of a process the record could show."""
    if not isinstance(record, Weld | Pass):
        return american
    stamps = list(record.welders)
    if isinstance(record, Weld) and record.version > 1:  # its passes take its date
        passes = Pass.objects.live().filter(project=record.project_id, family=record.family)
        stamps += [stamp for weld_pass in passes for stamp in weld_pass.welders]
    return american & set(map(fold, stamps))


def _bears_on_use(change: Change) -> bool:
    new, old = change.record, change.before
    if isinstance(new, WpsRevision):
        return Standing.objects.filter(welds_on_name("wps", [str(new.wps)], "weld")).exists()
    if not isinstance(new, Weld | Pass):
        return False
    names = ("void", "welders", "process", "weld") if isinstance(new, Pass) else ("void", "welders", "wps", "date")
    return not old or any(getattr(new, name) != getattr(old, name) for name in names)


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
