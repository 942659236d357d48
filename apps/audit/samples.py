"""The surveillance body's own series: how they are judged, and what they mean for walls and for the plant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from apps.audit.models import AuditSeries
from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import Production
from apps.conformity.lapses.results import Judge, by_lineage, failure_of, series_judge
from apps.conformity.tracing import SeriesStanding, series_standings
from apps.engineering.calculator import Result
from apps.lab.coverage import Cover
from apps.lab.models import BeamSeries
from apps.plant.models import Mix


def as_beam_series(series: AuditSeries) -> BeamSeries:
    """An unsaved twin, so that it is judged by the very rules that judge the plant's."""
    entered = {"label": "", "excluded_because": "", "first_crack_mm": None}
    return BeamSeries(
        mix=series.mix,
        delivery=series.delivery,
        cast_on=series.cast_on,
        tested_on=series.tested_on,
        beams=[entered] * len(series.strengths_mpa),
        evaluations=[{"values": {"f_eq_2_mpa": strength}} for strength in series.strengths_mpa],
    )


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
    standings = series_standings([as_beam_series(series) for series in rows], user)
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


def judge_for(mix: Mix) -> Judge:
    judge = series_judge(mix)
    return lambda series, asked: judge(as_beam_series(series), asked)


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
            for lapse in failure_of(kind, versions, judge_for(mix), production, deliveries, mix, series.cast_on):
                yield replace(lapse, of=f"{series.lineage}:{lineage}")
