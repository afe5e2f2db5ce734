"""What the audit adds to the generic pages: the overview, the chain, and each list's status."""

from collections.abc import Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Case, Exists, Expression, OuterRef, Q, Subquery, Value, When
from django.db.models.functions import Coalesce

from calculations.models import Calculation, Joint
from inspections.audit.causes import UNCONFIRMED, first_causes
from inspections.audit.freshness import (
    ABSENT,
    CURRENT,
    NOTICES,
    OUT_OF_DATE,
    REFRESHING,
    Freshness,
    audit_state,
    start_audits,
)
from inspections.audit.kept_judges import chain_to_show
from inspections.audit.log_rows import audited_kinds
from inspections.audit.stored_results import current_audits
from inspections.audit.summary import ANSWERS, NOT_KNOWN, Readiness, concessions_of
from inspections.models import (
    Assembly,
    Audit,
    CutPart,
    Examination,
    Finding,
    Imperfection,
    ShippingAnswer,
    Standing,
    Weld,
)
from inspections.models.welds import NamesWelds
from inspections.reports.recall import Recall
from inspections.rules.auditor import STATES, WELD_OUTCOMES
from inspections.rules.registry import REMEDIES
from inspections.services.known_shortfalls import known_shortfalls
from inspections.services.recall import SLUGS
from inspections.views.registers import registers_open_to
from inspections.views.resting_welds import welds_resting_on
from weldqa.projects.models import CompanyRecord, Project
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, some_of
from weldqa.values.checks import Verdict
from weldqa.web.links import kind_url
from weldqa.web.pages import PROJECT_PAGES, STATUSES, Context, Request, Status, StatusBasis, panel, records_for
from weldqa.web.tables import table_for

PENDING = term("pending")
CAUSES_ON_OVERVIEW, WELDS_ON_A_RECORD = 8, 25
SHORTFALLS_PER_PAGE = 100


def _weld_status(field: str) -> Expression:
    """The last result. A subquery, since a join would stay in the query that counts the welds."""
    state = Standing.objects.filter(weld=OuterRef("pk")).values(field)
    return Case(When(_has_results(), then=Coalesce(Subquery(state), Value(PENDING))), default=Value(PENDING))


def _joined_outcome() -> Expression:
    return Case(When(_has_results(), then=Coalesce("standing__outcome", Value(PENDING))), default=Value(PENDING))


def _has_results() -> Q:
    return Q(project__in=Audit.objects.values("project"))


def _welds_having(field: str, word: str) -> Q:
    if word == PENDING:
        return Q(standing=None) | ~_has_results()
    return Q((f"standing__{field}", word)) & _has_results()


def _project_status() -> Expression:
    """The verdict behind its answer to "can we ship?". Of results that are being refreshed, only a No stands."""
    answers = ShippingAnswer.objects.filter(project=OuterRef("pk"))
    is_current = Exists(current_audits().filter(project=OuterRef("pk")))
    was_no = Exists(Audit.objects.filter(project=OuterRef("pk"))) & Exists(answers.filter(verdict=Verdict.BROKEN.word))
    verdict = Coalesce(Subquery(answers.values("verdict")), Value(PENDING))
    return Case(When(is_current | was_no, then=verdict), default=Value(PENDING))


def _project_outcome() -> Expression:
    outcome = ShippingAnswer.objects.filter(project=OuterRef("pk")).exclude(outcome="").values("outcome")
    has_results = Exists(Audit.objects.filter(project=OuterRef("pk")))
    return Case(When(has_results, then=Coalesce(Subquery(outcome), Value(PENDING))), default=Value(PENDING))


def _basis(projects: Sequence[Project]) -> StatusBasis:
    """That of the projects whose results are least fresh. Their audits are started, if nobody has yet."""
    states = Project.objects.filter(pk__in=[project.pk for project in projects]).annotate(found=audit_state("pk"))
    behind = list(states.exclude(found=CURRENT))
    if not behind:
        return StatusBasis(CURRENT)
    start_audits(behind)
    absent = [project for project in behind if project.found == ABSENT]
    state = ABSENT if absent else REFRESHING
    notice = (
        NOTICES[state]
        if len(projects) == 1
        else f"{some_of([project.number for project in absent or behind])}: {NOTICES[state]}"
    )
    return StatusBasis(state, notice, is_known=not absent, export_suffix=OUT_OF_DATE)


STATUSES[Weld] = Status(
    (*STATES, PENDING),
    partial(_weld_status, "state"),
    Status(
        (*WELD_OUTCOMES, PENDING),
        partial(_weld_status, "outcome"),
        having=partial(_welds_having, "outcome"),
        order=_joined_outcome,
    ),
    having=partial(_welds_having, "state"),
    audit_state=audit_state,
    basis=_basis,
)
STATUSES[Project] = Status(
    (*STATES[:3], PENDING),
    _project_status,
    Status((*WELD_OUTCOMES[:4], PENDING), _project_outcome),
    question=tr("Can we ship?"),
    answers={verdict.word: answer for verdict, answer in ANSWERS.items()} | {PENDING: NOT_KNOWN},
    audit_state=partial(audit_state, "pk"),
    basis=_basis,
)
PROJECT_PAGES.append((tr("Findings"), "findings"))


