"""What waits for each role, what runs out soon, and what blocks release. All of it is read from the stored audits."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from django.db.models import Count, QuerySet
from django.urls import reverse
from django.utils import timezone

from calculations.models import Calculation
from inspections.audit.freshness import Freshness, start_audits
from inspections.audit.summary import Readiness
from inspections.models import Inspector, InspectorCertificate, Nonconformance, Weld
from inspections.reports.logs import WeldLog
from inspections.reports.marks import mark
from inspections.reports.work import WorkList
from inspections.rules.auditor import WAITING
from inspections.services.contracts import shared_contract
from inspections.services.qualifications import chooser_on, validities_of
from procedures.models import WpsRevision
from weldqa.equipment.models import Calibration
from weldqa.projects.models import Project, User
from weldqa.records.access import Role
from weldqa.records.registry import kind_of
from weldqa.text.language import term, tr
from weldqa.text.prose import counted
from weldqa.values.dates import months_after
from weldqa.web.agenda import topic
from weldqa.web.links import kind_url
from weldqa.web.reports import Mark, ReportTable, Value

AHEAD, BEHIND = timedelta(days=60), timedelta(days=30)
CAUSES = 3
MANAGERS = {Role.ADMINISTRATOR, Role.COORDINATOR}


@topic(2)
def work(user: User) -> ReportTable:
    open_ncrs = _by_project(Nonconformance.objects.live().filter(closed=None))
    draft_calculations = _by_project(Calculation.objects.live().filter(issued_on=None))
    rows: list[Sequence[Value]] = []
    for freshness in Freshness.of_all(list(Project.objects.visible_to(user).live())):
        pk = freshness.project.pk
        waiting = _work_in(user, freshness, open_ncrs[pk], draft_calculations[pk])
        rows += ([freshness.project, Mark(what, url)] for count, what, url in waiting if count)
    drafts = kind_of(WpsRevision).records().live().filter(approved=None)[:10]
    if user.actor.holds(MANAGERS) and drafts:
        rows.append([Mark(tr("WPSs to issue")), list(drafts)])
    return ReportTable(tr("Waits for you"), [tr("Where"), tr("What")], rows)


def _by_project(records: QuerySet[Any]) -> Counter[int]:
    return Counter(dict(records.order_by().values_list("project").annotate(Count("pk"))))


def _work_in(user: User, freshness: Freshness, still_open: int, drafts: int) -> Iterator[tuple[int, str, str]]:
    def holds(role: Role) -> bool:
        return user.actor.holds({role, *MANAGERS}, pk)

    pk = freshness.project.pk
    stand = Counter(freshness.audit.inspections if freshness.audit else {})
    if holds(Role.FOREMAN):
        planned, rejected = stand["planned"], stand["rejected"]
        url = kind_url(kind_of(Weld), "list", pk, status="planned")
        yield planned, tr("{welds} to make", welds=counted(planned, "weld")), url
        yield rejected, tr("{welds} to repair", welds=counted(rejected, "weld")), WeldLog.url(pk, status="rejected")
    if holds(Role.INSPECTOR):
        yield stand[WAITING], tr("{welds} to examine", welds=counted(stand[WAITING], "weld")), WorkList.url(pk)
        what = tr("{ncrs} to close", ncrs=counted(still_open, "non-conformance"))
        yield still_open, what, kind_url(kind_of(Nonconformance), "list", pk)
    if holds(Role.DESIGNER):
        what = tr("{calculations} to issue", calculations=counted(drafts, "calculation"))
        yield drafts, what, kind_url(kind_of(Calculation), "list", pk)


@topic(3)
def releases(user: User) -> ReportTable:
    rows: list[Sequence[Value]] = []
    projects = Freshness.of_all(list(Project.objects.visible_to(user).live()))
    start_audits([freshness.project for freshness in projects if not freshness.is_current])
    for freshness, readiness in zip(projects, Readiness.last_of_all(projects), strict=True):
        project, every = freshness.project, freshness.audit.causes_by_nature() if freshness.audit else []
        causes = [title for _, _, title, _, nature in every[:CAUSES] if nature == every[0][4]]  # the gravest alone
        why = Mark(readiness.why, reverse("findings", args=[project.pk]) if causes else "")
        rows.append([project, Mark(readiness.answer, badge=readiness.verdict.word), (why, *causes)])
    return ReportTable(tr("What blocks release"), [tr("Project"), tr("Can we ship?"), tr("Why")], rows)


@topic(4, is_mailed=True)
def running_out(user: User) -> ReportTable | None:
    if not user.actor.holds({*MANAGERS, Role.INSPECTOR, Role.FOREMAN}):
        return None
    today = timezone.localdate()
    rows: list[Sequence[Value]] = []
    for day, what, needs in sorted(_last_days(today), key=lambda expiry: expiry[0]):
        if today - BEHIND <= day <= today + AHEAD:
            rows.append([day, Mark(badge=term("expired") if day < today else ""), what, needs])
    note = tr("In the next {ahead} days, or in the last {behind}.", ahead=AHEAD.days, behind=BEHIND.days)
    return ReportTable(tr("Runs out soon"), [tr("Last day"), tr("Status"), tr("What"), tr("Needs")], rows, note)


def _last_days(today: date) -> Iterator[tuple[date, Value, str]]:
    contract = shared_contract()
    for welder in chooser_on(today, contract).library.welders.values():
        for certificate, validities in zip(welder.certificates, validities_of(welder, today, contract), strict=True):
            for validity in validities:
                if validity.last_day and today - BEHIND <= validity.last_day <= today + AHEAD:
                    name = tr("Certificate {certificate}", certificate=certificate.ref.name)
                    yield validity.last_day, Mark(name, mark(certificate.ref).url), validity.note
    calibrations = kind_of(Calibration).records().live().exclude(due=None).order_by("due")
    by_equipment = {calibration.equipment_id: calibration for calibration in calibrations}
    for calibration in by_equipment.values():
        yield calibration.due or date.max, calibration.equipment, tr("calibration")
    certificates = kind_of(InspectorCertificate).records().live().exclude(expires=None).order_by("expires")
    by_method = {(held.inspector_id, method): held for held in certificates for method in held.methods}
    for latest in set(by_method.values()):
        yield latest.expires or date.max, latest, tr("a new certificate")
    for inspector in Inspector.objects.live().exclude(eye_tests=""):
        yield months_after(max(inspector.eye_tests), 12), inspector, tr("an eye test")
