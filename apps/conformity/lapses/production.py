"""A plant's production between two days, loaded once for all the rules. Unscoped."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any
from uuid import UUID

from django.utils import timezone

from apps.accounts.models import Workplace
from apps.designs.models import Wall
from apps.designs.selectors import requirements_by_wall
from apps.lab.coverage import Cover, Coverage
from apps.lab.cube_periods import CubePeriods
from apps.lab.judging import strictest
from apps.lab.models import Casting, Specimens
from apps.lab.periods.days import Days
from apps.lab.selectors import untested
from apps.plant.duties import standings_of_deliveries
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.registers import Registers
from apps.plant.standing import Standing
from apps.pours.models import Receipt


def today_at(workplace: Workplace) -> date:
    return timezone.localdate(timezone=workplace.zone)


def moments(workplace: Workplace, first: date, last: date) -> tuple[datetime, datetime]:
    """From the start of one local day to the end of another."""
    return datetime.combine(first, time.min, workplace.zone), datetime.combine(last, time.max, workplace.zone)


@dataclass(frozen=True)
class Asked:
    fibre_content_kg_per_m3: Any
    f_eq_ctk_2_mpa: Any
    dafstb_classes: tuple[Any, Any]


class Demands:
    """What walls, and outside customers' orders, ask of some deliveries. Deliveries go by lineage."""

    def __init__(self, deliveries: Any) -> None:
        receipts = Receipt.unscoped.current().filter(delivery__lineage__in=deliveries, walls__isnull=False)
        self._walls: dict[UUID, list[UUID]] = {}
        for delivery, wall in receipts.values_list("delivery__lineage", "walls"):
            self._walls.setdefault(delivery, []).append(wall)
        self._requirements = requirements_by_wall(list(Wall.unscoped.filter(pk__in=receipts.values("walls"))))
        ordered = Delivery.unscoped.filter(lineage__in=deliveries, project__f_eq_ctk_2_mpa__isnull=False)
        self._ordered = dict(ordered.values_list("lineage", "project__f_eq_ctk_2_mpa"))

    def on(self, deliveries: Collection[UUID]) -> Asked:
        walls = (self._requirements.get(wall) for delivery in deliveries for wall in self._walls.get(delivery, []))
        asked = list(filter(None, walls))
        return Asked(
            strictest(one.fibre_content_kg_per_m3 for one in asked),
            strictest([*(one.f_eq_ctk_2_mpa for one in asked), *map(self._ordered.get, deliveries)]),
            (strictest(one.dafstb_l1 for one in asked), strictest(one.dafstb_l2 for one in asked)),
        )


@dataclass(frozen=True)
class Production:
    plant: Plant
    first: date
    last: date
    # By lineage. None stands for all.
    only_mixes: Collection[UUID] | None = None
    # One of the same mixes and more days, whose deliveries this one shares.
    part_of: "Production | None" = None

    @cached_property
    def today(self) -> date:
        return today_at(self.plant)

    @cached_property
    def mixes(self) -> dict[UUID, Mix]:
        mixes = Mix.unscoped.last_signed().filter(plant=self.plant).order_by("code")
        return {
            mix.lineage: mix
            for mix in (mixes if self.only_mixes is None else mixes.filter(lineage__in=self.only_mixes))
        }

    @cached_property
    def coverage(self) -> Coverage:
        return Coverage(Days.between(self.mixes, self.first, self.last))

    @cached_property
    def registers(self) -> Registers:
        return self.part_of.registers if self.part_of else Registers([self.plant.pk])

    @cached_property
    def cube_periods(self) -> CubePeriods:
        return CubePeriods(Days.between(self.mixes, self.first, self.last))

    @cached_property
    def waiting_beams(self) -> dict[Cover, list[Specimens]]:
        """Cast, and not yet tested."""
        beams = Specimens.unscoped.filter(self.coverage.cast_within, shape=Casting.Shape.BEAMS)
        found: dict[Cover, list[Specimens]] = {}
        for specimens in untested(beams).select_related("mix", "delivery"):
            if cover := self.coverage.of_cast(specimens):
                found.setdefault(cover, []).append(specimens)
        return found

    @property
    def tickets(self) -> Any:
        """Every signed version of the deliveries."""
        return Delivery.unscoped.signed().filter(
            plant=self.plant,
            mix__lineage__in=list(self.mixes),
            loaded_at__range=moments(self.plant, self.first, self.last),
        )

    @cached_property
    def deliveries(self) -> dict[UUID, Delivery]:
        """Their last words, in the order of loading. A withdrawn ticket keeps its failed tests."""
        if self.part_of:
            start, end = moments(self.plant, self.first, self.last)
            return {key: one for key, one in self.part_of.deliveries.items() if start <= one.loaded_at <= end}
        found = self.tickets.last_signed().prefetch_related("mix", "plant").order_by("loaded_at", "ticket")
        return {delivery.lineage: delivery for delivery in found}

    @cached_property
    def standings(self) -> dict[UUID, Standing]:
        """Of the deliveries that are not withdrawn."""
        standing = [delivery for delivery in self.deliveries.values() if not delivery.withdrawn]
        if self.part_of:
            return {one.lineage: self.part_of.standings[one.lineage] for one in standing}
        return standings_of_deliveries(standing, self.registers) if standing else {}

    @cached_property
    def demands(self) -> Demands:
        """Also of the deliveries outside the days that share a testing period with them."""
        days = [day for _mix, cover in self.covers() for day in (cover.first_day, cover.last_day)]
        wider = Production(self.plant, min([self.first, *days]), max([self.last, *days]), list(self.mixes))
        return Demands(wider.tickets.values("lineage"))

    def within_its_months(self) -> "Production":
        """The same days, as part of their calendar months, by which the registers' lapses go."""
        if self.part_of:
            return self
        next_month = (self.last.replace(day=1) + timedelta(days=31)).replace(day=1)
        months = replace(self, first=self.first.replace(day=1), last=next_month - timedelta(days=1))
        return replace(self, part_of=months)

    def mix_of(self, delivery: Delivery) -> Mix:
        return self.mixes[delivery.mix.lineage]

    def fibre_deliveries(self) -> Iterator[Delivery]:
        return (one for one in self.deliveries.values() if not one.withdrawn and self.mix_of(one).has_fibres)

    def covers(self) -> Iterator[tuple[Mix, Cover]]:
        """The testing periods that touch these days."""
        for mix in self.mixes.values():
            for cover in self.coverage.of_mix(mix.lineage):
                ended = cover.is_closed and cover.last_day < self.first
                if mix.has_fibres and cover.first_day <= self.last and not ended:
                    yield mix, cover

    def unsampled_covers(self) -> Iterator[tuple[Mix, Cover]]:
        """Closed with no series, and with no beams whose test is still to come."""
        for mix, cover in self.covers():
            coming = any(specimens.due_on >= self.today for specimens in self.waiting_beams.get(cover, []))
            if cover.is_closed and not (cover.series or coming):
                yield mix, cover
