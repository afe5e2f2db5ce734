"""An invented company's library: its procedures, welders, heats, batches, machines and inspectors."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from itertools import cycle, islice
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

FIRST_DAY = date(2025, 2, 3)
WORKING_DAYS = 160
MAG_WIRE = "G 46 4 M21 4Si1"
TIG_ROD = "W 46 4 4Si1"


class Trade(NamedTuple):
    """A sort of weld, with what qualifies a procedure and a welder for it."""

    name: str
    process: str
    type: str
    filler: str
    grade: str
    thicknesses: tuple[str, ...]
    diameters: tuple[str, ...]
    positions: tuple[str, ...]
    # Each PQR's product, thickness, diameter, position and heat input.
    coupons: tuple[tuple[str, str, str, str, str], ...]
    # A welder's first certificates cover the trade. Any others only add to them.
    designations: tuple[str, ...]
    certificates_needed: int
    impact_tested: str


PLATES = ("8", "10", "12", "15", "20", "25")
BUTTS = Trade(
    name="B",
    process="135",
    type="BW",
    filler=MAG_WIRE,
    grade="S355J2",
    thicknesses=PLATES,
    diameters=("",),
    positions=("PA", "PC", "PF"),
    coupons=(("P", "15", "", "PF", "1.9"), ("P", "15", "", "PC", "0.95")),
    designations=("135 P BW FM1 S s{} PF ss nb", "135 P BW FM1 S s{} PC ss nb", "135 P BW FM1 S s{} PE ss nb"),
    certificates_needed=2,
    impact_tested="yes",
)
# Its PQRs have no impact tests, which leaves every fillet not verified: a finding on a third of the welds.
FILLETS = BUTTS._replace(
    name="F",
    type="FW",
    positions=("PA", "PB"),
    coupons=(("P", "15", "", "PB", "1.2"),),
    designations=("135 P FW FM1 S t{} PB ml", "135 P FW FM1 S t{} PF ml", "135 P FW FM1 S t{} PD ml"),
    certificates_needed=1,
    impact_tested="no",
)
TUBES = Trade(
    name="T",
    process="141",
    type="BW",
    filler=TIG_ROD,
    grade="S275J0H",
    thicknesses=("5", "6.3", "8"),
    diameters=("76.1", "88.9", "139.7", "168.3"),
    positions=("PA", "PC", "PH"),
    coupons=(("T", "8", "114.3", "H-L045", "1.2"),),
    designations=("141 T BW FM1 S s{} D114.3 H-L045 ss nb", "141 T BW FM1 S s{} D60.3 PH ss nb"),
    certificates_needed=1,
    impact_tested="no",
)
TRADES = (BUTTS, FILLETS, TUBES)
INSPECTORS = {"VT": ("QC1", "QC2", "QC3"), "MT": ("QC2", "QC3"), "UT": ("NDT1", "NDT2"), "RT": ("NDT2",)}


class LibrarySize(NamedTuple):
    welders: int
    certificates: int
    wpss: int
    heats: int


@contextmanager
def sheet(folder: Path, name: str, headers: str) -> Iterator[Any]:
    """Open a CSV writer that has written these headers."""
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(headers.split(","))
        yield writer


def write_sheet(folder: Path, name: str, headers: str, rows: Iterable[Iterable[object]]) -> None:
    with sheet(folder, name, headers) as writer:
        writer.writerows(rows)


class InventedLibrary:
    """Writes the library's sheets into a folder, and keeps the names that welds may cite."""

    def __init__(self, folder: Path, size: LibrarySize, chance: Random) -> None:
        self.folder = folder
        self.chance = chance
        self.wpss: dict[Trade, list[str]] = defaultdict(list)
        self.stamps: dict[Trade, list[str]] = defaultdict(list)
        self.heats: dict[tuple[str, str], list[str]] = defaultdict(list)
        self.batches = {filler: [f"{filler[0]}-{2400 + n}" for n in range(4)] for filler in (MAG_WIRE, TIG_ROD)}
        self.machines = [f"SET-{n + 1}" for n in range(6)]
        self._write_procedures(size.wpss)
        self._write_welders(size.welders, size.certificates)
        self._write_heats(size.heats)
        self._write_the_rest()

    def _write_procedures(self, count: int) -> None:
        """Every four WPSs of a trade share their PQRs. Each trade's first is revised halfway through the job."""
        pqrs, wpss = {}, []
        revised = FIRST_DAY + timedelta(WORKING_DAYS // 2)
        for index, trade in enumerate(islice(cycle(TRADES), count)):
            number = f"WPS-{trade.name}{index + 1:03}"
            group = len(self.wpss[trade]) // 4 + 1
            layers, backing, throat = ("ml", "ss nb", "") if trade.type == "BW" else ("ml", "", "6")
            named = []
            for product, thickness, diameter, position, heat_input in trade.coupons:
                named.append(f"PQR-{trade.name}{group:02}-{position}")
                pqrs[named[-1]] = [
                    *(named[-1], "ISO 15614-1", "2024-04-15", trade.process, trade.type, product, trade.grade),
                    *(thickness, diameter, throat, position, layers, backing, trade.filler, heat_input, 20, 200),
                    *(trade.impact_tested, "yes", "pass"),
                ]
            is_tube = trade is TUBES
            ranges = [
                *(trade.process, trade.type, "1.1" if is_tube else "1.2", trade.thicknesses[0], 16 if is_tube else 30),
                *("60" if is_tube else "", ";".join(trade.positions), layers, backing, trade.filler, "FM1", "S"),
                *(1, 1.9 if trade is BUTTS else 1.4, 20, 200, trade.impact_tested),
            ]
            spans = [("2024-06-03", "")] if self.wpss[trade] else [("2024-06-03", str(revised)), (str(revised), "")]
            for revision, span in zip("AB", spans, strict=False):
                wpss.append([number, revision, "ISO 15614-1", ";".join(named), *span, *ranges])
            self.wpss[trade].append(number)
        headers = (
            "PQR,Standard,Date,Process,Type,Product,Grade,Thickness,Diameter,Throat,Position,Layers,Backing,Filler,"
            "Heat input,Preheat,Interpass,Impact tested,Hardness tested,Result"
        )
        write_sheet(self.folder, "pqrs", headers, pqrs.values())
        headers = (
            "WPS,Revision,Standard,PQRs,Approved,Withdrawn,Process,Type,Material group,Thickness min,Thickness max,"
            "Diameter min,Positions,Layers,Backing,Filler,Filler group,Filler type,Heat input min,Heat input max,"
            "Preheat min,Interpass max,Impact required"
        )
        write_sheet(self.folder, "wps", headers, wpss)

    def _write_welders(self, welders: int, certificates: int) -> None:
        """Each has what the trade needs, and the certificates that are left over go round in turn."""
        trades = list(islice(cycle(TRADES), welders))
        counts = [trade.certificates_needed for trade in trades]
        for extra in range(certificates - sum(counts)):
            counts[extra % welders] += 1
        headers = "Stamp,Name,Certificate,Standard,Designation,Test date,Valid until,Confirmed"
        with sheet(self.folder, "welders", headers) as writer:
            for index, (trade, count) in enumerate(zip(trades, counts, strict=True), 1):
                self.stamps[trade].append(f"S{index}")
                for serial, designation in enumerate(islice(cycle(trade.designations), count), 1):
                    thickness = self.chance.choice((5, 6, 8) if trade is TUBES else (12, 15, 20))
                    tested = FIRST_DAY - timedelta(self.chance.randrange(20, 500))
                    days = (tested + timedelta(175 * n) for n in range(1, 6))
                    confirmed = [str(day) for day in days if day < FIRST_DAY + timedelta(WORKING_DAYS + 30)]
                    if index % 97 == 0:  # nobody signed the last time
                        confirmed.pop()
                    writer.writerow(
                        [
                            *(f"S{index}", f"Welder {index}", f"WQ-{index}-{serial}", "ISO 9606-1"),
                            *(designation.format(thickness), tested, tested + timedelta(1090), ";".join(confirmed)),
                        ]
                    )

    def _write_heats(self, count: int) -> None:
        stock = [(trade.grade, thickness) for trade in (BUTTS, TUBES) for thickness in trade.thicknesses]
        headers = (
            "Heat,Grade,Thickness,Certificate,Certificate type,Yield,Tensile,C,Mn,Si,Cr,Mo,V,Ni,Cu,Impact,"
            "Impact temperature"
        )
        between = self.chance.randint
        with sheet(self.folder, "heats", headers) as writer:
            for index, (grade, thickness) in enumerate(islice(cycle(stock), max(count, len(stock))), 1):
                number = f"{self.chance.choice('LMNPR')}{200_000 + 13 * index}"
                self.heats[grade, thickness].append(number)
                is_plate = grade == BUTTS.grade
                strengths = (
                    (between(365, 430), between(500, 590)) if is_plate else (between(290, 340), between(430, 520))
                )
                manganese = between(115, 142) if is_plate else between(80, 120)
                analysis = (
                    between(12, 16) / 100,
                    manganese / 100,
                    between(18, 35) / 100,
                    0.03,
                    0.01,
                    0.004,
                    0.02,
                    0.04,
                )
                impact = 22 if index % 701 == 0 else between(60, 190)
                writer.writerow(
                    [
                        number,
                        grade,
                        thickness,
                        f"MTC-{index}",
                        "3.1",
                        *strengths,
                        *analysis,
                        impact,
                        -20 if is_plate else 0,
                    ]
                )

    def _write_the_rest(self) -> None:
        batches = [(batch, filler, f"FC-{batch}") for filler, numbers in self.batches.items() for batch in numbers]
        write_sheet(self.folder, "batches", "Batch,Filler,Certificate", batches)
        machines = [(machine, "2024-11-04", "2025-11-03") for machine in self.machines]
        write_sheet(self.folder, "equipment", "Equipment,Calibrated,Due", machines)
        methods = defaultdict(list)
        for method, inspectors in INSPECTORS.items():
            for inspector in inspectors:
                methods[inspector].append(method)
        rows = [(name, ";".join(held), 2, "2023-05-08", "2028-05-07", "2024-12-09") for name, held in methods.items()]
        write_sheet(self.folder, "inspectors", "Inspector,Methods,Level,Issued,Expires,Eye tests", rows)
