"""A real mail server on loopback, with TLS and a login, whose answers a test can spoil."""

import ssl

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from scripts.servers import free_port

USER, PASSWORD = "qa@example.com", "hush/hush+1"
HANG_UP = "hang up"


class MailServer:
    """`answers` holds its next replies to a whole mail, and `unknown` the addresses that it refuses for good."""

    def __init__(self, folder, tls="starttls"):
        self.answers, self.unknown, self.received, self.logins = [], set(), [], []
        authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        authority.issue_cert("127.0.0.1").configure_cert(context)
        self.port = free_port()
        self.ca_file = folder / f"ca-{self.port}.pem"
        authority.cert_pem.write_to_path(self.ca_file)
        security = {"starttls": {"tls_context": context}, "at once": {"ssl_context": context}, "none": {}}[tls]
        # It would take a password in clear, so that a test can see whether one is sent.
        login = {"authenticator": self.check_login, "auth_require_tls": False}
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="mail.test", **security, **login)

    def __enter__(self):
        self.controller.start()
        return self

    def __exit__(self, *exception):
        self.controller.stop()

    def address(self, scheme="smtp+starttls", password=PASSWORD):
        return f"{scheme}://{USER}:{password}@127.0.0.1:{self.port}?ca={self.ca_file}"

    def check_login(self, server, session, envelope, mechanism, login):
        self.logins.append("over TLS" if server.transport.get_extra_info("ssl_object") else "in clear")
        return AuthResult(success=(login.login, login.password) == (USER.encode(), PASSWORD.encode()), handled=False)

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.unknown:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        answer = self.answers.pop(0) if self.answers else "250 OK"
        if answer in ("250 OK", HANG_UP):
            self.received.append(envelope)
        if answer == HANG_UP:
            server.transport.abort()
        return answer
