"""A logger's probes as they are signed, and the temperatures that count among them.

A probe is a JSON object of strings, so that a long log is cheap to canonicalise:

    {"name": "T1", "measures": "surface", "start": "2026-06-10T06:00:00+00:00",
     "steps_s": "0 600 600", "celsius": "14.218 14.8 15.6"}

Each step is the number of seconds since the reading before, or since `start`.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from enum import StrEnum
from functools import cache, lru_cache
from itertools import accumulate, groupby, pairwise
from operator import attrgetter, sub
from typing import Protocol

from apps.engineering.hardening.curing import BANDS_C, COLD_C

Probe = Mapping[str, str]
# Seconds since 1970, and degrees Celsius, in order of time.
Series = tuple[Sequence[float], list[Decimal]]
Point = tuple[datetime, Decimal]

# Our own reading: between two readings this close together, a probe counts with the colder of them.
_BRIDGED_S = 3 * 3600
# Up to this many temperatures are given to a calculator as they are.
_SHORT = 1000
_YOUNG = timedelta(days=7)


class Measures(StrEnum):
    """Only air and surface count. The core is warmer than the surface, which is what curing protects."""

    AIR = "air"
    SURFACE = "surface"
    CORE = "core"
    OTHER = "other"


class Measured(Protocol):
    @property
    def at(self) -> datetime: ...
    @property
    def air_c(self) -> Decimal | None: ...
    @property
    def concrete_c(self) -> Decimal | None: ...


@dataclass(frozen=True, slots=True)
class LoggedReading:
    at: datetime
    air_c: Decimal | None
    concrete_c: Decimal | None


@dataclass(frozen=True)
class Extent:
    count: int
    first_at: datetime
    last_at: datetime
    lowest_c: Decimal
    highest_c: Decimal


def probe_of(name: str, measures: str, seconds: Sequence[int], celsius: Iterable[str]) -> dict[str, str]:
    """`seconds` count from 1970, in rising order."""
    return {
        "name": name,
        "measures": str(measures),
        "start": datetime.fromtimestamp(seconds[0], UTC).isoformat(),
        "steps_s": " ".join(["0", *map(cache(str), map(sub, seconds[1:], seconds))]),
        "celsius": " ".join(celsius),
    }


def series_of(probe: Probe) -> Series:
    start = int(datetime.fromisoformat(probe["start"]).timestamp())
    seconds = list(accumulate(map(int, probe["steps_s"].split()), initial=start))[1:]
    celsius = list(map(Decimal, probe["celsius"].split()))
    if len(seconds) != len(celsius):
        raise ValueError("A probe needs one time for each temperature.")
    return seconds, celsius


def extent_of(probe: Probe) -> Extent:
    """Without working out each reading."""
    celsius = probe["celsius"].split()
    count, before_s, between_s = _timing(probe["steps_s"])
    if count != len(celsius):
        raise ValueError("A probe needs one time for each temperature.")
    first = datetime.fromisoformat(probe["start"]) + timedelta(seconds=before_s)
    last = first + timedelta(seconds=between_s)
    values = sorted(set(celsius), key=float)
    return Extent(count, first, last, Decimal(values[0]), Decimal(values[-1]))


@lru_cache(maxsize=1)
def _timing(steps_s: str) -> tuple[int, int, int]:
    """How many readings, and the seconds before the first and from there to the last. A logger's probes share them."""
    first, *steps = steps_s.split()
    counted = Counter(steps)
    if min(map(int, counted), default=1) < 1:
        raise ValueError("A probe's times must rise.")
    return len(steps) + 1, int(first), sum(int(step) * count for step, count in counted.items())


def moments_of(seconds: Iterable[float]) -> list[datetime]:
    return [datetime.fromtimestamp(second, UTC) for second in seconds]


def readings_of(probes: Iterable[Probe], observations: Iterable[Measured] = ()) -> list[LoggedReading]:
    """In order of time. Where several probes measure the same thing, the coldest counts.

    Give the probes of all of a pour's logs together, and its observations too: loggers do not read at the same
    instants, and a probe also speaks for the time between its readings.
    """
    series: dict[str, list[Series]] = {Measures.AIR: [], Measures.SURFACE: []}
    for probe in probes:
        if probe["measures"] in series:
            series[probe["measures"]].append(series_of(probe))
    if not any(series.values()):
        alone = (LoggedReading(one.at.astimezone(UTC), one.air_c, one.concrete_c) for one in observations)
        return sorted((one for one in alone if (one.air_c, one.concrete_c) != (None, None)), key=attrgetter("at"))
    for one in observations:
        for measures, value in ((Measures.AIR, one.air_c), (Measures.SURFACE, one.concrete_c)):
            if value is not None:
                series[measures].append(([one.at.timestamp()], [value]))
    instants = sorted({second for own in series.values() for seconds, _ in own for second in seconds})
    air, surface = (_coldest(own, instants) for own in series.values())
    return [
        LoggedReading(datetime.fromtimestamp(second, UTC), air.get(second), surface.get(second)) for second in instants
    ]


def _coldest(series: list[Series], instants: list[float]) -> dict[float, Decimal]:
    found: dict[float, Decimal] = {}
    for seconds, celsius in series:
        for second, value in (*zip(seconds, celsius, strict=True), *_between(seconds, celsius, instants)):
            if second not in found or value < found[second]:
                found[second] = value
    return found


def _between(
    seconds: Sequence[float], celsius: list[Decimal], instants: list[float]
) -> Iterable[tuple[float, Decimal]]:
    """What a probe says of the instants at which only others were read."""
    during = instants[bisect_left(instants, seconds[0]) : bisect_right(instants, seconds[-1])]
    if len(during) > len(seconds):
        for second in during:
            after = bisect_left(seconds, second)
            if seconds[after] != second and seconds[after] - seconds[after - 1] <= _BRIDGED_S:
                yield second, min(celsius[after - 1], celsius[after])


def temperatures_of(readings: Iterable[Measured], placed_at: datetime, cured_until: datetime | None) -> list[Point]:
    """For the calculators: the surface, or else the air. `readings` are in order of time.

    A long log is thinned to the first, coldest and last reading of each hour (after a week: of each six hours), and to
    those around each step that the curing time depends on. So the curing time is that of the whole log.
    """
    measured = ((one.at, one.air_c if one.concrete_c is None else one.concrete_c) for one in readings)
    points = [(at, value) for at, value in measured if value is not None]
    if len(points) <= _SHORT:
        return points
    times = [at for at, _ in points]
    first = max(bisect_right(times, placed_at) - 1, 0)
    points, times = points[first:], times[first:]
    values = [value for _, value in points]
    steps = _steps(values) + ([bisect_left(times, cured_until)] if cured_until else [])
    kept = {place for step in steps for place in (step - 1, step) if 0 <= place < len(points)}
    for _, window in groupby(range(len(points)), lambda place: _window(times[place] - placed_at)):
        places = list(window)
        kept.update((places[0], min(places, key=values.__getitem__), places[-1]))
    return [points[place] for place in sorted(kept)]


def _window(age: timedelta) -> int:
    hours = age.days * 24 + age.seconds // 3600
    return hours if age < _YOUNG else hours - hours % 6


def _steps(values: list[Decimal]) -> list[int]:
    """The places where frost or cold begins or ends, or the lowest temperature so far reaches another row."""
    rows = sorted(BANDS_C)
    states = (
        (value < 0, value < COLD_C, bisect_right(rows, lowest))
        for value, lowest in zip(values, accumulate(values, min), strict=True)
    )
    return [place for place, (before, after) in enumerate(pairwise(states), start=1) if before != after]
