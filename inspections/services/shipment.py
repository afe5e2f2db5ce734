"""Keeps each project's answer to "can we ship?" current, so that no page has to judge the project afresh."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from django.db.models import Exists, OuterRef, Q

from inspections.audit.freshness import Freshness
from inspections.audit.refresh import MOST_AT_ONCE
from inspections.audit.reliance import links_of_welds
from inspections.audit.stored_results import is_current
from inspections.audit.summary import UNCHECKED, Paperwork, Readiness, stored_audit
from inspections.models import Audit, Concession, PlanPoint, ShippingAnswer, Weld
from inspections.services import final_release
from inspections.services.book_contents import Ids, judge_package
from inspections.services.paperwork import SignOffFile
from weldqa.jobs.queue import enqueue
from weldqa.projects.models import Project, Usage
from weldqa.records import ledger
from weldqa.records.changes import Change
from weldqa.records.models import Attachment
from weldqa.records.registry import KINDS, Kind, kind_of
from weldqa.signing import notices
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import SIGNED, WITHDRAWN, Lapse, SignOff, Step
from weldqa.text.language import tr
from weldqa.values.checks import Verdict

CHECK_SIGNATURES = "check-signatures"
MOST_SIGN_OFFS = 30  # that are compared with their records at once; more are left to the worker


def has_paperwork(project: Project) -> bool:
    return SignOff.objects.filter(project=project).exists() or Step.objects.live().filter(project=project).exists()


def after_audit(audit: Audit, **_: Any) -> None:
    """Called whenever a record of the project changes, or one on which its welds rest, once its results are current."""
    store_answer(audit)


def after_changes(changes: Sequence[Change]) -> None:
    """The audit does not hear of a file that is withdrawn or put back, and signatures do."""
    scans = [change.record for change in changes if isinstance(change.record, Attachment)]
    if not any(scan.void or scan.parent_model in SIGNABLES for scan in scans if not scan.made_from):
        return
    project_ids: set[int | None] = set()
    kinds = {kind.label: kind for kind in KINDS.values()}
    for label, pk in {(scan.parent_model, scan.parent_id or 0) for scan in scans}:
        kind = kinds[label]
        parent = kind.records().get(pk=pk)
        project_ids.add(parent.home_project_id)
        for record in (parent, *(getattr(parent, relation) for relation in kind.relations)):
            if record:
                using = Usage.objects.filter(model=kind_of(record).label, record_id=record.pk)
                project_ids.update(using.values_list("project", flat=True))
    for project in Project.objects.filter(pk__in=list(filter(None, project_ids))):
        if has_paperwork(project) and (audit := stored_audit(project)):
            store_answer(audit)


def store_answer(audit: Audit) -> None:
    """The caller holds the ledger's lock. A long check is left to the worker."""
    project, readiness = audit.project, Readiness.tallied(audit)
    file = SignOffFile(project, "", _stored_documents(project)) if has_paperwork(project) else None
    paperwork = _paperwork(file, readiness, may_wait=True) if file else Paperwork()
    if paperwork is UNCHECKED:
        enqueue(CHECK_SIGNATURES, tr("Check the signatures of {project}", project=project), project_id=project.pk)
    _keep_answer(project, file, readiness.with_paperwork(paperwork))


def check_in_full(project_id: int) -> None:
    """The long check, on a snapshot. If the answer was worked out again meanwhile, that has asked for its own check."""
    with ledger.snapshot_of_all():
        project = Project.objects.get(pk=project_id)
        answer, audit = ShippingAnswer.objects.filter(project=project).first(), stored_audit(project)
        if not (answer and audit):
            return  # its next audit asks again
        readiness, file = Readiness.tallied(audit), SignOffFile(project, "", _stored_documents(project))
        readiness = readiness.with_paperwork(_paperwork(file, readiness, may_wait=False))
    with ledger.locked():
        if is_current(project) and ShippingAnswer.objects.filter(project=project, version=answer.version).exists():
            _keep_answer(project, file, readiness)


