from django.apps import AppConfig

from weldqa.registration import LATER, register_modules, register_pages


class CalculationsConfig(AppConfig):
    name = "calculations"

    def ready(self) -> None:
        register_modules("calculations.kinds", place=LATER)  # menus and searches begin with the welds
        register_modules("calculations.signables", "calculations.tasks", "calculations.printouts")
        register_pages("calculations.views.panels")
