"""Lists of records: columns from the model, with search, filters, sorting, paging and export."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import compress
from operator import or_
from typing import Any

from django.contrib import messages
from django.db.models import Case, Expression, Q, QuerySet, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from apps.core.display import Fact, fact_of, show
from apps.core.list_export import Exported, sheet_of
from apps.core.list_filters import WORST_FIRST, ListFilters
from apps.core.paging import page_of
from apps.core.sheets import FORMATS, sheet_download
from apps.engineering.calculator import Verdict
from apps.intake.limits import MOST_TABLE_ROWS

PAGE_SIZE = 25
# The filter of a column that is not `ranked` judges this many rows a page, and shows those that match.
SIFTED_PAGE_SIZE = 100


@dataclass(frozen=True)
class Ranked:
    """A column's verdict as the database gives it for every row."""

    verdict: Expression
    # Some rows have not been judged again yet, and count as open.
    has_waiting: bool = False


@dataclass(frozen=True)
class Computed:
    """A column that is no field. `value` gets the row or, if the listing has `judge`, what that made of the row.

    Give a number as a number, with `unit` and `digits`, so that it is exported as one.
    A column of verdicts gets a filter, which the address names by `filter`. With `ranked`, which gets the query, the
    list is filtered and sorted by it over all its rows.
    """

    label: Any
    value: Callable[[Any], Any]
    unit: str = ""
    digits: int | None = None
    filter: str = ""
    ranked: Callable[[QuerySet[Any]], Ranked] | None = None


@dataclass(frozen=True)
class Figure(Fact):
    digits: int | None = None

    @property
    def text(self) -> str:
        return show(self.value, self.unit, self.digits)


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
        verdicts = {one.filter: one for one in columns if isinstance(one, Computed) and one.filter}
        labels = {key: column.label for key, column in verdicts.items()}
        self.filters = ListFilters(request.GET, fields, prefix=name, verdicts=labels)
        chosen = {verdicts[key]: verdict for key, verdict in self.filters.chosen_verdicts().items()}
        self.wanted = {column: verdict for column, verdict in chosen.items() if not column.ranked}
        self.has_waiting = False
        rows = self._by_verdicts(self.filters.apply(rows), list(verdicts.values()), chosen)
        self.selection = rows.prefetch_related(*(one.name for one in fields if one.is_relation))
        size = SIFTED_PAGE_SIZE if self.wanted else PAGE_SIZE
        self.page = page_of(self.selection, size, request.GET.get(f"{name}-page"))

    def _by_verdicts(self, rows: Any, columns: list[Computed], chosen: dict[Computed, Verdict]) -> Any:
        """The worst comes first, and rows of one verdict keep their order."""
        every = rows
        for column in columns:
            is_sorted, name = self.sort.removeprefix("-") == column.filter, f"ranked_{column.filter}"
            if column.ranked and (is_sorted or column in chosen):
                ranked = column.ranked(every)
                self.has_waiting |= ranked.has_waiting
                rows = rows.alias(**{name: ranked.verdict})
                if column in chosen:
                    rows = rows.filter(**{name: chosen[column].value})
                if is_sorted:
                    order = WORST_FIRST[::-1] if self.sort.startswith("-") else WORST_FIRST
                    places = (When(Q(**{name: one.value}), then=place) for place, one in enumerate(order))
                    rows = rows.order_by(Case(*places, default=len(order)), *rows.query.order_by, "pk")
        return rows

    def headings(self) -> list[Heading]:
        return [self._heading(column) for column in self.columns]

    def rows(self) -> list[tuple[Any, tuple[Fact, ...]]]:
        """The page to show. If the address asks for this list as a file, the request ends here with that."""
        if (extension := self.request.GET.get(f"{self.name}-export")) in FORMATS:
            raise Exported(self._export(str(extension)))
        return self.cells_of(list(self.page))

    def cells_of(self, rows: list[Any]) -> list[tuple[Any, tuple[Fact, ...]]]:
        """Of those that have the verdicts asked for."""
        judged = self.judge(rows) if rows else []
        if self.wanted:
            matches = [all(column.value(one) == verdict for column, verdict in self.wanted.items()) for one in judged]
            rows, judged = list(compress(rows, matches)), list(compress(judged, matches))
        cells = [
            [fact_of(row, column) for row in rows]
            if isinstance(column, str)
            else [Figure(column.label, column.value(one), column.unit, column.digits) for one in judged]
            for column in self.columns
        ]
        return list(zip(rows, zip(*cells, strict=True), strict=True))

    @property
    def is_narrowed(self) -> bool:
        return bool(self.query) or self.filters.in_use

    def other_parameters(self) -> list[tuple[str, str]]:
        """What the search form carries along: the order, and the state of the rest of the page."""
        own = {f"{self.name}-{key}" for key in ("q", "page", "export", *self.filters.fields)}
        return [(key, value) for key in self.request.GET if key not in own for value in self.request.GET.getlist(key)]

    def export_urls(self) -> dict[str, str]:
        return {extension: self._url(export=extension) for extension in FORMATS}

    def previous_url(self) -> str:
        return self._url(page=self.page.number - 1)

    def next_url(self) -> str:
        return self._url(page=self.page.number + 1)

    def _export(self, extension: str) -> HttpResponse:
        if self.selection.count() > MOST_TABLE_ROWS:
            refusal = _("A file holds at most %(most)s rows. Choose a shorter period.")
            messages.error(self.request, refusal % {"most": show(MOST_TABLE_ROWS)})
            return redirect(self.request.path + self._url(export=""))
        title = f"{capfirst(self.model._meta.verbose_name)} {timezone.localdate().isoformat()}"
        return sheet_download(sheet_of(self, title), extension)

    def _heading(self, column: str | Computed) -> Heading:
        if isinstance(column, Computed):
            label, key = column.label, column.filter if column.ranked else ""
        else:
            label = capfirst(self.model._meta.get_field(column).verbose_name)
            key = column if column in self._sortable else ""
        if not key:
            return Heading(label)
        order = {key: "ascending", f"-{key}": "descending"}.get(self.sort, "")
        return Heading(label, self._url(sort=f"-{key}" if self.sort == key else key, page=1), order)

    def _url(self, **changes: object) -> str:
        query = self.request.GET.copy()
        for key, value in changes.items():
            query[f"{self.name}-{key}"] = str(value)
        return f"?{query.urlencode()}#{self.name}"
