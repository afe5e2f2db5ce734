"""Plans the repair that a rejection calls for, by whatever route it came, and withdraws one with no reason left."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from django.db.models import Exists, F, OuterRef

from inspections.audit.judgement import judge
from inspections.models import Examination, Weld
from inspections.rules.auditor import Chain
from inspections.rules.facts import ACCEPT, REJECT
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import ExaminationRow
from inspections.rules.rejections import line_of, open_rejections
from inspections.rules.weld_numbers import family_of, next_number
from inspections.services.examinations import INHERITED, OPENED
from weldqa.projects.models import Project
from weldqa.records.access import Actor
from weldqa.records.batches import batches
from weldqa.records.changes import Change, FollowUp, follow_up
from weldqa.records.models import Entry
from weldqa.records.registry import kind_of
from weldqa.sheets.models import CopiedRow, ImportedSheet
from weldqa.text.language import tr
from weldqa.text.prose import fold

CALL_FOR_REPAIR = {"rejection-open", "nonconformance-open", "undersize", "imperfection"}


@follow_up
def keep_repairs_in_step(changes: Sequence[Change], actor: Actor) -> Iterator[FollowUp]:
    by_project: dict[int, list[Change]] = defaultdict(list)
    for change in changes:
        if isinstance(change.record, Examination) and not change.only_follows:
            by_project[change.record.project_id].append(change)
    for project_id, of_project in by_project.items():
        yield from _opened(project_id, of_project, changes)
        yield from _withdrawn(project_id, of_project)


def _rejects(record: object) -> tuple[str, str] | None:
    """The number and the drawing of the weld that this record rejects, if it rejects one."""
    if isinstance(record, Examination) and record.result == REJECT and not record.void:
        return record.weld, record.drawing
    return None


def _opened(project_id: int, changes: Sequence[Change], all_changes: Sequence[Change]) -> Iterator[FollowUp]:
    rejections = [
        change.record
        for change in changes
        if isinstance(change.record, Examination) and _rejects(change.record) not in (None, _rejects(change.before))
    ]
    families = {rejection.family for rejection in rejections}
    if families and any(change.place.file for change in changes):
        families -= _families_of_this_import(project_id, families, all_changes)
    if not families:
        return
    project, pks = Project.objects.get(pk=project_id), {rejection.pk for rejection in rejections}
    opened: set[WeldDossier] = set()
    for chain in judge(project, families).chains:
        line = line_of(chain.entry)
        unanswered = [row for row in open_rejections(chain.entry) if row.pk in pks and _needs_repair(chain.entry, row)]
        number = next_number((entry.weld.number for entry in line), project.suffixes, is_cut_out=False)
        if unanswered and number and line[0] not in opened:
            opened.add(line[0])
            weld = Weld.objects.get(pk=chain.entry.weld.pk)
            values = {name: getattr(weld, name) for name in INHERITED} | {"number": number}
            reason = tr("Opened because {report} rejected {weld}", report=unanswered[0].name, weld=weld)
            yield FollowUp(kind_of(Weld).blank(project), values, reason, OPENED)


def _needs_repair(entry: WeldDossier, rejection: ExaminationRow) -> bool:
    """Not if one is planned, or may have been made since."""
    days = [repair.weld.date for repair in entry.repairs]
    return bool(entry.weld.date) and all(day and rejection.date and day < rejection.date for day in days)


def _families_of_this_import(project_id: int, families: Collection[str], changes: Sequence[Change]) -> set[str]:
    """Those whose welds came with their rejections. That is the office's history, which numbers its own repairs."""
    sheets = [change.record for change in changes if isinstance(change.record, ImportedSheet) and not change.before]
    if sheets:
        since = sheets[0].since
    else:  # a large import is stored in lots, and keeps its sheets only with the last
        earlier = Entry.objects.filter(model=kind_of(ImportedSheet).label).order_by("-number").first()
        since = earlier.number + 1 if earlier else 0
    of_families = Weld.objects.order_by().filter(project=project_id, family__among=families)
    welds = dict(of_families.values_list("pk", "family"))
    imported = Entry.objects.filter(model=kind_of(Weld).label, action=Entry.Action.CREATED, number__gte=since)
    imported = imported.exclude(source__in=("", OPENED.file))
    return {
        welds[pk]
        for batch in batches(welds)
        for pk in imported.filter(record_id__in=batch).values_list("record_id", flat=True)
    }


def _withdrawn(project_id: int, changes: Sequence[Change]) -> Iterator[FollowUp]:
    """Nothing that was recorded is lost: a repair is withdrawn only while it is a bare plan."""
    taken_back, answered = set(), set()
    for change in changes:
        new, old = change.record, change.before
        if isinstance(old, Examination) and _rejects(old) not in (None, _rejects(new)):
            taken_back.add(old.family)
        elif isinstance(new, Examination) and new.result == ACCEPT and not new.void:
            answered.add(new.family)
    if not (taken_back or answered):
        return
    planned = Weld.objects.live().order_by().filter(project=project_id, date=None, family__among=taken_back | answered)
    families = set(planned.exclude(key=F("family")).values_list("family", flat=True))
    if not families:
        return
    chains = {chain.entry: chain for chain in judge(Project.objects.get(pk=project_id), families).chains}
    for entry in chains:
        if not entry.original or entry.weld.date or entry.rows:
            continue
        line = [chains[weld] for weld in line_of(entry)]
        if (entry.family in taken_back or _was_rejected(line)) and not _calls_for_repair(line):
            repair = kind_of(Weld).records().get(pk=entry.weld.pk)
            if not CopiedRow.objects.filter(model=kind_of(Weld).label, record_id=repair.pk).exists():
                yield FollowUp(repair, {"void": True}, tr("Withdrawn, since no rejection calls for it any more"))


def _was_rejected(line: Sequence[Chain]) -> bool:
    return any(row.result == REJECT for chain in line for row in chain.entry.examinations)


def _calls_for_repair(line: Sequence[Chain]) -> bool:
    return any(finding.rule in CALL_FOR_REPAIR for chain in line for finding in chain.findings)


def repairs_opened_here(project: Project) -> list[Weld]:
    """The project's repairs that began in weldqa, and not as a row of a sheet."""
    welds = Weld.objects.live().filter(project=project).exclude(key=F("family"))
    began_here = Entry.objects.filter(
        model=kind_of(Weld).label, record_id=OuterRef("pk"), action=Entry.Action.CREATED, source__in=("", OPENED.file)
    )
    return list(welds.filter(Exists(began_here)))


def untouched_repair(project: Project, number: str, drawing: str) -> Weld | None:
    """The repair of this number that a rejection opened, while nobody has planned or made it."""
    family = family_of(number, project.suffixes)
    if family == fold(number):
        return None
    bare = kind_of(Weld).records().live().order_by().filter(project=project, family=family, key=fold(number), date=None)
    for weld in bare:
        entries = Entry.objects.filter(model=kind_of(Weld).label, record_id=weld.pk)
        is_untouched = not entries.exclude(action=Entry.Action.FOLLOWED).exclude(source=OPENED.file).exists()
        if fold(weld.drawing) == fold(drawing) and is_untouched:
            return weld
    return None
