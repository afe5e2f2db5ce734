"""A weld log that also holds pipe sizes, welders by pass, examinations and the percentage to be radiographed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeVar

from calculations.models import Joint
from inspections.dialects import log_columns
from inspections.dialects.log_columns import NOMINAL, TYPES
from inspections.dialects.reports import METHODS
from inspections.models import Examination, FitUp, HeatTreatment, Pass, Weld
from inspections.models.examinations import method_field
from inspections.models.welds import result_field
from inspections.rules.facts import STAGES
from inspections.rules.logged import label_of
from procedures.codes.terms import BUTT
from weldqa.errors import InputError, Problem
from weldqa.language import tr
from weldqa.materials import pipes
from weldqa.prose import figure, fold
from weldqa.quantities import split
from weldqa.records import fields
from weldqa.records.registry import Column, Kind, kind_of
from weldqa.sheets.dialects import Dialect, Row, dialect
from weldqa.sheets.glossary import words_of

T = TypeVar("T")
ANY, FIT_UP = "NDT", "Fit-up"
DETAILS: dict[str, fields.Typed[Any]] = {
    "result": result_field(),
    "date": fields.Day(""),
    "report": fields.Name(""),
    "inspector": fields.Name(""),
}
FURTHER: dict[str, fields.Typed[Any]] = {
    "Pipe size": fields.Name(""),
    "Schedule": fields.Name(""),
    "RT %": fields.Name(""),
    "PWHT date": fields.Day(""),
    f"{ANY} method": fields.Many(method_field(), also_split_on="/+,&"),
    **{f"{stage.capitalize()} welder": fields.Many(fields.Name("")) for stage in STAGES},
    **{f"{what} {name}": field for what in (*METHODS, ANY) for name, field in DETAILS.items()},
    **{f"{FIT_UP} {name}": field for name, field in DETAILS.items() if name != "report"},
}
PENDING = ("pending", "open", "offen", "pendiente", "en attente", "not required", "nr", "na")


@dialect
class WeldLog(Dialect):
    model, in_title, prenumbered = Weld, ("drawing",), True
    single = (f"{ANY} method",)
    further = {header: Column(header, header, field) for header, field in FURTHER.items()}
    spellings = {
        "Date": "welding date, weld date",
        "Pipe size": "nps, dn, diameter inch, nominal size, nominal diameter, weld size, joint size, size",
        "RT %": "ndt %",
        f"{ANY} method": "ndt type, ndt type performed, ndt performed, ?method, ?ndt",
        f"{ANY} result": "?result, ?acc rej, ?accept reject",
        f"{ANY} report": "?report",
        f"{ANY} inspector": "?inspector",
        **{f"{each} result": each for each in (*METHODS, FIT_UP)},
        **{
            f"{each.capitalize()} welder": f"{each} pass welder, {each} stamp, {each} welder stamp, ?{each}"
            for each in STAGES
        },
    }

    def review(self) -> None:
        log_columns.review(self.table)

    def kinds(self) -> list[Kind[Any]]:
        names = " ".join(each.name for each in self.table.columns.values() if each.name in self.further)
        signs = {Pass: " welder", Examination: "T ", FitUp: FIT_UP, HeatTreatment: "PWHT", Joint: "%"}
        return [kind_of(model) for model, sign in signs.items() if sign in names]

    def read(self, row: Row) -> Iterator[tuple[Kind[Any], Row]]:
        cells = row.cells
        more = defaultdict(str, {name: cells.pop(name).strip() for name in self._mapped if name in cells})
        if not self.table.is_exported:
            self._type(row)
            self._pipe(row, more)
        for name in (name for name, text in more.items() if text):
            more[name] = "" if fold(more[name]) in PENDING else more[name]
            self._reading(row, name, lambda: FURTHER[name].read(more[name], self.table.notation))  # noqa: B023
        if more:
            own = {"weld": cells["number"], "drawing": cells.get("drawing", "")}
            others = (*self._passes(row, more), *self._examinations(row, more), *self._others(row, more))
            implied = Row(row.place, {}, project=row.project, is_implied=True)
            for model, given, defaults in others:
                named = own if "weld" in kind_of(model).columns else {}
                filled = {name: text for name, text in (named | given).items() if text}
                # One welder throughout needs no passes, but must correct those that an earlier copy gave.
                is_spare = model is Pass and ";" not in cells["welders"] and sum(each[0] is Pass for each in others) > 1
                yield kind_of(model), replace(implied, cells=filled, defaults=defaults, only_updates=is_spare)
        yield self.table.kind, row

    @cached_property
    def _mapped(self) -> list[str]:
        return [each.name for each in self.table.columns.values() if each.name in self.further]

    def _reading(self, row: Row, name: str, read: Callable[[], T]) -> T:
        try:
            return read()
        except ValueError as error:
            raise InputError(Problem(str(error), row.place, self.table.header_of(name))) from None

    def _type(self, row: Row) -> None:
        if not (text := row.cells.get("type", "").strip()):
            return
        row.cells["type"], header = TYPES.get(fold(text), text), self.table.header_of("type")
        try:
            self.table.kind.columns["type"].field.read(row.cells["type"], self.table.notation)
        except ValueError:
            if header.lower() != "type":
                row.cells["type"], row.extra[header] = "", text
                self.table.remark(
                    tr("{text} is neither a butt weld nor a fillet weld, and is kept as typed", text=text)
                )

    def _pipe(self, row: Row, more: dict[str, str]) -> None:
        """A diameter or a thickness that is given outright stands."""
        cells, size, schedule = (
            row.cells,
            ("Pipe size", more.get("Pipe size", "")),
            ("Schedule", more.get("Schedule", "")),
        )
        if NOMINAL.search(cells.get("diameter", "")):
            size = ("diameter", cells.pop("diameter").strip())
        if NOMINAL.search(cells.get("thickness", "")):
            schedule = ("thickness", cells.pop("thickness").strip())
        if both := pipes.WITH_SCHEDULE.fullmatch(size[1].upper()):
            size, schedule = (size[0], both[1]), (size[0], both[2])
        if not size[1]:
            cells |= {"thickness": schedule[1]} if schedule[0] == "thickness" else {}
            return
        nps = self._reading(row, size[0], lambda: pipes.nominal_size(size[1], bare_is_dn=self._is_dn))
        if not cells.get("diameter", "").strip():
            cells["diameter"] = f"{pipes.OUTSIDE[nps]:.4f} in"
            if nps in pipes.OTHER_IN_EN and not schedule[1]:
                remark = tr(
                    "{size} was taken as ASME pipe; EN pipe is {diameter} mm outside",
                    size=size[1],
                    diameter=pipes.OTHER_IN_EN[nps],
                )
                self.table.remark(remark)
        if schedule[1] and not cells.get("thickness", "").strip():
            cells["thickness"] = f"{self._reading(row, schedule[0], lambda: pipes.wall(nps, schedule[1])):.4f} in"

    @cached_property
    def _is_dn(self) -> bool:
        """Whether the bare sizes are. Raises ValueError if they could be either."""
        index, words = self.table.index_of("Pipe size"), words_of(self.table.header_of("Pipe size"))
        if named := words & {"dn", "mm", "nps", "inch", "in"}:
            return bool(named & {"dn", "mm"})
        bare = {Decimal(each) for each in self.table.values_in(index) if each.isascii() and each.isdecimal()}
        if bare and bare <= {20, 32, 40, 50, 80}:
            raise ValueError(tr('could be in inches or DN; write 20" or DN 20, or head the column NPS or DN'))
        return bool(bare - set(pipes.OUTSIDE)) and bare <= set(pipes.NPS_OF_DN)

    def _passes(self, row: Row, more: dict[str, str]) -> Iterator[tuple[Any, dict[str, str], dict[str, str]]]:
        stamps = {stage: text for stage in STAGES if (text := more[f"{stage.capitalize()} welder"])}
        everyone = {fold(each): each for each in (row.cells.get("welders", "").strip(), *stamps.values()) if each}
        row.cells |= {"welders": ";".join(everyone.values())} if stamps else {}
        yield from ((Pass, {"stage": stage, "welders": text}, {}) for stage, text in stamps.items())

    def _examinations(self, row: Row, more: dict[str, str]) -> Iterator[tuple[Any, dict[str, str], dict[str, str]]]:
        for what in (*METHODS, ANY):
            given = {name: more[f"{what} {name}"] for name in DETAILS}
            if given["result"] or given["date"] or given["report"]:
                methods = (
                    FURTHER[f"{ANY} method"].read(more[f"{ANY} method"], self.table.notation) if what == ANY else [what]
                )
                if not methods:
                    cause = tr("does not say by which method; add a column NDT method, or map it to one method's")
                    raise InputError(Problem(cause, row.place, self.table.header_of(f"{ANY} result")))
                yield from ((Examination, given | {"method": each}, {}) for each in methods)

    def _others(self, row: Row, more: dict[str, str]) -> Iterator[tuple[Any, dict[str, str], dict[str, str]]]:
        fit_up = {name: more[f"{FIT_UP} {name}"] for name in ("result", "date", "inspector")}
        if fit_up["result"]:
            yield FitUp, fit_up, {}
        kept = ["RT %", *(f"{FIT_UP} {name}" for name in fit_up if not fit_up["result"])]
        row.extra |= {self.table.header_of(name): more[name] for name in kept if name in self._mapped}
        if more["PWHT date"]:
            label = label_of(row.cells["number"].strip(), row.cells.get("drawing", "").strip())
            yield HeatTreatment, {"number": f"PWHT of {label}"[:100], "date": more["PWHT date"], "welds": label}, {}
        is_butt = (
            self.table.kind.parse({"type": row.cells.get("type", "")}, self.table.notation, row.place)["type"] == BUTT
        )
        percent = more["RT %"] and self._reading(row, "RT %", lambda: self._percent(more["RT %"]))
        if percent and is_butt and not row.cells.get("joint", "").strip():
            spec = next((text for name, text in row.extra.items() if fold(name) in ("spec", "pipe class")), "")
            row.stand_in = r".*BW RT [\d.]+%"
            row.defaults["joint"] = name = f"{spec} BW RT {figure(percent)}%".strip()
            self.table.remark(
                tr("butt welds with no joint are given {name}, so that their extent of RT is checked", name=name)
            )
            yield Joint, {"name": name}, {"type": BUTT, "ndt": f"RT {figure(percent)}%"}
        elif percent and not (row.cells.get("type", "").strip() or row.cells.get("joint", "").strip()):
            self.table.remark(tr("the extent of RT is not checked for welds with neither a type nor a joint"))

    def _percent(self, text: str) -> Decimal:
        """`0.05` is 5% in a column with no bare number above 1."""
        value, unit = split(text)
        if not unit and 0 < value <= 1:
            if self._bare_percentages <= {0, 1}:
                raise ValueError(tr("1 could be 1% or 100%; write the sign"))
            if value < 1 < max(self._bare_percentages):
                raise ValueError(tr("{text} is a fraction in a column of percentages; write the sign", text=text))
            value *= 100 if max(self._bare_percentages) <= 1 else 1
        if unit not in ("", "%") or not 0 <= value <= 100:
            raise ValueError(tr("{text!r} is not a percentage", text=text))
        return value

    @cached_property
    def _bare_percentages(self) -> set[Decimal]:
        texts = self.table.values_in(self.table.index_of("RT %"))
        return {Decimal(each.replace(",", ".")) for each in texts if re.fullmatch(r"[0-9]*[.,]?[0-9]+", each)}
