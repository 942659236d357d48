"""Which cubes stand for which delivery: three samples per 300 m³ or three days, at the plant and on each site."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from math import isfinite
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django.utils import timezone

from apps.engineering.calculator import Check, Result, Verdict
from apps.engineering.cubes.series import RESULTS_FOR_SIGMA
from apps.engineering.text import Text, as_text
from apps.engineering.z_71_2_34.periods import CUBES, Load, Period, period_of_series, periods_of
from apps.lab.models import Casting, Cubes, CubeTest, SiteCubeTest, SiteSpecimens, Specimens
from apps.lab.periods.days import Days
from apps.lab.periods.neighbours import beside
from apps.lab.periods.stretches import cast_within, histories
from apps.lab.periods.tickets import FOR_CUBES
from apps.lab.selectors import untested
from apps.lab.strength import LEAST_SAMPLES, is_late, is_of_age, judge_strengths, lateness_of, strengths_of
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import replaced_on
from apps.rulebooks.ordinary.clauses import DIN_1045_3
from apps.rulebooks.ordinary.cubes import deciding_cubes, trucks_needed, trucks_sampled
from apps.rulebooks.wording import worded

# A full period has three results.
_PERIODS_FOR_SIGMA = RESULTS_FOR_SIGMA // LEAST_SAMPLES + 2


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
    _results: dict[tuple[Cubes, ...], Result] = field(default_factory=dict, init=False, repr=False)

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
        """Those that later periods are judged with."""
        return self._strengths_of([test for test in self.tests if not is_late(test, self.mix)])

    @cached_property
    def proving(self) -> list[Cubes]:
        """The others can still fail: they were tested late, or their ticket is gone."""
        return [test for test in self.tests if not is_late(test, self.mix) and self._is_traced(test)]

    @property
    def samples_cast(self) -> int:
        """Toward the three that it needs: in time or still to be tested, and from different trucks."""
        return self._samples(self.waiting)

    @property
    def samples_in_time(self) -> int:
        """As `samples_cast`, without those whose test is overdue."""
        return self._samples([specimens for specimens in self.waiting if specimens not in self.overdue])

    @cached_property
    def result(self) -> Result | None:
        """As a wall's cubes are judged. None while no cube is tested."""
        if not self.tests:
            return None
        deciding = deciding_cubes(self.tests, self.proving, self._judged)
        result = self._judged(deciding or self.tests)
        if not deciding:
            return replace(result, checks=[*result.checks, self._why_no_proof(self.tests[0])])
        sampled, needed = self._trucks(deciding, []), trucks_needed(len(self.deliveries))
        if result.verdict == Verdict.PASS and sampled < needed:
            reason = worded("too-few-trucks", [("sampled", as_text(sampled)), ("needed", as_text(needed))])
            return replace(result, checks=[*result.checks, _unproven_by_trucks(reason)])
        return result

    def _judged(self, tests: list[Cubes]) -> Result:
        if (key := tuple(tests)) not in self._results:
            earlier: list[Decimal] = []
            before = self.previous
            while before and len(earlier) < RESULTS_FOR_SIGMA:
                earlier, before = [*before.strengths, *earlier], before.previous
            strengths = self._strengths_of(tests)
            self._results[key] = judge_strengths(strengths, self.mix, on_site=self.on_site, earlier=earlier)
        return self._results[key]

    def _strengths_of(self, tests: list[Cubes]) -> list[Decimal]:
        return [strength for test in tests for strength in strengths_of(test, self.mix)]

    def _is_traced(self, sample: Cubes | Casting) -> bool:
        return _truck_of(sample) in (None, *self.deliveries)

    def _why_no_proof(self, test: Cubes) -> Check:
        return lateness_of(test, self.mix) if is_late(test, self.mix) else _unproven_by_trucks(worded("ticket-gone"))

    def _trucks(self, tests: list[Cubes], waiting: list[Casting]) -> int:
        tested = [(_truck_of(test), len(test.cubes)) for test in tests]
        return trucks_sampled([*tested, *((_truck_of(cast), cast.count) for cast in waiting)])

    def _samples(self, waiting: list[Casting]) -> int:
        waiting = list(filter(self._is_traced, waiting))
        cubes = sum(len(test.cubes) for test in self.proving) + sum(cast.count for cast in waiting)
        trucks = self._trucks(self.proving, waiting)
        return cubes if trucks >= trucks_needed(len(self.deliveries)) else trucks


