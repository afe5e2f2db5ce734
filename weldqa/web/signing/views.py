"""The inbox, answering, receipts, invitations, and what a person signs with."""

from typing import Any

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from weldqa.jobs.models import Job
from weldqa.projects.devices import codes_are_required
from weldqa.projects.models import SignIn, User
from weldqa.records.registry import kind_of
from weldqa.signing import answers, identity, invitations, long_checks, notices, parties
from weldqa.signing.cases import cases_of, inbox_of
from weldqa.signing.models import OUTCOMES, Signature
from weldqa.text.language import tr
from weldqa.text.prose import counted
from weldqa.web.downloads import download
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.sessions import note
from weldqa.web.signing import forms
from weldqa.web.views.records import KindView


def inbox(request: Request) -> HttpResponse:
    """List what waits for the user's signature, and take an answer from here or from a sign-off's own page."""
    tokens = request.POST.getlist("tokens")
    outcome = request.POST.get("outcome")
    form = forms.AnswerForm(request.POST or None)
    if form.is_valid() and outcome in OUTCOMES:
        with form.showing_problems():
            given = long_checks.answer(request.user, tokens, outcome, **form.cleaned_data)
            if isinstance(given, Job):
                return redirect("job", given.pk)
            done = {"outcome": tr(outcome).capitalize(), "documents": counted(len(given), "document")}
            messages.success(request, tr("{outcome} {documents}. Keep the receipt.", **done))
            return redirect(url_of(given[-1]))
    return render(request, "signing/inbox.html", {"slots": inbox_of(request.user), "form": form, "chosen": tokens})


class PaperView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        answers.require_recorder(request.user, self.record)
        (case,) = cases_of([self.record])
        form = forms.PaperForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
        steps = [
            (slot.token, tr("{meaning} by the {party}", meaning=tr(slot.stop.meaning), party=tr(slot.stop.party)))
            for slot in case.slots
            if slot.is_open
        ]
        vars(form)["fields"]["token"].choices = steps
        if form.is_valid():
            with form.showing_problems():
                done = long_checks.record_paper(request.user, **form.cleaned_data)
                return redirect("job", done.pk) if isinstance(done, Job) else redirect(url_of(self.record))
        hint = tr(
            "It is shown as made on paper, with its scan and with your name in its history. It cannot be changed."
        )
        title = tr("Signature on paper: {record}", record=self.record)
        back = url_of(self.record)
        return self.page("web/form.html", form=form, cancel=back, title=title, note=hint, button=tr("Record it"))

    post = get


class CalendarView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        if not self.record.visit:
            raise Http404(tr("No visit is planned."))
        (case,) = cases_of([self.record])
        return download(
            "visit.ics", notices.calendar_of(self.record, case.is_visit_cancelled), "text/calendar; charset=utf-8"
        )


class ReceiptView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """Download the receipt of this signature, and of those that were made together with it."""
        same_act = {"name": self.record.name, "when": self.record.when, "pk__lte": self.record.pk}
        together = kind_of(Signature).records().visible_to(request.user).filter(**same_act).order_by("pk")
        return download(
            f"receipt-{self.record.pk}.txt", notices.receipt_of(list(together)), "text/plain; charset=utf-8"
        )


@login_not_required
def accept_invitation(request: HttpRequest, token: str) -> HttpResponse:
    invitation = invitations.invitation_at(token)
    if invitation is None:
        return render(request, "signing/join.html", status=410)
    if isinstance(request.user, User) and parties.is_contractors_person(request.user, invitation.project_id):
        return render(request, "signing/join.html", {"invitation": invitation, "is_staff": True}, status=403)
    form = (forms.RejoinForm if invitations.account_of(invitation) else forms.JoinForm)(request.POST or None)
    if form.is_valid():
        with form.showing_problems():
            user = invitations.accept(invitation, form.cleaned_data["password"])
            if not identity.device_of(user):  # whoever has one-time codes signs in with one
                auth.login(request, user)
            return redirect("inbox")
    return render(request, "signing/join.html", {"invitation": invitation, "form": form})


def codes(request: Request) -> HttpResponse:
    import segno

    form = forms.CodesForm(request.POST or None)
    device = identity.new_device(request.user)
    if form.is_valid():
        with form.showing_problems():
            identity.confirm_device(request.user, **form.cleaned_data)
            note(request, request.user, SignIn.Outcome.CODES_SET)
            messages.success(request, tr("From now on you sign in with the app's codes, and can sign with them."))
            return redirect("account")
    picture = segno.make_qr(device.config_url).png_data_uri(scale=4)
    return render(request, "signing/codes.html", {"form": form, "picture": picture, "required": codes_are_required()})


def stamp(request: Request) -> HttpResponse:
    form = forms.StampForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        with form.showing_problems():
            identity.set_stamp(request.user, form.cleaned_data["stamp"])
            messages.success(
                request,
                tr("Your later signatures have this stamp.")
                if form.cleaned_data["stamp"]
                else tr("You have no stamp."),
            )
            return redirect("account")
    return render(
        request, "web/form.html", {"form": form, "title": tr("Your stamp"), "button": tr("Save"), "cancel": "../"}
    )
