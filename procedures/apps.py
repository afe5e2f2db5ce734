from django.apps import AppConfig

from weldqa.registration import LAST, LATER, register_modules, register_pages


class ProceduresConfig(AppConfig):
    name = "procedures"

    def ready(self) -> None:
        register_modules("procedures.kinds", place=LATER)  # menus and searches begin with the welds
        register_modules("procedures.importers.welders", "procedures.importers.wps")
        register_modules("procedures.signables", "procedures.printouts")
        register_pages("procedures.views.panels")
        register_pages("procedures.views.actions", place=LAST)  # seldom used, so after Send for signature
