"""The periods that each need one beam series. Z-71.2-34, Anlage 8: every 6 production days or 500 m³.

Where a period ends is our reading: with its sixth production day, or with the delivery that reaches 500 m³.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

MOST_DAYS = 6
MOST_VOLUME_M3 = 500


@dataclass(frozen=True)
class Frequency:
    days: int
    volume_m3: int


BEAMS = Frequency(MOST_DAYS, MOST_VOLUME_M3)
# Anlage 8 asks for cubes as in supervision class 2 of DIN 1045-3.
CUBES = Frequency(3, 300)


@dataclass(frozen=True)
class Load:
    key: Hashable
    day: date
    volume_m3: Decimal


@dataclass(eq=False)
class Period:
    keys: list[Hashable] = field(default_factory=list)
    days: list[date] = field(default_factory=list)
    volume_m3: Decimal = Decimal(0)
    frequency: Frequency = BEAMS
    loads: list[Load] = field(default_factory=list)

    @property
    def is_full(self) -> bool:
        """No later day can join it."""
        return len(self.days) >= self.frequency.days or self.volume_m3 >= self.frequency.volume_m3

    def is_closed(self, today: date, *, production_ended: date | None = None) -> bool:
        """No later load can join it. A mix's production ends when a new recipe replaces it."""
        if production_ended and max(production_ended, self.days[-1]) < today:
            return True
        return self.volume_m3 >= self.frequency.volume_m3 or (self.is_full and self.days[-1] < today)

    def takes(self, load: Load) -> bool:
        return self.volume_m3 < self.frequency.volume_m3 and (
            len(self.days) < self.frequency.days or load.day == self.days[-1]
        )

    def spans(self, day: date) -> bool:
        return self.days[0] <= day and (day <= self.days[-1] or not self.is_full)


def periods_of(loads: Iterable[Load], frequency: Frequency = BEAMS) -> list[Period]:
    """One mix's loads, in the order of loading, as periods."""
    periods: list[Period] = []
    for load in loads:
        if not periods or not periods[-1].takes(load):
            periods.append(Period(frequency=frequency))
        period = periods[-1]
        period.loads.append(load)
        period.keys.append(load.key)
        period.volume_m3 += load.volume_m3
        if load.day not in period.days:
            period.days.append(load.day)
    return periods


def period_of_series(periods: Sequence[Period], *, cast_on: date, sampled: Hashable = None) -> Period | None:
    """The period that a series covers: that of the load sampled, or else the first that spans its day."""
    by_load = (period for period in periods if sampled in period.keys)
    return next(by_load, None) or next((period for period in periods if period.spans(cast_on)), None)
