"""Times the data book and the printed weld log as whole processes, on the invented yard.

python -m benchmarks.book [WELDS] [RUNS]
python -m benchmarks.book scan [MB]

With 0 runs, it builds one book and gives only its time and memory. `scan` measures the book of a job with a large scan.
"""

import csv
import io
import os
import shutil
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import pikepdf
from PIL import Image

from benchmarks.figures import Result, print_table
from benchmarks.processes import measure
from benchmarks.yard import PROJECT, write_yard

MB = 2**20
A4_DOTS = (1240, 1754)  # at 150 to the inch
SET_UP = """
import os, django
os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()
from weldqa.printing.tasks import print_record, printout_of
from weldqa.projects.models import Project
project = Project.objects.get()
"""
OWN_LOG = SET_UP + "print_record(project, 'weld log')"
# The same rows, in the same type, as one table. It is not PDF/A, and is not sealed.
PLAIN_LOG = (
    SET_UP
    + """
import html, weasyprint
(table,) = printout_of(project, "weld log").document(project, "mm").data.values()
def row(cells): return "<tr>" + "".join(f"<td>{html.escape(cell)}</td>" for cell in cells) + "</tr>"
style = "@page {size: A4 landscape; margin: 15mm} table {font: 7pt sans-serif; border-collapse: collapse}"
style += "td {border: 0.5pt solid; white-space: pre-line}"
rows = f"<thead>{row(table['headers'])}</thead>" + "".join(map(row, table["rows"]))
weasyprint.HTML(string=f"<style>{style}</style><table>{rows}</table>").write_pdf()
"""
)
ATTACH = (
    SET_UP
    + """
import sys
from django.core.files import File
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import attach
attach(SYSTEM, project, File(open(sys.argv[1], "rb"), "scan.pdf"))
"""
)
# As the worker builds it, with its ZIP, and stores it.
STORE_BOOK = (
    SET_UP
    + """
from inspections.tasks import start_book
from weldqa.jobs.runner import catch_up
from weldqa.records.access import SYSTEM
job = start_book(SYSTEM, project)
catch_up()
job.refresh_from_db()
assert job.state == "done" and not job.result["notes"], job.problems
"""
)


def write_scan(path: Path, megabytes: int) -> None:
    """Pages of noise, which nothing can compress: the pictures of them in a book are as large as any can be."""
    scan, size = pikepdf.new(), 0
    while size < megabytes * MB:
        noise = Image.frombytes("RGB", A4_DOTS, os.urandom(3 * A4_DOTS[0] * A4_DOTS[1]))
        noise.save(page := io.BytesIO(), "PDF", resolution=150, quality=90)
        with pikepdf.open(page) as source:
            scan.pages.extend(source.pages)
        size += len(page.getvalue())
    scan.save(path)


def megabytes_in(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / MB


def large_scan(folder: Path, megabytes: int = 128) -> list[Result]:
    """The memory of each build, and what it adds to the stored files: the first, an unchanged and a changed one."""
    shutil.rmtree(folder, ignore_errors=True)
    job, home, scan = folder / "job", folder / "home", folder / "scan.pdf"
    write_yard(job, 50)
    write_scan(scan, megabytes)
    measure(home, "-m", "weldqa", "import", job)
    measure(home, "-c", ATTACH, scan)
    results = []
    # The first keeps the pictures of the scan's pages, and a changed one only its own pages and records.
    for build, most in (("first", megabytes), ("unchanged", 0), ("changed", 10)):
        if build == "changed":
            measure(home, "-m", "weldqa", "import", change_one_weld(job, 0), "--project", PROJECT)
        before = megabytes_in(home / "files")
        seconds, memory = measure(home, "-c", STORE_BOOK)
        added, work = megabytes_in(home / "files") - before, f"A book with one {megabytes} MB scan, {build} build"
        results.append(Result(work, f"{seconds:.1f} s", memory, 600, "MB"))
        results.append(Result(f"{work}, stored", f"{added:.1f} MB", added, most, "MB more on disk"))
    return results


def change_one_weld(job: Path, run: int) -> Path:
    with (job / "welds.csv").open(newline="", encoding="utf-8") as file:
        headers, *rows = csv.reader(file)
    sheet = job.parent / "welds.csv"
    with sheet.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([[*headers, "Remarks"], [*rows[len(rows) // 2], f"Change {run}"]])
    return sheet


def main(welds: int = 2000, runs: int = 3) -> None:
    figures: dict[str, list[tuple[float, float]]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        job = Path(scratch, "job")
        home = Path(scratch, "home")
        write_yard(job, welds)
        measure(home, "-m", "weldqa", "import", job)
        book = ("-m", "weldqa", "databook", PROJECT, "-o", Path(scratch, "book.pdf"))
        for run in range(runs or 1):
            shutil.rmtree(home / "cache", ignore_errors=True)
            figures["first build"].append(measure(home, *book))
            if runs:
                measure(home, "-m", "weldqa", "import", change_one_weld(job, run), "--project", PROJECT)
                figures["rebuild"].append(measure(home, *book))
                shutil.rmtree(home / "cache")
                figures["plain table"].append(measure(home, "-c", PLAIN_LOG))
                figures["weld log"].append(measure(home, "-c", OWN_LOG))
    medians = {name: [*map(statistics.median, zip(*pairs, strict=True))] for name, pairs in figures.items()}
    print(f"{welds:,} welds, median of {runs or 1}\n{'':16}{'seconds':>9}{'faster':>8}{'MB':>7}")
    for name, (seconds, memory) in medians.items():
        baseline = medians[{"rebuild": "first build", "weld log": "plain table"}.get(name, name)][0]
        print(f"{name:16}{seconds:9.1f}{baseline / seconds:8.1f}{memory:7.0f}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["scan"]:
        with tempfile.TemporaryDirectory() as folder:
            print_table(large_scan(Path(folder), *map(int, sys.argv[2:])))
    else:
        main(*map(int, sys.argv[1:]))
