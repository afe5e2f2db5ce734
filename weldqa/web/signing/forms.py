from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from weldqa.signing.models import OUTCOMES
from weldqa.web.forms import Form


def secret_field(label: str, **options: Any) -> forms.CharField:
    return forms.CharField(
        label=label, strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"}), **options
    )


class AnswerForm(Form):
    comment = forms.CharField(required=False, max_length=800, help_text="needed to reject")
    secret = secret_field("Your password or one-time code")


class PaperForm(Form):
    token = forms.ChoiceField(label="Step")
    outcome = forms.ChoiceField(choices=[(each, each) for each in OUTCOMES])
    name = forms.CharField(label="Signed by", max_length=150)
    organisation = forms.CharField(max_length=200)
    day = forms.DateField(label="Date", widget=forms.DateInput({"type": "date"}))
    comment = forms.CharField(required=False, max_length=800)
    scan = forms.FileField(help_text="of the signed paper")


class JoinForm(Form):
    password = secret_field("Choose a password", help_text="of at least 10 characters; you sign with it too")

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        validate_password(password)
        return password


class RejoinForm(Form):
    password = secret_field("Your password")


class CodesForm(Form):
    code = forms.CharField(label="The code that it shows", widget=forms.TextInput({"autocomplete": "one-time-code"}))
    password = secret_field("Your password")


class StampForm(Form):
    stamp = forms.FileField(required=False, help_text="a PNG or JPEG; with none, your stamp is taken away")
