"""Finds which kind of record a grid holds, and suggests which of its columns is which."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from weldqa.errors import InputError, Place, Problem
from weldqa.records.fields import Day, Many, Prose
from weldqa.records.registry import Column, Kind
from weldqa.sheets.mapping.base_dialect import dialect_of
from weldqa.sheets.mapping.columns import item_of
from weldqa.sheets.mapping.evidence import ColumnSample, dates
from weldqa.sheets.mapping.glossary import unit_in, words_of
from weldqa.sheets.mapping.headers import PROJECT, Meaning, meanings_of, targets_of
from weldqa.sheets.mapping.layouts import Heading, headings_in, likeliest
from weldqa.sheets.mapping.sheet_names import kind_named, require_kind, sheet_kinds
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.models import Layout
from weldqa.sheets.readers.grids import Grid, column_letters
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest
from weldqa.text.spellings import REJECTED
from weldqa.values.quantities import MM

OF_REFUSALS = ("From row", "Refused because")  # added to refused rows, and not read back
COUNTED = re.compile(
    r"\b(total|count|qty|welds|joints|welded|rate|rej\w*|repair\w*|accept\w*|done|shot|shots|tested|inspected|complete\w*"
    r"|balance|x-?rays?|anzahl|summe|nähte|всего)\b",
    re.IGNORECASE,
)
TITLE_WEIGHT, EVIDENCE_WEIGHT = 2.5, 0.8  # against a column that a spelling names


@dataclass
class Sighting:
    """A grid, and what it was taken for."""

    grid: Grid
    heading: Heading
    table: MappedTable | None = None
    problems: list[Problem] = field(default_factory=list)
    is_chosen: bool = False  # by a person, now or for an earlier file
    is_mapped: bool = False  # column by column
    doubtful: list[int] = field(default_factory=list)  # columns about which a person must decide
    is_tally: bool = False

    def summary(self) -> dict[str, Any]:
        table = self.table
        columns = [
            {
                "header": header,
                "read_as": table.columns[index].name if table and index in table.columns else "",
                "doubtful": index in self.doubtful,
                "samples": self.heading.samples(self.grid, index, 3),
            }
            for index, header in enumerate(self.heading.headers)
        ]
        sheet = table.kind.sheet if table else ""
        about = {
            "label": self.grid.label,
            "layout": self.heading.fingerprint,
            "doubtful": bool(self.problems and not table),
        }
        return about | {"sheet": sheet, "columns": columns}


def recognise(
    grid: Grid, kind: Kind[Any] | None, mappings: Mapping[str, Mapping[str, Any]], renamed: Mapping[str, str]
) -> Sighting:
    """Find a grid's heading and kind: the kind chosen for its headers, given, named by it, or shown by them."""
    headings = list(headings_in(grid))
    by_print = {heading.fingerprint: heading for heading in reversed(headings)}
    chosen = next(((by_print[key], mapping) for key, mapping in mappings.items() if key in by_print), None)
    if chosen:
        sighting = _as_chosen(grid, chosen[0], chosen[1]["sheet"], chosen[1].get("columns"))
    elif (layout := Layout.objects.filter(fingerprint__in=by_print).last()) and _suits(layout, kind, grid):
        sighting = _as_chosen(grid, by_print[layout.fingerprint], layout.sheet, layout.columns)
        if sighting.table:
            sighting.table.remark(tr("read as {layout}", layout=layout))
    else:
        sighting = _suggested(grid, headings, kind or kind_named(grid.name), renamed)
    if not (sighting.table or sighting.is_chosen or sighting.is_tally) and _has_rejections(sighting):
        cause = tr("seems to reject welds, but its kind is not known; say what it holds, or pass it over")
        sighting.problems = sighting.problems or [Problem(cause, Place(grid.label), flag=kind_flag(grid))]
    if table := sighting.table:
        place = Place(grid.label, table.heading.end)
        sighting.problems += (Problem(tr("appears twice"), place, header) for header in table.twice())
        table.is_answered = sighting.is_mapped
        if table.lacking():
            cause = tr(
                "a sheet of {plural} needs a column headed {headers}",
                plural=table.kind.plural,
                headers=listed(table.lacking()),
            )
            flag = f'--map "HEADER={table.lacking()[0]}" reads another as that'
            sighting.problems.append(Problem(cause, place, flag=flag))
    return sighting


def kind_flag(grid: Grid) -> str:
    return f'--sheet "{grid.name}=KIND" says what it holds, --sheet "{grid.name}=" passes it over'


