"""Records as a snapshot keeps them: enough to name each, and to link to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.apps import apps


@dataclass(frozen=True, slots=True)
class Link:
    """It offers what pages and the API read of a cited row."""

    kind: str
    id: str
    url: str
    # Empty where no page shows it.
    label: str

    def __str__(self) -> str:
        return self.label

    @property
    def _meta(self) -> Any:
        return apps.get_model(self.kind)._meta

    def get_absolute_url(self) -> str:
        return self.url


class Links:
    """Lists each cited row once. `rows` are the arguments of their `Link`s."""

    def __init__(self) -> None:
        self.rows: list[list[str]] = []
        self._places: dict[tuple[type, object], int] = {}

    def places_of(self, records: Iterable[Any], *, named: int) -> list[int]:
        """Only the first `named` get a label."""
        places: list[int] = []
        for record in records:
            place = self._places.setdefault((type(record), record.pk), len(self.rows))
            if place == len(self.rows):
                self.rows.append([record._meta.label_lower, str(record.pk), record.get_absolute_url(), ""])
            if len(places) < named and not self.rows[place][3]:
                self.rows[place][3] = str(record)
            places.append(place)
        return places
