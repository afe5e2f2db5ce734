from django.apps import AppConfig


class BackupsConfig(AppConfig):
    name = "weldqa.backups"
