"""A log's probes against time."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby, pairwise
from statistics import median

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.charts import Axis, Chart
from apps.core.svg import AMBER, BLUE, GREY, INK, RED, Point
from apps.engineering.hardening.curing import COLD_C
from apps.engineering.hardening.probes import Measures, Series, series_of
from apps.pours.models import TemperatureLog

_WIDTH, _COLUMNS = 520, 300
_COLOURS = {Measures.SURFACE: BLUE, Measures.AIR: AMBER, Measures.CORE: INK, Measures.OTHER: GREY}
# The line is broken where readings lie this many usual steps apart.
_GAP_STEPS = 5


@dataclass(frozen=True)
class ProbeSummary:
    name: str
    measures: str
    count: int
    lowest_c: Decimal
    highest_c: Decimal


def chart_and_summaries(log: TemperatureLog) -> tuple[SafeString, list[ProbeSummary]]:
    series = [series_of(probe) for probe in log.probes]
    summaries = [
        ProbeSummary(
            probe["name"], str(log.Measures(probe["measures"]).label), len(celsius), min(celsius), max(celsius)
        )
        for probe, (_seconds, celsius) in zip(log.probes, series, strict=True)
    ]
    lowest, highest = min(COLD_C, *(one.lowest_c for one in summaries)), max(one.highest_c for one in summaries)
    clock = Axis.clock(_("Time"), log.started_at, log.ended_at)
    scale = Axis.numbers(_("Temperature [°C]"), float(max(highest, COLD_C)) + 1, float(lowest) - 1)
    chart = Chart(_("Temperature against time"), clock, scale, width=_WIDTH, height=280)
    chart.line(chart.place((tick[0], float(COLD_C)) for tick in clock.ticks), RED, dashed=True)
    column_s = (clock.ticks[-1][0] - clock.ticks[0][0]) / _COLUMNS
    for probe, one in zip(log.probes, series, strict=True):
        colour = _COLOURS[Measures(probe["measures"])]
        for points in map(chart.place, _stretches(one, column_s)):
            if len(points) > 1:
                chart.line(points, colour, width=1.5)
            else:
                chart.dot(points[0], colour)
    names = {
        Measures.SURFACE: _("surface"),
        Measures.AIR: _("air"),
        Measures.CORE: _("core"),
        Measures.OTHER: _("other"),
    }
    for measures, name in names.items():
        if any(probe["measures"] == measures for probe in log.probes):
            chart.legend(name, _COLOURS[measures])
    chart.legend(f"{COLD_C} °C", RED, dashed=True)
    return chart.render(), summaries


def _stretches(series: Series, column_s: float) -> Iterator[list[Point]]:
    """Between the gaps. Each column of the chart keeps its lowest and its highest reading."""
    seconds, celsius = series
    steps = [later - earlier for earlier, later in pairwise(seconds)]
    longest = max(_GAP_STEPS * median(steps or [0]), 2 * column_s)
    breaks = [place for place, step in enumerate(steps, start=1) if step > longest]
    for start, stop in pairwise([0, *breaks, len(seconds)]):
        kept = {start, stop - 1}
        for _column, group in groupby(range(start, stop), lambda place: seconds[place] // column_s):
            places = list(group)
            kept.update(pick(places, key=celsius.__getitem__) for pick in (min, max))
        yield [(seconds[place], float(celsius[place])) for place in sorted(kept)]
