"""One page of a report's table, with the addresses of the others."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import QueryDict

from weldqa.text.language import tr
from weldqa.web.reports import ReportTable

PART = "part"


def part_asked(query: QueryDict, *, is_paged: bool) -> int:
    text = query.get(PART, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 and int(text) else int(is_paged)


@dataclass(frozen=True)
class Pager:
    """The links to other pages. They keep the question, and the page of everything else."""

    plural: str
    page: Page[Any]
    parameter: str
    query: QueryDict
    fragment: str = ""

    @property
    def addresses(self) -> dict[str, str]:
        """Those of the first, previous, next and last pages, where this is not at that end."""
        page = self.page
        numbers: dict[str, int] = {}
        if page.has_previous():
            numbers |= {"first": 1, "previous": page.number - 1}
        if page.has_next():
            numbers |= {"next": page.number + 1, "last": page.paginator.num_pages}
        return {name: self._address(number) for name, number in numbers.items()}

    def _address(self, number: int) -> str:
        query = self.query.copy()
        query[self.parameter] = str(number)
        return f"?{query.urlencode()}{self.fragment}"


@dataclass
class TablePage:
    whole: ReportTable
    number: int  # of the table, among those of its report
    query: QueryDict

    @cached_property
    def pager(self) -> Pager:
        """Each table is paged by itself."""
        parameter = f"page-{self.number}" if self.number else "page"
        page = Paginator(range(len(self.whole.rows)), self.whole.page_size).get_page(self.query.get(parameter))
        return Pager(tr("Rows"), page, parameter, self.query, self._fragment)

    @property
    def part_pager(self) -> Pager | None:
        part = self.whole.part_shown
        return Pager(part.plural, part.page, PART, self.query, self._fragment) if part else None

    @property
    def _fragment(self) -> str:
        return f"#table-{self.number}" if self.number else ""

    @cached_property
    def shown(self) -> ReportTable:
        start = (self.pager.page.number - 1) * self.whole.page_size
        return self.whole.between(start, start + self.whole.page_size)

    @property
    def ticked_elsewhere(self) -> list[str]:
        """The ids of the rows that other pages show as ticked."""
        return list(map(str, sorted(self.whole.ticked - set(self.shown.ids))))
