from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any, Self
from uuid import UUID

from django.db.models import Max

from apps.plant.models import Delivery, Mix

_LATEST = timedelta(days=92)


class Days:
    """The days that a reader asks about, for each mix by lineage. A day in UTC will do for a local one."""

    def __init__(self, spans: Iterable[tuple[UUID, date, date]] = ()) -> None:
        self.spans: dict[UUID, set[tuple[date, date]]] = defaultdict(set)
        for mix, first, last in spans:
            self.spans[mix].add((first, last))

    def __or__(self, other: "Days") -> "Days":
        return Days((mix, *span) for days in (self, other) for mix, spans in days.spans.items() for span in spans)

    @classmethod
    def between(cls, mixes: Iterable[UUID], first: date = date.min, last: date = date.max) -> Self:
        return cls((mix, first, last) for mix in mixes)

    @classmethod
    def latest_of(cls, mix: Mix) -> Self:
        """The last three months in which it was made."""
        versions = list(mix.versions().values_list("pk", flat=True))
        last = Delivery.unscoped.filter(mix__in=versions).aggregate(at=Max("loaded_at"))["at"]
        return cls.between([mix.lineage], last.date() - _LATEST) if last else cls()

    @classmethod
    def of_deliveries(cls, deliveries: Iterable[Delivery]) -> Self:
        return cls((one.mix.lineage, one.loaded_at.date(), one.loaded_at.date()) for one in deliveries)

    @classmethod
    def of_samples(cls, samples: Iterable[Any]) -> Self:
        """Of series, cubes or specimens."""
        return cls(
            (one.mix.lineage, *(getattr(one, "stated_days", None) or (one.cast_on, one.cast_on))) for one in samples
        )
