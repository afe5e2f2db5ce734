"""A register of welders. It holds each certificate's range, its last confirmation and its end."""

import re
from operator import itemgetter

from procedures.codes import terms
from procedures.codes.iso_9606_1_2017.designation import parse_designation
from procedures.importers import office_terms, ranges
from procedures.importers.ranges import DIAMETER, THICKNESS, diameters_in, is_one_value, lengths_in
from procedures.models import WelderCertificate
from weldqa.materials import pipes
from weldqa.records import fields
from weldqa.records.registry import Column
from weldqa.sheets.mapping.dialects import dialect
from weldqa.sheets.mapping.evidence import ColumnSample, Sign, anything, counts_up, days, names, numbers, parses
from weldqa.sheets.mapping.registers import Cells, RegisterDialect
from weldqa.sheets.mapping.rows import SheetRow
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.dates import months_after

LAST, DUE, POSITIONS, METALS = "Last confirmed", "Confirmation due", "Position range", "Material range"
OF_RANGES, OF_TESTS = "range qualified max approved", "test coupon piece specimen"
CONFIRMING = "continuity confirmed month monthly months renewal renewed update updated verified"
PERIODS = "q quarter jan feb mar apr may jun jul aug sep oct nov dec"  # a column for each
NO_STAMP = "name date certificate wps process test position passport iqama badge employee emp personal"


def stamps(sample: ColumnSample) -> bool:
    return names(sample) and not counts_up(sample) and sample.mostly(lambda text: len(text) < 14)


def designations(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: parses(parse_designation, text))


def material_ranges(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: len(re.findall(r"\d+", text)) > 1 and parses(metals_of, text))


def metals_of(text: str) -> Cells:
    """`P1-P15F, P34` as spans of P-numbers. Raises ValueError."""
    found = []
    for part in office_terms.listed_names(text):
        ends = [
            office_terms.p_numbers_in(end)[0]
            for end in re.split(r"(?i)\s*(?:\bto\b|\bthr(?:u|ough)\b|[–~]|(?<=[\dA-F])\s*-)\s*", part)
        ]
        found.append(" to ".join([ends[0], *(end.removeprefix("P-No. ") for end in ends[1:2])]))
    return {"printed_materials": ";".join(found)}


