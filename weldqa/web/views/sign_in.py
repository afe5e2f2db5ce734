"""Signing in and out, and asking for a link to set a forgotten password."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from weldqa.jobs.queue import enqueue
from weldqa.projects.devices import accepts_code, device_of
from weldqa.projects.models import SignIn, User
from weldqa.projects.throttle import Throttle, ThrottledError
from weldqa.projects.used_codes import USED, is_used
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.web.forms import TextForm
from weldqa.web.sessions import address_of, note
from weldqa.web.tasks import RESET

BY_NAME = Throttle("name", 5)
BY_ADDRESS = Throttle("address", 50)  # a whole yard may have one address
RESETS = Throttle("reset", 2)


class SignInForm(AuthenticationForm):
    """One answer for every wrong try, so that it tells nobody which names exist or which part was wrong."""

    code = forms.CharField(
        label=tr("One-time code"),
        required=False,
        help_text=tr("if you have set up an authenticator app"),
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )
    error_messages = {"invalid_login": tr("The username, the password or the code is wrong.")}
    request: HttpRequest
    is_throttled = False

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        name, address = fold(self.cleaned_data["username"]), address_of(self.request)
        try:
            BY_ADDRESS.count(address)
            BY_NAME.count(name)
            super().clean()
        except ThrottledError as error:
            self.is_throttled = True
            raise forms.ValidationError(str(error)) from None
        except forms.ValidationError:
            for user in User.objects.filter(key=name):
                note(self.request, user, SignIn.Outcome.WRONG)
            raise
        BY_ADDRESS.forgive(address)
        BY_NAME.clear(name)
        return self.cleaned_data

    def confirm_login_allowed(self, user: Any) -> None:
        device, code = device_of(user), self.cleaned_data["code"].replace(" ", "")
        if device and is_used(device, code):  # said only to someone who has both the password and the code
            raise forms.ValidationError(USED)
        if device and not accepts_code(device, code):
            raise self.get_invalid_login_error()


class SignInView(auth_views.LoginView):
    template_name = "web/sign_in.html"
    form_class = SignInForm

    def form_invalid(self, form: Any) -> HttpResponse:
        return self.render_to_response(self.get_context_data(form=form), status=429 if form.is_throttled else 200)


class SignOutView(auth_views.LogoutView):
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if isinstance(request.user, User):
            note(request, request.user, SignIn.Outcome.SIGNED_OUT)
        return super().post(request, *args, **kwargs)


class ForgottenForm(TextForm):
    name = forms.CharField(label=tr("Username or email"), max_length=200)


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(request.POST or None)
    if settings.EMAIL_HOST and form.is_valid():
        name = form.cleaned_data["name"]
        with form.showing_problems():
            BY_ADDRESS.count(address_of(request))
            RESETS.count(fold(name))
            for user in User.objects.live().exclude(email="").filter(Q(key=fold(name)) | Q(email__iexact=name)):
                enqueue(RESET, tr("Mail a link to set a password"), pk=user.pk)
            messages.success(request, tr("If that account has an email address, a link is on its way there."))
            return redirect("sign-in")
    return render(request, "web/forgotten.html", {"form": form, "has_mail": bool(settings.EMAIL_HOST)})
