"""Level against time, under the line of what was permitted."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.charts import Axis, Chart
from apps.core.svg import BLUE, GREY, RED
from apps.engineering.rise_log import Reading, allowed_level_m
from apps.pours.log import WallLog

_SAMPLES = 120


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

    def permitted(at: datetime) -> float:
        earlier = [level for level in levels if level.at < at] or [Reading(start, Decimal(0))]
        return float(
            allowed_level_m(
                earlier, at=at, max_rise_m_per_h=limits.max_rise_m_per_h, free_height_m=limits.free_height_m
            )
        )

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
