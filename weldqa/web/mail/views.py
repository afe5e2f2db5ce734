"""The list of mail, the same on the pages that it was sent from, and sending it again."""

from collections.abc import Sequence
from datetime import timedelta

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from weldqa.mail import outbox
from weldqa.mail.models import Mail, MailQuerySet
from weldqa.projects.models import User
from weldqa.records.models import Record
from weldqa.signing.models import Invitation, Signature, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import counted
from weldqa.web.agenda import topic
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Mark, ReportTable, Value

MOST_ON_A_RECORD, PAGE_SIZE = 20, 100
RECENT = timedelta(7)


def recent_failures(user: User) -> MailQuerySet:
    failed = Mail.objects.visible_to(user).filter(state=Mail.State.FAILED, due__gte=timezone.now() - RECENT)
    return failed.with_order().filter(is_overtaken=False)  # type: ignore[misc]


@panel(SignOff, Signature, Invitation, User, template="mail/panel.html")
def on_record(request: Request, record: Record) -> Context | None:
    mails = list(Mail.objects.visible_to(request.user).about(record).with_order()[:MOST_ON_A_RECORD])
    return {"mails": mails} if mails else None


@topic(1)
def not_sent(user: User) -> ReportTable:
    failures = f"{reverse('mail')}?state={Mail.State.FAILED}"
    rows: list[Sequence[Value]] = [
        [Mark(mail.subject, failures), mail.to, mail.problem] for mail in recent_failures(user)[:MOST_ON_A_RECORD]
    ]
    return ReportTable(tr("Mail that was not sent"), [tr("Subject"), tr("To"), tr("Why")], rows)


def mail_list(request: Request) -> HttpResponse:
    mails = Mail.objects.visible_to(request.user).with_order()
    if state := request.GET.get("state", ""):
        mails = mails.filter(state=state if state in Mail.State.values else "")
    context = {
        "page": Paginator(mails, PAGE_SIZE).get_page(request.GET.get("page")),
        "states": Mail.State.values,
        "state": state,
        "has_failures": outbox.surely_unsent(recent_failures(request.user)).exists(),
        "here": reverse("jobs"),
    }
    return render(request, "mail/list.html", context)


@require_POST
def send_again(request: Request, pk: int) -> HttpResponse:
    outbox.send_one_again(get_object_or_404(Mail.objects.visible_to(request.user).with_order(), pk=pk))
    back = request.POST.get("next", "")
    return redirect(back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else "mail")


@require_POST
def send_failures_again(request: Request) -> HttpResponse:
    count = outbox.send_again(outbox.surely_unsent(recent_failures(request.user)))
    messages.success(request, tr("Queued again: {mails}.", mails=counted(count, "mail")))
    return redirect("mail")
