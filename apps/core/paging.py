"""Pages of a list that is never counted to its end, as that takes longer with every row."""

from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator

COUNTED_AHEAD = 500
_LAST_PAGE = 10**6


class _Pages(Paginator):
    counted_up_to: int

    @cached_property
    def count(self) -> int:
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self.counted_up_to].count()

    @property
    def total(self) -> str:
        return f"{self.count}+" if self.count == self.counted_up_to else str(self.count)


def page_of(rows: Any, size: int, number: Any) -> Page[Any]:
    """`number` is as the address gave it. Past the end, this is the last page."""
    try:
        number = min(max(int(number), 1), _LAST_PAGE)
    except (TypeError, ValueError):
        number = 1
    pages = _Pages(rows, size)
    pages.counted_up_to = (number - 1) * size + COUNTED_AHEAD
    if number > 1:
        return pages.get_page(number)
    # Most lists fit on their first page, and need not be counted.
    first = list(rows[: size + 1])
    if len(first) <= size:
        vars(pages)["count"] = len(first)
    return Page(first[:size], 1, pages)
