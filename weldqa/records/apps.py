from django.apps import AppConfig

from weldqa.registration import register_modules


class RecordsConfig(AppConfig):
    name = "weldqa.records"

    def ready(self) -> None:
        register_modules(
            "weldqa.records.lookups", "weldqa.records.turns", "weldqa.records.kinds", "weldqa.records.system_checks"
        )
