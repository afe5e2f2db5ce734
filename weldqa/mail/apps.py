from django.apps import AppConfig

from weldqa.registration import register_modules


class MailConfig(AppConfig):
    name = "weldqa.mail"

    def ready(self) -> None:
        register_modules("weldqa.mail.outbox")
