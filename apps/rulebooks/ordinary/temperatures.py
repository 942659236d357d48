"""A wall's log of temperatures, and what the concrete had gained by a given time."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise

from apps.cases.kinds.site import Observation, TemperatureLog
from apps.engineering.hardening.early_strength import maturity_rate
from apps.engineering.hardening.probes import LoggedReading, readings_of
from apps.rulebooks.element import Element

# Our own readings: an air temperature stands for the trucks that arrive within this time of it,
SAME_WEATHER = timedelta(hours=3)
# and a log that is silent for longer than this proves nothing of the time between.
LONGEST_SILENCE = timedelta(hours=26)
_DAY = timedelta(days=1)

Evidence = Observation | TemperatureLog


@dataclass(frozen=True)
class Temperatures:
    observations: tuple[Observation, ...]
    logs: tuple[TemperatureLog, ...]
    readings: list[LoggedReading]

    @property
    def records(self) -> tuple[Evidence, ...]:
        return *self.observations, *self.logs

    def between(self, start: datetime, end: datetime) -> list[LoggedReading]:
        first = bisect_left(self.readings, start, key=lambda one: one.at)
        return self.readings[first : bisect_right(self.readings, end, key=lambda one: one.at)]

    def coldest_air_c(self, around: datetime) -> Decimal | None:
        near = self.between(around - SAME_WEATHER, around + SAME_WEATHER)
        return min((one.air_c for one in near if one.air_c is not None), default=None)

    def sources_of(self, reading: LoggedReading) -> tuple[Evidence, ...]:
        first = bisect_left(self.observations, reading.at, key=lambda one: one.at)
        return *self.observations[
            first : bisect_right(self.observations, reading.at, key=lambda one: one.at)
        ], *self.logs


def temperatures_at(element: Element) -> Temperatures:
    observations = tuple(sorted(element.entries(Observation), key=lambda one: (one.at, one.lineage)))
    return element.case.once(temperatures_from, observations, tuple(element.entries(TemperatureLog)))


def temperatures_from(observations: tuple[Observation, ...], logs: tuple[TemperatureLog, ...]) -> Temperatures:
    return Temperatures(observations, logs, readings_of((one for log in logs for one in log.probes), observations))


def is_whole(readings: Sequence[LoggedReading], start: datetime, end: datetime) -> bool:
    """Whether these readings, which lie between the two moments, speak for all of that time."""
    moments = [at for at, _value in _points(readings)]
    return bool(moments) and all(until - since <= LONGEST_SILENCE for since, until in pairwise([start, *moments, end]))


def hardened_at(readings: Sequence[LoggedReading], start: datetime, days: int) -> datetime | None:
    """The first reading by which the log proves so many days at 10 °C, or that effective age.

    A stretch between two readings counts with the colder of them.
    """
    points, effective, mild = _points(readings), 0.0, 0.0
    for (since, one), (until, other) in pairwise([*((start, value) for _at, value in points[:1]), *points]):
        if until - since <= LONGEST_SILENCE:
            colder, length = min(one, other), (until - since) / _DAY
            effective += maturity_rate(colder) * length
            mild += length if colder >= 10 else 0
            if max(effective, mild) >= days:
                return until
    return None


def _points(readings: Sequence[LoggedReading]) -> list[tuple[datetime, Decimal]]:
    """The surface counts, or else the air."""
    measured = ((one.at, one.air_c if one.concrete_c is None else one.concrete_c) for one in readings)
    return [(at, value) for at, value in measured if value is not None]