def _has_rejections(sighting: Sighting) -> bool:
    """Whether a row has a rejection and also names something. A summary has only figures beside the word."""
    for row in islice(sighting.grid.rows, sighting.heading.end, None):
        others = [cell for cell in row if cell.strip() and fold(cell) not in REJECTED]
        is_labelled = fold(next(filter(None, row), "")) in REJECTED
        if others and len(others) < sum(bool(cell.strip()) for cell in row) and not is_labelled:
            return True
    return False


def _is_tally(grid: Grid, heading: Heading) -> bool:
    """Whether many of its columns count welds, examinations or repairs."""
    counting = 0
    for index, header in enumerate(heading.headers):
        figures = heading.samples(grid, index, 50)
        are_figures = figures and all(re.fullmatch(r"[\d.,]+ ?%?|-|#.*", text) for text in figures)
        if are_figures and COUNTED.search(header) and set(figures) - {"0", "1"}:
            counting += 1
    return counting >= max(2, 0.35 * sum(map(bool, heading.headers)))


def _suits(layout: Layout, kind: Kind[Any] | None, grid: Grid) -> bool:
    named = kind or kind_named(grid.name)
    return not named or named.sheet == layout.sheet


def _as_chosen(grid: Grid, heading: Heading, sheet: str, names: Sequence[str] | None) -> Sighting:
    if not sheet:
        return Sighting(grid, heading, is_chosen=True)
    table = _table(kind := require_kind(sheet), grid, heading, {})
    if names is None:
        _review(table)
    else:
        table.columns = {i: _target(kind, name) for i, name in enumerate(names[: len(heading.headers)]) if name}
        table.units = {
            index: unit for index, column in table.columns.items() if (unit := _unit(heading, index, column))
        }
        _set_apart(table)
    return Sighting(grid, heading, table, is_chosen=True, is_mapped=names is not None)


def _suggested(grid: Grid, headings: list[Heading], kind: Kind[Any] | None, renamed: Mapping[str, str]) -> Sighting:
    kinds = [kind] if kind else [candidate for candidate in sheet_kinds().values() if not candidate.by_name_only]
    tables = []
    for heading in headings:
        samples: dict[int, ColumnSample] = {}
        tables += [_table(candidate, grid, heading, renamed, samples) for candidate in kinds]
    best = max(tables, key=lambda table: (not table.lacking(), table.fit), default=None)
    if not kind and _is_tally(grid, heading := best.heading if best and best.fit > 1 else likeliest(headings)):
        return Sighting(grid, heading, is_tally=True)
    if kind and not (best and best.fit):
        best = MappedTable(kind, grid, likeliest(headings))
    # A sheet that only names a weld or a heat among columns of its own is not a sheet of those.
    if not best or (not kind and (best.lacking() or _is_scant(best))):
        return Sighting(grid, best.heading if best and best.fit > 1 else likeliest(headings))
    rivals = {table.kind.sheet: None for table in tables if table.fit == best.fit and not table.lacking()}
    if len(rivals) > 1:
        cause = tr("could hold {kinds}; say which, or name it after its kind", kinds=listed(rivals, "or"))
        return Sighting(grid, best.heading, problems=[Problem(cause, Place(grid.label), flag=kind_flag(grid))])
    _review(best, renamed)
    return Sighting(grid, best.heading, best)


def _is_scant(table: MappedTable) -> bool:
    width = sum(map(bool, table.heading.headers))
    return table.fit < min(2, width) or len(table.columns) + len(table.constants) < min(2, width)


def _is_exported(kind: Kind[Any], heading: Heading) -> int:
    """How many of its columns are those of weldqa's own export, today's or the first release's; or none."""
    for later in (True, False):
        headers = [
            column.in_sheets for column in kind.columns.values() if later or column.name not in kind.later_fields
        ]
        if kind.in_project:
            headers.append(PROJECT)
        if not heading.above and heading.headers[: len(headers)] == headers:
            return len(headers)
    return 0


def _meanings(table: MappedTable, width: int, renamed: Mapping[str, str]) -> Iterator[tuple[int, Meaning]]:
    for index, parts in enumerate(table.heading.parts[:width]):
        header = table.heading.headers[index]
        name = renamed.get(fold(header or column_letters(index)))
        if name is not None:
            table.renamed |= {index}
            table.kept_as_typed.add(index)
            if column := _named(table.kind, name):
                yield index, Meaning(column, -1, True, unit_in(header)[1])
        elif index not in table.apart:
            yield from ((index, meaning) for meaning in meanings_of(table.kind, parts))