def _keep_answer(project: Project, file: SignOffFile | None, readiness: Readiness) -> None:
    answer = ShippingAnswer.objects.filter(project=project).first() or ShippingAnswer(project=project)
    if file and readiness.paperwork is not UNCHECKED:
        _note_release(answer, file, readiness)
    answer.paperwork, answer.verdict = asdict(readiness.paperwork or Paperwork()), readiness.verdict.word
    answer.outcome = readiness.outcome
    answer.version += 1
    answer.save()


def _paperwork(file: SignOffFile, readiness: Readiness, may_wait: bool) -> Paperwork:
    """Only a Yes needs every signature compared with its record, and a release note with a fresh audit."""
    signed = {sign_off.pk for sign_off in file.sign_offs if sign_off.stage == SIGNED}
    if may_wait and len(signed) > MOST_SIGN_OFFS:
        lapsed = Lapse.objects.filter(signature__project=file.project).values_list("signature__sign_off", flat=True)
        file.trusted = signed - set(lapsed)
    paperwork = file.paperwork()
    verdict = readiness.with_paperwork(paperwork).verdict
    if file.given_note and verdict is not Verdict.BROKEN and not paperwork.outstanding:
        if may_wait and (file.trusted or readiness.welds > MOST_AT_ONCE):
            return UNCHECKED
        return final_release.paperwork_of(judge_package(file.project))
    return UNCHECKED if file.trusted and verdict is Verdict.SOUND else paperwork


def _note_release(answer: ShippingAnswer, file: SignOffFile, readiness: Readiness) -> None:
    """Remember the note that holds, and tell its signers if it has just ceased to."""
    given, is_released = file.given_note, bool(readiness.paperwork and readiness.paperwork.released_by)
    if given and not is_released and answer.note_id == given.record.pk:
        notices.tell_of_ended_release(given, readiness.why)
    answer.note_id = given.record.pk if given and is_released else None


def _stored_documents(project: Project) -> Ids:
    """The documents that `Contents.used` would have, from the stored links; of the types that are sent or routed."""
    sent = SignOff.objects.filter(project=project)
    labels = set(sent.order_by().values_list("subject_model", flat=True).distinct())
    routed = set(Step.objects.live().filter(project=project).values_list("document", flat=True))
    used: Ids = {}
    for label, signable in SIGNABLES.items():
        if label not in labels and signable.document not in routed:
            continue
        kind = kind_of(signable.model)
        if kind.model is PlanPoint:
            records = kind.records().live().filter(project=project)
        elif kind.model is Concession:
            asked = sent.filter(subject_model=label).exclude(stage=WITHDRAWN).values("subject_id")
            records = kind.records().live().filter(Q(granted__isnull=False) | Q(pk__in=asked), project=project)
        elif kind.part_of:
            wholes = _under_made_welds(kind.relations[kind.part_of], project)
            records = kind.records().live().filter(**{f"{kind.part_of}__in": wholes})
        else:
            records = _under_made_welds(kind, project)
        used[kind.slug] = set(records.values_list("pk", flat=True))
    return used


def _under_made_welds(kind: Kind[Any], project: Project) -> Any:
    if kind.in_project:
        records = kind.records().filter(project=project)
    else:
        usages = Usage.objects.filter(project=project, model=kind.label)
        records = kind.records().filter(pk__in=usages.values("record_id"))
    is_made = Exists(Weld.objects.filter(pk=OuterRef("source_id"), date__isnull=False))
    links = links_of_welds().filter(is_made, project_id=project.pk, target_kind=kind.slug, target_id=OuterRef("pk"))
    return records.filter(Exists(links))


def answer_in_words(project: Project) -> str:
    """For those outside this app, such as an import's result."""
    freshness = Freshness.of(project)
    if not freshness.is_current:
        return tr("Can {project} ship? Not known yet.", project=project)
    return Readiness.last(freshness).in_words(project)
