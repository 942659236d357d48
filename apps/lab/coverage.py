"""Which beam series covers which delivery. Worked out on each reading, so late and corrected entries count."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django.utils import timezone

from apps.engineering.z_71_2_34.periods import MOST_VOLUME_M3, Load, Period, period_of_series, periods_of
from apps.lab.models import BeamSeries
from apps.plant.models import Delivery


@dataclass(eq=False)
class Cover:
    """A period of one mix, with its series. `former` ones were withdrawn, or corrected out of the period."""

    period: Period
    is_closed: bool
    series: list[BeamSeries] = field(default_factory=list)
    former: list[BeamSeries] = field(default_factory=list)
    # Every version that once stood in this period, and was corrected or withdrawn.
    superseded: list[BeamSeries] = field(default_factory=list)
    # Current series that do not cover it, but may be of its concrete.
    nearby: list[BeamSeries] = field(default_factory=list)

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
    """The periods of some mixes, given by lineage. Unscoped: a period counts every customer's deliveries."""

    def __init__(self, mixes: Iterable[UUID]) -> None:
        mixes = set(mixes)
        deliveries = Delivery.unscoped.filter(mix__lineage__in=mixes)
        self._covers = {
            mix: [_cover(period, timezone.localdate(timezone=zone)) for period in periods]
            for mix, zone, periods in _periods_by_mix(deliveries.current())
        }
        self._as_issued = {mix: periods for mix, _zone, periods in _periods_by_mix(deliveries.filter(revision=1))}
        self._by_delivery = {key: cover for own in self._covers.values() for cover in own for key in cover.period.keys}
        self._place_series(mixes)

    def of_mix(self, lineage: UUID) -> list[Cover]:
        return self._covers.get(lineage, [])

    def of_delivery(self, lineage: UUID) -> Cover | None:
        return self._by_delivery.get(lineage)

    def of_series(self, series: BeamSeries) -> Cover | None:
        covers = {cover.period: cover for cover in self.of_mix(series.mix.lineage)}
        period = _period_of(series, list(covers))
        return covers[period] if period else None

    def _place_series(self, mixes: set[UUID]) -> None:
        signed = BeamSeries.unscoped.signed().filter(mix__lineage__in=mixes).select_related("mix", "delivery")
        seen: set[tuple[UUID, Cover | None]] = set()
        last_words: dict[UUID, BeamSeries] = {}
        for series in signed.order_by("-revision", "signed_at"):
            cover, last = self.of_series(series), last_words.setdefault(series.lineage, series)
            if cover and (series.lineage, cover) not in seen:
                (cover.series if series is last and not series.withdrawn else cover.former).append(last)
            seen.add((series.lineage, cover))
            if cover and series is not last:
                cover.superseded.append(series)
            if series is last and not series.withdrawn:
                for other in self._near(series, cover):
                    other.nearby.append(series)

    def _near(self, series: BeamSeries, own: Cover | None) -> set[Cover]:
        """Other periods: those that share its day, lie beside it if it has none, or held it before tickets changed."""
        covers = self.of_mix(series.mix.lineage)
        near = [cover for cover in covers if cover.period.spans(series.cast_on) and not series.delivery]
        if own is None:
            near += [cover for cover in covers if cover.last_day < series.cast_on][-1:]
            near += [cover for cover in covers if cover.first_day > series.cast_on][:1]
        if issued := _period_of(series, self._as_issued.get(series.mix.lineage, [])):
            near += [self._by_delivery[key] for key in issued.keys if key in self._by_delivery]
        return {cover for cover in near if cover is not own and cover in covers}


def _periods_by_mix(deliveries: Any) -> list[tuple[UUID, ZoneInfo, list[Period]]]:
    loads: dict[tuple[UUID, ZoneInfo], list[Load]] = defaultdict(list)
    columns = ("mix__lineage", "lineage", "loaded_at", "volume_m3", "plant__time_zone")
    for mix, delivery, loaded_at, volume_m3, name in deliveries.order_by("loaded_at", "ticket").values_list(*columns):
        zone = ZoneInfo(name)
        loads[mix, zone].append(Load(delivery, loaded_at.astimezone(zone).date(), volume_m3))
    return [(mix, zone, periods_of(own)) for (mix, zone), own in loads.items()]


def _period_of(series: BeamSeries, periods: list[Period]) -> Period | None:
    return period_of_series(periods, cast_on=series.cast_on, sampled=series.delivery and series.delivery.lineage)


def _cover(period: Period, today: date) -> Cover:
    return Cover(period, period.volume_m3 >= MOST_VOLUME_M3 or (period.is_full and period.days[-1] < today))
