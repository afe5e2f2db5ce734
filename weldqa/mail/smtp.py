"""Hands one mail to the server, and tells a refusal that may pass from one that will not."""

import smtplib
import ssl
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from django.conf import settings
from django.core.cache import cache
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.smtp import EmailBackend

from weldqa.errors import InputError
from weldqa.media_types import media_type_of
from weldqa.text.language import tr

UNCONFIRMED = tr("The mail server never confirmed it, so it may have arrived. Ask before you send it again.")
SILENT, SILENT_SECONDS = "mail-server-is-silent", 45  # in the cache, so that fifty mails do not each wait for it


class NotSentError(InputError):
    def __init__(self, to: str, cause: str, *, may_pass: bool = False) -> None:
        self.cause, self.may_pass = cause, may_pass
        super().__init__(tr("The mail to {to} was not sent: {error}", to=to, error=cause))


class UnconfirmedError(Exception):
    """The line went dead between the mail and the server's answer to it."""


class Session(smtplib.SMTP):
    def data(self, msg: Any) -> tuple[int, bytes]:
        try:
            return super().data(msg)
        except smtplib.SMTPServerDisconnected:
            raise UnconfirmedError from None


class TlsSession(Session, smtplib.SMTP_SSL):
    pass


class MailBackend(EmailBackend):
    @property
    def connection_class(self) -> type[Session]:
        return TlsSession if self.use_ssl else Session

    @cached_property
    def ssl_context(self) -> ssl.SSLContext:
        return ssl.create_default_context(cafile=settings.EMAIL_CA_FILE or None)


def deliver(
    to: str,
    subject: str,
    body: str,
    attached: Mapping[str, str] | None = None,
    on_connecting: Callable[[], None] = lambda: None,
) -> None:
    """Send it now, or raise NotSentError. `on_connecting` is called when the server is ready and has nothing yet."""
    silence = tr("The mail server does not answer.")
    if not settings.EMAIL_HOST:
        raise NotSentError(to, tr("WELDQA_SMTP is not set for the process that tried."), may_pass=True)
    if cache.get(SILENT):
        raise NotSentError(to, silence, may_pass=True)
    server = get_connection()
    message = EmailMessage(" ".join(subject.split()), body, to=[to], connection=server)
    for name, text in (attached or {}).items():
        message.attach(name, text, media_type_of(name))
    try:
        server.open()
        on_connecting()
        message.send()
    except UnconfirmedError:
        raise NotSentError(to, UNCONFIRMED) from None
    except (OSError, ValueError) as error:  # those of smtplib and ssl are OSErrors
        if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
            cache.set(SILENT, True, SILENT_SECONDS)
            raise NotSentError(to, silence, may_pass=True) from None
        cause, may_pass = _judged(error)
        if settings.EMAIL_HOST_PASSWORD:
            cause = cause.replace(settings.EMAIL_HOST_PASSWORD, "***")
        raise NotSentError(to, cause, may_pass=may_pass) from None
    finally:
        with suppress(OSError):  # a mail that was taken is sent, however the talk ends
            server.close()


def _judged(error: Exception) -> tuple[str, bool]:
    """The cause in words, and whether it may pass. Replies from 500 up are final (RFC 5321, 4.2.1)."""
    if reply := _reply_in(error):
        code, text = reply
        words = " ".join((text.decode(errors="replace") if isinstance(text, bytes) else text).split())[:300]
        if isinstance(error, smtplib.SMTPAuthenticationError):
            cause = tr("The mail server did not accept the login in WELDQA_SMTP: {code} {words}")
        else:
            cause = tr("The mail server answered {code} {words}")
        return cause.format(code=code, words=words), code < 500
    if isinstance(error, ssl.SSLCertVerificationError):
        cause = tr("The mail server's certificate is not trusted ({why}). Name a private CA with ?ca= in WELDQA_SMTP.")
        return cause.format(why=error.verify_message), False
    if isinstance(error, UnicodeError):  # its message would quote a letter of the password
        return tr("The address, or the login in WELDQA_SMTP, has letters outside ASCII."), False
    if isinstance(error, ValueError):
        return tr("That is not an email address."), False
    is_mismatch = isinstance(error, ssl.SSLError) and error.reason == "WRONG_VERSION_NUMBER"
    if is_mismatch or type(error) in (smtplib.SMTPNotSupportedError, smtplib.SMTPException):
        return tr("The mail server does not offer the TLS or the login in WELDQA_SMTP: {error}", error=error), False
    return tr("The mail server cannot be reached: {error}", error=error), True


def _reply_in(error: Exception) -> tuple[int, bytes | str] | None:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    return (error.smtp_code, error.smtp_error) if isinstance(error, smtplib.SMTPResponseException) else None
