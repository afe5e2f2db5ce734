"""A register of WPSs."""

import re

from procedures.codes import terms
from procedures.codes.code import MetalNames
from procedures.codes.fillers import f_number
from procedures.codes.registry import procedure_code
from procedures.importers import office_terms, ranges
from procedures.importers.ranges import DIAMETER, THICKNESS, diameters_in, is_one_value, lengths_in
from procedures.models import WpsRevision
from weldqa.records import fields
from weldqa.records.registry import Column
from weldqa.sheets.mapping.dialects import dialect
from weldqa.sheets.mapping.evidence import Sign, anything, days, names, numbers
from weldqa.sheets.mapping.glossary import unit_in
from weldqa.sheets.mapping.registers import Cells, RegisterDialect
from weldqa.sheets.mapping.rows import SheetRow
from weldqa.text.language import term, tr
from weldqa.text.prose import fold
from weldqa.text.spellings import NO, YES
from weldqa.values.ranges import NUMBER
from weldqa.values.verdicts import NOTHING

P_NUMBER, TO_P_NUMBER, PWHT = "P-number", "To P-number", "PWHT"
NOT_OF_THE_WALL = "deposit deposited throat root leg fillet"
NO_PWHT = re.compile(
    r"none|nil|nr|na|n\.?r\.?|not (req\w*|applic\w*|permitted)\.?|as[ -]welded|without.*|no\b.*|keine?|ohne|sin|sans"
)
TEMPERATURES = re.compile(
    r"(\d{3,4})\s*(°?\s?[CF]\b|°)?\s*(?:(-|–|to|bis|/|±|\+/-)\s*(\d{2,4})\s*(°?\s?[CF]\b|°)?)?", re.IGNORECASE
)
HOLDING = re.compile(
    rf"({NUMBER})\s*(h|hrs?|hours?|std|min|mins|minutes)\b\.?(?!\s*(?:/|per|je)\s*(?:\d|in|mm))", re.IGNORECASE
)


