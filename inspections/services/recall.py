"""Every weld, in every project, that a heat, batch, welder, WPS, PQR or machine touched."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q
from django.utils import timezone

from inspections.audit.judgement import judge
from inspections.audit.stored_results import citing, is_current, name_line
from inspections.models import Nonconformance, Standing, Weld
from inspections.services.serials import next_number
from procedures.models import WpsRevision
from weldqa.errors import InputError, Problem
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import writing
from weldqa.records.registry import KINDS, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, nearest

SLUGS = {"heat": "heats", "batch": "batches", "welder": "welders", "WPS": "wps", "PQR": "pqrs", "machine": "equipment"}


def trace(user: Person, what: str, name: str) -> list[Weld]:
    """Planned welds are included. A name that nothing bears is refused, so that a slip cannot pass for all clear."""
    kind, found = KINDS[SLUGS[what]], list[Weld]()
    revisions = WpsRevision.objects.live().select_related("wps") if what == "PQR" else ()
    citers = {each.wps.key for each in revisions if fold(name) in map(fold, each.pqrs)}
    for project in Project.objects.visible_to(user).live():
        found += kind_of(Weld).records().live().filter(_touched(project, kind.slug, name, citers), project=project)
    known = kind.records().visible_to(user)
    if not (found or known.filter(key=fold(name)).exists()):
        hint = nearest(name, map(str, known))
        cause = tr("neither the records nor any log has the {what} {name}{hint}", what=tr(what), name=name, hint=hint)
        raise InputError(Problem(cause, field="name"))
    return found


def _touched(project: Project, slug: str, name: str, citers: set[str]) -> Q:
    """With no revision in force, a weld rests on the PQRs of any revision of its WPS."""
    if is_current(project):
        standings = Standing.objects.filter(citing(name_line(slug, name)))
        if citers:
            unrevised = Standing.objects.exclude(cites__contains="\nwps-revisions#")
            standings |= unrevised.filter(citing(*(name_line("wps", each) for each in citers)))
        return Q(standing__in=standings)
    pks = []
    for chain in judge(project).chains:
        names = {(ref.kind, fold(ref.name)) for ref in chain.refs}
        is_unrevised = all(kind != "wps-revisions" for kind, _ in names) and fold(chain.entry.weld.wps) in citers
        pks += [chain.entry.weld.pk] * ((slug, fold(name)) in names or is_unrevised)
    return Q(pk__in=pks)


def hold(user: Person, welds: Sequence[Weld], description: str) -> list[Nonconformance]:
    """One non-conformance in each project."""
    labels: dict[Project, list[str]] = defaultdict(list)
    for weld in welds:
        labels[weld.project].append(weld.label)
    if not labels:
        raise InputError(tr("There is no weld to hold."))
    records = [kind_of(Nonconformance).blank(project) for project in labels]
    with writing(user) as changes:
        for record in records:
            number, own = next_number(Nonconformance, record.project, "NCR-"), tuple(labels[record.project])
            changes.write(
                record, {"number": number, "raised": timezone.localdate(), "description": description, "welds": own}
            )
    return records
