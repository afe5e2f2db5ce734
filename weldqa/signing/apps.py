from django.apps import AppConfig

from weldqa.registration import register_modules


class SigningConfig(AppConfig):
    name = "weldqa.signing"

    def ready(self) -> None:
        register_modules("weldqa.signing.kinds", "weldqa.signing.tasks", "weldqa.signing.system_checks")
        register_modules("weldqa.signing.invitations", "weldqa.signing.lapses", "weldqa.signing.long_checks")
