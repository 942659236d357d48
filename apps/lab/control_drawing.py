"""A control chart's two pictures: the individual values with their limits, and the CUSUM."""

from collections.abc import Sequence

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.charts import Axis, Chart
from apps.core.svg import AMBER, BLUE, GREY, RED
from apps.engineering.control_charts import DECISION_INTERVAL, LARGEST_SUM
from apps.lab.control import MixChart

_MOST_DOTS = 80


def _frame(title: str, chart: MixChart, up: Axis) -> Chart:
    return Chart(title, Axis.numbers(_("Result no."), max(len(chart.points), 6)), up, width=480, height=240)


def _level(drawn: Chart, value: float, colour: str) -> None:
    drawn.line(drawn.place([(0, value), (drawn.x.ticks[-1][0], value)]), colour, dashed=True)


def _trace(drawn: Chart, values: Sequence[float], colour: str) -> None:
    drawn.line(drawn.place(enumerate(values, start=1)), colour, width=1.5)


def values_drawing(chart: MixChart) -> SafeString:
    values, limits = chart.chart.values, chart.chart.limits
    reach = [*values, *([limits.lower, limits.upper] if limits else [0.9 * min(values), 1.1 * max(values)])]
    drawn = _frame(_("Individual values"), chart, Axis.numbers(chart.unit, max(reach), min(reach)))
    if limits:
        for value, colour in ((limits.lower, RED), (limits.upper, RED), (limits.target, GREY)):
            _level(drawn, value, colour)
        drawn.legend(_("target"), GREY, dashed=True)
        drawn.legend(_("control limits, ± 3 σ"), RED, dashed=True)
    _trace(drawn, values, BLUE)
    signalled = {signal.index for signal in chart.chart.signals}
    for index, value in enumerate(values):
        if index in signalled or len(values) <= _MOST_DOTS:
            drawn.dot(drawn.at(index + 1, value), RED if index in signalled else BLUE)
    return drawn.render()


def sums_drawing(chart: MixChart) -> SafeString | None:
    if chart.chart.limits is None:
        return None
    drawn = _frame("CUSUM", chart, Axis.numbers("CUSUM [σ]", LARGEST_SUM, -LARGEST_SUM))
    for sign, sums, colour, label in (
        (-1, chart.chart.sums_down, AMBER, _("downward")),
        (1, chart.chart.sums_up, BLUE, _("upward")),
    ):
        _level(drawn, sign * DECISION_INTERVAL, RED)
        _trace(drawn, [sign * total for total in sums], colour)
        drawn.legend(label, colour)
    drawn.legend(_("drift warning"), RED, dashed=True)
    return drawn.render()
