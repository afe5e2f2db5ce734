"""Files that an import does not read, each refused by the name of its format."""

from pathlib import PurePath

from weldqa.errors import Place, Problem
from weldqa.text.language import tr

SAVE, UNPACK, ATTACH = tr("save it as XLSX or CSV"), tr("unpack it, or make a ZIP"), tr("attach it to its record")
# These may hold a register, so they stop an import even where they only lie in its folder.
HOLD_RECORDS = {
    ".numbers": (tr("an Apple Numbers workbook"), SAVE),
    ".xlsb": (tr("a binary Excel workbook"), SAVE),
    ".fods": (tr("a flat OpenDocument workbook"), SAVE),
    ".gsheet": (tr("a link to a Google sheet"), SAVE),
    ".mdb": (tr("an Access database"), SAVE),
    ".accdb": (tr("an Access database"), SAVE),
    ".dbf": (tr("a dBase table"), SAVE),
    ".rar": (tr("a RAR archive"), UNPACK),
    ".7z": (tr("a 7-Zip archive"), UNPACK),
}
DOCUMENTS = {
    **dict.fromkeys(
        (".doc", ".docx", ".odt", ".rtf"), (tr("a text document"), tr("copy its table into a spreadsheet"))
    ),
    **dict.fromkeys((".jpg", ".jpeg", ".png", ".tif", ".tiff", ".heic"), (tr("a picture"), ATTACH)),
    **dict.fromkeys((".dwg", ".dxf"), (tr("a CAD drawing"), ATTACH)),
    ".ifc": (tr("an IFC model"), tr("export its weld list as a sheet")),
    ".xml": (tr("an XML file"), SAVE),
    ".html": (tr("a web page"), SAVE),
}
# A sheet may name these, so they are refused only where there is nothing else.
CITED = {
    ".pdf": (tr("a PDF"), ATTACH),
    ".json": (tr("JSON, but no EN 10168 certificate"), tr("enter its values in a sheet")),
    ".toml": (tr("a calculation"), tr("name it in a sheet of joints")),
}


def refusal_of(name: str) -> Problem:
    formats = HOLD_RECORDS | DOCUMENTS | CITED
    what, advice = formats.get(PurePath(name).suffix.lower(), (tr("no sheet"), SAVE))
    return Problem(tr("is {what}, which an import does not read; {advice}", what=what, advice=advice), Place(name))
