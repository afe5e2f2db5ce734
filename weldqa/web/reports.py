"""A question about many records, declared once. Its page, exports, endpoint and printout follow from this."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from html import escape
from itertools import islice
from typing import Any, ClassVar, TypeVar, overload

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from weldqa.jobs.models import Job
from weldqa.projects.models import Project
from weldqa.records.access import Person
from weldqa.records.models import Record
from weldqa.records.registry import MAIN, Values, kind_of
from weldqa.registration import PageList, rank_of
from weldqa.sheets import export
from weldqa.text.language import english, tr
from weldqa.text.prose import strung
from weldqa.web import links
from weldqa.web.questions import Fields

MOST_SHOWN = 500  # rows of a table that has no pager, as in a panel
PAGE_SIZE = 100  # rows of a table on a report's page; an export has them all
LOT_SIZE = 500  # rows that an export makes at a time; few enough to be the variables of one query


@dataclass(frozen=True)
class Mark:
    """Text with a link or a status."""

    text: str = ""
    url: str = ""
    badge: str = ""
    hint: str = ""


Value = str | int | float | date | Record | Mark | Sequence["Value"] | None


def text_of(value: Value, between_lines: str = "; ") -> str:
    if isinstance(value, Mark):
        return strung(filter(None, (tr(value.badge), value.text, value.hint)), ": ")
    if isinstance(value, list | tuple):
        return strung(map(text_of, value), between_lines if isinstance(value, tuple) else "; ")
    return "" if value is None else str(value)


def html_of(value: Value) -> SafeString:
    """A list's items stand side by side, and a tuple's one under another."""
    return SafeString(_html(value))


def _html(value: Value) -> str:
    """Escapes by hand, since `format_html` for each of a page's thousands of cells took most of its time."""
    if isinstance(value, str):
        return _escaped(value)
    if isinstance(value, Record):
        return f'<a href="{links.url_of(value)}">{_escaped(str(value))}</a>'
    if isinstance(value, Mark):
        badge = f"{_badge(value.badge)} " if value.badge else ""
        text = f'<a href="{_escaped(value.url)}">{_escaped(value.text)}</a>' if value.url else _escaped(value.text)
        hint = f' <span class="hint">{_escaped(value.hint)}</span>' if value.hint else ""
        return f"{badge}{text}{hint}"
    if isinstance(value, list):
        return ", ".join(map(_html, value))
    if isinstance(value, tuple):
        return "".join(f"<div>{_html(item)}</div>" for item in value)
    if isinstance(value, date):
        return _day(value, get_language())
    return _escaped(links.decimals(text_of(value)) if isinstance(value, float) else text_of(value))


def _escaped(text: str) -> str:
    return text if isinstance(text, SafeString) else escape(str(text))


@lru_cache(maxsize=256)
def _badge(word: str) -> str:
    return links.badge(word)


@lru_cache(maxsize=4096)
def _day(day: date, language: str) -> str:
    """The reader's language gives the format, so it is part of what is remembered."""
    return links.day(day)


class PagedRows(Sequence[Sequence[Value]]):
    """A table's rows, each made only when it is shown.

    `source` is an ordered queryset or a sequence. `to_rows` takes a list of up to `LOT_SIZE` of its items, and gives
    one row for each. `count` spares the query that counts them.
    """

    def __init__(
        self,
        source: QuerySet[Any, Any] | Sequence[Any],
        to_rows: Callable[[list[Any]], Sequence[Sequence[Value]]],
        count: int | None = None,
    ) -> None:
        self.source = source
        self.to_rows = to_rows
        self._count = count

    def __len__(self) -> int:
        if self._count is None:
            self._count = self.source.count() if isinstance(self.source, QuerySet) else len(self.source)
        return self._count

    @overload
    def __getitem__(self, index: int) -> Sequence[Value]: ...

    @overload
    def __getitem__(self, index: slice) -> list[Sequence[Value]]: ...

    def __getitem__(self, index: int | slice) -> Sequence[Value] | list[Sequence[Value]]:
        if isinstance(index, int):
            place = range(len(self))[index]
            return self[place : place + 1][0]
        start, stop, step = index.indices(len(self))
        if step != 1:
            return list(self)[index]
        return list(self._rows_of(iter(self.source[start:stop]))) if start < stop else []

    def __iter__(self) -> Iterator[Sequence[Value]]:
        source = self.source
        return self._rows_of(source.iterator(LOT_SIZE) if isinstance(source, QuerySet) else iter(source))

    def _rows_of(self, items: Iterator[Any]) -> Iterator[Sequence[Value]]:
        while lot := list(islice(items, LOT_SIZE)):
            yield from self.to_rows(lot)


@dataclass(frozen=True)
class ReportPart:
    """A report's second direction of paging, as the WPSs across a matrix."""

    plural: str  # of what it is divided by
    page: Page[Any]

    @staticmethod
    def of(plural: str, items: Sequence[Any], size: int, number: int) -> "ReportPart":
        """Number 0 is all of them."""
        return ReportPart(plural, Paginator(items, size if number else len(items) or 1).get_page(number or 1))


