from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from weldqa.signing.models import OUTCOMES
from weldqa.text.language import tr
from weldqa.web.forms import TextForm


def secret_field(label: str, **options: Any) -> forms.CharField:
    return forms.CharField(
        label=label, strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}), **options
    )


class AnswerForm(TextForm):
    comment = forms.CharField(label=tr("Comment"), required=False, max_length=800, help_text=tr("needed to reject"))
    secret = secret_field(tr("Your password or one-time code"))


class PaperForm(TextForm):
    token = forms.ChoiceField(label=tr("Step"))
    outcome = forms.ChoiceField(label=tr("Outcome"), choices=[(outcome, tr(outcome)) for outcome in OUTCOMES])
    name = forms.CharField(label=tr("Signed by"), max_length=150)
    organisation = forms.CharField(label=tr("Organisation"), max_length=200)
    day = forms.DateField(label=tr("Date"), widget=forms.DateInput({"type": "date"}))
    comment = forms.CharField(label=tr("Comment"), required=False, max_length=800)
    scan = forms.FileField(label=tr("Scan"), help_text=tr("of the signed paper"))


class JoinForm(TextForm):
    password = secret_field(tr("Choose a password"), help_text=tr("of at least 10 characters; you sign with it too"))

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        validate_password(password)
        return password


class RejoinForm(TextForm):
    password = secret_field(tr("Your password"))


class CodesForm(TextForm):
    code = forms.CharField(
        label=tr("The code that it shows"), widget=forms.TextInput({"autocomplete": "one-time-code"})
    )
    password = secret_field(tr("Your password"))


class StampForm(TextForm):
    stamp = forms.FileField(
        label=tr("Stamp"), required=False, help_text=tr("a PNG or JPEG; with none, your stamp is taken away")
    )
