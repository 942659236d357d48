"""A pour's log as it stands: its current entries, and what they mean for each wall."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Exists, F, OuterRef

from apps.designs.models import Wall
from apps.engineering import rise_log
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import last_signed_mixes
from apps.pours.limits import Limits, limits_of
from apps.pours.models import Pour, Reading, Receipt
from apps.rulebooks.element import full_since
from apps.rulebooks.ordinary.rise import consistencies_of


@dataclass(frozen=True)
class Load:
    """A receipt, with its delivery and mix as they stand today. The delivery may have been withdrawn."""

    receipt: Receipt
    delivery: Delivery
    mix: Mix


@dataclass(frozen=True)
class WallLog:
    pour: Pour
    wall: Wall
    readings: list[Reading]
    loads: list[Load]

    @cached_property
    def limits(self) -> Limits:
        return limits_of(self.pour, consistencies_of((one.mix.consistency, one.receipt.flow_mm) for one in self.loads))

    @property
    def levels(self) -> list[rise_log.Reading]:
        return [rise_log.Reading(reading.at, reading.level_m) for reading in self.readings]

    @property
    def is_complete(self) -> bool:
        return self.full_at is not None

    @cached_property
    def full_at(self) -> datetime | None:
        return full_since(self.readings, self.wall.height_m)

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
    receipts = _current(Receipt, pours).select_related("delivery__mix", "delivery__plant").order_by("arrived_at")
    receipts = receipts.annotate(is_revised=_is_revised(Delivery, "delivery") | _is_revised(Mix, "delivery__mix"))
    known = {pour.pk: pour for pour in pours}
    for entry in (*_current(Reading, pours).order_by("at", "level_m"), *receipts):
        if entry.pour_id in known:
            entry.pour = known[entry.pour_id]
        entries[entry.pour_lineage, type(entry)].append(entry)
    found = Delivery.unscoped.last_signed().filter(lineage__in={r.delivery.lineage for r in receipts if r.is_revised})
    deliveries = {one.lineage: one for one in found.select_related("mix", "plant")}
    mixes = last_signed_mixes(delivery.mix for delivery in deliveries.values())

    def load(receipt: Receipt) -> Load:
        delivery = deliveries.get(receipt.delivery.lineage, receipt.delivery)
        return Load(receipt, delivery, mixes.get(delivery.mix.lineage, delivery.mix))

    return [
        PourLog(pour, entries[pour.lineage, Reading], list(map(load, entries[pour.lineage, Receipt]))) for pour in pours
    ]


def _is_revised(model: Any, relation: str) -> Exists:
    """Few tickets and mixes are, and only those need be fetched again."""
    return Exists(model.unscoped.filter(supersedes=OuterRef(relation)))


def _current(model: Any, pours: list[Pour]) -> Any:
    rows = model.unscoped.current().filter(pour__lineage__in=[pour.lineage for pour in pours])
    # A pour's plan is too large to fetch again with each of its entries.
    return rows.annotate(pour_lineage=F("pour__lineage")).prefetch_related("walls")
