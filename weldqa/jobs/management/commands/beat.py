from typing import Any

from django.conf import settings

from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Start the daily jobs, such as the digest. `weldqa serve` does this too, unless it has --no-worker.")
    offers_json = False

    def run(self, **options: Any) -> bool:
        if not settings.REDIS_URL:
            raise InputError(tr("A separate beat needs REDIS_URL."))
        from weldqa.celery import app

        app.start(["beat"])
        return True
