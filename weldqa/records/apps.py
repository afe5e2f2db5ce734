from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class RecordsConfig(AppConfig):
    name = "weldqa.records"

    def ready(self) -> None:
        # Each app registers its kinds of record, their sheets, those that are signed, and its background work.
        autodiscover_modules("kinds", "dialects", "importers", "signables", "tasks")
