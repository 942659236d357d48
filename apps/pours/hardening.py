"""What a pour's log of temperatures means: for the fresh concrete, for curing, and for stripping."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from apps.designs.models import System
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.errors import InputError
from apps.engineering.hardening.probes import LoggedReading, readings_of, temperatures_of
from apps.pours.log import Load, PourLog
from apps.pours.models import Curing, Observation, TemperatureLog

# Our own reading: an air temperature stands for the trucks that arrive within this time of it.
SAME_WEATHER = timedelta(hours=3)
_EXPOSURE = re.compile(r"X0|X[CF][1-4]|X[DSAM][1-3]")


def typed_classes(text: str) -> list[str]:
    return re.findall(r"[^\s,;/+]+", text.upper())


@dataclass(frozen=True)
class Hardening:
    log: PourLog
    curing: Curing | None
    observations: list[Observation]
    withdrawn: list[Curing | Observation | TemperatureLog]
    logs: list[TemperatureLog] = field(default_factory=list)

    @cached_property
    def readings(self) -> list[LoggedReading]:
        return readings_of((probe for log in self.logs for probe in log.probes), self.observations)

    @cached_property
    def placed_at(self) -> datetime | None:
        """When the last wall was filled, or None while one that was begun is not full."""
        return self.cured_from if all(wall.is_complete for wall in self.log.walls.values() if wall.readings) else None

    @cached_property
    def cured_from(self) -> datetime | None:
        """When the last of the full walls was filled. They need curing even if another stopped halfway."""
        full = [wall for wall in self.log.walls.values() if wall.is_complete]
        return max((max(wall.readings, key=lambda reading: reading.level_m).at for wall in full), default=None)

    @property
    def needs_curing(self) -> bool:
        return any(wall.wall.system != System.ICF for wall in self.log.walls.values())

    @property
    def cured_until(self) -> datetime | None:
        """Concrete that has dried out is not mended by curing it again, so the first end counts."""
        return next((one.at for one in self.observations if one.measure == Observation.Measure.ENDED), None)

    @property
    def stripped_at(self) -> datetime | None:
        return next((one.at for one in self.observations if one.stripped), None)

    def air_c(self, load: Load) -> Decimal | None:
        """The coldest air around a truck's arrival."""
        near = (one for one in self.readings if abs(one.at - load.receipt.arrived_at) <= SAME_WEATHER)
        return min((one.air_c for one in near if one.air_c is not None), default=None)

    @cached_property
    def curing_result(self) -> Result | None:
        """Where a placed mix asks for more than the curing plan, the mix counts."""
        if not (self.curing and self.cured_from):
            return None
        on_tickets = (name for load in self._placed for name in _EXPOSURE.findall(load.mix.exposure_classes.upper()))
        developments = {self.curing.strength_development, *(load.mix.strength_development for load in self._placed)}
        return calculator("curing").run(
            {
                **self._temperatures,
                "strength_development": [name for name in Curing.Development.values if name in developments][-1],
                "exposure_classes": sorted({*_EXPOSURE.findall(self.curing.exposure_classes), *on_tickets}),
                "isorast": not self.needs_curing,
                "cured_until": self.cured_until and max(self.cured_until, self.cured_from),
            }
        )

    @cached_property
    def strength_result(self) -> Result | None:
        """For the weakest class that was placed. A wanted strength that it never reaches gets no date."""
        if not (self.curing and self.curing.cement_class and self.placed_at and self._placed):
            return None
        inputs = {
            **self._temperatures,
            "concrete_class": min((load.mix.concrete_class for load in self._placed), key=f_ck_mpa),
            "cement_class": self.curing.cement_class,
        }
        try:
            return calculator("early-strength").run(
                {**inputs, "wanted_strength_mpa": self.curing.stripping_strength_mpa}
            )
        except InputError:
            return calculator("early-strength").run(inputs)

    @property
    def results(self) -> list[Result]:
        return [result for result in (self.curing_result, self.strength_result) if result]

    @property
    def stripping_warning(self) -> str:
        if not (self.stripped_at and self.placed_at and self.curing and self.curing.stripping_strength_mpa):
            return ""
        hours = self.strength_result.values.get("reached_after_h") if self.strength_result else None
        if hours is not None and self.placed_at + timedelta(hours=hours) <= self.stripped_at:
            return ""
        return _("By the estimate, the concrete had not reached the wanted strength when it was stripped.")

    @property
    def _placed(self) -> list[Load]:
        return [load for load in self.log.loads if load.receipt.accepted]

    @cached_property
    def _temperatures(self) -> dict[str, Any]:
        assert self.cured_from
        points = temperatures_of(self.readings, self.cured_from, self.cured_until)
        readings = [{"at": at, "temperature_c": value} for at, value in points]
        return {"placed_at": self.cured_from, "time_zone": self.log.pour.zone.key, "readings": readings}


def hardening_of(logs: Sequence[PourLog]) -> dict[UUID, Hardening]:
    """By the pour's lineage. Unscoped, in a fixed number of queries."""
    found: dict[tuple[UUID, Any], list[Any]] = defaultdict(list)
    for model, order in ((Curing, "signed_at"), (Observation, "at"), (TemperatureLog, "started_at")):
        rows = model.unscoped.last_signed().filter(pour__lineage__in=[log.pour.lineage for log in logs])
        for entry in rows.select_related("pour").order_by(order):
            found[entry.pour.lineage, None if entry.withdrawn else model].append(entry)
    return {
        (key := log.pour.lineage): Hardening(
            log,
            next(iter(found[key, Curing]), None),
            found[key, Observation],
            found[key, None],
            found[key, TemperatureLog],
        )
        for log in logs
    }