def _truck_of(sample: Any) -> UUID | None:
    return sample.delivery and sample.delivery.lineage


def _unproven_by_trucks(reason: Text) -> Check:
    return Check("trucks", Text("Trucks sampled", "Beprobte Lieferungen"), Verdict.OPEN, reason, DIN_1045_3)


class CubePeriods:
    """The plant's periods that touch some days. Unscoped: a period counts every customer's deliveries."""

    def __init__(self, days: Days) -> None:
        periods_before = _PERIODS_FOR_SIGMA
        while not self._read(days, periods_before):
            periods_before *= 4
        for mix, day in replaced_on(days.spans).items():
            for last in self._periods[mix][-1:]:
                last.production_ended = day
        cubes = Specimens.unscoped.filter(self.cast_within, shape=Casting.Shape.CUBES)
        for specimens in untested(cubes).select_related("mix", "delivery"):
            if own := self.of_cast(specimens):
                own.waiting.append(specimens)
        self._by_delivery = _by_delivery([self._asked])

    def of_mix(self, lineage: UUID) -> list[CubePeriod]:
        return [period for period in self._periods[lineage] if period in self._asked]

    def of_delivery(self, lineage: UUID) -> CubePeriod | None:
        return self._by_delivery.get(lineage)

    def of_cast(self, cast: CubeTest | Specimens) -> CubePeriod | None:
        period = self._holding(cast)
        return period if period in self._asked else None

    def _holding(self, cast: CubeTest | Specimens) -> CubePeriod | None:
        periods = {one.period: one for one in self._periods[cast.mix.lineage]}
        sampled = cast.delivery and cast.delivery.lineage
        found = period_of_series(list(periods), cast_on=cast.cast_on, sampled=sampled)
        return periods[found] if found else None

    def _read(self, days: Days, periods_before: int) -> bool:
        """Whether that reaches back over the earlier results which the periods are judged with."""
        found, mixes = histories(days, FOR_CUBES, periods_before=periods_before), _standing(days.spans)
        # The samples that may fall in these periods.
        self.cast_within = cast_within(found.values())
        self._periods: dict[UUID, list[CubePeriod]] = defaultdict(list)
        self._asked: set[CubePeriod] = set()
        cut_off: list[list[CubePeriod]] = []
        for mix, history in found.items():
            asked = history.asked_deliveries()
            for stretch in history.counted:
                chain = _chained(history.periods(stretch), mixes[mix], history.mix.zone, on_site=False)
                self._periods[mix] += chain
                self._asked.update(period for period in chain if period.deliveries[0] in asked)
                if isfinite(stretch[0]):
                    cut_off.append(chain)
        self._place_tests()
        return all(map(self._has_earlier_results, cut_off))

    def _place_tests(self) -> None:
        lineages = CubeTest.unscoped.filter(self.cast_within).values("lineage")
        for test, counts in _signed(CubeTest.unscoped.filter(lineage__in=lineages).select_related("mix")):
            own = self._holding(test)
            for period in [own] if own else beside(test.cast_on, self._periods[test.mix.lineage]):
                _place(test, period, counts=counts and period is own)

    def _has_earlier_results(self, chain: list[CubePeriod]) -> bool:
        """The first period does not count: it may hold tests of the one before it."""
        earlier = 0
        for period in chain[1:]:
            if period.tests and period in self._asked:
                return earlier >= RESULTS_FOR_SIGMA
            earlier += len(period.strengths)
        return True


