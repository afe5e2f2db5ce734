from django.apps import AppConfig

from weldqa.registration import register_modules


class EquipmentConfig(AppConfig):
    name = "weldqa.equipment"

    def ready(self) -> None:
        register_modules("weldqa.equipment.kinds")
