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
        loads: dict[UUID, list[Load]] = defaultdict(list)
        today: dict[UUID, date] = {}
        deliveries = Delivery.unscoped.current().filter(mix__lineage__in=mixes).order_by("loaded_at", "ticket")
        columns = ("mix__lineage", "lineage", "loaded_at", "volume_m3", "plant__time_zone")
        for mix, delivery, loaded_at, volume_m3, zone in deliveries.values_list(*columns):
            loads[mix].append(Load(delivery, loaded_at.astimezone(ZoneInfo(zone)).date(), volume_m3))
            today[mix] = today.get(mix) or timezone.localdate(timezone=ZoneInfo(zone))
        self._covers = {mix: [_cover(period, today[mix]) for period in periods_of(own)] for mix, own in loads.items()}
        self._by_delivery = {key: cover for own in self._covers.values() for cover in own for key in cover.period.keys}
        self._place_series(mixes)

    def of_mix(self, lineage: UUID) -> list[Cover]:
        return self._covers.get(lineage, [])

    def of_delivery(self, lineage: UUID) -> Cover | None:
        return self._by_delivery.get(lineage)

    def of_series(self, series: BeamSeries) -> Cover | None:
        covers = {cover.period: cover for cover in self.of_mix(series.mix.lineage)}
        sampled = series.delivery and series.delivery.lineage
        period = period_of_series(list(covers), cast_on=series.cast_on, sampled=sampled)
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


def _cover(period: Period, today: date) -> Cover:
    return Cover(period, period.volume_m3 >= MOST_VOLUME_M3 or (period.is_full and period.days[-1] < today))