@panel(Project, template="inspections/overview.html", on_top=True)
def overview(request: Request, project: Project) -> Context:
    freshness = Freshness.of(project)
    if not freshness.audit:
        return {"freshness": freshness}
    sections = first_causes(freshness.audit, CAUSES_ON_OVERVIEW, keep=8)
    return {
        "freshness": freshness,
        "readiness": Readiness.last(freshness),
        "sections": sections,
        "concessions": concessions_of(project),
        "may_add": registers_open_to(request.user, project),
    }


@panel(Weld, template="inspections/chain.html", on_top=True)
def chain(request: Request, weld: Weld) -> Context | None:
    """Judged afresh, so that it can show every comparison."""
    found = chain_to_show(weld)
    if found is None:
        return None
    entry = found.entry
    related = [dossier.weld.pk for dossier in (entry.original, *entry.repairs) if dossier]
    joint_findings = _findings_of_joint(weld.project_id, fold(entry.joint))
    tables = []
    for kind in sorted(audited_kinds(), key=lambda kind: kind.model not in (Examination, Imperfection)):
        tables.append(_table(request, weld, kind.model, [row.pk for row in entry.rows if row.ref.kind == kind.slug]))
    if related:
        tables.append(_table(request, weld, Weld, related) | {"title": tr("Original weld and repairs"), "add": ""})
    return {
        "chain": found,
        "links": [(link, [(finding, REMEDIES[finding.rule]) for finding in link.findings]) for link in found.links],
        "may_add": registers_open_to(request.user, weld.project),
        "limits": [check for link in found.links for _, check in link.limits],
        "joint_findings": joint_findings,
        "of_joint_findings": Freshness.of(weld.project).notice if joint_findings else "",
        "unconfirmed": UNCONFIRMED,
        "may_recalculate": kind_of(Calculation).may_write(request.user, weld.project_id)
        and any(finding.rule == "undersize" for finding in found.findings)
        and bool(weld.measured_size),
        "tables": tables,
        "void": Examination.objects.filter(project=weld.project_id, family=weld.family, void=True),
    }


def _findings_of_joint(project_id: int, key: str) -> list[Finding]:
    """Sorted here, since SQLite would read all the project's findings for the sake of their order."""
    stored = Finding.objects.filter(project=project_id, family="", joint__in=(key, "")).order_by()
    found = (finding for finding in stored if fold(finding.subject) == key)  # an earlier release stored no `joint`
    return sorted(found, key=attrgetter("gravity", "severity", "rank", "rule", "message"))


def _table(request: Request, weld: Weld, model: type[Record], pks: list[int]) -> dict[str, Any]:
    kind = kind_of(model)
    add = kind_url(kind, "new", weld.project_id, weld=weld.number, drawing=weld.drawing, next=request.path)
    table = None
    if pks:
        records = records_for(request.user, kind).filter(pk__in=pks).order_by("pk")
        hidden = [] if model is Weld else ["drawing", "weld"]
        lead = (kind.list_display or kind.fields)[0]  # which stays, as the link to the record
        table = table_for(kind)(records, orderable=False, exclude=[name for name in hidden if name != lead])
    return {
        "kind": kind,
        "table": table,
        "add": add if kind.may_write(request.user, weld.project_id) and model is not Examination else "",
    }


@panel(CompanyRecord, Joint, Calculation, NamesWelds, CutPart, Assembly, template="inspections/resting.html")
def resting_on(request: Request, record: Record) -> Context:
    slug = kind_of(record).slug
    recalled = {known: word for word, known in SLUGS.items()}.get(slug) if Recall().may_see(request.user) else None
    welds = welds_resting_on(request.user, record, WELDS_ON_A_RECORD)
    table = table_for(kind_of(Weld), with_project=record.home_project_id is None)
    return {
        "count": welds.total,
        "total": welds.total if welds.is_exact else tr("{count:,} or more", count=welds.total),
        "recall": recalled and Recall.url(kind=recalled, name=record),
        "table": table(welds.first, orderable=False),
    }


@panel(Calculation, template="inspections/shortfalls.html", on_top=True, first=True)
def no_longer_sufficing(request: Request, calculation: Calculation) -> Context | None:
    is_revision = len(calculation.revisions()) > 1 and calculation.state in ("draft", "issued")
    known = known_shortfalls(calculation) if is_revision else None
    if known is None:
        return None
    return {"known": known, "page": Paginator(known.welds, SHORTFALLS_PER_PAGE).get_page(request.GET.get("page"))}
