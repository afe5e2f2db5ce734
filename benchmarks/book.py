"""Times the data book and the printed weld log as whole processes, on a job with one NDT report to 25 results.

python -m benchmarks.book [WELDS] [RUNS]

With 0 runs, it builds one book and gives only its time and memory.
"""

import csv
import shutil
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from benchmarks.job import add_reports, write_job
from benchmarks.processes import measure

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
        write_job(job, welds)
        add_reports(job, 25)
        measure(home, "-m", "weldqa", "import", job)
        book = ("-m", "weldqa", "databook", "FB-24", "-o", Path(scratch, "book.pdf"))
        for run in range(runs or 1):
            shutil.rmtree(home / "cache", ignore_errors=True)
            figures["first build"].append(measure(home, *book))
            if runs:
                measure(home, "-m", "weldqa", "import", change_one_weld(job, run), "--project", "FB-24")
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
    main(*map(int, sys.argv[1:]))