class SiteCubePeriods:
    """The periods of some projects: each counts its own deliveries of one mix.

    Cubes follow their ticket. Once that is withdrawn, they go by their day.
    """

    def __init__(self, projects: Iterable[UUID]) -> None:
        projects = set(projects)
        deliveries = Delivery.unscoped.current().filter(project__in=projects)
        standing = _standing(deliveries.values("mix__lineage"))
        loads: dict[tuple[UUID, UUID, str], list[Load]] = defaultdict(list)
        columns = ("project", "mix__lineage", "plant__time_zone", "lineage", "loaded_at", "volume_m3")
        for project, mix, zone, key, at, volume_m3 in deliveries.order_by("loaded_at", "ticket").values_list(*columns):
            loads[project, mix, zone].append(Load(key, at.astimezone(ZoneInfo(zone)).date(), volume_m3))
        self._periods: dict[UUID, list[CubePeriod]] = defaultdict(list)
        for (project, mix, zone), own in loads.items():
            self._periods[project] += _chained(periods_of(own, CUBES), standing[mix], ZoneInfo(zone), on_site=True)
        self._by_delivery = _by_delivery(self._periods.values())
        tests = SiteCubeTest.unscoped.filter(project__in=projects).select_related("delivery__mix")
        unchanged = set(deliveries.filter(pk__in=tests.values("delivery")).values_list("pk", flat=True))
        for test, counts in _signed(tests):
            holding = self.of_test(test)
            former = [] if test.delivery_id in unchanged else self._around(test)
            for place in dict.fromkeys(filter(None, [holding, *former])):
                _place(test, place, counts=counts and place is holding)
        for specimens in untested(SiteSpecimens.unscoped.filter(project__in=projects)).select_related("delivery"):
            if period := self.of_delivery(specimens.delivery.lineage):
                period.waiting.append(specimens)

    def of_project(self, project: UUID) -> list[CubePeriod]:
        return self._periods[project]

    def of_delivery(self, lineage: UUID) -> CubePeriod | None:
        return self._by_delivery.get(lineage)

    def of_test(self, test: SiteCubeTest) -> CubePeriod | None:
        by_day = (one for one in self._around(test) if one.period.spans(test.cast_on))
        return self.of_delivery(test.delivery.lineage) or next(by_day, None)

    def _around(self, test: SiteCubeTest) -> list[CubePeriod]:
        """Of the mix that its ticket named at signing: the periods that span its day, or else those beside it."""
        periods = [one for one in self._periods[test.project_id] if one.mix.lineage == test.delivery.mix.lineage]
        return [one for one in periods if one.period.spans(test.cast_on)] or beside(test.cast_on, periods)


def _standing(lineages: Any) -> dict[UUID, Mix]:
    return {mix.lineage: mix for mix in Mix.unscoped.last_signed().filter(lineage__in=lineages)}


def _chained(periods: list[Period], mix: Mix, zone: ZoneInfo, *, on_site: bool) -> list[CubePeriod]:
    chain: list[CubePeriod] = []
    today = timezone.localdate(timezone=zone)
    for period in periods:
        chain.append(CubePeriod(period, mix, today, on_site, chain[-1] if chain else None))
    return chain


def _by_delivery(groups: Iterable[Iterable[CubePeriod]]) -> dict[Any, CubePeriod]:
    return {key: period for own in groups for period in own for key in period.deliveries}


def _signed(tests: Any) -> list[tuple[Any, bool]]:
    """Every signed version but the withdrawals, in the order of casting, and whether it is current."""
    versions = list(tests.signed().select_related("delivery").order_by("cast_on", "number", "revision"))
    superseded = {test.supersedes_id for test in versions}
    return [(test, test.pk not in superseded) for test in versions if not test.withdrawn]


def _place(test: Cubes, period: CubePeriod, *, counts: bool) -> None:
    if is_of_age(test, period.mix):
        (period.tests if counts else period.set_aside).append(test)
