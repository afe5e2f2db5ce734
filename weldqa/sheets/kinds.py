from weldqa.language import tr
from weldqa.records.registry import Kind, register
from weldqa.sheets import project_sheet  # noqa: F401  registers its dialect
from weldqa.sheets.models import ImportedSheet


@register
class ImportedSheets(Kind[ImportedSheet]):
    model = ImportedSheet
    slug = "imported-sheets"
    by_hand = False
    arises = tr("Each import keeps its files here.")
    fields = ("label", "name", "sha256", "since")
    key = ("label", "since")
