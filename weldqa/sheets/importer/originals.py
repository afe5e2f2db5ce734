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
    """The sheet and the row's number that the entry came from, if the user may see that file."""
    label, _, row = entry.source.rpartition(", row ")
    if not label:
        return None
    sheet = ImportedSheet.objects.filter(label=label, since__lte=entry.number).order_by("since").last()
    if sheet and (user.actor.company_roles or ImportedSheet.objects.visible_to(user).filter(pk=sheet.pk).exists()):
        return sheet, row
    return None


def row_of(sheet: ImportedSheet, number: int) -> tuple[list[str], list[str]]:
    """The sheet's headers and that row's cells, as they were typed."""
    if not files.is_intact(sheet.sha256):
        raise InputError(tr("{sheet} is lost or changed in the data folder.", sheet=sheet.name))
    read = READERS.get(PurePath(sheet.name).suffix.lower(), read_grids)
    grids = read(sheet.name, files.read(sheet.sha256))
    grid = next((grid for grid in grids if grid.label == sheet.label), None)
    if not (grid and 0 < number <= len(grid.rows)):
        raise InputError(tr("{sheet} has no row {number}.", sheet=sheet, number=number))
    heading = next((heading for heading in headings_in(grid) if heading.fingerprint == sheet.layout), None)
    return heading.headers if heading else [], grid.rows[number - 1]
