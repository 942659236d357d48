"""The surveillance body's own series: how they are judged, and what they mean for walls and for the plant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast
from uuid import UUID

from apps.audit.models import AuditSeries
from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import Production
from apps.conformity.lapses.results import by_lineage, failure_of, series_judge
from apps.conformity.tracing import SeriesStanding, series_standings
from apps.engineering.calculator import Result
from apps.lab.coverage import Cover
from apps.lab.models import BeamSeries
from apps.plant.models import Mix


def standings_of(rows: Sequence[AuditSeries], user: Any) -> list[SeriesStanding]:
    """They offer all that is read of a plant's series."""
    return series_standings(cast("Sequence[BeamSeries]", rows), user)


def with_relations(rows: Any) -> Any:
    return rows.select_related("delivery__mix", "delivery__plant", "organisation")


@dataclass(frozen=True)
class Comparison:
    """An auditor's series as it stands today, beside the plant's of the same testing period."""

    series: AuditSeries
    standing: SeriesStanding
    plants: list[SeriesStanding]

    @property
    def result(self) -> Result:
        return self.standing.result


def comparisons(rows: Sequence[AuditSeries], user: Any) -> list[Comparison]:
    """Against the walls that the user may see, and with the plant's series that they may see."""
    standings = standings_of(rows, user)
    beside = [series.pk for one in standings if one.cover for series in one.cover.series]
    seen = series_standings(BeamSeries.visible_to(user, among=beside).select_related("mix", "delivery"), user)
    return [
        Comparison(series, one, [other for other in seen if one.cover and other.series in one.cover.series])
        for series, one in zip(rows, standings, strict=True)
    ]


def _falls_in(series: AuditSeries, mix: Mix, cover: Cover) -> bool:
    """By the day as well as by the ticket, so that no withdrawal of that ticket shakes it off."""
    same_day = series.mix.lineage == mix.lineage and series.cast_on in cover.period.days
    return same_day or series.delivery.lineage in cover.deliveries


def failed_series(production: Production) -> Iterator[Lapse]:
    """One for the mix that was sampled, and one for any other that its ticket has since been corrected to."""
    at_plant = AuditSeries.unscoped.filter(delivery__plant=production.plant)
    for versions in by_lineage(with_relations(at_plant)):
        series = versions[-1]
        covered: dict[UUID, list[UUID]] = {}
        if series.mix.lineage in production.mixes and production.first <= series.cast_on <= production.last:
            covered[series.mix.lineage] = []
        for mix, cover in production.covers():
            if _falls_in(series, mix, cover):
                covered.setdefault(mix.lineage, []).extend(cover.deliveries)
        for lineage, deliveries in covered.items():
            mix, kind = production.mixes[lineage], Kind.FAILED_AUDIT_SERIES
            for lapse in failure_of(kind, versions, series_judge(mix), production, deliveries, mix, series.cast_on):
                yield replace(lapse, of=f"{series.lineage}:{lineage}")
