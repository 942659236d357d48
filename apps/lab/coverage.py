"""Which beam series covers which delivery. Worked out on each reading, so late and corrected entries count."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from typing import Any
from uuid import UUID

from django.utils import timezone

from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.engineering.z_71_2_34.periods import BEAMS, Frequency, Load, Period, period_of_series, periods_of
from apps.lab.models import BeamSeries, Specimens
from apps.lab.periods.days import Days
from apps.lab.periods.stretches import cast_within, histories
from apps.lab.periods.tickets import FOR_BEAMS
from apps.plant.selectors import replaced_on

_ALL_AS_ONE = Frequency(10**9, 10**9)


@dataclass(eq=False)
class Cover:
    """A period of one mix, with its series. `former` ones were withdrawn, or corrected out of the period."""

    period: Period
    is_closed: bool
    series: list[BeamSeries] = field(default_factory=list)
    former: list[BeamSeries] = field(default_factory=list)
    # Series of an outside plant whose stated days hold more deliveries than one period can.
    overstretched: list[BeamSeries] = field(default_factory=list)

    @property
    def deliveries(self) -> list[Any]:
        """By lineage."""
        return self.period.keys

    @property
    def first_day(self) -> date:
        return self.period.days[0]

    @property
    def last_day(self) -> date:
        return self.period.days[-1]


class Coverage:
    """The periods that touch some days. Unscoped: a period counts every customer's deliveries."""

    def __init__(self, days: Days) -> None:
        found, replaced = histories(days, FOR_BEAMS), replaced_on(days.spans)
        # The samples that may fall in these periods.
        self.cast_within = cast_within(found.values())
        # With their neighbours, which serve to place series and are shown to nobody.
        self._covers: dict[UUID, list[Cover]] = defaultdict(list)
        self._asked: set[Cover] = set()
        for mix, history in found.items():
            today, asked = timezone.localdate(timezone=history.mix.zone), history.asked_deliveries()
            periods = (period for stretch in history.counted for period in history.periods(stretch))
            self._covers[mix] = [_cover(period, today, replaced.get(mix)) for period in periods]
            self._asked.update(cover for cover in self._covers[mix] if cover.deliveries[0] in asked)
        self._by_delivery = {key: cover for own in self._covers.values() for cover in own for key in cover.period.keys}
        self._place_series()

    def of_mix(self, lineage: UUID) -> list[Cover]:
        return [cover for cover in self._covers[lineage] if cover in self._asked]

    def of_delivery(self, lineage: UUID) -> Cover | None:
        cover = self._by_delivery.get(lineage)
        return cover if cover in self._asked else None

    def of_series(self, series: BeamSeries) -> Cover | None:
        if series.stated_days:
            loads = [load for cover in self.of_mix(series.mix.lineage) for load in _stated(series, cover)]
            return Cover(periods_of(loads, _ALL_AS_ONE)[0], is_closed=False) if loads else None
        return self.of_cast(series) if series.by_approval else None

    def of_cast(self, cast: BeamSeries | Specimens) -> Cover | None:
        cover = self._holding(cast)
        return cover if cover in self._asked else None

    def _holding(self, cast: BeamSeries | Specimens) -> Cover | None:
        covers = {cover.period: cover for cover in self._covers[cast.mix.lineage]}
        period = _period_of(cast, list(covers))
        return covers[period] if period else None

    def _place_series(self) -> None:
        lineages = BeamSeries.unscoped.filter(self.cast_within).values("lineage")
        signed = BeamSeries.unscoped.signed().filter(lineage__in=lineages, method=DEFAULT_METHOD)
        versions = list(signed.select_related("mix", "delivery").order_by("-revision", "signed_at"))
        seen: set[tuple[UUID, Cover]] = set()
        last_words: dict[UUID, BeamSeries] = {}
        for series in versions:
            covers, last = self._covered_by(series), last_words.setdefault(series.lineage, series)
            counts = series is last and not series.withdrawn
            loads = (load for cover in covers for load in cover.period.loads)
            too_many = series.stated_days and len(periods_of(loads)) > 1
            for cover in covers:
                if (series.lineage, cover) not in seen:
                    (cover.series if counts else cover.former).append(last)
                seen.add((series.lineage, cover))
                if counts and too_many:
                    cover.overstretched.append(series)

    def _covered_by(self, series: BeamSeries) -> list[Cover]:
        if series.stated_days:
            return [cover for cover in self._covers[series.mix.lineage] if _stated(series, cover)]
        return list(filter(None, [self._holding(series)]))


def _period_of(cast: BeamSeries | Specimens, periods: list[Period]) -> Period | None:
    return period_of_series(periods, cast_on=cast.cast_on, sampled=cast.delivery and cast.delivery.lineage)


def _cover(period: Period, today: date, replaced: date | None) -> Cover:
    return Cover(period, period.frequency == BEAMS and period.is_closed(today, production_ended=replaced))


def _stated(series: BeamSeries, cover: Cover) -> list[Load]:
    days = series.stated_days
    return [load for load in cover.period.loads if days and days[0] <= load.day <= days[1]]
