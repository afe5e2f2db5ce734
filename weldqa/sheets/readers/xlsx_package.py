"""An XLSX workbook's list of sheets, and the styles and strings that they share."""

import posixpath
import re
import zipfile
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from weldqa.sheets.readers.numbers import changes_text
from weldqa.text.language import tr

BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}  # the others change nothing
STRIKE = re.compile(rb"""strike(?! val=["'](?:0|false))(?:\s*/?>|\s+val)""")


@dataclass
class CellStyles:
    """By the index that a cell gives in its `s` attribute."""

    number_formats: dict[int, str] = field(default_factory=dict)
    struck: set[int] = field(default_factory=set)


class Package:
    """Where the sheets of a workbook are, and what they share."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.paths = {path.replace("\\", "/").lower(): path for path in archive.namelist()}
        main = next((path for kind, path in self._related("").values() if kind == "officeDocument"), "xl/workbook.xml")
        if not main.endswith(".xml") or main not in self.paths:
            raise ValueError(tr("it is not in a known format; save it as XLSX"))
        workbook, parts = ElementTree.fromstring(self._read(main)), self._related(main)
        self.sheets: dict[str, str] = {}
        for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
            kind, path = parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet":
                self.sheets[sheet.get("name", "")] = self.paths[path]
        by_kind = dict(parts.values())
        self.styles = _read_styles(self._read(by_kind.get("styles", "xl/styles.xml")))
        self.struck_strings = _struck_strings(self._read(by_kind.get("sharedStrings", "xl/sharedstrings.xml")))
        # A spreadsheet drops this request once it has calculated the workbook.
        self.awaits_calculation = any(
            settings.get("fullCalcOnLoad") in ("1", "true") for settings in workbook.iterfind("{*}calcPr")
        )

    def _read(self, path: str) -> bytes:
        return self.archive.read(self.paths[path]) if path in self.paths else b""

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by its id."""
        folder, file = posixpath.split(path)
        xml = self._read(posixpath.join(folder, "_rels", f"{file}.rels"))
        if not xml:
            return {}
        parts = {}
        for link in ElementTree.fromstring(xml):
            target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            parts[link.get("Id", "")] = posixpath.basename(link.get("Type", "")), target.lower()
        return parts


def _read_styles(xml: bytes) -> CellStyles:
    styles = CellStyles()
    if not xml:
        return styles
    root = ElementTree.fromstring(xml)
    formats = dict(BUILT_IN_FORMATS)
    for declared in root.iterfind("{*}numFmts/{*}numFmt"):
        formats[declared.get("numFmtId", "")] = declared.get("formatCode", "")
    struck_fonts = {index for index, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
    for index, style in enumerate(root.iterfind("{*}cellXfs/*")):
        number_format = formats.get(style.get("numFmtId", ""), "")
        if changes_text(number_format):
            styles.number_formats[index] = number_format
        if int(style.get("fontId", 0)) in struck_fonts:
            styles.struck.add(index)
    return styles


def _struck_strings(xml: bytes) -> set[int]:
    """The indexes of the shared strings that are struck through in part."""
    if not STRIKE.search(xml):
        return set()
    strings = ElementTree.fromstring(xml).iterfind("{*}si")
    return {index for index, string in enumerate(strings) if has_struck_run(string)}


def has_struck_run(string: Element) -> bool:
    """A run that has a font of its own holds that first, and then its text."""
    return any(len(run) > 1 and _is_struck(run[0]) and run.findtext("{*}t", "").strip() for run in string)


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") not in ("0", "false")
