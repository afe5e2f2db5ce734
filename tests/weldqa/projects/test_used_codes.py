"""A code is accepted once (RFC 6238, 5.2), and the second try is told so."""

from django.test import Client
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from weldqa.projects.accounts import add_person, set_password
from weldqa.records.access import SYSTEM, Role


def test_a_used_code_is_named_only_to_someone_with_the_password(db):
    person = add_person(SYSTEM, "foreman", Role.FOREMAN)
    set_password(person, "root-fill-cap")
    key = TOTPDevice.objects.create(user=person, confirmed=True).bin_key
    code, next_code = (f"{totp(key, drift=drift):06}" for drift in (0, 1))

    def signed_in(password, code):
        return Client().post("/sign-in/", {"username": "foreman", "password": password, "code": code})

    assert signed_in("root-fill-cap", code).status_code == 302
    assert "has been used. Wait until the app shows the next" in signed_in("root-fill-cap", code).text
    assert "the code is wrong" in signed_in("guess", code).text
    assert signed_in("root-fill-cap", next_code).status_code == 302  # at once: the used one was no wrong try
