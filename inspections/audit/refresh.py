"""Keeps stored findings current: a change refreshes the welds that it touches, or hands them to the worker."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Exists, OuterRef

from calculations.models import Calculation, Run
from inspections.audit import backlog
from inspections.audit.judged_fields import descriptive_fields
from inspections.audit.long_audit import is_few
from inspections.audit.reliance import Name, families_resting_on, projects_resting_on
from inspections.audit.stored_results import (
    audit_by_these_rules,
    current_audits,
    is_current,
    results_confirmed,
    store_audit,
    store_families,
)
from inspections.audit.usage import Target
from inspections.audit.use_shown import use_shown_by
from inspections.models import Audit, ExtentRule, HeatTreatment, PendingWork, PlanPoint, RecordReview, Standing, Weld
from inspections.models.welds import LogRecord, NamesWelds
from inspections.rules.weld_numbers import family_of, named_in
from procedures.models import Welder
from weldqa.jobs.models import Job
from weldqa.jobs.queue import enqueue
from weldqa.materials.models import CatalogueEntry
from weldqa.projects.models import CompanyRecord, Project, ProjectRecord, Usage
from weldqa.records import ledger
from weldqa.records.batches import batches
from weldqa.records.changes import Change
from weldqa.records.links.citations import citations_of, resolve
from weldqa.records.links.table import relink
from weldqa.records.models import Attachment, Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.language import tr

AUDIT = "audit"
MOST_AT_ONCE = 500  # welds; more are left to the worker
MOST_PROJECTS = 3  # likewise, where a company record serves many
MOST_LINES = 100  # changed names; with more, a project that is being audited is audited again as a whole


@dataclass
class Touched:
    """What some changes bear on."""

    families: dict[int, set[str]] = field(default_factory=lambda: defaultdict(set))  # by project
    whole_projects: set[int] = field(default_factory=set)
    names: dict[int | None, set[Name]] = field(default_factory=lambda: defaultdict(set))  # under None, the company's

    def add(self, record: Record) -> None:
        if isinstance(record, LogRecord):
            self.families[record.project_id].add(record.family)
            return
        if isinstance(record, Attachment) and record.parent_model == kind_of(HeatTreatment).label:
            record = HeatTreatment.objects.get(pk=record.parent_id or 0)  # its chart counts in the audit

        if isinstance(record, NamesWelds):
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
            if len(names) > MOST_LINES and not _has_judged_welds(project_id):
                continue  # as in a first import
            for pk, family in families_resting_on(names):
                if project_id in (None, pk):
                    self.families[pk].add(family)

    @property
    def project_ids(self) -> set[int]:
        """A project's joints are judged again even if none of its welds is."""
        return {*self.families, *self.whole_projects, *filter(None, self.names)}


def _has_judged_welds(project_id: int | None) -> bool:
    return (Standing.objects.filter(project=project_id) if project_id else Standing.objects).exists()


def start_audit(project: Project) -> Job:
    """Have the worker bring the project's results up to date. If they are current, it judges all of it again."""
    if not is_current(project):
        return audit_job(project)
    with ledger.locked():
        backlog.add_whole(project.pk)
        return audit_job(project)


def audit_job(project: Project) -> Job:
    """The project's audit that is under way, or else a new one. A job ends only when nothing is left pending."""
    under_way = Job.objects.unfinished().filter(task=AUDIT, project=project).order_by("pk").first()
    return under_way or enqueue(AUDIT, tr("Audit {project}", project=project), project_id=project.pk)


def refresh_touched(changes: Sequence[Change], awaited: Collection[int] = ()) -> set[int]:
    """Returns the ids of the projects where the touched welds are left to the worker.

    Of many projects only a few are judged at once, but always those that are `awaited`, unless they have many welds.
    """
    judged: list[Change] = []
    described: list[Change] = []
    for change in changes:
        (described if change.before and _only_describes(change.before, change.record) else judged).append(change)

    touched, left = _touched_by(judged), set()
    projects = list(Project.objects.filter(pk__in=touched.project_ids))
    if len(projects) > MOST_PROJECTS:
        homes = {change.record.home_project_id for change in judged}
        projects.sort(key=lambda project: project.pk not in homes)
    for place, project in enumerate(projects):
        families = None if project.pk in touched.whole_projects else touched.families[project.pk]
        if not _refresh(project, families, judged, may_judge=place < MOST_PROJECTS or project.pk in awaited):
            left.add(project.pk)
    if described:  # no verdict can change, but a signature can
        for audit in current_audits().filter(project__in=_projects_showing(described) - touched.project_ids):
            results_confirmed.send(Audit, audit=audit)
    return left


