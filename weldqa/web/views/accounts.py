"""A person's own password, API tokens and sign-ins, and the link by which a new person sets a password."""

from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse_lazy
from django.utils import timezone
from django.views.decorators.http import require_POST

from weldqa.projects import devices
from weldqa.projects.accounts import issue_token, password_path
from weldqa.projects.kinds import ADMINISTRATION
from weldqa.projects.models import OVERSEERS, SignIn, User
from weldqa.records.access import Person
from weldqa.records.fields import Day
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.web.forms import TokenForm
from weldqa.web.links import url_of
from weldqa.web.mail.views import on_record
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Asked, ReportPage, ReportTable, report
from weldqa.web.sessions import note

MOST_SIGN_INS = 20


def account(request: Request) -> HttpResponse:
    form = TokenForm(request.POST or None)
    token = ""
    if form.is_valid():
        token = issue_token(request.user, form.cleaned_data["label"])
        form = TokenForm()
    context = {
        "form": form,
        "token": token,
        "tokens": request.user.tokens.all(),
        "mail": on_record(request, request.user),
        "sign_ins": request.user.sign_ins.all()[:MOST_SIGN_INS],
    }
    return render(request, "web/account.html", context)


@require_POST
def revoke_token(request: Request, pk: int) -> HttpResponse:
    get_object_or_404(request.user.tokens, pk=pk).delete()
    return redirect("account")


class SaysPasswordSet:
    request: Any

    def form_valid(self, form: Any) -> HttpResponse:
        response: HttpResponse = super().form_valid(form)  # type: ignore[misc]
        messages.success(self.request, tr("The password is set."))
        note(self.request, form.user, SignIn.Outcome.PASSWORD_SET)
        return response


class ChangePassword(SaysPasswordSet, auth_views.PasswordChangeView):
    template_name = "web/password.html"
    success_url = reverse_lazy("account")


class SetPassword(SaysPasswordSet, auth_views.PasswordResetConfirmView):
    template_name = "web/password.html"
    success_url = reverse_lazy("sign-in")


@require_POST
def forget_codes(request: Request, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.visible_to(request.user), pk=pk)
    devices.forget_device(request.user, person)
    return redirect(url_of(person))


@panel(User, template="web/password_link.html")
def signing_in(request: Request, person: User) -> Context:
    may_help = not person.void and kind_of(person).may_write(request.user)
    return {
        "link": may_help and request.build_absolute_uri(password_path(person)),
        "has_codes": may_help and devices.device_of(person),
        "sign_ins": person.sign_ins.all()[:MOST_SIGN_INS],
    }


@report
class SignIns(ReportPage):
    __doc__ = tr("Who signed in, failed to, or changed what they sign in with.")

    slug = "sign-ins"
    title = tr("Sign-ins")
    section = ADMINISTRATION
    fields = {"since": Day(tr("Since"), help_text=tr("30 days ago, if it is empty"))}

    def may_see(self, user: Person) -> bool:
        return user.actor.holds(OVERSEERS)

    def tables(self, asked: Asked) -> list[ReportTable]:
        found = SignIn.objects.filter(at__date__gte=asked["since"] or timezone.localdate() - timedelta(30))
        rows: list[Any] = [
            [
                f"{timezone.localtime(sign_in.at):%Y-%m-%d %H:%M:%S}",
                sign_in.user,
                sign_in.get_outcome_display(),
                sign_in.source,
            ]
            for sign_in in found.select_related("user")
        ]
        return [ReportTable(self.title, [tr("When"), tr("Who"), tr("What"), tr("From")], rows)]
