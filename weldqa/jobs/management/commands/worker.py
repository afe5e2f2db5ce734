from typing import Any

from django.conf import settings
from django.core.management import CommandParser
from django.db import connections

from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.jobs.queue import QUEUES
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Run background jobs from Redis.")
    offers_json = False
    checks_declarations = True

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, help=tr("how many jobs to run at once"))
        parser.add_argument("--queue", action="append", choices=QUEUES, help=tr("take only these jobs; all by default"))

    def run(self, **options: Any) -> bool:
        if not settings.REDIS_URL:
            raise InputError(tr("A separate worker needs REDIS_URL. Without it, `weldqa serve` runs the jobs."))
        from celery.signals import worker_ready

        from weldqa.celery import app
        from weldqa.jobs.worker import start_short_lanes

        queues = options["queue"] or QUEUES
        worker_ready.connect(lambda **_: start_short_lanes(queues), weak=False)
        connections.close_all()  # the worker forks
        flags = [f"--concurrency={options['concurrency']}", f"--queues={','.join(queues)}"]
        app.worker_main(["worker", *flags, "--without-mingle", "--without-gossip"])
        return True
