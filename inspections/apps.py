from django.apps import AppConfig

from weldqa.registration import register_modules, register_pages

# Menus list the reports in this order, and a record's page its actions and panels.
PAGE_MODULES = (
    "inspections.views.actions.production",
    "inspections.views.actions.examination",
    "inspections.views.actions.quality",
    "inspections.reports.logs",
    "inspections.reports.assemblies",
    "inspections.reports.plan",
    "inspections.reports.reviews",
    "inspections.reports.iso_3834",
    "inspections.reports.traceability",
    "inspections.reports.recall",
    "inspections.reports.catalogue",
    "inspections.reports.work",
    "inspections.reports.extents",
    "inspections.reports.weld_check",
    "inspections.reports.rates",
    "inspections.reports.who_can_weld",
    "inspections.reports.cover",
    "inspections.reports.welders",
    "inspections.reports.confirmations",
    "inspections.reports.panels",
    "inspections.views.databook",
    "inspections.views.old_books",
    "inspections.reports.progress",
    "inspections.views.maps",
    "inspections.views.panels",
    "inspections.views.agenda",
)


class InspectionsConfig(AppConfig):
    name = "inspections"

    def ready(self) -> None:
        register_modules(
            "inspections.kinds.log",
            "inspections.kinds.examinations",
            "inspections.kinds.maps",
            "inspections.kinds.quality",
            "inspections.kinds.reviews",
        )
        register_modules(
            "inspections.importers.contract",
            "inspections.importers.pcf",
            "inspections.importers.reports",
            "inspections.importers.weld_log",
        )
        register_modules("inspections.signables", "inspections.tasks", "inspections.services.carried_keys")
        register_modules(
            "inspections.services.result_upkeep", "inspections.services.repairs", "inspections.services.recall"
        )
        register_modules("inspections.databook.dispatch")
        register_modules("inspections.printouts.audit", "inspections.printouts.forms", "inspections.printouts.listings")
        register_pages(*PAGE_MODULES)
