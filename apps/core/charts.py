"""Line charts with labelled axes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Self

from django.utils import timezone

from apps.core.display import show
from apps.core.svg import GREY, GRID, INK, Point, Svg

_LEFT, _RIGHT, _TOP, _BOTTOM = 48, 18, 28, 42
_CLOCK_STEPS_MIN = (10, 15, 30, 60, 120, 240, 720, 1440)


@dataclass(frozen=True)
class Axis:
    label: str
    ticks: list[tuple[float, str]]

    @classmethod
    def numbers(cls, label: str, most: float, least: float = 0) -> Self:
        span = max(most - least, 1e-3)
        size = 10 ** math.floor(math.log10(span / 6))
        step = next(size * factor for factor in (1, 2, 5, 10) if span / (size * factor) <= 6)
        places = range(math.floor(least / step), math.ceil((least + span) / step) + 1)
        return cls(label, [(place * step, show(float(place * step))) for place in places])

    @classmethod
    def clock(cls, label: str, start: datetime, end: datetime) -> Self:
        """Values are timestamps, so a change of the clocks neither stretches nor folds the line."""
        span = max(end.timestamp() - start.timestamp(), 1800)
        step = next((60 * size for size in _CLOCK_STEPS_MIN if span / (60 * size) <= 6), span / 5)
        places = range(math.floor(start.timestamp() / step), math.ceil((start.timestamp() + span) / step) + 1)
        pattern = "%H:%M" if step < 86400 else "%d.%m."
        moments = (datetime.fromtimestamp(place * step, UTC) for place in places)
        return cls(label, [(moment.timestamp(), timezone.localtime(moment).strftime(pattern)) for moment in moments])

    def share(self, value: float) -> float:
        return (value - self.ticks[0][0]) / (self.ticks[-1][0] - self.ticks[0][0])


class Chart(Svg):
    """An Svg with a grid. `place` turns data points into its coordinates."""

    def __init__(self, title: str, x: Axis, y: Axis, *, width: float = 440, height: float = 280) -> None:
        super().__init__(width, height, title)
        self.x, self.y = x, y
        self._legend_x = float(_LEFT)
        left, right, bottom = _LEFT, width - _RIGHT, height - _BOTTOM
        for value, label in x.ticks:
            across = self.at(value, 0)[0]
            self.line([(across, _TOP), (across, bottom)], GRID)
            self.text((across, bottom + 16), label, anchor="middle")
        for value, label in y.ticks:
            down = self.at(x.ticks[0][0], value)[1]
            self.line([(left, down), (right, down)], GRID)
            self.text((left - 6, down + 4), label, anchor="end")
        self.line([(left, _TOP), (left, bottom), (right, bottom)], GREY)
        self.text(((left + right) / 2, height - 6), x.label, anchor="middle", colour=INK)
        self.text((12, (_TOP + bottom) / 2), y.label, anchor="middle", colour=INK, upright=True)

    def at(self, x: float, y: float) -> Point:
        return (
            _LEFT + self.x.share(x) * (self.width - _LEFT - _RIGHT),
            self.height - _BOTTOM - self.y.share(y) * (self.height - _TOP - _BOTTOM),
        )

    def place(self, points: Iterable[Point]) -> list[Point]:
        return [self.at(x, y) for x, y in points]

    def legend(self, label: str, colour: str, *, dashed: bool = False, opacity: float | None = None) -> None:
        left = self._legend_x
        if opacity is None:
            self.line([(left, 11), (left + 16, 11)], colour, width=2, dashed=dashed)
        else:
            self.box((left, 5), (left + 16, 16), colour, opacity=opacity)
        self.text((left + 20, 15), label)
        self._legend_x += 32 + 6.4 * len(label)
