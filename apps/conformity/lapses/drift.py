"""Drift, as the mixes' control charts show it."""

from collections.abc import Iterator

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import Production
from apps.lab.control import Drift, charts_of, drifts_of


def drifts(production: Production) -> Iterator[Lapse]:
    """Also those that have passed. A single outlier is no drift, and more strength does no harm."""
    for mix in production.mixes.values():
        for chart in charts_of(mix):
            for signal in chart.chart.signals:
                if signal.kind == "drift" and (signal.direction == "down" or chart.quantity == "fibres"):
                    yield _lapse(Drift(mix, chart, signal))


def present_warnings(production: Production) -> Iterator[Lapse]:
    """Every signal that holds at the latest result, of the mixes that were produced in these days."""
    produced = set(production.tickets.values_list("mix__lineage", flat=True).distinct())
    return map(_lapse, drifts_of(mix for mix in production.mixes.values() if mix.lineage in produced))


def _lapse(drift: Drift) -> Lapse:
    subject = f"{drift.mix} · {drift.chart.label}"
    return Lapse(Kind.DRIFT, drift.key, drift.day, subject, drift.signal.reason, (drift.mix, *drift.tests), drift.mix)
