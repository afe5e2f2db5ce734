"""Every weld, in every project, that a heat, batch, welder, WPS, PQR or machine touched."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from inspections.audit.judgement import judge
from inspections.audit.reliance import links_of_welds, welds_on_name
from inspections.audit.stored_results import is_current
from inspections.models import Nonconformance, Weld
from inspections.services.serials import next_number
from procedures.models import WpsRevision
from weldqa.errors import InputError, Problem
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.changes import writing
from weldqa.records.fields import CitedName
from weldqa.records.links.former import FormerNames
from weldqa.records.links.table import citing_name
from weldqa.records.registry import KINDS, Kind, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, nearest

SLUGS = {"heat": "heats", "batch": "batches", "welder": "welders", "WPS": "wps", "PQR": "pqrs", "machine": "equipment"}


def trace(user: Person, what: str, name: str) -> list[Weld]:
    """The welds that rest on the record of this name, planned ones included.

    A name that nothing bears is refused, so that a slip cannot pass for all clear. A name that was corrected, and
    that nothing has taken since, still finds the welds of its record.
    """
    kind = KINDS[SLUGS[what]]
    names = _all_names(kind, name)
    citing_wps = _wps_citing(names) if what == "PQR" else set()

    found: list[Weld] = []
    for project in Project.objects.visible_to(user).live():
        if is_current(project):
            touched = _stored(kind.slug, names, citing_wps)
        else:
            touched = _judged(project, kind.slug, names, citing_wps)
        found += kind_of(Weld).records().live().filter(touched, project=project)

    known = kind.records().visible_to(user)
    if not (found or known.filter(key__in=names).exists()):
        hint = nearest(name, map(str, known))
        cause = tr("neither the records nor any log has the {what} {name}{hint}", what=tr(what), name=name, hint=hint)
        raise InputError(Problem(cause, field="name"))
    return found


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


def _judged(project: Project, slug: str, names: set[str], citing_wps: set[str]) -> Q:
    """A filter for the touched welds of a project whose audit is still to be stored."""
    pks = []
    for chain in judge(project).chains:
        is_named = any(ref.kind == slug and fold(ref.name) in names for ref in chain.refs)
        has_revision = any(ref.kind == "wps-revisions" for ref in chain.refs)
        if is_named or (fold(chain.entry.weld.wps) in citing_wps and not has_revision):
            pks.append(chain.entry.weld.pk)
    return Q(pk__in=pks)


def hold(user: Person, welds: Sequence[Weld], description: str) -> list[Nonconformance]:
    """Put the welds on hold, with one non-conformance in each project."""
    labels: dict[Project, list[str]] = defaultdict(list)
    for weld in welds:
        labels[weld.project].append(weld.label)
    if not labels:
        raise InputError(tr("There is no weld to hold."))
    records = [kind_of(Nonconformance).blank(project) for project in labels]
    with writing(user) as changes:
        for record in records:
            number = next_number(Nonconformance, record.project, "NCR-")
            held = tuple(labels[record.project])
            changes.write(
                record, {"number": number, "raised": timezone.localdate(), "description": description, "welds": held}
            )
    return records
