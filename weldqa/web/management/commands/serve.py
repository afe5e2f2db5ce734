import select
import signal
import socket
import sys
from typing import Any

from django.conf import settings
from django.core.management import CommandParser, call_command
from django.core.wsgi import get_wsgi_application
from waitress import create_server

from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.jobs.worker import start_embedded_beat, start_embedded_worker, start_sweeping
from weldqa.printing import seal_key
from weldqa.projects.accounts import FIRST_ADMINISTRATOR, make_first_administrator
from weldqa.text.language import tr

THREADS = 16  # most are free even while saves queue and a few reads are slow


class Command(WeldqaCommand):
    help = tr("Start the web app and its worker.")
    offers_json = False
    checks_declarations = True

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--demo", action="store_true", help=tr("serve an invented job, from a data folder of its own")
        )
        parser.add_argument("--port", type=int, default=8000, help=tr("8000 by default; 0 picks a free one"))
        parser.add_argument("--host", default="127.0.0.1", help=tr("the address to listen on; 127.0.0.1 by default"))
        parser.add_argument(
            "--no-worker", action="store_true", help=tr("leave jobs to `weldqa worker` (needs REDIS_URL)")
        )

    def run(self, **options: Any) -> bool:
        host = options["host"]
        if options["no_worker"] and not settings.REDIS_URL:
            raise InputError(tr("--no-worker needs REDIS_URL, or no job would ever run."))
        settings.ALLOWED_HOSTS += [host, socket.gethostname()]
        seal = _about_the_seal()
        # The port is taken first, so that a password is never made and then lost with the error.
        listener = _listen(host, options["port"])
        server = create_server(get_wsgi_application(), sockets=[listener], **_server_options())

        if options["demo"]:
            call_command("demo", stdout=self.stdout, stderr=self.stderr)
        elif password := make_first_administrator():
            self.stdout.write(
                tr("Sign in as {name} with the password {password}", name=FIRST_ADMINISTRATOR, password=password)
            )
            self.stdout.write(tr("It is not shown again."))
        if not options["no_worker"]:
            start_embedded_worker()
            start_embedded_beat()
        start_sweeping()
        address = f"[{host}]" if ":" in host else host
        self.stdout.write(seal)
        self.stdout.write(tr("Data folder: {home}", home=settings.HOME))
        self.stdout.write(
            tr(
                "weldqa is at http://{address}:{port}/  (Ctrl+C stops it)",
                address=address,
                port=listener.getsockname()[1],
            )
        )
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        server.run()
        return True


def _about_the_seal() -> str:
    """Describe the seal, or say why there is none. A lapsed certificate must not keep people from their records."""
    try:
        return tr("Fingerprint of the seal on PDFs: {fingerprint}", fingerprint=seal_key.fingerprint())
    except InputError as error:
        return tr("No PDF can be sealed. {cause}", cause=error)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise InputError(
            tr(
                "Cannot listen on {host}, port {port}: {error}. Choose another with --port.",
                host=host,
                port=port,
                error=error,
            )
        ) from None


def _server_options() -> dict[str, Any]:
    """The options of waitress.

    With an https address, a proxy in front ends TLS. Only a named proxy is believed about who is asking.
    """
    proxy = {"trusted_proxy": settings.PROXY, "trusted_proxy_headers": {"x-forwarded-for"}} if settings.PROXY else {}
    # Windows has only `select`, which takes 512 sockets.
    connections = 900 if hasattr(select, "poll") else 500
    limits = {"threads": THREADS, "connection_limit": connections, "max_request_body_size": 2 * settings.LARGEST_UPLOAD}
    return (
        {"ident": "weldqa", "asyncore_use_poll": True, "url_scheme": "https" if settings.HTTPS else "http"}
        | limits
        | proxy
    )
