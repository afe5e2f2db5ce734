"""A large invented job, made by repeating the demo's welds."""

import csv
import math
import shutil
from itertools import cycle, islice
from pathlib import Path

DEMO = Path(__file__).resolve().parent.parent / "weldqa" / "demo" / "footbridge"


def write_job(folder: Path, welds: int, results: float = 0) -> None:
    """Write a job of at least `welds` welds. Each copy has the demo's passes and examinations, or more `results`."""
    shutil.copytree(DEMO, folder)
    copies = math.ceil(welds / len(_rows("welds")))
    for sheet in ("welds", "inspections", "passes"):
        rows = _rows(sheet)
        if sheet == "inspections":  # some welds are looked at twice
            again = [row | {"Report": f"{row['Report']}a"} for row in rows if row["Result"] == "accept"]
            rows += again[: max(0, round(results * len(_rows("welds"))) - len(rows))]
        with (folder / f"{sheet}.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            for number, row in enumerate(islice(cycle(rows), copies * len(rows))):
                writer.writerow(row | {"Weld": f"{number // len(rows)}.{row['Weld']}"})


def add_reports(folder: Path, results: int) -> None:
    """Gives each method's results a report form, so many to each."""
    rows = sorted(_rows("inspections", folder), key=lambda row: row["Report"])
    reports = {}
    for number, row in enumerate(rows):
        row["Report"] += f".{number // results}"
        reports[row["Report"]] = {name: row[name] for name in ("Report", "Method")}
    for sheet, sheet_rows in (("inspections", rows), ("reports", list(reports.values()))):
        with (folder / f"{sheet}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([list(sheet_rows[0]), *(row.values() for row in sheet_rows)])


def _rows(sheet: str, folder: Path = DEMO) -> list[dict[str, str]]:
    with (folder / f"{sheet}.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
