"""Every weld, in every project, that a heat, batch, welder, WPS, PQR or machine touched."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from inspections.audit.freshness import CURRENT, audit_state
from inspections.audit.judgement import judge_in_parts
from inspections.audit.reliance import links_of_welds, welds_on_name
from inspections.models import Nonconformance, Weld
from inspections.rules.weld_numbers import named_in
from inspections.services.serials import next_number
from procedures.models import WpsRevision
from weldqa.errors import InputError, Problem
from weldqa.jobs.models import Job
from weldqa.jobs.queue import concluding, enqueue, task
from weldqa.materials.models import MaterialRecall
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import Changes, current, writing
from weldqa.records.fields import CitedName
from weldqa.records.links.former import FormerNames
from weldqa.records.links.table import citing_name, links_named
from weldqa.records.registry import KINDS, Kind, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, fold, listed, nearest

SLUGS = {"heat": "heats", "batch": "batches", "welder": "welders", "WPS": "wps", "PQR": "pqrs", "machine": "equipment"}
MATERIALS = ("heat", "batch")  # whose recall also stops later welds; they are the fields of its record
RECALL = "recall"
MOST_JUDGED = 500  # welds, while someone waits


class Trace(NamedTuple):
    welds: QuerySet[Weld]  # by project, and then as its log lists them
    unaudited: Sequence[Project]  # for these it has only what their welds name, and what their last audit found


def trace(user: Person, what: str, name: str, progress: Progress = silently) -> list[Weld]:
    """The welds that rest on the record of this name, planned ones included.

    A name that nothing bears is refused, so that a slip cannot pass for all clear. A name that was corrected, and
    that nothing has taken since, still finds the welds of its record.
    """
    return _loaded(_trace(user, what, name, None, progress).welds)


def quick_trace(user: Person, what: str, name: str) -> Trace:
    """As `trace`, for someone who waits: it does not judge a large project whose audit is out of date."""
    return _trace(user, what, name, MOST_JUDGED, silently)


def _trace(user: Person, what: str, name: str, most_judged: int | None, progress: Progress) -> Trace:
    kind = KINDS[SLUGS[what]]
    names = _all_names(kind, name)
    citing_wps = _wps_citing(names) if what == "PQR" else set()
    projects = list(Project.objects.visible_to(user).live().annotate(audit_state=audit_state("pk")))
    outdated = [project for project in projects if project.audit_state != CURRENT]
    judged = outdated if most_judged is None else _within(most_judged, outdated)

    pks = [pk for project in judged for pk in _judged(project, kind.slug, names, citing_wps, progress)]
    by_links = [project for project in projects if project not in judged]
    welds = Weld.objects.live().filter(Q(pk__in=pks) | Q(_stored(kind.slug, names, citing_wps), project__in=by_links))
    unaudited = [project for project in outdated if project not in judged]

    known = kind.records().visible_to(user)
    is_known = known.filter(key__among=names).exists() or welds.exists()
    if not (is_known or any(links_named(kind, names, project.pk).exists() for project in unaudited)):
        hint = nearest(name, map(str, known))
        cause = tr("neither the records nor any log has the {what} {name}{hint}", what=tr(what), name=name, hint=hint)
        raise InputError(Problem(cause, field="name"))
    return Trace(welds.order_by("project__rank", "project_id", *Weld._meta.ordering or ()), unaudited)


def _within(most: int, projects: Sequence[Project]) -> list[Project]:
    """Those of the projects that together have no more than this many welds."""
    chosen = []
    for project in projects:
        count = Weld.objects.live().filter(project=project).order_by()[: most + 1].count()
        if count <= most:
            chosen.append(project)
            most -= count
    return chosen


def _loaded(welds: QuerySet[Weld]) -> list[Weld]:
    """The welds of a project share it, where `select_related` would make a copy for each."""
    return list(welds.prefetch_related("project"))


def _all_names(kind: Kind[Any], name: str) -> set[str]:
    """With the present and former names of its record. A row may have been typed with any that no other has taken."""
    former_names, live = FormerNames(kind, None), kind.records().live()
    record = live.filter(key=fold(name)).first()
    if not record and (bearer := former_names.bearer_of(CitedName(name))):
        record = bearer.record
    if not record:
        return {fold(name)}
    former = former_names.of(record)
    return {fold(name), record.key} | (former - set(live.filter(key__in=former).values_list("key", flat=True)))


def _wps_citing(pqr_names: set[str]) -> set[str]:
    """The keys of the WPSs that cite these PQRs. With no revision in force, a weld rests on those of any."""
    revisions = WpsRevision.objects.live().filter(citing_name(kind_of(WpsRevision), "pqrs", pqr_names))
    return set(revisions.values_list("wps__key", flat=True))


def _stored(slug: str, names: set[str], citing_wps: set[str]) -> Q:
    touched = welds_on_name(slug, names)
    if citing_wps:
        revisions = links_of_welds().filter(source_id=OuterRef("pk"), target_kind="wps-revisions")
        touched |= welds_on_name("wps", citing_wps) & ~Q(Exists(revisions))
    return touched


def _judged(project: Project, slug: str, names: set[str], citing_wps: set[str], progress: Progress) -> Iterator[int]:
    """The ids of the touched welds of a project whose audit is still to be stored."""
    for part in judge_in_parts(project, progress):
        for chain in part.chains:
            refs = chain.refs
            is_named = any(ref.kind == slug and fold(ref.name) in names for ref in refs)
            has_revision = any(ref.kind == "wps-revisions" for ref in refs)
            if is_named or (fold(chain.entry.weld.wps) in citing_wps and not has_revision):
                yield chain.entry.weld.pk


def hold(user: Person, welds: Sequence[Weld], description: str) -> list[Nonconformance]:
    """Put the welds on hold, with one non-conformance in each project."""
    if not welds:
        raise InputError(tr("There is no weld to hold."))
    with writing(user) as changes:
        return _raise_ncrs(changes, welds, description)


def _raise_ncrs(changes: Changes, welds: Iterable[Weld], description: str) -> list[Nonconformance]:
    labels: dict[Project, list[str]] = defaultdict(list)
    for weld in welds:
        labels[weld.project].append(weld.label)
    records = [kind_of(Nonconformance).blank(project) for project in labels]
    for record in records:
        number, held = next_number(Nonconformance, record.project, "NCR-"), tuple(labels[record.project])
        changes.write(
            record, {"number": number, "raised": timezone.localdate(), "description": description, "welds": held}
        )
    return records


class RecallOutcome(NamedTuple):
    record: MaterialRecall | None  # which stops later welds
    held: list[Weld]  # newly
    ncrs: list[Nonconformance]
    held_before: int


def recall(user: Person, what: str, name: str, reason: str) -> RecallOutcome:
    """Hold the welds that rest on it, and stop the use of a heat or a batch. Done again, it holds only new welds."""
    return _hold_traced(user, what, name, reason, trace(user, what, name))


def start_recall(user: Person, what: str, name: str, reason: str) -> RecallOutcome | Job:
    """As `recall`, unless a large project must first be judged. A job then holds the welds; their use stops at once."""
    found = quick_trace(user, what, name)
    if not found.unaudited:
        return _hold_traced(user, what, name, reason, _loaded(found.welds.only("number", "drawing", "project")))
    with writing(user) as changes:
        if what in MATERIALS:
            _recall_record(changes, user, what, name, reason)
        title = tr("Hold the welds of {kind} {name}", kind=tr(what), name=name)
        return enqueue(RECALL, title, user=user, what=what, name=name, reason=reason)


@task(RECALL)
def run_recall(job: Job, progress: Progress) -> dict[str, Any]:
    assert job.user
    what, name, reason = (job.arguments[key] for key in ("what", "name", "reason"))
    welds = trace(job.user, what, name, progress)
    with concluding(job) as result:
        result["detail"] = in_words(_hold_traced(job.user, what, name, reason, welds), what)
    return result


def _hold_traced(user: Person, what: str, name: str, reason: str, welds: Sequence[Weld]) -> RecallOutcome:
    names = _all_names(KINDS[SLUGS[what]], name)
    with writing(user) as changes:
        record = _recall_record(changes, user, what, name, reason) if what in MATERIALS else None
        held_before = _held_by_recall(what, names, record.date if record else None)
        new = [weld for weld in welds if not held_before & _ways_to_name(weld)]
        if not (welds or record):
            raise InputError(tr("There is no weld to hold."))
        # Each project's client reads its NCR, and the reason may be about another job.
        why = tr("see recall {number}", number=record) if record else reason
        ncrs = _raise_ncrs(changes, new, f"{_heading(what, name)} {why}")
    return RecallOutcome(record, new, ncrs, len(welds) - len(new))


def in_words(outcome: RecallOutcome, what: str) -> str:
    said = []
    if outcome.held:
        ncrs = listed(tr("{ncr} of {project}", ncr=ncr, project=ncr.project) for ncr in outcome.ncrs)
        said.append(tr("Put {welds} on hold, by {ncrs}.", welds=counted(len(outcome.held), "weld"), ncrs=ncrs))
    if outcome.held_before:
        said.append(tr("An NCR of this recall already names {welds}.", welds=counted(outcome.held_before, "weld")))
    if outcome.record:
        said.append(tr("Recall {number} stops its further use, until that is lifted.", number=outcome.record))
    elif what in MATERIALS:
        said.append(tr("It can still be welded: to stop that takes a coordinator or an inspector of the company."))
    return " ".join(said)


def _heading(what: str, name: str) -> str:
    return tr("Recall of {kind} {name}:", kind=tr(what), name=name)


def _recall_record(changes: Changes, user: Person, what: str, name: str, reason: str) -> MaterialRecall | None:
    """The one in force, or a new one. It binds every project, so a role in one project cannot make it."""
    kind, names = kind_of(MaterialRecall), _all_names(KINDS[SLUGS[what]], name)
    for record in kind.records().live().filter(lifted=None):
        if fold(getattr(record, what)) in names:
            return record
    if not kind.may_write(user):
        return None
    counts = (key.removeprefix("rc-") for key in kind.records().values_list("key", flat=True))
    number = f"RC-{max((int(count) for count in counts if count.isdecimal()), default=0) + 1}"
    bearer = KINDS[SLUGS[what]].records().live().filter(key__in=names).first()
    record = MaterialRecall()
    values = {"number": number, what: str(bearer or name), "date": timezone.localdate(), "description": reason}
    changes.write(record, values)
    return record


def _held_by_recall(what: str, names: set[str], since: date | None) -> set[tuple[int, str, str]]:
    """The project, number and drawing of each weld that an NCR of this recall holds, or has been closed on."""
    headings = tuple(fold(_heading(what, name)) for name in names)
    is_of_this_one = Q(closed=None) | Q(raised__gte=since) if since else Q(closed=None)
    held = set()
    for ncr in Nonconformance.objects.live().filter(is_of_this_one):
        if fold(ncr.description).startswith(headings):
            held |= {(ncr.project_id, fold(number), fold(drawing)) for number, drawing in map(named_in, ncr.welds)}
    return held


def _ways_to_name(weld: Weld) -> set[tuple[int, str, str]]:
    return {(weld.project_id, fold(weld.number), drawing) for drawing in (fold(weld.drawing), "")}


def lift(user: Person, record: MaterialRecall, reason: str) -> MaterialRecall:
    """Let the heat or batch be used again. Its NCRs stay open, since each project closes its own."""
    with writing(user, reason) as changes:
        record = current(record, record.version)
        changes.write(record, {"lifted": timezone.localdate(), "why_lifted": reason})
    return record
