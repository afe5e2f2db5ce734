"""Pages of a long list of records."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet

FEW = 500


class RecordPaginator(Paginator[Any]):
    """Finds a page's ids first, and then loads those records alone from `unfiltered`.

    The database would otherwise work out the status of every record that it sorts or skips.
    """

    def __init__(self, records: QuerySet[Any], per_page: int, unfiltered: QuerySet[Any]) -> None:
        order = list(records.query.order_by or records.model._meta.ordering)
        is_complete = bool(order) and order[-1] in ("pk", "-pk")  # or ties could fall on two pages, or on none
        self.order = order if is_complete else [*order, "pk"]
        self.records, self.unfiltered = records.order_by(*self.order), unfiltered
        super().__init__(self.records, per_page)

    @cached_property
    def _few_ids(self) -> list[int] | None:
        """All the ids, if they are few. A search that finds little then reads the table once, and not twice."""
        ids = list(self.records.order_by().values_list("pk", flat=True)[: FEW + 1])
        return ids if len(ids) <= FEW else None

    @cached_property
    def count(self) -> int:
        return self.records.count() if self._few_ids is None else len(self._few_ids)

    def page(self, number: int | str) -> Page[Any]:
        number = self.validate_number(number)
        start, stop = (number - 1) * self.per_page, min(number * self.per_page, self.count)
        if self._few_ids is None:
            records = self._loaded(self._ids(start, stop))[: self.per_page]
        else:
            records = self._loaded(self._few_ids)[start:stop]
        return Page(list(records), number, self)

    def _ids(self, start: int, stop: int) -> Sequence[int]:
        ids = self.records.values_list("pk", flat=True)
        if start <= self.count // 2:
            return list(ids[start:stop])
        return list(ids.reverse()[self.count - stop : self.count - start])  # the end is nearer

    def _loaded(self, ids: Sequence[int]) -> QuerySet[Any]:
        return self.unfiltered.filter(pk__in=ids).order_by(*self.order)
