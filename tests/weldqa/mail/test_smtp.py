"""The talk with a real server: no password in clear, and which refusals may pass (RFC 5321, 4.2.1)."""

import socket
from email import message_from_bytes

import pytest

from tests.support.mail_server import PASSWORD, MailServer
from weldqa.mail.smtp import NotSentError, deliver

pytestmark = pytest.mark.thorough


def refusal(to="client@example.com"):
    with pytest.raises(NotSentError) as raised:
        deliver(to, "Hold point", "Come on Monday")
    assert "hush" not in str(raised.value)
    return raised.value.cause, raised.value.may_pass


def test_the_password_goes_only_over_tls_to_a_server_that_is_trusted(server, mail_through, tmp_path, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda name: (None, None))  # as with no /etc/mime.types
    deliver("client@example.com", "Hold point", "Come on Monday", {"visit.ics": "BEGIN:VCALENDAR"})
    parts = message_from_bytes(server.received[0].content).get_payload()
    assert ([part.get_content_type() for part in parts], server.logins) == (
        ["text/plain", "text/calendar"],
        ["over TLS"],
    )

    with MailServer(tmp_path, "at once") as implicit, MailServer(tmp_path, "none") as plain:
        mail_through(implicit.address("smtps"))
        deliver("client@example.com", "Hold point", "Come on Monday")
        for address, words in (
            (plain.address(), "does not offer the TLS"),
            (plain.address("smtps"), "does not offer the TLS"),
            (implicit.address("smtps").partition("?")[0], "certificate is not trusted"),
            (server.address().replace("127.0.0.1", "localhost"), "Hostname mismatch"),
            (server.address(password="hushed"), "did not accept the login in WELDQA_SMTP: 535"),
            (server.address(password="hushø"), "letters outside ASCII"),
        ):
            mail_through(address)
            cause, may_pass = refusal()
            assert (words in cause, may_pass) == (True, False), cause
    assert (implicit.logins, plain.logins, len(implicit.received)) == (["over TLS"], [], 1)


def test_what_may_pass_and_what_will_not(server, mail_through, settings):
    server.answers += ["451 Try later", f"554 No mail from {PASSWORD}"]
    assert refusal() == ("The mail server answered 451 Try later", True)
    assert refusal() == ("The mail server answered 554 No mail from ***", False)
    assert refusal("a@example.com, b@example.com") == ("That is not an email address.", False)

    with socket.create_server(("127.0.0.1", 0)) as silent:
        mail_through(f"smtp://127.0.0.1:{silent.getsockname()[1]}")
        settings.EMAIL_TIMEOUT = 0.05
        assert refusal() == refusal() == ("The mail server does not answer.", True)
        silent.setblocking(False)
        silent.accept()[0].close()
        with pytest.raises(BlockingIOError):  # the second mail did not wait for it too
            silent.accept()
