"""Lists of records: columns from the model, with search, sorting and paging."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.text import capfirst

from apps.core.display import Fact, fact_of

PAGE_SIZE = 25


@dataclass(frozen=True)
class Computed:
    """A column that is no field. `value` gets the row or, if the listing has `judge`, what that made of the row."""

    label: Any
    value: Callable[[Any], Any]


@dataclass(frozen=True)
class Heading:
    label: str
    sort_url: str = ""
    order: str = ""


class Listing:
    """One page of a list. The first column links to the row. `name` keeps several lists on a page apart.

    `judge` gets the whole page, so that it can ask the database once.
    """

    def __init__(
        self,
        request: HttpRequest,
        rows: QuerySet[Any],
        columns: Sequence[str | Computed],
        *,
        name: str = "list",
        search: Sequence[str] = (),
        empty: Any = "",
        judge: Callable[[list[Any]], Sequence[Any]] = list,
    ) -> None:
        self.judge = judge
        self.request, self.columns, self.name, self.empty = request, columns, name, empty
        self.model = rows.model
        self.searchable = bool(search)
        self.query = request.GET.get(f"{name}-q", "").replace("\0", "").strip()
        self.sort = request.GET.get(f"{name}-sort", "")
        if self.query and search:
            rows = rows.filter(reduce(or_, (Q(**{f"{field}__icontains": self.query}) for field in search)))
        fields = [self.model._meta.get_field(column) for column in columns if isinstance(column, str)]
        self._sortable = {field.name for field in fields if not field.is_relation}
        if self.sort.removeprefix("-") in self._sortable:
            rows = rows.order_by(self.sort, "pk")
        rows = rows.prefetch_related(*(field.name for field in fields if field.is_relation))
        self.page: Page[Any] = Paginator(rows, PAGE_SIZE).get_page(request.GET.get(f"{name}-page"))

    def headings(self) -> list[Heading]:
        return [self._heading(column) for column in self.columns]

    def rows(self) -> list[tuple[Any, tuple[Fact, ...]]]:
        rows = list(self.page)
        judged = self.judge(rows) if rows else []
        cells = [
            [fact_of(row, column) for row in rows]
            if isinstance(column, str)
            else [Fact(column.label, column.value(one)) for one in judged]
            for column in self.columns
        ]
        return list(zip(rows, zip(*cells, strict=True), strict=True))

    def previous_url(self) -> str:
        return self._url(page=self.page.number - 1)

    def next_url(self) -> str:
        return self._url(page=self.page.number + 1)

    def _heading(self, column: str | Computed) -> Heading:
        if isinstance(column, Computed):
            return Heading(column.label)
        label = capfirst(self.model._meta.get_field(column).verbose_name)
        if column not in self._sortable:
            return Heading(label)
        order = {column: "ascending", f"-{column}": "descending"}.get(self.sort, "")
        return Heading(label, self._url(sort=f"-{column}" if self.sort == column else column, page=1), order)

    def _url(self, **changes: object) -> str:
        query = self.request.GET.copy()
        for key, value in changes.items():
            query[f"{self.name}-{key}"] = str(value)
        return f"?{query.urlencode()}#{self.name}"
