"""The page on which a coordinator reviews changed evidence, and the button on each review."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from django.db.models import QuerySet

from inspections.models import CompanyReview, RecordReview
from inspections.models.reviews import BaseReview
from inspections.services import reviews
from weldqa.errors import InputError
from weldqa.projects.models import Project, Usage, User
from weldqa.records.access import Person
from weldqa.records.models import Entry
from weldqa.records.registry import KINDS, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, some_of
from weldqa.web import links
from weldqa.web.actions import Action, action
from weldqa.web.agenda import topic
from weldqa.web.pages import Context, Request, panel
from weldqa.web.questions import fields_of
from weldqa.web.reports import Asked, Mark, PagedRows, ReportPage, ReportTable, Value, report

EXPLANATION = fields_of(RecordReview, "explanation", required="explanation")


def reviews_of(user: Person, project: Project) -> list[BaseReview]:
    """The project's own, and those of the company records on which its welds rest."""
    return [review for found in _querysets(user, project) for review in found]


def _querysets(user: Person, project: Project) -> tuple[QuerySet[Any], QuerySet[Any]]:
    used = Usage.objects.filter(project=project, model=kind_of(CompanyReview).label).values("record_id")
    of_project = RecordReview.objects.visible_to(user).live().filter(project=project).order_by("pk")
    return of_project, CompanyReview.objects.visible_to(user).live().filter(pk__in=used).order_by("pk")


def _tickets(asked: Asked, *, waiting: bool) -> list[int]:
    """One list of ticks serves both kinds, whose ids would clash: a project's is even, and a company's odd."""
    return [
        2 * pk + remainder
        for remainder, found in enumerate(_querysets(asked.user, asked.project))
        for pk in found.filter(reviewed__isnull=waiting).values_list("pk", flat=True)
    ]


def _with_tickets(asked: Asked, tickets: Collection[int]) -> list[BaseReview]:
    return [
        review
        for remainder, found in enumerate(_querysets(asked.user, asked.project))
        for review in found.filter(pk__in=[ticket // 2 for ticket in tickets if ticket % 2 == remainder])
    ]


def _reasons_given(found: Sequence[BaseReview]) -> dict[BaseReview, str]:
    """What whoever made each change gave as the reason, with the file and row if it was imported."""
    entries = Entry.objects.filter(
        model__in={KINDS[review.subject_kind].label for review in found},
        record_id__in={review.subject_id for review in found},
    ).exclude(action=Entry.Action.FOLLOWED)
    given = {
        (entry.model, entry.record_id, entry.version): "; ".join(filter(None, (entry.reason, entry.source)))
        for entry in entries.defer("values")
    }
    return {
        review: given.get((KINDS[review.subject_kind].label, review.subject_id or 0, review.revision or 0), "")
        for review in found
    }


@report
class ChangesToReview(ReportPage):
    """Evidence that was replaced afterwards, and records dated ahead. Each blocks release until it is reviewed."""

    slug = "changes"
    title = tr("Changes to review")
    under = tr("Quality")
    button = tr("Mark as reviewed")
    button_fields = EXPLANATION
    writes = RecordReview

    def may_act(self, user: Person, project: Project | None) -> bool:
        return reviews.may_review(user, project.pk if project else None)

    def offers_button(self, tables: Sequence[ReportTable]) -> bool:
        return bool(tables[0].rows)

    def tables(self, asked: Asked) -> list[ReportTable]:
        waiting = _tickets(asked, waiting=True)
        to_review = ReportTable(
            tr("To review"),
            [tr("What happened"), tr("Welds"), tr("Entered on"), tr("By"), tr("Reason given")],
            PagedRows(waiting, partial(_waiting_rows, asked)),
            note=tr("Compare each with the paper. If it is wrong, correct the record, and it leaves this list."),
            empty=tr("Nothing waits."),
            ids=waiting,
        )
        reviewed = ReportTable(
            tr("Reviewed"),
            [tr("What happened"), tr("Welds"), tr("Reviewed"), tr("By"), tr("Why it is right")],
            PagedRows(_tickets(asked, waiting=False), partial(_reviewed_rows, asked)),
        )
        return [to_review, reviewed]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        ticked = set(ids)
        chosen = _with_tickets(asked, ticked)
        if not ticked:
            raise InputError(tr("Tick the changes that you have reviewed."))
        if len(chosen) < len(ticked):
            raise InputError(tr("A record has been changed again since you opened this page. Look at it again."))
        reviews.close(asked.user, chosen, values["explanation"])
        return tr("Reviewed {records}.", records=counted(len(chosen), "record"))


def _waiting_rows(asked: Asked, tickets: list[int]) -> list[Sequence[Value]]:
    found, is_staff = _with_tickets(asked, tickets), bool(asked.user.actor.company_roles)
    reasons = _reasons_given([review for review in found if is_staff or isinstance(review, RecordReview)])
    return [[_what(review), _welds(review), review.noted, review.noted_by, reasons.get(review, "")] for review in found]


def _reviewed_rows(asked: Asked, tickets: list[int]) -> list[Sequence[Value]]:
    return [
        [_what(review), _welds(review), review.reviewed, review.reviewed_by, review.explanation]
        for review in _with_tickets(asked, tickets)
    ]


def _what(review: BaseReview) -> Value:
    return review.what, Mark(tr("Details"), links.url_of(review))


@panel(RecordReview, CompanyReview, template="inspections/review.html", on_top=True, first=True)
def changed_record(request: Request, review: BaseReview) -> Context | None:
    record = KINDS[review.subject_kind].records().visible_to(request.user).filter(pk=review.subject_id).first()
    return {"changed": record} if record else None


def _welds(review: BaseReview) -> str:
    return some_of(review.welds) if isinstance(review, RecordReview) else tr("all that use it")


class ReviewAction(Action[Any]):
    slug = "review"
    title = tr("Mark as reviewed")
    fields = EXPLANATION

    def may(self, user: User, record: BaseReview) -> bool:
        return reviews.may_review(user, record.home_project_id)

    def obstacle(self, record: BaseReview) -> str:
        return reviews.obstacle(record)

    def do(self, user: User, record: BaseReview, **values: Any) -> BaseReview:
        reviews.close(user, [record], values["explanation"])
        return kind_of(record).records().get(pk=record.pk)


@action
class ReviewRecord(ReviewAction):
    """Say why the record is right as it now stands. Your words go into the data book."""

    model = RecordReview


@action
class ReviewCompanyRecord(ReviewAction):
    """Say why the record is right as it now stands. It then counts for every project that uses it."""

    model = CompanyReview


@topic(2)
def to_review(user: User) -> ReportTable:
    rows: list[Sequence[Value]] = []
    waiting = RecordReview.objects.visible_to(user).live().filter(reviewed=None)
    for project in Project.objects.live().filter(pk__in=waiting.values("project")):
        if reviews.may_review(user, project.pk):
            count = counted(waiting.filter(project=project).count(), "record")
            rows.append([project, Mark(count, ChangesToReview.url(project.pk))])
    if reviews.may_review(user, None) and (
        count_of_company := CompanyReview.objects.live().filter(reviewed=None).count()
    ):
        url = links.kind_url(kind_of(CompanyReview), "list", None)
        rows.append([tr("The company's records"), Mark(counted(count_of_company, "record"), url)])
    return ReportTable(tr("Waits for your review"), [tr("Where"), tr("What")], rows)
