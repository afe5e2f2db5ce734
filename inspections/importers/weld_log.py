"""A weld log that also holds pipe sizes, welders by pass, examinations, repairs and the share to be radiographed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache, cached_property
from typing import Any

from calculations.models import Joint
from inspections.importers import log_columns, log_signs
from inspections.importers.log_cells import WeldCells
from inspections.importers.log_lines import Lines
from inspections.importers.log_signs import ANY as ANY
from inspections.importers.log_signs import FIT_UP as FIT_UP
from inspections.importers.log_signs import METHODS, REPAIR
from inspections.importers.log_suffixes import suffixes_in
from inspections.importers.reports import REPAIR_NUMBER
from inspections.importers.result_cells import result_in, with_repair_number
from inspections.importers.weld_terms import methods_in
from inspections.models import Examination, FitUp, HeatTreatment, Pass, Weld
from inspections.models.examinations import method_field
from inspections.models.welds import result_field
from inspections.rules.facts import REJECT, STAGES, VISUAL
from inspections.rules.log_rows import label_of
from inspections.rules.weld_lists import as_item
from inspections.rules.weld_numbers import USUAL, lineage
from inspections.services.repairs import repairs_opened_here
from inspections.services.weld_renames import treatment_number
from procedures.codes.terms import BUTT
from procedures.models import fields as welding
from weldqa.errors import InputError, Place, Problem
from weldqa.projects.models import Project
from weldqa.records import fields
from weldqa.records.registry import REMEMBERED, Column, Kind, Values, kind_of
from weldqa.records.spans import Span
from weldqa.sheets.mapping.dialects import Dialect, dialect
from weldqa.sheets.mapping.glossary import words_of
from weldqa.sheets.mapping.questions import NOTICE, Question
from weldqa.sheets.mapping.rows import SheetRow
from weldqa.text.language import tr
from weldqa.text.prose import figure, fold, listed
from weldqa.values.quantities import DURATION, split
from weldqa.values.verdicts import NOTHING, is_pending

DETAILS: dict[str, fields.Typed[Any]] = {
    "result": result_field(),
    "date": fields.Day(""),
    "report": fields.Name(""),
    "inspector": fields.Name(""),
}
FURTHER: dict[str, fields.Typed[Any]] = {
    **dict.fromkeys(("Pipe size", "NPS", "DN", "Schedule", "RT %", REPAIR_NUMBER), fields.Name("")),
    "PWHT date": fields.Day(""),
    "PWHT chart": fields.Name(""),
    "PWHT temperature": Span(welding.temperature("")),
    "PWHT time": fields.Amount("", DURATION),
    f"{ANY} method": fields.Many(method_field(), also_split_on="/+,&"),
    **{f"{stage.capitalize()} welder": fields.Many(fields.Name("")) for stage in STAGES},
    **{f"{what} {name}": field for what in (*METHODS, ANY) for name, field in DETAILS.items()},
    **{f"{FIT_UP} {name}": field for name, field in DETAILS.items() if name != "report"},
    f"{REPAIR} date": fields.Day(""),
    f"{REPAIR} welder": fields.Many(fields.Name("")),
    f"{REPAIR} WPS": fields.Name(""),
    **{f"{REPAIR} {ANY} {name}": DETAILS[name] for name in ("result", "date", "report")},
    **{f"{REPAIR} {VISUAL} {name}": DETAILS[name] for name in ("result", "date")},
}
PENDING = ("pending", "open", "offen", "pendiente", "en attente", "not required", "nr", "na")
MAY_STAY_TYPED = ("PWHT temperature", "PWHT time")
OF_A_REPORT = words_of(f"ndt {log_signs.OF_METHODS} hardness")
NOT_REPEATED_BY_A_REPAIR = ("measured_size", "length", "remarks", "batches", "machines", "finishes")
BRANCH = re.compile(r"(?i)branch|\bbr\b|let\b|wol|stub|set[ -]?[io]n")  # a groove that is not radiographed

# Another kind's row that a row of the log implies: its model, its cells, and cells that only fill a gap.
Implied = tuple[Any, dict[str, str], dict[str, str]]


@dialect
class WeldLogDialect(Dialect):
    model = Weld
    in_title = ("drawing",)
    prenumbered = True
    single = (f"{ANY} method",)
    further = {header: Column(header, header, field) for header, field in FURTHER.items()}
    signs = log_signs.LOG
    title_words = "weld"
    repeated = ("drawing", "assembly")
    prefilled = ("RT %",)
    spellings = {
        "Date": "welding date, weld date",
        "Pipe size": "nominal size, nominal diameter, weld size, joint size, size, diameter inch",
        "RT %": "ndt %",
        f"{ANY} method": "ndt type, ndt type performed, ndt performed, ?method, ?ndt",
        f"{ANY} result": "?result, ?acc rej, ?accept reject",
        f"{ANY} report": "?report",
        f"{ANY} inspector": "?inspector",
        **{f"{what} result": what for what in (*METHODS, FIT_UP)},
        **{
            f"{stage.capitalize()} welder": f"{stage} pass welder, {stage} stamp, {stage} welder stamp, ?{stage}"
            for stage in STAGES
        },
    }

    def prepare(self) -> None:
        log_columns.prepare(self.table)

    def weigh(self) -> float:
        """What to add to the sheet's score as a log. A laboratory's report repeats a weld's details, and is none."""
        title = self.table.title_words
        is_report = bool(title & OF_A_REPORT) and (self._has_results_only or "weld" not in title)
        if is_report:
            return -len(self.table.columns) / 2
        is_of_repairs = self.table.index_of(f"{REPAIR} date") is not None
        return 2 if is_of_repairs else 0

    def review(self) -> None:
        log_columns.review(self.table)

    def questions(self) -> Iterator[Question]:
        yield from log_columns.questions(self.table)
        for name, suffix in self._unknown_suffixes().items():
            text = tr(
                "has numbers that end in {suffix}, and they count as welds of their own; "
                "if they mend others, give that as the project's {field}"
            )
            yield Question(
                NOTICE,
                text.format(suffix=suffix, field=kind_of(Project).columns[name].header),
                Place(self.table.grid.label),
            )

    def project_values(self) -> Values:
        """The repair suffixes that a project's first log shows, as values for the project."""
        found = self._unknown_suffixes()
        if not found or Weld.objects.filter(project=self.table.project).exists():
            return {}
        self.table.remark(tr("numbers that end in {suffixes} were taken for repairs", suffixes=listed(found.values())))
        return dict(found)

    def _unknown_suffixes(self) -> dict[str, str]:
        project = self.table.project
        if project is None or not self.table.is_an_offices:
            return {}
        return {name: suffix for name, suffix in suffixes_in(self.table).items() if not getattr(project, name)}

    def kinds(self) -> list[Kind[Any]]:
        names = " ".join(column.name for column in self.table.columns.values() if column.name in self.further)
        signs = {Pass: " welder", Examination: "T ", FitUp: FIT_UP, HeatTreatment: "PWHT", Joint: "%"}
        return [kind_of(model) for model, sign in signs.items() if sign in names]

    def read(self, row: SheetRow) -> Iterator[tuple[Kind[Any], SheetRow]]:
        cells = row.cells
        more = defaultdict(str, {name: cells.pop(name).strip() for name in self._mapped if name in cells})
        if not self.table.is_exported:
            cells["number"] = with_repair_number(cells["number"], more.pop(REPAIR_NUMBER, ""))
            self._lines.tell_apart(row)
            self._cells.read(row, more)
            cells["number"] = self._as_planned(cells["number"], cells.get("drawing", ""))
            row.is_implied = self._is_beside_a_log
        for name in [name for name, text in more.items() if text]:
            more[name] = self._further_cell(row, name, more[name])
        if more:
            implied = (*self._passes(row, more), *self._examinations(row, more), *self._others(row, more))
            yield from self._rows_of(row, implied)
            yield from self._repair(row, more)
        yield self.table.kind, row

    def _as_planned(self, number: str, drawing: str) -> str:
        """A repair that was opened here as W-1R1 is the one that the office calls W-1-R1, and keeps its number."""
        if not self._opened_repairs:
            return number
        family, steps = lineage(number, self.table.project.suffixes if self.table.project else USUAL)
        return self._opened_repairs.get((family, steps, fold(drawing)), number)

    @cached_property
    def _opened_repairs(self) -> dict[tuple[str, tuple[int, ...], str], str]:
        """The numbers of the repairs that no sheet brought, by what each number means and by the drawing."""
        project = self.table.project
        if project is None or project.pk is None:
            return {}
        return {
            (*lineage(repair.number, project.suffixes), fold(drawing)): repair.number
            for repair in repairs_opened_here(project)
            for drawing in (repair.drawing, "")
        }

    @cached_property
    def _cells(self) -> WeldCells:
        return WeldCells(self.table)

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self.table)

    @cached_property
    def _mapped(self) -> list[str]:
        return [column.name for column in self.table.columns.values() if column.name in self.further]

    @property
    def _has_results_only(self) -> bool:
        names = {column.name for column in self.table.columns.values()}
        return names.isdisjoint({"date", "wps", "heat_1"}) and any(name.endswith("result") for name in names)

    @cached_property
    def _is_beside_a_log(self) -> bool:
        """Whether this is a summary of examinations, which names the log's welds again and yields to the log."""
        return self._has_results_only and self.table.is_an_offices

    @cached_property
    def _further_cells(self) -> dict[tuple[str, str], str]:
        """By column and text, what the cells that could be read came to."""
        return {}

    def _further_cell(self, row: SheetRow, name: str, typed: str) -> str:
        if (name, typed) in self._further_cells:
            return self._further_cells[name, typed]
        text = typed
        if is_pending(text) or (fold(text) in NOTHING and name != "Schedule"):
            return ""
        if name.endswith(" result"):
            text = result_in(text, self.table.header_of(name))
        elif name == f"{ANY} method":
            text = ";".join(methods_in(text)) or text
        if name in MAY_STAY_TYPED and not self.table.can_read(name, text, "mm"):
            self.table.keep_odd(row, name, text)
            return ""
        self._cells.reading(row, name, lambda: FURTHER[name].read(text, self.table.notation))
        if len(self._further_cells) < REMEMBERED:
            self._further_cells[name, typed] = text
        return text

    def _rows_of(self, row: SheetRow, implied: tuple[Implied, ...]) -> Iterator[tuple[Kind[Any], SheetRow]]:
        weld = {"weld": row.cells["number"], "drawing": row.cells.get("drawing", "")}
        # One welder throughout needs no passes, but must correct those that an earlier copy gave.
        passes = [model for model, _, _ in implied if model is Pass]
        by_one_welder = ";" not in row.cells.get("welders", "") and len(passes) > 1
        for model, given, defaults in implied:
            named = weld if "weld" in kind_of(model).columns else {}
            filled = {name: text for name, text in (named | given).items() if text}
            implied_row = SheetRow(
                row.place,
                filled,
                defaults=defaults,
                project=row.project,
                is_implied=True,
                only_updates=model is Pass and by_one_welder,
            )
            yield kind_of(model), implied_row

    def _passes(self, row: SheetRow, more: dict[str, str]) -> Iterator[Implied]:
        stamps = {stage: text for stage in STAGES if (text := more[f"{stage.capitalize()} welder"])}
        everyone = {fold(stamp): stamp for stamp in (row.cells.get("welders", "").strip(), *stamps.values()) if stamp}
        if stamps or (self._has_passes and "welders" not in row.cells):
            row.cells["welders"] = ";".join(everyone.values())
        for stage, text in stamps.items():
            yield Pass, {"stage": stage, "welders": text}, {}

    @cached_property
    def _has_passes(self) -> bool:
        return any(f"{stage.capitalize()} welder" in self._mapped for stage in STAGES)

    def _examinations(self, row: SheetRow, more: dict[str, str]) -> Iterator[Implied]:
        details = {what: {name: more[f"{what} {name}"] for name in DETAILS} for what in self._examined}
        if not (details[ANY]["result"] or more[f"{ANY} method"]):
            self._share_out(details)
        for what, given in details.items():
            if given["result"] or given["date"] or given["report"]:
                for method in self._methods(row, what, more):
                    yield Examination, given | {"method": method}, {}

    @cached_property
    def _examined(self) -> list[str]:
        """The methods that have a column of their own, and then that of the columns which name none."""
        return [*(what for what in METHODS if any(f"{what} {name}" in self._mapped for name in DETAILS)), ANY]

    def _share_out(self, details: dict[str, dict[str, str]]) -> None:
        """In `MT | UT | Date | Report`, the date and the report are those of whichever has a result."""
        with_results = [method for method in details if details[method]["result"]]
        for name in ("date", "report", "inspector"):
            sharing = [method for method in with_results if f"{method} {name}" not in self._mapped]
            sharing = [method for method in sharing if method != VISUAL] or sharing
            for method in sharing:
                details[method][name] = details[ANY][name]
            if sharing:
                details[ANY][name] = ""

    def _methods(self, row: SheetRow, what: str, more: dict[str, str]) -> list[str]:
        if what != ANY:
            return [what]
        methods = FURTHER[f"{ANY} method"].read(more[f"{ANY} method"], self.table.notation)
        if found := methods or methods_in(more[f"{ANY} report"]):
            return list(found)
        header = next(self.table.header_of(f"{ANY} {name}") for name in DETAILS if more[f"{ANY} {name}"])
        cause = tr("does not say by which method; add a column NDT method, or map it to one method's")
        raise InputError(Problem(cause, row.place, header, flag=f'--map "{header}=RT result"'))

    @cached_property
    def _has_repairs(self) -> bool:
        return any(name.startswith(f"{REPAIR} ") for name in self._mapped)

    def _repair(self, row: SheetRow, more: dict[str, str]) -> Iterator[tuple[Kind[Any], SheetRow]]:
        """Yield a repair in the weld's row as a weld of its own. With no date, its examination is a second one."""
        if not self._has_repairs:
            return
        retest = {name: more[f"{REPAIR} {ANY} {name}"] for name in ("result", "date", "report")}
        visual = {name: more[f"{REPAIR} {VISUAL} {name}"] for name in ("result", "date")}
        repaired = row
        if more[f"{REPAIR} date"]:
            suffix = (self.table.project and self.table.project.repair_suffix) or "R1"
            repair_cells = {"number": row.cells["number"].strip() + suffix, "date": more[f"{REPAIR} date"]}
            repair_cells |= {
                "welders": more[f"{REPAIR} welder"],
                "wps": more[f"{REPAIR} WPS"] or row.cells.get("wps", ""),
            }
            alike = {name: text for name, text in row.cells.items() if name not in NOT_REPEATED_BY_A_REPAIR}
            repaired = SheetRow(row.place, alike | repair_cells, project=row.project, is_implied=True)
            yield self.table.kind, repaired
        implied: list[Implied] = [(Examination, visual | {"method": VISUAL}, {})] if any(visual.values()) else []
        if any(retest.values()):
            rejected = [cells["method"] for _, cells, _ in self._examinations(row, more) if cells["result"] == REJECT]
            named = methods_in(" ".join(self.table.header_of(f"{REPAIR} {ANY} {name}") for name in retest))
            if not (methods := named or rejected or methods_in(more[f"{ANY} method"])):
                cause = tr("gives the result of a repair, and the row rejects nothing")
                raise InputError(Problem(cause, row.place, self.table.header_of(f"{REPAIR} {ANY} result")))
            implied += ((Examination, retest | {"method": method}, {}) for method in methods)
        yield from self._rows_of(repaired, tuple(implied))

    def _others(self, row: SheetRow, more: dict[str, str]) -> Iterator[Implied]:
        fit_up = {name: more[f"{FIT_UP} {name}"] for name in ("result", "date", "inspector")}
        if fit_up["result"]:
            yield FitUp, fit_up, {}
        kept = ["RT %", *(f"{FIT_UP} {name}" for name in fit_up if not fit_up["result"])]
        row.extra |= {self.table.header_of(name): more[name] for name in kept if name in self._mapped}
        if more["PWHT date"] or more["PWHT chart"]:
            label = label_of(row.cells["number"].strip(), row.cells.get("drawing", "").strip())
            treated = {name: more[f"PWHT {name}"] for name in ("date", "chart", "temperature", "time")}
            yield HeatTreatment, {"number": treatment_number(label), "welds": as_item(label)} | treated, {}
        yield from self._joint(row, more)

    def _joint(self, row: SheetRow, more: dict[str, str]) -> Iterator[Implied]:
        percent = more["RT %"] and self._share(row, more["RT %"])
        if not percent or row.cells.get("joint", "").strip():
            return
        weld_type = self.table.kind.parse({"type": row.cells.get("type", "")}, self.table.notation, row.place)["type"]
        if weld_type == BUTT and not BRANCH.search(row.extra.get(self.table.header_of("type"), "")):
            spec = next((text for name, text in row.extra.items() if fold(name) in ("spec", "pipe class")), "")
            row.stand_in = r".*BW RT [\d.]+%"
            row.defaults["joint"] = name = f"{spec} BW RT {figure(percent)}%".strip()
            self.table.remark(
                tr("butt welds with no joint are given {name}, so that their extent of RT is checked", name=name)
            )
            yield Joint, {"name": name}, {"type": BUTT, "ndt": f"RT {figure(percent)}%"}
        elif not weld_type:
            self.table.remark(tr("the extent of RT is not checked for welds with neither a type nor a joint"))

    def _share(self, row: SheetRow, text: str) -> Decimal | None:
        if self.table.is_an_offices and not any(map(str.isdigit, text)):
            self.table.keep_odd(row, "RT %", text)
            return None
        return self._cells.reading(row, "RT %", lambda: self._percent_of(text.upper().replace("RT", "").strip()))

    @cached_property
    def _percent_of(self) -> Callable[[str], Decimal]:
        return cache(self._percent)

    def _percent(self, text: str) -> Decimal:
        """Parse a percentage. `0.05` is 5% in a column with no bare number above 1."""
        value, unit = split(text)
        if not unit and 0 < value <= 1:
            if self._bare_percentages <= {0, 1}:
                raise ValueError(tr("1 could be 1% or 100%; write the sign"))
            if value < 1 < max(self._bare_percentages):
                raise ValueError(tr("{text} is a fraction in a column of percentages; write the sign", text=text))
            if max(self._bare_percentages) <= 1:
                value *= 100
        if unit not in ("", "%") or not 0 <= value <= 100:
            raise ValueError(tr("{text!r} is not a percentage", text=text))
        return value

    @cached_property
    def _bare_percentages(self) -> set[Decimal]:
        texts = self.table.values_in(self.table.index_of("RT %"))
        return {Decimal(text.replace(",", ".")) for text in texts if re.fullmatch(r"[0-9]*[.,]?[0-9]+", text)}
