from django.apps import AppConfig

from weldqa.registration import LATER, register_modules, register_pages


class WebConfig(AppConfig):
    name = "weldqa.web"

    def ready(self) -> None:
        register_modules("weldqa.web.tasks", "weldqa.web.report_jobs", "weldqa.web.system_checks")
        register_modules("weldqa.web.sessions")  # hears of each sign-in
        register_pages("weldqa.web.agenda", "weldqa.web.contracts", "weldqa.web.signing.panels")
        # What these add to a record's page follows what the record's own app adds.
        register_pages(
            "weldqa.web.signing.actions",
            "weldqa.web.imports.actions",
            "weldqa.web.imports.views",
            "weldqa.web.views.accounts",
            "weldqa.web.mail.views",
            place=LATER,
        )
