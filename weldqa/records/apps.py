from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class RecordsConfig(AppConfig):
    name = "weldqa.records"

    def ready(self) -> None:
        # Each app registers its kinds of record, those that are signed, and the work that follows their changes.
        autodiscover_modules("kinds", "signables", "tasks")