@dataclass
class ReportTable:
    title: str
    headers: Sequence[str]
    rows: list[Sequence[Value]] | PagedRows = field(default_factory=list)
    note: str = ""
    empty: str = tr("None.")
    ids: Sequence[int] = ()  # one for each row, where rows can be chosen for the report's button
    ticked: frozenset[int] = frozenset()
    chart: str = ""  # SVG
    page_size: int = PAGE_SIZE
    part_shown: ReportPart | None = None  # where this table, or those from here on, are one part of the answer
    notice: str = ""  # a warning about these rows; `ReportPage.notice` gives one about all the tables

    def between(self, start: int, stop: int) -> "ReportTable":
        """The table with only these rows."""
        return replace(self, rows=self.rows[start:stop], ids=self.ids[start:stop])

    @property
    def lines(self) -> list[tuple[int | None, list[SafeString]]]:
        shown = self.rows if self.ids else self.rows[:MOST_SHOWN]
        return [(self.ids[n] if self.ids else None, list(map(html_of, row))) for n, row in enumerate(shown)]

    @property
    def html_rows(self) -> list[tuple[int | None, SafeString, SafeString]]:
        """Each row's id, its first cell, and all its cells as `td` elements. A template's loop is slow at those."""
        return [(pk, cells[0], SafeString(f"<td>{'</td><td>'.join(cells)}</td>")) for pk, cells in self.lines]

    @property
    def texts(self) -> list[list[str]]:
        return [[text_of(value, "\n") for value in row] for row in self.rows]

    def with_notice(self, notice: str = "") -> "ReportTable":
        """For an export, which has no place above its rows: any notice stands in a last column."""
        notice = self.notice or notice
        if not notice:
            return self
        return replace(self, headers=[*self.headers, tr("Notice")], rows=[[*row, notice] for row in self.rows])

    def json_rows(self) -> list[dict[str, Any]]:
        sheet = self.sheet("")
        rows = [dict(zip(sheet.headers, (cell.plain for cell in row), strict=True)) for row in sheet.rows]
        return [{"id": pk} | row for pk, row in zip(self.ids, rows, strict=True)] if self.ids else rows

    def sheet(self, name: str) -> export.ExportSheet:
        def cell(value: Value) -> export.ExportCell:
            text = english(text_of(value))
            plain = value if isinstance(value, int | float) else text or None
            return export.ExportCell(text, plain, value if isinstance(value, date) else None)

        return export.ExportSheet(name, list(map(english, self.headers)), [list(map(cell, row)) for row in self.rows])


@dataclass(frozen=True)
class Asked:
    user: Person
    project_or_none: Project | None
    values: Values
    is_paged: bool = False  # whether only a page of each table is shown; an export and a program get all
    part: int = 0  # of a report that has parts. With 0, all are asked for

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def project(self) -> Project:
        assert self.project_or_none
        return self.project_or_none


class ReportPage:
    """The subclass's docstring is shown on its page and in the API."""

    slug: ClassVar[str]
    title: ClassVar[str]
    section: ClassVar[str] = ""  # of the menu; a report with none belongs to a project
    under: ClassVar[str] = MAIN  # the heading in its project's menu
    across_projects: ClassVar[bool] = False  # a project's report that shows what only company roles may see
    fields: ClassVar[Fields] = {}
    has_parts: ClassVar[bool] = False  # see `ReportPart`

    # A report may have one button, which acts on what it shows.
    button: ClassVar[str] = ""
    button_fields: ClassVar[Fields] = {}
    acts_on_rows: ClassVar[bool] = True
    writes: ClassVar[type[Record] | None] = None

    def tables(self, asked: Asked) -> list[ReportTable]:
        raise NotImplementedError

    def is_long(self, asked: Asked) -> bool:
        """Whether all its rows take too long for a request. A job then makes the export, or the API's whole answer."""
        return False

    def notice(self, asked: Asked) -> str:
        """A warning that holds for all the tables, such as that they are out of date. It is asked for after them."""
        return ""

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str | Job:
        """Gives a sentence on what was done, or the job that does it."""
        raise NotImplementedError

    def offers_button(self, tables: Sequence[ReportTable]) -> bool:
        return any(table.rows for table in tables)

    def may_see(self, user: Person) -> bool:
        return bool(user.actor.company_roles) or not (self.section or self.across_projects)

    def may_act(self, user: Person, project: Project | None) -> bool:
        return self.writes is not None and kind_of(self.writes).may_write(user, project.pk if project else None)

    def route(self) -> str:
        return f"{self.slug}/" if self.section else f"projects/<int:project_id>/{self.slug}/"

    @classmethod
    def url(cls, project_id: int | None = None, /, **query: object) -> str:
        given = {name: str(value) for name, value in query.items() if value}
        return reverse(f"report-{cls.slug}", args=[] if cls.section else [project_id], query=given)


REPORTS: PageList[ReportPage] = PageList(order=rank_of)
D = TypeVar("D", bound=type[ReportPage])


def report(declaration: D) -> D:
    REPORTS.append(declaration())
    return declaration
