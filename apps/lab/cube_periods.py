"""Which cubes stand for which delivery: three samples per 300 m³ or three days, at the plant and on each site."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any
from uuid import UUID

from django.utils import timezone

from apps.engineering.calculator import Result
from apps.engineering.cubes.series import RESULTS_FOR_SIGMA
from apps.engineering.z_71_2_34.periods import CUBES, Period, period_of_series
from apps.lab.coverage import periods_by_mix
from apps.lab.models import Casting, Cubes, CubeTest, SiteCubeTest, SiteSpecimens, Specimens
from apps.lab.selectors import untested
from apps.lab.strength import is_of_age, judge_strengths, strengths_of
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import replaced_on


@dataclass(eq=False)
class CubePeriod:
    """`tests` are current and of age. `set_aside` ones were withdrawn or corrected, or were cast just outside it."""

    period: Period
    mix: Mix
    today: date
    on_site: bool
    previous: "CubePeriod | None" = field(default=None, repr=False)
    tests: list[Cubes] = field(default_factory=list)
    set_aside: list[Cubes] = field(default_factory=list)
    # Cast, and not yet tested.
    waiting: list[Casting] = field(default_factory=list)
    production_ended: date | None = None

    @property
    def is_closed(self) -> bool:
        return self.period.is_closed(self.today, production_ended=self.production_ended)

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

    @property
    def overdue(self) -> list[Casting]:
        return [specimens for specimens in self.waiting if specimens.due_on < self.today]

    @cached_property
    def strengths(self) -> list[Decimal]:
        return [strength for test in self.tests for strength in strengths_of(test, self.mix)]

    @property
    def samples_cast(self) -> int:
        return len(self.strengths) + sum(specimens.count for specimens in self.waiting)

    @cached_property
    def result(self) -> Result | None:
        """None while no cube is tested."""
        if not self.strengths:
            return None
        earlier: list[Decimal] = []
        before = self.previous
        while before and len(earlier) < RESULTS_FOR_SIGMA:
            earlier, before = [*before.strengths, *earlier], before.previous
        return judge_strengths(self.strengths, self.mix, on_site=self.on_site, earlier=earlier)


class CubePeriods:
    """The plant's periods of some mixes, given by lineage. Unscoped: a period counts every customer's deliveries."""

    def __init__(self, mixes: Iterable[UUID]) -> None:
        mixes = set(mixes)
        standing = _standing(mixes)
        self._periods = _chained(Delivery.unscoped.current().filter(mix__lineage__in=mixes), standing, on_site=False)
        self._by_delivery = _by_delivery(self._periods.values())
        for mix, day in replaced_on(mixes).items():
            for last in self.of_mix(mix)[-1:]:
                last.production_ended = day
        for test, counts in _signed(CubeTest.unscoped.filter(mix__lineage__in=mixes).select_related("mix")):
            own, periods = self.of_cast(test), self.of_mix(test.mix.lineage)
            before = [one for one in periods if one.last_day < test.cast_on][-1:]
            for period in [own] if own else before + [one for one in periods if one.first_day > test.cast_on][:1]:
                _place(test, period, counts=counts and period is own)
        cubes = Specimens.unscoped.filter(mix__lineage__in=mixes, shape=Casting.Shape.CUBES)
        for specimens in untested(cubes).select_related("mix", "delivery"):
            if own := self.of_cast(specimens):
                own.waiting.append(specimens)

    def of_mix(self, lineage: UUID) -> list[CubePeriod]:
        return self._periods.get(lineage, [])

    def of_delivery(self, lineage: UUID) -> CubePeriod | None:
        return self._by_delivery.get(lineage)

    def of_cast(self, cast: CubeTest | Specimens) -> CubePeriod | None:
        periods = {one.period: one for one in self.of_mix(cast.mix.lineage)}
        sampled = cast.delivery and cast.delivery.lineage
        found = period_of_series(list(periods), cast_on=cast.cast_on, sampled=sampled)
        return periods[found] if found else None


class SiteCubePeriods:
    """The periods of some projects: each counts its own deliveries of one mix. Cubes follow their ticket."""

    def __init__(self, projects: Iterable[UUID]) -> None:
        projects = set(projects)
        deliveries = Delivery.unscoped.current().filter(project__in=projects)
        standing = _standing(deliveries.values("mix__lineage"))
        self._periods: dict[UUID, list[CubePeriod]] = defaultdict(list)
        for (project, _mix), own in _chained(deliveries, standing, on_site=True).items():
            self._periods[project] += own
        self._by_delivery = _by_delivery(self._periods.values())
        for test, counts in _signed(SiteCubeTest.unscoped.filter(project__in=projects)):
            if period := self.of_delivery(test.delivery.lineage):
                _place(test, period, counts=counts)
        for specimens in untested(SiteSpecimens.unscoped.filter(project__in=projects)).select_related("delivery"):
            if period := self.of_delivery(specimens.delivery.lineage):
                period.waiting.append(specimens)

    def of_project(self, project: UUID) -> list[CubePeriod]:
        return self._periods[project]

    def of_delivery(self, lineage: UUID) -> CubePeriod | None:
        return self._by_delivery.get(lineage)


def _standing(lineages: Any) -> dict[UUID, Mix]:
    return {mix.lineage: mix for mix in Mix.unscoped.last_signed().filter(lineage__in=lineages)}


def _chained(deliveries: Any, mixes: dict[UUID, Mix], *, on_site: bool) -> dict[Any, list[CubePeriod]]:
    """By mix or, on site, by project and mix."""
    found: dict[Any, list[CubePeriod]] = {}
    for key, zone, periods in periods_by_mix(deliveries, CUBES, per_project=on_site):
        own = found[key] = []
        mix, today = mixes[key[1] if on_site else key], timezone.localdate(timezone=zone)
        for period in periods:
            own.append(CubePeriod(period, mix, today, on_site, own[-1] if own else None))
    return found


def _by_delivery(groups: Iterable[list[CubePeriod]]) -> dict[Any, CubePeriod]:
    return {key: period for own in groups for period in own for key in period.deliveries}


def _signed(tests: Any) -> list[tuple[Any, bool]]:
    """Every signed version but the withdrawals, in the order of casting, and whether it is current."""
    versions = list(tests.signed().select_related("delivery").order_by("cast_on", "number", "revision"))
    superseded = {test.supersedes_id for test in versions}
    return [(test, test.pk not in superseded) for test in versions if not test.withdrawn]


def _place(test: Cubes, period: CubePeriod, *, counts: bool) -> None:
    if is_of_age(test, period.mix):
        (period.tests if counts else period.set_aside).append(test)
