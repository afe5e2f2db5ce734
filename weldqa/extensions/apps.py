from django.apps import AppConfig, apps
from django.utils.module_loading import module_has_submodule

from weldqa.former_names import PACKAGES
from weldqa.registration import LAST, register_modules, register_pages

MODULES = ("kinds", "dialects", "signables", "tasks", "printouts")
PAGE_MODULES = ("pages", "agenda")


class ExtensionsConfig(AppConfig):
    """Is installed after weldqa's own apps, so that the others can build on their kinds."""

    name = "weldqa.extensions"

    def ready(self) -> None:
        for app in apps.get_app_configs():
            if app.name.partition(".")[0] not in PACKAGES:
                register_modules(*_present(app, MODULES), place=LAST)
                register_pages(*_present(app, PAGE_MODULES))


def _present(app: AppConfig, modules: tuple[str, ...]) -> list[str]:
    return [f"{app.name}.{module}" for module in modules if app.module and module_has_submodule(app.module, module)]
