"""Level against time, under the line of what was permitted."""

from bisect import bisect_left
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from functools import cache, partial
from itertools import accumulate
from math import inf

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.charts import Axis, Chart
from apps.core.svg import BLUE, GREY, RED
from apps.engineering.rise_log import Reading, allowed_level_m
from apps.pours.limits import Limits
from apps.pours.log import WallLog

_SAMPLES = 120


def _permitted(levels: list[Reading], limits: Limits, start: datetime) -> Callable[[datetime], float]:
    """The level allowed at a moment by the readings before it. Only three of them can bind, however long the log."""
    figures = {"max_rise_m_per_h": limits.max_rise_m_per_h, "free_height_m": limits.free_height_m}
    rise_per_s = float(limits.max_rise_m_per_h) / 3600
    free_s = float(limits.free_height_m) / rise_per_s if rise_per_s else inf
    times, heights = [one.at.timestamp() for one in levels], [one.level_m for one in levels]
    # Up to each reading, the one from which the permitted rise leads least high.
    slowest = list(
        accumulate(levels, partial(min, key=lambda one: float(one.level_m) - rise_per_s * one.at.timestamp()))
    )

    @cache
    def permitted(at: datetime) -> float:
        end = bisect_left(times, at.timestamp())
        recent = bisect_left(times, at.timestamp() - free_s)
        binding = [levels[0] if end else Reading(start, Decimal(0)), *slowest[:recent][-1:]]
        if recent < end:
            binding.append(levels[heights.index(min(heights[recent:end]), recent)])
        return float(allowed_level_m(binding, at=at, **figures))

    return permitted


def level_chart(log: WallLog, now: datetime) -> SafeString:
    top, limits, levels = log.wall.height_m, log.limits, log.levels
    start = levels[0].at if levels else log.pour.planned_at
    needed = timedelta(hours=float(top / limits.max_rise_m_per_h) if limits.max_rise_m_per_h else 1)
    end = levels[-1].at if log.is_complete else max([start + needed, *(level.at for level in levels)])
    under_way = bool(levels) and not log.is_complete and start <= now <= end + timedelta(hours=2)
    highest = float(max([top, *(level.level_m for level in levels)]))
    clock = Axis.clock(_("Time"), start, max(end, now) if under_way else end)
    chart = Chart(_("Level against time"), clock, Axis.numbers(_("Level [m]"), highest))
    left, right = start.timestamp(), clock.ticks[-1][0]

    permitted = _permitted(levels, limits, start)
    moments = sorted(
        {
            *(left + (right - left) * step / _SAMPLES for step in range(_SAMPLES + 1)),
            *(level.at.timestamp() for level in levels),
        }
    )
    line = [(moment, min(permitted(datetime.fromtimestamp(moment, UTC)), float(top))) for moment in moments]
    chart.line(chart.place([(clock.ticks[0][0], float(top)), (right, float(top))]), GREY)
    chart.line(chart.place(line), RED, width=1.5, dashed=True)
    logged = chart.place((level.at.timestamp(), float(level.level_m)) for level in levels)
    chart.line(logged, BLUE, width=2)
    for level, point in zip(levels, logged, strict=True):
        chart.dot(point, RED if float(level.level_m) > permitted(level.at) else BLUE)
    if under_way:
        chart.line(chart.place([(now.timestamp(), 0), (now.timestamp(), highest)]), GREY, dashed=True)
        chart.legend(_("now"), GREY, dashed=True)
    chart.legend(_("logged"), BLUE)
    chart.legend(_("permitted"), RED, dashed=True)
    return chart.render()
