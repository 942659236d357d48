"""Tickets as counting needs them, and the ways in which they are counted."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db.models import Exists, OuterRef

from apps.engineering.z_71_2_34.periods import BEAMS, CUBES, Frequency, Load, Period, periods_of
from apps.plant.models import Delivery

# An outside plant's production is unknown. Each day stands alone, and a series says which days it covers.
_DAY_BY_DAY = Frequency(1, 10**9)


class Ticket(NamedTuple):
    """One signed version."""

    mix_id: UUID
    lineage: UUID
    at: float  # Unix time
    loaded_at: datetime
    volume_m3: Decimal
    is_first: bool
    is_last: bool
    withdrawn: bool


def tickets_of(deliveries: Any) -> list[Ticket]:
    """In the order of loading."""
    successors = Delivery.unscoped.signed().filter(supersedes=OuterRef("pk"))
    columns = ("mix", "lineage", "loaded_at", "volume_m3", "revision", Exists(successors), "withdrawn")
    rows = deliveries.signed().order_by("loaded_at", "ticket", "lineage").values_list(*columns)
    return [
        Ticket(mix, lineage, at.timestamp(), at, volume_m3, revision == 1, not superseded, withdrawn)
        for mix, lineage, at, volume_m3, revision, superseded, withdrawn in rows
    ]


@dataclass(frozen=True)
class Counting:
    """Of the tickets as they stand."""

    frequency: Frequency

    @property
    def name(self) -> str:
        return f"{self.frequency.days} d, {self.frequency.volume_m3} m3"

    def counted(self, tickets: Iterable[Ticket]) -> list[Ticket]:
        return [one for one in tickets if one.is_last and not one.withdrawn]

    def periods(self, tickets: Iterable[Ticket], zone: ZoneInfo, *, outside: bool = False) -> list[Period]:
        loads = (
            Load(one.lineage, one.loaded_at.astimezone(zone).date(), one.volume_m3) for one in self.counted(tickets)
        )
        return periods_of(loads, _DAY_BY_DAY if outside and self.frequency == BEAMS else self.frequency)


FOR_BEAMS, FOR_CUBES = Counting(BEAMS), Counting(CUBES)
