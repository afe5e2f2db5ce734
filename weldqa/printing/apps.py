from django.apps import AppConfig

from weldqa.registration import register_modules


class PrintingConfig(AppConfig):
    name = "weldqa.printing"

    def ready(self) -> None:
        register_modules("weldqa.printing.labels", "weldqa.printing.tasks", "weldqa.printing.system_checks")