@dialect
class WpsRegister(RegisterDialect):
    model, title_words = WpsRevision, "wps procedure procedures"
    further = ranges.RANGES | {
        header: Column(header, header, fields.Text(header)) for header in (P_NUMBER, TO_P_NUMBER, PWHT)
    }
    limits = frozenset(
        {THICKNESS, DIAMETER, P_NUMBER, TO_P_NUMBER, PWHT}
        | {"thickness_min", "thickness_max", "diameter_min", "diameter_max"}
        | {"processes", "types", "positions", "material_groups", "throat", "deposits_max"}
    )
    deciding_dates = (("approved",),)
    descriptive = frozenset(
        {"preheat_min", "interpass_max", "heat_input_min", "heat_input_max", "backing", "layers", "progression"}
        | {"f_numbers", "filler_groups", "filler_types", "impact_required", "preparation", "root_deposit", "technique"}
    )
    signs = (
        Sign("WPS", "wps procedure, no", names, "pqr date revision status"),
        Sign("WPS", "wps procedure, no", names, "pqr date status"),
        Sign("WPS", "wps", names, "pqr date revision status title description"),
        Sign("Revision", "revision", anything, "date"),
        Sign("PQRs", "pqr", names, "date thickness"),
        Sign("Approved", "approved approval effective released", days, "pqr"),
        Sign("Approved", "issued revision wps, date", days, "pqr withdrawn review due"),
        Sign("Approved", "date issued", days, only=True),
        Sign("Withdrawn", "withdrawn superseded cancelled", days),
        Sign("Thickness min", "thickness, min from", numbers, NOT_OF_THE_WALL),
        Sign("Thickness max", "thickness, max until", anything, NOT_OF_THE_WALL),
        Sign(THICKNESS, "thickness t", anything, f"{NOT_OF_THE_WALL} pqr test coupon"),
        Sign(
            THICKNESS,
            "thickness t, base material metal groove range qualified",
            anything,
            f"{NOT_OF_THE_WALL} pqr test coupon",
        ),
        Sign("Diameter min", "diameter, min from", numbers, "filler"),
        Sign("Diameter max", "diameter, max until", anything, "filler"),
        Sign(DIAMETER, "diameter nps dn", anything, "filler pqr test coupon"),
        Sign(DIAMETER, "pipe, size range", anything, "filler thickness"),
        Sign("Root deposit", "root, deposit deposited thickness", anything),
        Sign(P_NUMBER, "p pno", anything, "filler"),
        Sign(TO_P_NUMBER, "p pno", anything, "filler"),
        Sign("Material group", "material base metal steel, group", anything, "filler"),
        Sign("Material group", "material base steel grade group", anything, "filler thickness diameter"),
        Sign("Positions", "position", ranges.positions),
        Sign("Filler", "filler", ranges.fillers),
        Sign("Filler", "filler, class classification aws designation", anything),
        Sign("Preheat min", "preheat", anything),
        Sign("Interpass max", "interpass", anything),
        Sign(PWHT, "pwht", anything),
        *ranges.COMMON_SIGNS,
    )

    def prepare(self) -> None:
        """A WPS's drawing is its sketch, and never a line."""
        index = self.table.index_of("drawing")
        if index is not None and "line" in self.table.words(index):
            self.table.read_as(index, "")

    def rewrite(self, row: SheetRow) -> None:
        self.convert(row, "processes", lambda text: {"processes": ";".join(office_terms.processes_in(text))})
        self.convert(row, "types", self._types)
        self.convert(row, "positions", lambda text: {"positions": ";".join(office_terms.positions_in(text))})
        self.convert(row, "pqrs", self._pqrs, always=self.table.is_an_offices or self.table.is_strict)
        self._sizes(row)
        self._metals(row)
        self._fillers(row)
        self.convert(row, PWHT, self._pwht)
        for name in ("preheat_min", "interpass_max"):
            self.convert(row, name, lambda text: {name: re.sub(r"(?i)[≥≤<>]|\b(min|max)\w*\.?", "", text)})  # noqa: B023
        if self.table.index_of("approved") is None and self.table.index_of("register_status") is None:
            row.when_new["register_status"] = term("approved")
            self.table.remark(
                tr("it gives no dates of approval, so its WPSs are in force only where they are on paper")
            )

    def _types(self, text: str) -> Cells:
        if not (found := office_terms.weld_types_in(text)):
            raise ValueError(tr("{text!r} is not BW or FW", text=text))
        return {"types": ";".join(found)}

    def _pqrs(self, text: str) -> Cells:
        if re.search(r"(?i)pre-? ?qual|^PQ$", text):
            return {"pqrs": "", "prequalified_joint": text[:200]}
        return {"pqrs": ";".join(office_terms.listed_names(text))}

    def _sizes(self, row: SheetRow) -> None:
        header_of = self.table.header_of

        def thickness(text: str) -> Cells:
            ends = lengths_in(text, header_of(THICKNESS)) if text else ("", "")
            if is_one_value(ends):
                raise ValueError(tr("{text!r} is one thickness; give a range, such as 3 to 24", text=text))
            return {"thickness_min": ends[0] or ("0" if text and not ends[1] else ""), "thickness_max": ends[1]}

        def diameter(text: str) -> Cells:
            if not text or office_terms.PLATE.match(text):
                return {"diameter_min": "", "diameter_max": ""}
            ends = diameters_in(text, header_of(DIAMETER))
            return {"diameter_min": ends[0] or "0", "diameter_max": "" if is_one_value(ends) else ends[1]}

        self.convert(row, THICKNESS, thickness)
        self.convert(row, DIAMETER, diameter)
        for name in ("thickness_min", "diameter_min", "thickness_max", "diameter_max"):
            end = 1 if name.endswith("max") else 0
            self.convert(row, name, lambda text: {name: lengths_in(text, header_of(name))[end] or ("" if end else "0")})  # noqa: B023

    def _metals(self, row: SheetRow) -> None:
        code = procedure_code(row.cells.get("standard", ""), row.cells.get("edition", ""))
        code_has_p_numbers = code is not None and code.metal_names is MetalNames.P_NUMBERS

        def metals(text: str, *, are_p_numbers: bool) -> Cells:
            are_p_numbers |= code_has_p_numbers and bool(re.fullmatch(r"\d\d?[A-F]?( to \d\d?[A-F]?)?", text))
            first, second = office_terms.metals_in(text, are_p_numbers=are_p_numbers) if text else ([], [])
            return {"material_groups": ";".join(first), "welded_to": ";".join(second)}

        if row.cells.get(P_NUMBER, "").strip() and (described := row.cells.pop("material_groups", "")):
            row.extra[f"{self.table.header_of('material_groups')} as typed"] = described
        is_free = self.table.is_an_offices or self.table.is_strict or " to " in row.cells.get("material_groups", "")
        self.convert(row, "material_groups", lambda text: metals(text, are_p_numbers=False), always=is_free)
        if (other := row.cells.pop(TO_P_NUMBER, "").strip()) and row.cells.get(P_NUMBER, "").strip():
            row.cells[P_NUMBER] += f" to {other}"
        self.convert(row, P_NUMBER, lambda text: metals(text, are_p_numbers=True))

    def _fillers(self, row: SheetRow) -> None:
        """Read one filler for each process, or several for the only process. What fits neither is kept as typed."""
        if not (self.table.is_an_offices or self.table.is_strict):
            return
        count = len(re.split(r"[;/+,]", row.cells.get("processes", "")))
        for name in ("fillers", "f_numbers", "filler_groups", "filler_types"):
            text = row.cells.get(name, "").strip()
            parts = office_terms.listed_names(text)
            if name != "fillers" or all(map(f_number, text.split("/"))):
                parts = [part for listed_name in parts for part in listed_name.split("/")]
            if len(parts) in (0, 1, count) or (count == 1 and name in ("fillers", "f_numbers")):
                if text:
                    row.cells[name] = ";".join(parts)
            else:
                row.cells[name] = ""
                self.table.keep_odd(row, name, text)
        if row.cells.get("backing") and fold(row.cells["backing"]) in ("with", "without"):
            row.cells["backing"] = terms.BACKED if fold(row.cells["backing"]) == "with" else terms.UNBACKED

    def _pwht(self, text: str) -> Cells:
        """`None`, `Yes` or `650-705C 2h`. A condition, such as `over 19 mm`, is not understood."""
        cells, plain = {"pwht_required": "", "pwht_temperature": "", "pwht_time": ""}, fold(text)
        if not plain:
            return cells
        if plain in NO | NOTHING or NO_PWHT.fullmatch(plain):
            return cells | {"pwht_required": "no"}
        if plain in YES or re.fullmatch(r"req\w*'?d?\.?|with( pwht)?|mit|erforderlich", plain):
            return cells | {"pwht_required": "yes"}
        held = TEMPERATURES.search(text)
        if not held or re.search(r"[<>≥≤]|\b(if|over|above|when|ab)\b", plain):
            raise ValueError(
                tr("{text!r} is not none, yes, or a temperature and a time such as 650-705C 2h", text=text)
            )
        unit = (held[5] or held[2] or "").strip("° ") or unit_in(self.table.header_of(PWHT))[1].strip("° ")
        between = " ±" if held[3] in ("±", "+/-") else " to "
        temperature = between.join(f"{degrees} {unit}".strip() for degrees in (held[1], held[4]) if degrees)
        time = HOLDING.search(text[held.end() :]) or HOLDING.search(text[: held.start()])
        hours = f"{time[1]} {'min' if time[2].lower().startswith('m') else 'h'}" if time else ""
        return {"pwht_required": "yes", "pwht_temperature": temperature, "pwht_time": hours}
