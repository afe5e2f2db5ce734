from weldqa.records.registry import Kind, register
from weldqa.sheets.models import ImportedSheet
from weldqa.text.language import tr


@register
class ImportedSheets(Kind[ImportedSheet]):
    model = ImportedSheet
    slug = "imported-sheets"
    user_editable = False
    empty_list_hint = tr("Each import keeps its files here.")
    fields = ("label", "name", "sha256", "since", "left_out")
    later_fields = ("left_out",)
    key = ("label", "since")