@dialect
class WelderRegister(RegisterDialect):
    model, title_words = WelderCertificate, "welder"
    further = ranges.RANGES | {
        **{header: Column(header, header, fields.Day(header)) for header in (LAST, DUE)},
        **{header: Column(header, header, fields.Text(header)) for header in (POSITIONS, METALS)},
    }
    repeated = ("welder",)
    limits = frozenset(
        {
            THICKNESS,
            DIAMETER,
            POSITIONS,
            METALS,
            "designation",
            "processes",
            "type",
            "positions",
            "deposits",
            "diameter",
        }
        | {"f_numbers", "filler_groups", "filler_types"}
    )
    deciding_dates = (("test_date",), (LAST, DUE, "confirmed"), ("valid_until",))
    descriptive = frozenset(
        {"product", "backings", "progression", "layer_counts", "revalidation", "transfer", "polarity"}
    )
    signs = (
        Sign("Stamp", "stamp", stamps, NO_STAMP),
        Sign("Stamp", "welder, no mark standard", stamps, NO_STAMP),
        Sign("Stamp", "no mark", stamps, only=True),
        Sign("Name", "name welder", names, "stamp no certificate examiner inspector"),
        Sign("Certificate", "certificate, no ref", names, "date"),
        Sign("Certificate", "certificate pqr report", names, "date type"),
        Sign("Designation", "", designations),
        Sign(DUE, f"due, {CONFIRMING}", days),
        Sign("Valid until", "expires valid until due", days, "from"),
        Sign(LAST, f"last latest, {CONFIRMING} weld welding used use date", days, "due"),
        Sign(LAST, "continuity", days, "due expires valid 1 2 3 4 5 6"),
        Sign("Confirmed", CONFIRMING, days, "due expires valid last latest", joins=True),
        Sign("Confirmed", PERIODS, days, "due expires valid", joins=True),
        Sign(
            "Test date",
            "test ndt qualified welding certificate issued valid",
            days,
            f"{CONFIRMING} due expires until last latest birth",
        ),
        Sign(THICKNESS, f"thickness deposit t, {OF_RANGES}", anything, f"{OF_TESTS} fillet min"),
        Sign(THICKNESS, "thickness deposit t", ranges.spans, "fillet"),
        Sign("Deposit", "thickness deposit deposited", numbers, f"{OF_RANGES} min"),
        Sign(DIAMETER, f"diameter nps, {OF_RANGES} min", anything, OF_TESTS),
        Sign(DIAMETER, "diameter nps", ranges.spans),
        Sign("Diameter", "diameter", anything, f"{OF_RANGES} min"),
        Sign(POSITIONS, f"position, {OF_RANGES}", ranges.positions, OF_TESTS),
        Sign("Position", "position", ranges.positions),
        Sign(METALS, "p pno", material_ranges, OF_TESTS),
        Sign("Backing", "backing", anything, "gas"),
        Sign("Progression", "progression", anything),
        Sign("Filler", "filler", ranges.fillers),
        *ranges.COMMON_SIGNS,
    )

    def prepare(self) -> None:
        """A column headed Welder holds names where another holds stamps."""
        table = self.table
        index = table.index_of("welder")
        if (
            index is not None
            and index not in table.kept_as_typed
            and table.sample(index).mostly(lambda text: " " in text)
        ):
            others = (column for column in table.unknown if table.words(column) <= {"no", "mark", "stamp", "welder"})
            if any(stamps(table.sample(column)) for column in others):
                table.read_as(index, "")

    def rewrite(self, row: SheetRow) -> None:
        self.convert(row, "processes", lambda text: {"processes": ";".join(office_terms.processes_in(text))})
        self.convert(row, "type", self._type)
        self.convert(row, "positions", self._positions)
        self.convert(row, POSITIONS, lambda text: self._positions(text, is_range=True))
        self.convert(row, METALS, metals_of)
        self.convert(row, "designation", self._designation, always=self.table.is_an_offices)
        count = len(re.split(r"[;/+,]", row.cells.get("processes", "")))
        for name in ("deposits", THICKNESS):
            self.convert(row, name, lambda text: self._thickness(text, name, count))  # noqa: B023
        if row.cells.get("designation") and "(" in row.cells.get(DIAMETER, ""):
            row.cells[DIAMETER] = ""  # its conditions, such as for rotated pipe, follow from the designation
        for name in ("diameter", DIAMETER):
            self.convert(row, name, lambda text: self._diameter(text, name))  # noqa: B023
        if self.table.is_an_offices or self.table.is_strict:
            self.convert(row, "backings", lambda text: self._backings(text, count), always=True)
            self.convert(
                row, "f_numbers", lambda text: self._f_numbers(text, row.cells.get("processes", "")), always=True
            )
            self._widest(row, count)
        self._dates(row)

    def _type(self, text: str) -> Cells:
        found = office_terms.weld_types_in(text)
        if not found:
            raise ValueError(tr("{text!r} is not BW or FW", text=text))
        return {"type": found[0]} if len(found) == 1 else {"type": "", "printed_types": ";".join(found)}

    def _positions(self, text: str, *, is_range: bool = False) -> Cells:
        """A position such as 3G names a test wherever it stands, and the code gives its range."""
        found = office_terms.positions_in(text) if text else []
        are_named = bool(office_terms.POSITION.search(text.upper()))
        is_test = all(position in terms.US_POSITIONS for position in found) or (are_named and not is_range)
        if not found:
            return {"printed_positions": ""}
        cells = {"positions" if is_test else "printed_positions": ";".join(found)}
        way = re.search(r"(?i)\b(up|down)(hill|ward)?\b", text)
        return cells | {"progression": way[1]} if way and is_test else cells

    def _designation(self, text: str) -> Cells:
        parse_designation(text)
        return {"designation": text}

    def _thickness(self, text: str, name: str, count: int) -> Cells:
        """`up to 22` holds for every process, and `6 / 16` gives each its own."""
        if by_process := re.search(r"\(([^()]*AW\b[^()]*)\)", text):  # after their sum
            text = by_process[1]
        header, parts = self.table.header_of(name), re.split(r"\s*[+;&]\s*|\s+/\s*|\s*/\s+|,\s+", text)
        if not text:
            return {"printed_thickness": ""}
        if len(parts) == count > 1:
            shares = [lengths_in(re.sub(r"(?i)\b[A-Z]{1,2}AW\b:?", "", part).strip(), header) for part in parts]
            if name == "deposits" and all(map(is_one_value, shares)):
                return {"deposits": ";".join(high for _, high in shares)}
            return {"printed_deposits": ";".join(high or "999 mm" for _, high in shares)}
        low, high = lengths_in(text, header)
        if is_one_value((low, high)):
            return {"deposits": low} if name == "deposits" else {"printed_thickness": f"up to {high}"}
        return {"printed_thickness": f"{low or 0} to {high}" if high else f"{low or 0} and over"}

    def _diameter(self, text: str, name: str) -> Cells:
        if not text or office_terms.PLATE.match(text):
            return {"printed_diameter": ""} if name == DIAMETER else {"diameter": ""}
        if name == "diameter" and (pipe := pipes.WITH_SCHEDULE.fullmatch(text.upper())):
            return {"diameter": f"{pipes.OUTSIDE[pipes.nominal_size(pipe[1])]} in"}
        low, high = diameters_in(text, self.table.header_of(name))
        is_one = is_one_value(lengths_in(text, self.table.header_of(name)))
        if is_one and name == "diameter":
            return {"diameter": low}
        return {"printed_diameter": low or "0", "printed_diameter_max": "" if is_one else high}

    def _backings(self, text: str, count: int) -> Cells:
        """Whoever may weld without backing may weld with it."""
        plain = fold(text)
        if self.can_read("backings", text.replace("/", ";")) and len(text.split("/")) in (1, count):
            return {"backings": text.replace("/", ";")}
        if re.search(r"without|w/o|\bnb\b|open root|\bboth\b|\ball\b|ohne|\bno\b", plain):
            return {"backings": ";".join(["no"] * count)}
        if re.search(r"with|\bmb\b|\bmit\b|required|\byes\b", plain):
            return {"backings": "yes"}
        raise ValueError(tr("{text!r} is not with or without", text=text))

    def _f_numbers(self, text: str, processes: str) -> Cells:
        """`F1-F4` is a test with F4. Of several for one process, each belongs to the process that uses it."""
        process_names = [name.strip() for name in re.split(r"[;/+,]", processes) if name.strip()]
        numbers = [
            max(found, key=int) for part in re.split(r"[;/+,&]|\band\b", text) if (found := re.findall(r"\d+", part))
        ]
        if not numbers:
            raise ValueError(tr("{text!r} is not an F-number, such as 4", text=text))
        if len(numbers) == len(process_names) > 1 and all(map(_suits, numbers, process_names)):
            return {"f_numbers": ";".join(numbers)}
        best = [
            max((number for number in numbers if _suits(number, process)), key=int, default="")
            for process in process_names or [""]
        ]
        if not all(best):
            raise ValueError(tr("{text!r} does not give an F-number for each process", text=text))
        return {"f_numbers": ";".join(best)}

    def _widest(self, row: SheetRow, count: int) -> None:
        """`FM1, FM2` and `S, M` list what one test covers, which is the range of the last group and the first type."""
        for name, tested in (("filler_groups", max), ("filler_types", itemgetter(0))):
            covered = re.findall(r"\w+", row.cells.get(name, ""))
            if len(covered) not in (0, 1, count) or "," in row.cells.get(name, ""):
                row.cells[name] = tested(covered)

    def _dates(self, row: SheetRow) -> None:
        cells = row.cells
        if self.table.is_an_offices and not any(map(str.isdigit, cells.get("valid_until", "0"))):
            cells["valid_until"] = ""  # such as `indefinite`
        last, due = cells.pop(LAST, None), cells.pop(DUE, "").strip()
        if due and not (last or cells.get("confirmed", "")).strip() and self.can_read(DUE, due):
            last = months_after(self.further[DUE].field.read(due, self.table.notation), -6).isoformat()
        if last is not None:
            cells["confirmed"] = ";".join(filter(None, [cells.get("confirmed", "").strip(), last.strip()]))
            cells["earlier_on_paper"] = "yes" if last.strip() and cells["confirmed"] == last.strip() else ""


def _suits(f_number: str, process: str) -> bool:
    """F-numbers 1 to 5 are of covered electrodes."""
    if not process or int(f_number) > 6:
        return True
    return (int(f_number) < 6) == (terms.us_process(process.upper()) == "SMAW")