def _table(
    kind: Kind[Any],
    grid: Grid,
    heading: Heading,
    renamed: Mapping[str, str],
    samples: dict[int, ColumnSample] | None = None,
) -> MappedTable:
    exported = _is_exported(kind, heading)
    table = MappedTable(kind, grid, heading, is_exported=bool(exported), apart=grid.continued)
    if samples is not None:
        table.samples = samples
    found = list(_meanings(table, exported or len(heading.parts), renamed))
    ranks: dict[str, int] = {}
    for index, (column, rank, tells, unit) in sorted(found, key=lambda pair: pair[1].rank):
        is_shared = ranks.get(column.name) == rank <= 0 or (type(column.field) is Many and table.may_join(column))
        if index not in table.columns and (column.name not in ranks or is_shared):
            for_header = 1 if tells and column.name not in ranks else 0
            for_unit = 0.01 if unit and column.field.unit(MM) else 0
            table.fit += for_header + for_unit
            table.columns[index] = column
            table.units |= {index: unit} if unit and column.field.unit(MM) else {}
            ranks.setdefault(column.name, rank)
    table.columns = dict(sorted(table.columns.items()))
    if table.dialect.signs and not table.is_exported and len(set(heading.headers)) > 1:
        _add_evidence(table)
    key = table.index_of(kind.key[0])
    if key is not None and len(heading.rows) > 1 and not any(heading.rows[-1][key : key + 1]):
        table.fit += 0.001  # its last row names no record, so it is more likely a header than not
    if table.columns and dialect_of(kind).in_title:
        table.constants = {
            name: text for name, text in table.dialect.from_title(heading.above).items() if table.index_of(name) is None
        }
        table.fit += len(table.constants)
    if len(table.columns) > 1:
        is_titled = bool(table.title_words & words_of(table.dialect.title_words))
        table.fit += table.dialect.weigh() + (TITLE_WEIGHT if is_titled else 0)
    return table


def _add_evidence(table: MappedTable) -> None:
    """A spelling counts only if the values bear it out: a column of dates is no pipe schedule."""
    spelt = len(table.columns)
    for index, column in list(table.columns.items()):
        takes_dates = isinstance(item_of(column), Day | Prose) or column.name in (
            *table.kind.key,
            "revision",
            "remarks",
        )
        if not takes_dates and index not in table.kept_as_typed and dates(table.sample(index)):
            table.read_as(index, "")
    table.dialect.prepare()
    table.fit += EVIDENCE_WEIGHT * (len(table.columns) - spelt + table.read_by_evidence())


def _review(table: MappedTable, renamed: Mapping[str, str] | None = None) -> None:
    _set_apart(table)
    if not table.is_exported:
        fixed = {i: c for i, c in table.columns.items() if fold(table.heading.headers[i]) in (renamed or {})}
        table.dialect.review()
        table.columns |= fixed
        table.units = {index: unit for index, unit in table.units.items() if index in table.columns}


def _set_apart(table: MappedTable) -> None:
    """A list of its own, such as of the welders, may stand in a log's last columns."""
    headers = table.heading.headers
    table.apart = table.grid.continued | {index for index, header in enumerate(headers) if header in OF_REFUSALS}
    last = max((index for index, header in enumerate(headers) if header), default=0)
    if table.is_exported or not table.dialect.prenumbered:
        return
    company_kinds = [kind for kind in sheet_kinds().values() if not kind.in_project]
    for first in range(max(last - 3, 2), last):
        beside = Heading((), (tuple(header.removesuffix("s") for header in headers[first : last + 1]),))
        in_log = {column.name for index, column in table.columns.items() if index < first}
        is_spare = all(column.name in in_log for index, column in table.columns.items() if index >= first)
        is_spare &= not headers[first - 1] or "name" in words_of(headers[last])
        if not is_spare:
            continue
        names = [row[first] for row in table.grid.rows[table.heading.end :] if first < len(row) and row[first].strip()]
        for kind in company_kinds:
            other = _table(kind, table.grid, beside, {})
            if len(other.columns) > last - first and not other.lacking() and len(set(names)) == len(names):
                table.apart |= frozenset(range(first, last + 1))
                table.columns = {index: column for index, column in table.columns.items() if index < first}
                beside_log = listed(headers[first : last + 1])
                table.remark(tr("{headers} are a list beside the log, and were not read", headers=beside_log))
                return


def _named(kind: Kind[Any], name: str) -> Column | None:
    return next(
        (column for column in targets_of(kind).values() if fold(name) in (fold(column.in_sheets), column.name)), None
    )


def _target(kind: Kind[Any], name: str) -> Column:
    if column := _named(kind, name):
        return column
    hint = nearest(name, (column.in_sheets for column in targets_of(kind).values()))
    raise InputError(tr("A sheet of {plural} has no column {name}{hint}", plural=kind.plural, name=name, hint=hint))


def _unit(heading: Heading, index: int, column: Column) -> str:
    return unit_in(heading.headers[index])[1] if column.field.unit(MM) else ""
