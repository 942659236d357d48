"""One thing that went wrong or was left undone."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any
from uuid import UUID

from django.utils import translation

from apps.conformity.lapses.kinds import CLAUSES, Kind
from apps.core.display import local, show
from apps.engineering.text import Text
from apps.plant.models import Mix


@dataclass(frozen=True)
class Lapse:
    kind: Kind
    # What it is a lapse of, in ids that no correction changes.
    of: object
    # When the concrete was made or placed, or the duty fell due.
    day: date
    subject: str
    reason: Text
    records: tuple[Any, ...] = ()
    mix: Mix | None = None
    # Whom it affects: deliveries by lineage and, on site, walls by id.
    deliveries: tuple[UUID, ...] = ()
    walls: tuple[UUID, ...] = ()
    # In a project's list: the plant must answer it.
    of_supplier: bool = False

    @property
    def key(self) -> str:
        return f"{self.kind.value}:{self.of}"

    @property
    def clause(self) -> str:
        return CLAUSES[self.kind]

    @property
    def text(self) -> str:
        return local(self.reason)


def in_both(write: Callable[..., Any], *arguments: Any, **options: Any) -> Text:
    """A finding keeps its reason, and does not know who will read it."""

    def written(language: str) -> str:
        with translation.override(language):
            return str(write(*arguments, **options))

    return Text(written("en"), written("de"))


def worded(sentence: Any, **values: Any) -> Text:
    """`sentence` is a lazy translation."""
    return in_both(lambda: sentence % {name: show(value) for name, value in values.items()})
