"""One page of a report's table, with the addresses of the others."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import QueryDict

from weldqa.web.reports import PAGE_SIZE, ReportTable


@dataclass
class TablePage:
    whole: ReportTable
    number: int  # of the table, among those of its report
    query: QueryDict

    @property
    def parameter(self) -> str:
        """Each table is paged by itself."""
        return f"page-{self.number}" if self.number else "page"

    @cached_property
    def page(self) -> Page[Any]:
        return Paginator(range(len(self.whole.rows)), PAGE_SIZE).get_page(self.query.get(self.parameter))

    @cached_property
    def shown(self) -> ReportTable:
        start = (self.page.number - 1) * PAGE_SIZE
        return self.whole.part(start, start + PAGE_SIZE)

    @property
    def ticked_elsewhere(self) -> list[str]:
        """The ids of the rows that other pages show as ticked."""
        return list(map(str, sorted(self.whole.ticked - set(self.shown.ids))))

    @property
    def addresses(self) -> dict[str, str]:
        """Those of the first, previous, next and last pages, where this is not at that end."""
        page, numbers = self.page, {}
        if page.has_previous():
            numbers |= {"first": 1, "previous": page.number - 1}
        if page.has_next():
            numbers |= {"next": page.number + 1, "last": page.paginator.num_pages}
        return {name: self._address(number) for name, number in numbers.items()}

    def _address(self, number: int) -> str:
        query = self.query.copy()
        query[self.parameter] = str(number)
        return f"?{query.urlencode()}#table-{self.number}" if self.number else f"?{query.urlencode()}"
