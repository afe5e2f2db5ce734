"""Invented jobs whose welders, heats, dates and faults vary as a real yard's do. A seed always gives the same files.

python -m benchmarks.yard job FOLDER WELDS     a job with its library, as project YARD
python -m benchmarks.yard log FOLDER WELDS     the same job's welds and results alone
python -m benchmarks.yard company FOLDER       a large library and 50 jobs, a folder to each import
"""

import math
import sys
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.library import (
    BUTTS,
    FILLETS,
    FIRST_DAY,
    INSPECTORS,
    TUBES,
    WORKING_DAYS,
    InventedLibrary,
    LibrarySize,
    Trade,
    sheet,
    write_sheet,
)

PROJECT = "YARD"
LARGE_COMPANY = LibrarySize(welders=300, certificates=1500, wpss=400, heats=10_000)
WELDS_TO_A_DRAWING = 40
DRAWINGS_TO_AN_ASSEMBLY = 5
RESULTS_TO_A_REPORT = 25
# Shares of the welds; and of the results that are not visual.
PLANNED, FAULTY, REJECTED = 0.01, 0.01, 0.02
# Each joint type's trade, and the method and percentage of its NDT.
JOINTS = {"SPLICE": (BUTTS, "UT", 100), "CLEAT": (FILLETS, "MT", 10), "BRACE": (TUBES, "RT", 10)}
# What a clerk or a welder gets wrong.
SLIPS: tuple[dict[str, Any], ...] = (
    {"position": "PE"},
    {"thickness": "45"},
    {"welder": "S0"},
    {"wps": "WPS-000"},
    {"heat_2": "Z1"},
    {"heat_1": ""},
    {"batch": ""},
    {"machine": "SET-0"},
)
CLEAT = """\
method = "weld-group"
units = "mm"
code = "en1993-1-8"
steel = "S355J2"
throat = 6
welds = [{line = [[0, 0], [240, 0]]}, {line = [[0, 90], [240, 90]]}]
loads = [{force = ["180 kN", 0]}]
"""
WELD_HEADERS = (
    "Weld,Drawing,Assembly,Joint,Thickness,Diameter,Position,Heat 1,Heat 2,WPS,Welder,Batch,Machine,Date,Measured size"
)


@dataclass
class LogLine:
    number: str
    drawing: str
    assembly: str
    joint: str
    thickness: str
    diameter: str
    position: str
    heat_1: str
    heat_2: str
    wps: str
    welder: str = ""
    batch: str = ""
    machine: str = ""
    day: date | None = None
    size: str = ""


