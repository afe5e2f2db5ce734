from django.apps import AppConfig

from weldqa.registration import register_modules


class JobsConfig(AppConfig):
    name = "weldqa.jobs"

    def ready(self) -> None:
        register_modules("weldqa.jobs.system_checks")
