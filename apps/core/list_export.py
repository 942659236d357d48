"""Every row of a list as a sheet, and how that leaves the page which was showing the list."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, Protocol

from django.db import models
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from apps.core.display import unit_of
from apps.core.sheets import Sheet

if TYPE_CHECKING:
    from apps.core.tables import Listing

ROWS_AT_A_TIME = 500


class ImportLayout(Protocol):
    """The columns in which a kind of record is imported. One record may take several rows."""

    related: Sequence[str]

    def headings(self) -> dict[str, str]: ...

    def cells_of(self, record: Any) -> list[list[Any]]: ...


# A list of these models exports these columns first, so that the file imports again.
IMPORT_LAYOUTS: dict[type[models.Model], Any] = {}


class Exported(Exception):
    """Raised while a page draws the list that was asked for as a file. So only what a page shows can be exported."""

    def __init__(self, response: HttpResponse) -> None:
        self.response = response


class ExportMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return exception.response if isinstance(exception, Exported) else None


def sheet_of(listing: "Listing", title: str) -> Sheet:
    layout: ImportLayout | None = IMPORT_LAYOUTS.get(listing.model)
    leading = layout.headings() if layout else {}
    headings = {place: _heading(listing.model, column) for place, column in enumerate(listing.columns)}
    places = [
        place
        for place, column in enumerate(listing.columns)
        if column not in leading and headings[place] not in leading.values()
    ]
    drafts = [_("Draft")] if hasattr(listing.model, "is_draft") else []

    def rows() -> Iterator[list[Any]]:
        remaining = listing.selection.prefetch_related(*(layout.related if layout else ())).iterator(ROWS_AT_A_TIME)
        while some := list(islice(remaining, ROWS_AT_A_TIME)):
            for row, facts in listing.cells_of(some):
                shown = [*(facts[place].value for place in places), *(row.is_draft for _heading in drafts)]
                for cells in layout.cells_of(row) if layout else [[]]:
                    yield [*cells, *shown]

    return Sheet(title, [*leading.values(), *(headings[place] for place in places), *drafts], rows())


def _heading(model: Any, column: Any) -> str:
    if isinstance(column, str):
        label, unit = capfirst(model._meta.get_field(column).verbose_name), unit_of(column)
    else:
        label, unit = column.label, column.unit
    return f"{label} [{unit}]" if unit else str(label)
