"""A pour's log as it stands: its current entries, and what they mean for each wall."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import takewhile
from typing import Any
from uuid import UUID

from django.db.models import F

from apps.designs.models import Wall
from apps.engineering import rise_log
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import classes_of_flow
from apps.engineering.limits import round_down
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import last_signed_mixes
from apps.pours.limits import Limits, limits_of
from apps.pours.models import Pour, Reading, Receipt


@dataclass(frozen=True)
class Load:
    """A receipt, with its delivery and mix as they stand today. The delivery may have been withdrawn."""

    receipt: Receipt
    delivery: Delivery
    mix: Mix

    def consistencies(self) -> Iterator[str]:
        yield self.mix.consistency
        if self.receipt.flow_mm:
            yield classes_of_flow(self.receipt.flow_mm)[1]


@dataclass(frozen=True)
class WallLog:
    pour: Pour
    wall: Wall
    readings: list[Reading]
    loads: list[Load]

    @cached_property
    def limits(self) -> Limits:
        return limits_of(self.pour, (name for load in self.loads for name in load.consistencies()))

    @property
    def levels(self) -> list[rise_log.Reading]:
        return [rise_log.Reading(reading.at, reading.level_m) for reading in self.readings]

    @property
    def is_complete(self) -> bool:
        return self.full_at is not None

    @property
    def full_at(self) -> datetime | None:
        """From when the log shows the wall full to its end."""
        top = round_down(self.wall.height_m)
        full = takewhile(lambda reading: reading.level_m >= top, reversed(self.readings))
        return min((reading.at for reading in full), default=None)

    @property
    def longest_standstill(self) -> timedelta:
        """The longest time for which the log shows the wall begun, not yet full, and not rising."""
        longest, highest, since = timedelta(), Decimal(0), None
        for reading in self.readings:
            if reading.level_m > highest:
                highest, since = reading.level_m, reading.at
            elif since and highest < round_down(self.wall.height_m):
                longest = max(longest, reading.at - since)
        return longest

    @cached_property
    def result(self) -> Result | None:
        """None where no rise at all is permitted."""
        if not self.limits.max_rise_m_per_h:
            return None
        return calculator("rise-log").run(
            {
                "max_rise_m_per_h": self.limits.max_rise_m_per_h,
                "free_height_m": self.limits.free_height_m,
                "readings": [{"at": reading.at, "level_m": reading.level_m} for reading in self.readings],
            }
        )


@dataclass(frozen=True)
class PourLog:
    pour: Pour
    readings: list[Reading]
    loads: list[Load]

    @cached_property
    def walls(self) -> dict[UUID, WallLog]:
        return {
            wall.pk: WallLog(
                self.pour,
                wall,
                [reading for reading in self.readings if wall in reading.walls.all()],
                [load for load in self.loads if wall in load.receipt.walls.all()],
            )
            for wall in self.pour.walls.all()
        }

    @property
    def is_complete(self) -> bool:
        return all(wall.is_complete for wall in self.walls.values())


def logs_of(pours: Iterable[Pour]) -> list[PourLog]:
    """Unscoped, in a fixed number of queries. Prefetch the pours' walls."""
    pours = list(pours)
    entries: dict[tuple[UUID, Any], list[Any]] = defaultdict(list)
    receipts = _current(Receipt, pours).select_related("delivery").order_by("arrived_at")
    known = {pour.pk: pour for pour in pours}
    for entry in (*_current(Reading, pours).order_by("at", "level_m"), *receipts):
        if entry.pour_id in known:
            entry.pour = known[entry.pour_id]
        entries[entry.pour_lineage, type(entry)].append(entry)
    found = Delivery.unscoped.last_signed().filter(lineage__in={receipt.delivery.lineage for receipt in receipts})
    deliveries = {one.lineage: one for one in found.select_related("mix", "plant")}
    mixes = last_signed_mixes(delivery.mix for delivery in deliveries.values())

    def load(receipt: Receipt) -> Load:
        delivery = deliveries[receipt.delivery.lineage]
        return Load(receipt, delivery, mixes[delivery.mix.lineage])

    return [
        PourLog(pour, entries[pour.lineage, Reading], list(map(load, entries[pour.lineage, Receipt]))) for pour in pours
    ]


def _current(model: Any, pours: list[Pour]) -> Any:
    rows = model.unscoped.current().filter(pour__lineage__in=[pour.lineage for pour in pours])
    # A pour's plan is too large to fetch again with each of its entries.
    return rows.annotate(pour_lineage=F("pour__lineage")).prefetch_related("walls")
