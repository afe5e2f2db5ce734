from django.apps import AppConfig

from weldqa.registration import register_modules


class MaterialsConfig(AppConfig):
    name = "weldqa.materials"

    def ready(self) -> None:
        register_modules("weldqa.materials.kinds")
