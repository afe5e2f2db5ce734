"""Measures weldqa at a yard's size, and prints each figure beside its baseline from the same run and its target.

python -m benchmarks.scale [PART...] [--welds N] [--job FOLDER_OR_ZIP] [--keep FOLDER] [--million]

Commands are timed as whole processes, against one that only reads the job's files. Pages are timed inside one
process, against a bare Django admin list.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from benchmarks import bulk_actions
from benchmarks.book import large_scan
from benchmarks.figures import Result, print_table
from benchmarks.pages import BASELINE, SAVING, WELD_PAGE
from benchmarks.processes import environment_for, measure
from benchmarks.yard import PROJECT, write_bare_log, write_company, write_yard

PARTS = ("commands", "pages", "company", "pdf", "book", "bulk")
SMALL, BARE_LOG, MILLION = 1000, 30_000, 1_000_000
SLOWEST_SHOWN = 25
READ_ONLY = """
import csv, pathlib, sys
for path in pathlib.Path(sys.argv[1]).glob("*.csv"):
    rows = list(csv.DictReader(path.open(encoding="utf-8")))
"""
IMPORT_ALL = """
import os, pathlib, sys, django
os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()
from weldqa.jobs.runner import catch_up
from weldqa.records.access import SYSTEM
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths
for folder in sys.argv[1:]:
    import_job(SYSTEM, from_paths([pathlib.Path(folder)]), Options())
catch_up()
"""
# Each command's target, in times the CSV read.
COMMANDS = {"weldqa import": 40, "weldqa audit, afresh": 10, "weldqa audit --stored": 2}
OF_THE_COMPANY = {"report-welder-matrix": "Welder matrix", "report-who-can-weld": "Who can weld this?"}
TO_CSV, TO_ADMIN = "times the CSV read", "times the admin list"

Measures = dict[str, tuple[float, float]]  # seconds and MB


def output_of(home: Path, module: str, *arguments: str) -> Any:
    command = [sys.executable, "-m", f"benchmarks.{module}", *arguments]
    return json.loads(subprocess.check_output(command, env=environment_for(home)))


@dataclass
class ImportedJob:
    """A job's files and the data folder that holds them. What a kept folder has already is not made again."""

    folder: Path
    welds: int
    source: Path | None = None  # by default, the invented yard

    @cached_property
    def files(self) -> Path:
        files = self.folder / "job"
        if self.source and self.source.is_dir():
            return self.source
        if self.source and not files.exists():
            shutil.unpack_archive(self.source, files)
        elif not files.exists():
            write_yard(files, self.welds)
        return files

    @cached_property
    def home(self) -> Path:
        if not self._is_imported.exists():
            self.import_afresh()
        measure(self.folder / "home", "-m", "weldqa", "audit", self.project, "--stored")  # the code may have changed
        return self.folder / "home"

    @property
    def _is_imported(self) -> Path:
        return self.folder / "imported"

    @property
    def project(self) -> str:
        lines = (self.files / "project.csv").read_text(encoding="utf-8").splitlines()
        return lines[1].split(",")[0]

    def import_afresh(self) -> tuple[float, float]:
        print(f"Importing {self.files}", file=sys.stderr)
        home = self.folder / "home"
        self._is_imported.unlink(missing_ok=True)
        shutil.rmtree(home, ignore_errors=True)
        measure(home, "-m", "weldqa", "verify")  # makes the data folder, which is not what is timed
        measured = measure(home, "-m", "weldqa", "import", self.files)
        self._is_imported.touch()
        return measured

    @cached_property
    def commands(self) -> Measures:
        imported = self.import_afresh()
        audit = ("-m", "weldqa", "audit", self.project, "--json")
        measures = (imported, measure(self.home, *audit), measure(self.home, *audit, "--stored"))
        return dict(zip(COMMANDS, measures, strict=True))

    @cached_property
    def reading(self) -> float:
        return sorted(measure(self.folder, "-c", READ_ONLY, self.files)[0] for _ in range(3))[1]

    @cached_property
    def pages(self) -> dict[str, float]:
        """In a copy, since it adds records."""
        copy = self.folder / "pages"
        if not copy.exists():
            shutil.copytree(self.home, copy)
        print(f"Walking the routes of {copy}", file=sys.stderr)
        return dict(output_of(copy, "pages"))


