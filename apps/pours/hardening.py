"""A pour's curing plan and temperatures, with the calculations that the rulebook makes of them for each wall."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import F
from django.utils.translation import gettext as _

from apps.designs.models import System
from apps.engineering.calculator import Result, Verdict
from apps.engineering.hardening.probes import LoggedReading
from apps.pours.log import PourLog, WallLog
from apps.pours.models import Curing, Observation, TemperatureLog
from apps.rulebooks.ordinary.hardening import Young
from apps.rulebooks.ordinary.temperatures import Temperatures, temperatures_from

_WORST_FIRST = (Verdict.FAIL, Verdict.OPEN, Verdict.PASS)


def typed_classes(text: str) -> list[str]:
    return re.findall(r"[^\s,;/+]+", text.upper())


@dataclass(frozen=True)
class Hardening:
    """Each wall hardens by its own clock. What is said here of the whole pour is of the wall that fares worst."""

    log: PourLog
    curing: Curing | None
    observations: list[Observation]
    withdrawn: list[Curing | Observation | TemperatureLog]
    logs: list[TemperatureLog] = field(default_factory=list)

    @property
    def readings(self) -> list[LoggedReading]:
        return self._temperatures.readings

    @cached_property
    def placed_at(self) -> datetime | None:
        """When the last wall was filled, or None while one that was begun is not full."""
        is_over = all(wall.is_complete for wall in self.log.walls.values() if wall.readings)
        return max((young.full_at for young in self._full.values()), default=None) if is_over else None

    @property
    def needs_curing(self) -> bool:
        return any(wall.wall.system != System.ICF for wall in self.log.walls.values())

    @property
    def cured_until(self) -> datetime | None:
        return max((young.cured.at for young in self._full.values() if young.cured), default=None)

    @property
    def stripped_at(self) -> datetime | None:
        return max((young.stripped.at for young in self._full.values() if young.stripped), default=None)

    @cached_property
    def curing_result(self) -> Result | None:
        if not self._plan:
            return None
        cured = [
            young
            for wall, young in self._full.items()
            if self.log.walls[wall].wall.system != System.ICF or not self.needs_curing
        ]
        return _worst([young.curing(self._plan, isorast=not self.needs_curing) for young in _distinct(cured)])

    @cached_property
    def strength_result(self) -> Result | None:
        if not (self._plan and self._plan.cement_class and self.placed_at):
            return None
        return _worst([young.early_strength(self._plan) for young in _distinct(self._with_concrete)])

    @property
    def results(self) -> list[Result]:
        return [result for result in (self.curing_result, self.strength_result) if result]

    @property
    def stripping_warning(self) -> str:
        if not (self._plan and self._plan.stripping_strength_mpa):
            return ""
        stripped = (young for young in _distinct(self._with_concrete) if young.stripped)
        if all(young.is_stripped_in_time(young.strong_enough_at(self._plan)) for young in stripped):
            return ""
        return _("By the estimate, the concrete had not reached the wanted strength when it was stripped.")

    @property
    def _plan(self) -> Any:
        """Rows have the fields that the rulebook reads of signed records."""
        return self.curing

    @cached_property
    def _temperatures(self) -> Temperatures:
        rows: Any = tuple(self.observations), tuple(self.logs)
        return temperatures_from(*rows)

    @cached_property
    def _full(self) -> dict[UUID, Young]:
        return {pk: young for pk, wall in self.log.walls.items() if (young := self._young(wall))}

    @property
    def _with_concrete(self) -> list[Young]:
        return [young for young in self._full.values() if young.mixes]

    def _young(self, wall: WallLog) -> Young | None:
        if wall.full_at is None:
            return None
        mixes: Any = tuple(dict.fromkeys(load.mix for load in wall.loads))
        return Young(wall.readings[0].at, wall.full_at, mixes, self.log.pour.zone, self._temperatures)


def _distinct(walls: list[Young]) -> list[Young]:
    """Walls that rose together need one calculation. The last filled comes first."""
    return sorted(dict.fromkeys(walls), key=lambda young: young.full_at, reverse=True)


def _worst(results: list[Result]) -> Result | None:
    return min(results, key=lambda result: _WORST_FIRST.index(result.verdict), default=None)


def hardening_of(logs: Sequence[PourLog]) -> dict[UUID, Hardening]:
    """By the pour's lineage. Unscoped, in a fixed number of queries."""
    found: dict[tuple[UUID, Any], list[Any]] = defaultdict(list)
    known = {log.pour.pk: log.pour for log in logs}
    for model, order in ((Curing, "signed_at"), (Observation, "at"), (TemperatureLog, "started_at")):
        rows = model.unscoped.last_signed().filter(pour__lineage__in=[log.pour.lineage for log in logs])
        for entry in rows.annotate(pour_lineage=F("pour__lineage")).order_by(order, "lineage"):
            if entry.pour_id in known:
                entry.pour = known[entry.pour_id]
            found[entry.pour_lineage, None if entry.withdrawn else model].append(entry)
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
