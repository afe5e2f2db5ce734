import pytest

from tests.support.mail_server import MailServer
from weldqa import environment
from weldqa import settings as product


@pytest.fixture
def mail_through(settings, monkeypatch):
    """`mail_through(address)` does what WELDQA_SMTP does at start."""

    def configure(address):
        monkeypatch.setenv("WELDQA_SMTP", address)
        server = environment.mail_server()
        settings.EMAIL_BACKEND = product.EMAIL_BACKEND
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_CA_FILE = server.host, server.port, server.ca_file
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = server.user, server.password
        settings.EMAIL_USE_SSL, settings.EMAIL_USE_TLS = server.starts_with_tls, server.turns_to_tls

    return configure


@pytest.fixture
def server(tmp_path, mail_through):
    with MailServer(tmp_path) as running:
        mail_through(running.address())
        yield running