def library_size(welds: int) -> LibrarySize:
    """Heats grow with the welds, and the workforce with their square root: 1,800 and 420 for 100,000."""
    welders = max(3, round(420 * math.sqrt(welds / 100_000)))
    return LibrarySize(welders, welders * 3 // 2, max(3, welders // 35), welds * 18 // 1000)


def write_yard(folder: Path, welds: int, seed: int = 1, size: LibrarySize | None = None) -> None:
    """Write project YARD with its library. It has about 1.4 results to a weld, and some repairs beside the welds."""
    chance = Random(seed)
    library = InventedLibrary(folder, size or library_size(welds), chance)
    InventedLog(library, chance).write(folder, PROJECT, welds)


def write_bare_log(folder: Path, welds: int, seed: int = 1) -> None:
    """Write only the project, its welds and their results, so that nothing which they cite is on record."""
    chance = Random(seed)
    with TemporaryDirectory() as scratch:
        library = InventedLibrary(Path(scratch), library_size(welds), chance)
    InventedLog(library, chance).write(folder, PROJECT, welds)
    for name in ("joints.csv", "cleat.toml", "reports.csv", "assemblies.csv"):
        (folder / name).unlink()


def write_company(
    folder: Path, projects: int = 50, welds: int = 200, seed: int = 1, size: LibrarySize = LARGE_COMPANY
) -> list[Path]:
    """Write a library and its projects of so many welds each. Gives the folders in the order to import them."""
    chance = Random(seed)
    library = InventedLibrary(folder / "library", size, chance)
    numbers = [f"JOB-{index + 1:02}" for index in range(projects)]
    for number in numbers:
        InventedLog(library, chance).write(folder / number, number, welds)
    return [library.folder, *(folder / number for number in numbers)]


class InventedLog:
    """Writes one project's sheets, a weld at a time. Neither drawings nor days follow the order of the log."""

    def __init__(self, library: InventedLibrary, chance: Random) -> None:
        self.library = library
        self.chance = chance
        self.of_joint: Counter[str] = Counter()
        self.of_visit: Counter[tuple[str, date, str]] = Counter()
        self.reports: dict[str, tuple[str, date, str]] = {}

    def write(self, folder: Path, project: str, welds: int) -> None:
        about = [project, "Quayside crane (invented)", "Example Harbour (invented)", "mm", "B"]
        write_sheet(folder, "project", "Project,Title,Client,Units,Quality level", [about])
        self._write_joints(folder)
        drawings = math.ceil(welds / WELDS_TO_A_DRAWING)
        assemblies = [[f"BLOCK-{index + 1}"] for index in range(math.ceil(drawings / DRAWINGS_TO_AN_ASSEMBLY))]
        write_sheet(folder, "assemblies", "Assembly", assemblies)
        with (
            sheet(folder, "welds", WELD_HEADERS) as self.welds,
            sheet(folder, "inspections", "Report,Weld,Method,Date,Inspector,Result,Imperfection") as self.results,
        ):
            for index in range(welds):
                self._write_weld(f"W-{index + 1}", self.chance.randrange(drawings))
        rows = [(number, *visit) for number, visit in self.reports.items()]
        write_sheet(folder, "reports", "Report,Method,Date,Inspector", rows)

    def _write_joints(self, folder: Path) -> None:
        with sheet(folder, "joints", "Joint,Type,Size,Calculation,NDT,Hold time") as writer:
            for joint, (trade, method, percentage) in JOINTS.items():
                design = ("a6", "cleat.toml") if trade is FILLETS else ("", "")
                writer.writerow([joint, trade.type, *design, f"{method} {percentage}%", 24 if trade is BUTTS else ""])
        (folder / "cleat.toml").write_text(CLEAT, encoding="utf-8")

    def _write_weld(self, number: str, drawing: int) -> None:
        joint = self.chance.choice(list(JOINTS))
        trade, method, percentage = JOINTS[joint]
        weld = self._planned(number, drawing, joint, trade)
        if self.chance.random() < PLANNED:
            self.welds.writerow(vars(weld).values())
            return
        day = FIRST_DAY + timedelta(self.chance.randrange(WORKING_DAYS))
        weld = self._made(weld, trade, day)
        if self.chance.random() < FAULTY:
            weld = replace(weld, **self.chance.choice(SLIPS))
        self.welds.writerow(vars(weld).values())
        self._examine(weld, "VT", day)
        is_sampled = self.of_joint[joint] % (100 // percentage) == 0
        self.of_joint[joint] += 1
        if not is_sampled:
            return
        is_rejected = self.chance.random() < REJECTED
        self._examine(weld, method, day, is_rejected)
        if is_rejected and self.chance.random() < 0.9:  # the others still wait for their repair
            day += timedelta(7)
            repair = self._made(replace(weld, number=f"{number}R1"), trade, day)
            self.welds.writerow(vars(repair).values())
            self._examine(repair, "VT", day)
            self._examine(repair, method, day)

    def _planned(self, number: str, drawing: int, joint: str, trade: Trade) -> LogLine:
        choice = self.chance.choice
        thickness = choice(trade.thicknesses)
        heats = self.library.heats[trade.grade, thickness]
        return LogLine(
            number=number,
            drawing=f"DWG-{drawing + 1}",
            assembly=f"BLOCK-{drawing // DRAWINGS_TO_AN_ASSEMBLY + 1}",
            joint=joint,
            thickness=thickness,
            diameter=choice(trade.diameters),
            position=choice(trade.positions),
            heat_1=choice(heats),
            heat_2=choice(heats),
            wps=choice(self.library.wpss[trade]),
        )

    def _made(self, weld: LogLine, trade: Trade, day: date) -> LogLine:
        choice = self.chance.choice
        return replace(
            weld,
            welder=choice(self.library.stamps[trade]),
            batch=choice(self.library.batches[trade.filler]),
            machine=choice(self.library.machines),
            day=day,
            size=choice(("a6", "a6.5", "a7")) if trade is FILLETS else "",
        )

    def _examine(self, weld: LogLine, method: str, welded: date, is_rejected: bool = False) -> None:
        """Each visual result has a number of its own. The others share their inspector's report of the day."""
        day = welded + timedelta(self.chance.randint(2, 4))
        inspector = self.chance.choice(INSPECTORS[method])
        report = f"VT-{weld.number}"
        if method != "VT":
            visit = (method, day, inspector)
            report = f"{method}-{day:%m%d}-{inspector}-{self.of_visit[visit] // RESULTS_TO_A_REPORT + 1}"
            self.of_visit[visit] += 1
            self.reports[report] = visit
        outcome = ("reject", "2011 gas pore") if is_rejected else ("accept", "")
        self.results.writerow([report, weld.number, method, day, inspector, *outcome])


def main(what: str = "", folder: str = "", welds: str = "") -> None:
    if what == "company" and folder:
        print(*write_company(Path(folder)), sep="\n")
    elif what in ("job", "log") and welds.isdigit():
        write = write_yard if what == "job" else write_bare_log
        write(Path(folder), int(welds))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
