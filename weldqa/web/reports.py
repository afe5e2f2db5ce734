"""A question about many records, declared once. Its page, exports, endpoint and printout follow from this."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, ClassVar, TypeVar

from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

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

MOST_SHOWN = 500  # rows of a table on a page; an export has them all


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
    if isinstance(value, Record):
        return links.link(links.url_of(value), value)
    if isinstance(value, Mark):
        text = links.link(value.url, value.text) if value.url else value.text
        hint = format_html(' <span class="hint">{}</span>', value.hint) if value.hint else ""
        return format_html("{}{}{}{}", links.badge(value.badge), " " if value.badge else "", text, hint)
    if isinstance(value, list | tuple):
        items = ((html_of(item),) for item in value)
        return (
            format_html_join(", ", "{}", items)
            if isinstance(value, list)
            else format_html_join("", "<div>{}</div>", items)
        )
    if isinstance(value, date):
        return links.day(value)
    return format_html("{}", links.decimals(text_of(value)) if isinstance(value, float) else text_of(value))


@dataclass
class ReportTable:
    title: str
    headers: Sequence[str]
    rows: list[Sequence[Value]] = field(default_factory=list)
    note: str = ""
    empty: str = tr("None.")
    ids: Sequence[int] = ()  # one for each row, where rows can be chosen for the report's button
    ticked: frozenset[int] = frozenset()
    chart: str = ""  # SVG

    @property
    def lines(self) -> list[tuple[int | None, list[SafeString]]]:
        shown = self.rows if self.ids else self.rows[:MOST_SHOWN]
        return [(self.ids[n] if self.ids else None, list(map(html_of, row))) for n, row in enumerate(shown)]

    @property
    def texts(self) -> list[list[str]]:
        return [[text_of(value, "\n") for value in row] for row in self.rows]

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

    # A report may have one button, which acts on what it shows.
    button: ClassVar[str] = ""
    button_fields: ClassVar[Fields] = {}
    writes: ClassVar[type[Record] | None] = None

    def tables(self, asked: Asked) -> list[ReportTable]:
        raise NotImplementedError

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
