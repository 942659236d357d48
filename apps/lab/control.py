"""A mix's control charts, and the drift that they warn of. Unscoped: they are the plant's and its auditors'."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from statistics import fmean
from typing import Any

from django.utils.translation import gettext as _

from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.engineering.control_charts import BASELINE, ControlChart, Signal, control_chart
from apps.lab.models import BeamSeries, CubeTest, Test, Washout
from apps.lab.strength import is_of_age, strengths_of
from apps.plant.models import Mix

MOST_RESULTS = 250


@dataclass(frozen=True)
class Point:
    test: Test
    day: date
    value: float


@dataclass(frozen=True)
class MixChart:
    """One value for each test, in the order of production."""

    quantity: str
    label: str
    unit: str
    points: list[Point]
    chart: ControlChart

    @property
    def warnings(self) -> list[Signal]:
        """Signals that still hold. More strength does no harm; more fibres than the target can fail a wash-out."""
        return [one for one in self.chart.current_signals if one.direction == "down" or self.quantity == "fibres"]


@dataclass(frozen=True)
class Drift:
    """A signal that still holds. `key` stays the same for as long as it does."""

    mix: Mix
    chart: MixChart
    signal: Signal

    @property
    def tests(self) -> list[Test]:
        return [point.test for point in self.chart.points[self.signal.since : self.signal.index + 1]]

    @property
    def day(self) -> date:
        return self.chart.points[self.signal.index].day

    @property
    def key(self) -> str:
        return f"{self.chart.quantity}:{self.signal.kind}:{self.tests[-1].lineage}"


def charts_of(mix: Mix) -> list[MixChart]:
    def cubes(test: CubeTest) -> Point | None:
        return Point(test, test.cast_on, fmean(strengths_of(test, mix))) if is_of_age(test, mix) else None

    def beams(series: BeamSeries) -> Point | None:
        values = [beam.values.get("f_eq_2_mpa") for beam in series.tested_beams if not beam.excluded_because]
        found = [value for value in values if value is not None]
        return Point(series, series.cast_on, fmean(found)) if found and series.age_days >= mix.test_age_days else None

    def fibres(test: Washout) -> Point:
        grams, litres = (sum(float(one[name]) for one in test.samples) for name in ("fibre_mass_g", "volume_l"))
        return Point(test, test.tested_on, grams / litres)

    own, order = {"mix__lineage": mix.lineage}, ("cast_on", "number")
    tests = CubeTest.unscoped.filter(**own).order_by(*order)
    strength = _chart("strength", _("Compressive strength"), "N/mm²", tests, cubes)
    if not mix.has_fibres:
        return [strength]
    series = BeamSeries.unscoped.filter(**own, method=DEFAULT_METHOD).order_by(*order)
    versions = list(mix.versions().values_list("pk", flat=True))
    washouts = Washout.unscoped.filter(delivery__mix__in=versions).order_by("delivery__loaded_at", "signed_at")
    return [
        _chart("f_eq_2", "f_eq,II", "N/mm²", series, beams),
        _chart("fibres", _("Fibre content"), "kg/m³", washouts, fibres, target=mix.fibre_content_kg_per_m3),
        strength,
    ]


def drifts_of(mixes: Iterable[Mix]) -> Iterator[Drift]:
    """Give the mixes as they stand today."""
    for mix in mixes:
        yield from (Drift(mix, chart, signal) for chart in charts_of(mix) for signal in chart.warnings)


def _chart(
    quantity: str, label: str, unit: str, tests: Any, read: Callable[[Any], Point | None], target: Any = None
) -> MixChart:
    """The limits come from the mix's first results even when the chart shows later ones, so no drift can move them."""
    tests = tests.current().defer("result")
    latest = list(tests.reverse()[:MOST_RESULTS])[::-1]
    points = list(filter(None, map(read, latest)))
    sigma = None
    if len(latest) == MOST_RESULTS:
        first = [point.value for point in filter(None, map(read, tests[: 3 * BASELINE]))]
        if limits := control_chart(first, target=target).limits:
            target, sigma = limits.target, limits.sigma
    chart = control_chart([point.value for point in points], target=target, sigma=sigma)
    return MixChart(quantity, label, unit, points, chart)
