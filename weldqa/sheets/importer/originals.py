"""From a ledger entry back to the row that it was imported from."""

from pathlib import PurePath

from weldqa.errors import InputError
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.models import Entry
from weldqa.sheets.mapping.dialects import READERS
from weldqa.sheets.mapping.layouts import headings_in
from weldqa.sheets.models import ImportedSheet
from weldqa.sheets.readers.files import read_grids
from weldqa.text.language import tr


def origin_of(user: Person, entry: Entry) -> tuple[ImportedSheet, str] | None:
    """With the row's number, if the user may see that file."""
    label, _, row = entry.source.rpartition(", row ")
    sheet = label and ImportedSheet.objects.filter(label=label, since__lte=entry.number).order_by("since").last()
    is_shown = sheet and ImportedSheet.objects.visible_to(user).filter(pk=sheet.pk).exists()
    return (sheet, row) if sheet and is_shown else None


def row_of(sheet: ImportedSheet, number: int) -> tuple[list[str], list[str]]:
    """Its headers and its cells, as they were typed."""
    if not files.is_intact(sheet.sha256):
        raise InputError(tr("{sheet} is lost or changed in the data folder.", sheet=sheet.name))
    read = READERS.get(PurePath(sheet.name).suffix.lower(), read_grids)
    grid = next((each for each in read(sheet.name, files.read(sheet.sha256)) if each.label == sheet.label), None)
    if not (grid and 0 < number <= len(grid.rows)):
        raise InputError(tr("{sheet} has no row {number}.", sheet=sheet, number=number))
    heading = next((each for each in headings_in(grid) if each.fingerprint == sheet.layout), None)
    return heading.headers if heading else [], grid.rows[number - 1]
