"""Level readings in order of time, and how high the concrete may stand when."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import groupby
from math import ceil

from apps.engineering.limits import round_down

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


@dataclass(frozen=True)
class Reading:
    at: datetime
    level_m: Decimal


@dataclass(frozen=True, order=True)
class Point:
    seconds: Decimal
    level_m: Decimal


@dataclass(frozen=True)
class Stretch:
    """From one reading to a later one."""

    start: Point
    end: Point

    @property
    def seconds(self) -> Decimal:
        return self.end.seconds - self.start.seconds

    @property
    def rise_m(self) -> Decimal:
        return self.end.level_m - self.start.level_m

    @property
    def rise_m_per_h(self) -> Decimal:
        return 3600 * self.rise_m / self.seconds


def allowed_level_m(
    readings: Iterable[Reading], *, at: datetime, max_rise_m_per_h: Decimal, free_height_m: Decimal
) -> Decimal:
    """The highest level that may be reached at `at`, rounded down to 0.01 m.

    A reading stamped later than `at`, as by a clock that runs fast, can lower the answer but never raise it.
    """
    now, points = _seconds(at), points_of(readings)
    levels = (
        point.level_m + max(free_height_m, max_rise_m_per_h * (now - point.seconds) / 3600)
        for point in _from_empty(points)
    )
    return round_down(min(levels, default=free_height_m))


def earliest_time(
    readings: Iterable[Reading], *, level_m: Decimal, max_rise_m_per_h: Decimal, free_height_m: Decimal
) -> datetime | None:
    """When `level_m` may be reached, in UTC and not before the last reading.

    None without readings, and for a level that a permitted rise of 0 never reaches.
    """
    points = points_of(readings)
    binding = binding_point(points, level_m, max_rise_m_per_h, free_height_m)
    if not points or (binding and not max_rise_m_per_h):
        return None
    seconds = points[-1].seconds
    if binding:
        seconds = max(seconds, reached_at_s(binding, level_m, max_rise_m_per_h))
    return _EPOCH + ceil(seconds * 10**6) * _MICROSECOND


def tall_stretches(points: list[Point], free_height_m: Decimal) -> Iterator[Stretch]:
    """Those over more than the free height. Of the readings of one level, the last begins the fastest."""
    last_at: dict[Decimal, Point] = {}
    for _, instant in groupby(points, lambda point: point.seconds):
        ends = list(instant)
        for end in ends:
            low, high = end.level_m - free_height_m, end.level_m + free_height_m
            yield from (Stretch(start, end) for level, start in last_at.items() if not low <= level <= high)
        last_at.update((end.level_m, end) for end in ends)


def reached_too_fast(readings: Iterable[Reading], *, max_rise_m_per_h: Decimal, free_height_m: Decimal) -> set[Reading]:
    """Without a start at 0 m, the level is taken to have risen at the permitted rate until the log begins."""
    by_point = {Point(_seconds(reading.at), reading.level_m): reading for reading in readings}
    points = sorted(by_point)
    ends = {
        stretch.end
        for stretch in tall_stretches(points, free_height_m)
        if 3600 * abs(stretch.rise_m) > max_rise_m_per_h * stretch.seconds
    }
    for start in points[:1]:
        since = (Stretch(start, end) for end in points if end.level_m > free_height_m and end.seconds > start.seconds)
        ends.update(stretch.end for stretch in since if 3600 * stretch.rise_m > max_rise_m_per_h * stretch.seconds)
    return {by_point[end] for end in ends}


def _seconds(at: datetime) -> Decimal:
    """Counted from an instant in UTC, because two times of one zone subtract by the wall clock."""
    return Decimal((at - _EPOCH) // _MICROSECOND) / 10**6


def points_of(readings: Iterable[Reading]) -> list[Point]:
    return sorted({Point(_seconds(reading.at), reading.level_m) for reading in readings})


def reached_at_s(start: Point, level_m: Decimal, max_rise_m_per_h: Decimal) -> Decimal:
    return start.seconds + 3600 * (level_m - start.level_m) / max_rise_m_per_h


def binding_point(
    points: list[Point], level_m: Decimal, max_rise_m_per_h: Decimal, free_height_m: Decimal
) -> Point | None:
    """Of the readings more than a free height below `level_m`, the one that holds it back longest."""
    below = [point for point in _from_empty(points) if level_m - point.level_m > free_height_m]
    return max(below, key=lambda point: max_rise_m_per_h * point.seconds - 3600 * point.level_m, default=None)


def _from_empty(points: list[Point]) -> list[Point]:
    """For advice, the formwork was empty at the first reading: what stood in it then may have gone in that minute."""
    return [Point(points[0].seconds, Decimal(0)), *points] if points else []
