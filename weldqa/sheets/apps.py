from django.apps import AppConfig

from weldqa.registration import register_modules


class SheetsConfig(AppConfig):
    name = "weldqa.sheets"

    def ready(self) -> None:
        register_modules("weldqa.sheets.kinds", "weldqa.sheets.tasks", "weldqa.sheets.system_checks")
        register_modules("weldqa.sheets.mapping.heat_register", "weldqa.sheets.mapping.project_sheet")  # dialects