@dataclass
class Benchmark:
    """Each part is a method, which yields its rows of the table."""

    folder: Path
    welds: int
    source: Path | None
    with_million: bool
    jobs: dict[int, ImportedJob] = field(default_factory=dict)
    walks: dict[str, dict[str, float]] = field(default_factory=dict)

    def yard(self, welds: int) -> ImportedJob:
        return self.jobs.setdefault(welds, ImportedJob(self.folder / f"yard-{welds}", welds))

    @cached_property
    def large(self) -> ImportedJob:
        if not self.source:
            return self.yard(self.welds)
        return ImportedJob(self.folder / self.source.stem, self.welds, self.source)

    @property
    def size(self) -> str:
        return self.source.name if self.source else f"{self.welds:,} welds"

    def commands(self) -> Iterator[Result]:
        for name, (seconds, memory) in self.large.commands.items():
            figure = f"{seconds:.1f} s, {memory:,.0f} MB"
            yield Result(f"{name}, {self.size}", figure, seconds / self.large.reading, COMMANDS[name], TO_CSV)
        if not self.source:
            yield from self._growth(self.yard(self.welds // 10), self.large)
        if self.with_million:
            yield from self._growth(self.yard(MILLION // 10), self.yard(MILLION))
            for name, (_, memory) in self.yard(MILLION).commands.items():
                yield Result(f"{name}, a million welds", f"{memory:,.0f} MB", memory, 2048, "MB")

    def _growth(self, tenth: ImportedJob, whole: ImportedJob) -> Iterator[Result]:
        for name, (seconds, _) in whole.commands.items():
            before = tenth.commands[name][0]
            work = f"{name}, {tenth.welds:,} to {whole.welds:,} welds"
            yield Result(work, f"{before:.1f} to {seconds:.1f} s", seconds / before, 12, "times as long")

    def pages(self) -> Iterator[Result]:
        times = self.large.pages
        yield from self._every_route(self.size, times)
        figure = f"{1000 * times[WELD_PAGE]:.0f} ms"
        yield Result(f"The weld's page, {self.size}", figure, times[WELD_PAGE] / times[BASELINE], 1, TO_ADMIN)

    def company(self) -> Iterator[Result]:
        home, is_imported = self.folder / "company" / "home", self.folder / "company" / "imported"
        if not is_imported.exists():
            print("Importing the company", file=sys.stderr)
            shutil.rmtree(home, ignore_errors=True)
            measure(home, "-m", "weldqa", "verify")
            measure(home, "-c", IMPORT_ALL, *write_company(home.parent / "jobs"))
            is_imported.touch()
        times = dict(output_of(home, "pages"))
        for name, title in OF_THE_COMPANY.items():
            seconds = max(times.pop(name), times.pop(f"api-{name}"))
            yield Result(f"{title}, large company", f"{1000 * seconds:.0f} ms", seconds / times[BASELINE], 5, TO_ADMIN)
        yield from self._every_route("large company", times)

    def _every_route(self, size: str, times: dict[str, float]) -> Iterator[Result]:
        """The worst route by each of the two targets."""
        self.walks[size] = times
        to_admin, to_small = self._ratios(times)
        for ratios, unit in ((to_admin, TO_ADMIN), (to_small, f"times that at {SMALL:,} welds")):
            worst, misses = max(ratios, key=ratios.__getitem__), sum(ratio > 3 for ratio in ratios.values())
            work = f"Worst of {len(ratios):,} pages, {size} ({misses} missed)"
            yield Result(work, f"{1000 * times[worst]:.0f} ms", ratios[worst], 3, unit)

    def _ratios(self, times: dict[str, float]) -> tuple[dict[str, float], dict[str, float]]:
        small = self.yard(SMALL).pages
        names = [name for name in times if name not in (BASELINE, SAVING)]
        to_admin = {name: times[name] / times[BASELINE] for name in names}
        return to_admin, {name: times[name] / small[name] for name in names if name in small}

    def pdf(self) -> Iterator[Result]:
        welds = min(BARE_LOG, self.welds)
        files = self.folder / f"log-{welds}" / "job"
        write_bare_log(files, welds)
        home = ImportedJob(files.parent, welds).home
        seconds, memory = measure(home, "-m", "weldqa", "audit", PROJECT, "--pdf", files.parent / "audit.pdf")
        if not (files.parent / "audit.pdf").exists():  # its exit status is 1 for a crash, as for findings
            sys.exit("The audit report was not made.")
        (files.parent / "audit.pdf").unlink()
        yield Result(f"audit --pdf, a bare log of {welds:,} welds", f"{seconds:.1f} s", memory, 500, "MB")

    def book(self) -> Iterator[Result]:
        yield from large_scan(self.folder / "book")

    def bulk(self) -> Iterator[Result]:
        few, many = output_of(self.yard(SMALL).home, "bulk_actions")
        for name in few:
            work = f"{name}, {bulk_actions.FEW} to {bulk_actions.MANY} welds"
            # Rows are inserted in lots, so a few more statements are no query for each weld.
            further = 100 * (many[name] - few[name]) / (bulk_actions.MANY - bulk_actions.FEW)
            yield Result(work, f"{few[name]} to {many[name]} queries", further, 5, "more for each 100 welds")

    def print_slowest(self) -> None:
        for size, times in self.walks.items():
            to_admin, to_small = self._ratios(times)
            print(f"\nSlowest routes, {size}. The admin list takes {1000 * times[BASELINE]:.0f} ms", end="")
            print(f", and saving one weld {1000 * times[SAVING]:.0f} ms.")
            print(f"{'':58}{'ms':>8}{'to admin':>10}{f'to {SMALL:,}':>10}")
            worst_first = sorted(to_admin, key=lambda name: -max(to_admin[name], to_small.get(name, 0)))
            for name in worst_first[:SLOWEST_SHOWN]:
                growth = f"{to_small[name]:.1f}" if name in to_small else ""
                print(f"{name:58}{1000 * times[name]:8.0f}{to_admin[name]:10.1f}{growth:>10}")


def main(*arguments: str) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default, all")
    parser.add_argument("--welds", type=int, default=100_000, help="of the invented job")
    parser.add_argument("--job", type=Path, help="a folder or a ZIP of CSV files, in place of the invented job")
    parser.add_argument("--keep", type=Path, help="keep the jobs and data folders here, and use any that are there")
    parser.add_argument("--million", action="store_true", help="also import and audit a million welds")
    options = parser.parse_args(arguments)
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark((options.keep or Path(scratch)).resolve(), options.welds, options.job, options.million)
        results: list[Result] = []
        try:
            for part in PARTS:
                if part in (options.parts or PARTS):
                    results += getattr(benchmark, part)()
        finally:  # a part that fails does not lose the others
            print_table(results)
        benchmark.print_slowest()


if __name__ == "__main__":
    main(*sys.argv[1:])
