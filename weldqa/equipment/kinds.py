from weldqa.equipment.models import Calibration, Equipment, Maintenance
from weldqa.records.access import Role
from weldqa.records.registry import Kind, register
from weldqa.text.language import tr

SECTION = tr("Inspection")
WRITERS = frozenset({Role.COORDINATOR, Role.INSPECTOR})


@register
class EquipmentItems(Kind[Equipment]):
    model = Equipment
    slug = "equipment"
    place_in_menu = 70
    section = SECTION
    fields = ("number", "description")
    key = fixed = ("number",)
    writers = WRITERS


@register
class Calibrations(Kind[Calibration]):
    model = Calibration
    slug = "calibrations"
    place_in_menu = 70
    sheet = "equipment"
    section = SECTION
    fields = ("equipment.number", "calibrated", "due", "equipment.description", "certificate", "calibrated_by")
    filters = ("due",)
    key = ("equipment",)
    qualifiers = ("calibrated",)
    owner = "equipment"
    writers = WRITERS


@register
class MaintenanceRecords(Kind[Maintenance]):
    model = Maintenance
    slug = sheet = "maintenance"
    fields = ("equipment.number", "date", "work")
    list_display = ("date", "equipment", "work")
    key = ("equipment", "date")
    writers = WRITERS | {Role.FOREMAN}