def _only_describes(before: Record, record: Record) -> bool:
    """Whether nothing changed but what no rule reads, such as a title or a remark. Findings are worded in the units."""
    if (before.issued, before.is_draft) != (record.issued, record.is_draft):
        return False
    unread = {*descriptive_fields(kind_of(record).slug), "extra", "version"} - {"units"}
    fields = (field for field in record._meta.concrete_fields if field.name not in unread)
    return all(getattr(before, field.attname) == getattr(record, field.attname) for field in fields)


def _projects_showing(changes: Sequence[Change]) -> set[int]:
    touched = Touched()
    for change in changes:
        touched.add(change.record)
    return touched.project_ids | projects_resting_on(touched.names.get(None, ()))


def _touched_by(changes: Sequence[Change]) -> Touched:
    """What cannot be looked up now is put in the backlog by its name."""
    touched = Touched()
    for change in changes:
        new, old = change.record, change.before
        touched.add(new)
        if old:
            touched.add(old)
            if isinstance(new, Project) and isinstance(old, Project) and new.suffixes != old.suffixes:
                _regroup(new)
    touched.add_welds_resting_on_names()

    welders: dict[Name, date] = {("welders", stamp): day for stamp, day in use_shown_by(changes).items()}
    if touched.names or welders:
        _note_names_for_workers(touched, welders)
    if len(changes) <= MOST_AT_ONCE:
        for welder, day in welders.items():
            for project_id, family in families_resting_on([welder], day):
                touched.families[project_id].add(family)
    elif welders:  # each lot of an import would read all these welders' welds again
        for project in _current_projects_of([stamp for _, stamp in welders]):
            backlog.add_names(project.pk, welders)
            audit_job(project)
    return touched


def _note_names_for_workers(touched: Touched, welders: Mapping[Name, date]) -> None:
    """Where work is pending, the links that tell which welds rest on a name may be out of date too."""
    behind = Project.objects.filter(Exists(PendingWork.objects.filter(project=OuterRef("pk"))))
    for project_id in behind.values_list("pk", flat=True):
        names = {*touched.names.get(None, ()), *touched.names.get(project_id, ())}
        if len(names) > MOST_LINES:
            backlog.add_whole(project_id)
        else:
            backlog.add_names(project_id, {**welders, **dict.fromkeys(names)})


def _current_projects_of(stamps: Collection[str]) -> list[Project]:
    welders = Welder.objects.filter(key__among=stamps).values("pk")
    using = Usage.objects.filter(model=kind_of(Welder).label, record_id__in=welders).values("project")
    return list(Project.objects.filter(pk__in=using).filter(pk__in=current_audits().values("project")))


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


def _refresh(project: Project, families: set[str] | None, changes: Sequence[Change], *, may_judge: bool) -> bool:
    """Returns whether the welds have been judged, and not left to the worker."""
    if may_judge and _store_at_once(project, families, changes):
        return True
    _leave_to_worker(project, families)
    return False


def _store_at_once(project: Project, families: set[str] | None, changes: Sequence[Change]) -> bool:
    """Judge the families, or all of a small project. Returns False if that would take too long."""
    audit = audit_by_these_rules(project)
    if audit and families is not None and is_few(project, families, MOST_AT_ONCE):
        store_families(project, audit, families, _cited_before(changes))
        return True
    if is_few(project, None, MOST_AT_ONCE):
        store_audit(project)
        return True
    return False


def _leave_to_worker(project: Project, families: set[str] | None) -> None:
    audit = audit_by_these_rules(project)
    if families is None or len(families) > max(MOST_AT_ONCE, sum(audit.states.values()) / 2 if audit else 0):
        backlog.add_whole(project.pk)
    else:
        backlog.add_families(project.pk, families)
    audit_job(project)


def _cited_before(changes: Sequence[Change]) -> list[Target] | None:
    """The records that the changed welds named until now. None if anything changed but the log and its reviews."""
    if not all(isinstance(change.record, LogRecord | RecordReview) for change in changes):
        return None
    kind, cited = kind_of(Weld), set()
    for change in changes:
        if isinstance(change.before, Weld):
            cited |= set(citations_of(kind, change.before)) - set(citations_of(kind, change.record))
    resolved = resolve(cited) if cited else {}
    return [(citation.kind, pk) for citation, (_, bearers) in resolved.items() for pk in bearers.pks]
