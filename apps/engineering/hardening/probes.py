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
from functools import cache, lru_cache, partial
from itertools import accumulate, chain, compress, count, islice, repeat
from operator import attrgetter, ne, sub
from typing import NamedTuple, Protocol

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


class LoggedReading(NamedTuple):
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
    seconds = list(accumulate(map(cache(int), probe["steps_s"].split()), initial=start))[1:]
    celsius = list(map(cache(Decimal), probe["celsius"].split()))
    if len(seconds) != len(celsius):
        raise ValueError("A probe needs one time for each temperature.")
    return seconds, celsius


def extent_of(probe: Probe) -> Extent:
    """Without working out each reading."""
    values, lowest, highest = _range(probe["celsius"])
    length, before_s, between_s = _timing(probe["steps_s"])
    if length != values:
        raise ValueError("A probe needs one time for each temperature.")
    first = datetime.fromisoformat(probe["start"]) + timedelta(seconds=before_s)
    last = first + timedelta(seconds=between_s)
    return Extent(length, first, last, lowest, highest)


@lru_cache(maxsize=4)
def _range(celsius: str) -> tuple[int, Decimal, Decimal]:
    """How many values, the lowest and the highest. An import asks again what its preview asked."""
    values = celsius.split()
    different = sorted(set(values), key=float)
    return len(values), Decimal(different[0]), Decimal(different[-1])


@lru_cache(maxsize=1)
def _timing(steps_s: str) -> tuple[int, int, int]:
    """How many readings, and the seconds before the first and from there to the last. A logger's probes share them."""
    first, *steps = steps_s.split()
    counted = Counter(steps)
    if min(map(int, counted), default=1) < 1:
        raise ValueError("A probe's times must rise.")
    return len(steps) + 1, int(first), sum(int(step) * times for step, times in counted.items())


def moments_of(seconds: Iterable[float]) -> list[datetime]:
    return list(map(datetime.fromtimestamp, seconds, repeat(UTC)))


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
    every = [seconds for own in series.values() for seconds, _celsius in own]
    longest = max(every, key=len)
    instants = list(longest) if all(one == longest for one in every) else sorted(set().union(*every))
    air, surface = (_coldest(own, instants) for own in series.values())
    # Several times as quick as calling the class.
    return list(map(partial(tuple.__new__, LoggedReading), zip(moments_of(instants), air, surface, strict=True)))


def _coldest(series: list[Series], instants: list[float]) -> Sequence[Decimal | None]:
    """For each instant."""
    if all(len(seconds) == len(instants) for seconds, _celsius in series):
        whole = [celsius for _seconds, celsius in series]
        return list(map(min, *whole)) if len(whole) > 1 else whole[0] if whole else [None] * len(instants)
    found: dict[float, Decimal] = {}
    for seconds, celsius in series:
        for second, value in chain(zip(seconds, celsius, strict=True), _between(seconds, celsius, instants)):
            if second not in found or value < found[second]:
                found[second] = value
    return list(map(found.get, instants))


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
    readings = list(readings)
    times, values = [one.at for one in readings], [one.concrete_c for one in readings]
    if any(value is None for value in values):
        values = [one.air_c if one.concrete_c is None else one.concrete_c for one in readings]
        times = [at for at, value in zip(times, values, strict=True) if value is not None]
    celsius = [value for value in values if value is not None]
    if len(times) <= _SHORT:
        return list(zip(times, celsius, strict=True))
    first = max(bisect_right(times, placed_at) - 1, 0)
    times, celsius = times[first:], celsius[first:]
    steps = _steps(celsius) + ([bisect_left(times, cured_until)] if cured_until else [])
    kept = {place for step in steps for place in (step - 1, step) if 0 <= place < len(times)}
    start = 0
    while start < len(times):
        stop = bisect_left(times, placed_at + _end_of_window(times[start] - placed_at), start + 1)
        kept.update((start, celsius.index(min(celsius[start:stop]), start), stop - 1))
        start = stop
    return [(times[place], celsius[place]) for place in sorted(kept)]


def _end_of_window(age: timedelta) -> timedelta:
    length = timedelta(hours=1 if age < _YOUNG else 6)
    return (age // length + 1) * length


def _steps(celsius: list[Decimal]) -> list[int]:
    """The places where frost or cold begins or ends, or the lowest temperature so far reaches another row."""
    places: list[int] = []
    for limit in (Decimal(0), COLD_C):
        below = list(map(limit.__gt__, celsius))
        places += compress(count(1), map(ne, below, below[1:]))
    for limit in BANDS_C:
        places += islice(compress(count(), map(limit.__gt__, celsius)), 1)
    return places
