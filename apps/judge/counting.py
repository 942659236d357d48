"""Counts one mix's testing periods around a wall's trucks, and finds the samples that may fall in them.

A ticket that is entered late, corrected or withdrawn moves the periods after it, and can move a weak sample out of a
wall's period. So the periods are also counted as they stood before each such change.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple, TypeVar

from apps.cases.kinds.plant import Delivery, Mix
from apps.cases.kinds.tests import BeamSeries, CubeTest, HardenedTest, Sample
from apps.cases.record import Id, Record
from apps.cases.statement import Counting, EarlierCube, Period, PlantFacts
from apps.engineering.z_71_2_34 import periods as counted
from apps.judge.source import Source, Span, Ticket
from apps.rulebooks.ordinary.cubes import MOST_DAYS_LATE
from apps.rulebooks.periods import Plan

VersionT = TypeVar("VersionT", Ticket, CubeTest)
Change = Ticket | CubeTest

_DAY = timedelta(days=1)
_DAY_BY_DAY = counted.Frequency(1, 10**9)
# Tickets that are signed this close together came with one import, and are one change.
_ONE_STEP = timedelta(milliseconds=5)
# A later day's sample has no result that a ticket could move away, unless the ticket comes this long after its load.
LATE = timedelta(days=27)
_MOST_PERIODS_BETWEEN = 8


class _Around(NamedTuple):
    """The periods from one day to another, with the one before and the one after, and the tickets that were read."""

    first: date
    last: date
    tickets: Sequence[Ticket]
    periods: list[counted.Period]


@dataclass
class Counter:
    """`trucks` are the versions of the wall's tickets that name this mix."""

    source: Source
    plan: Plan
    mix: Sequence[Mix]
    plant: PlantFacts
    project: Id
    trucks: Sequence[Delivery]

    def __post_init__(self) -> None:
        self._mix_ids = {version.id for version in self.mix}
        self._project = self.project if self.plan.on_site else None
        self._day_by_day = self.plan.by_stated_days and self.plant.outside
        self._own_days = sorted(self._day(truck.loaded_at) for truck in self.trucks)

    def samples_of(self, days: tuple[date, date], tickets: Iterable[Id]) -> list[Sample]:
        """Those that were cast from the first to the last of these days, or from these tickets."""
        found: list[Sample] = []
        for kind in self.plan.samples:
            found += self.source.naming(kind, "delivery", set(tickets))
            if kind.names_its_mix:
                found += self.source.cast_between(kind, self._mix_ids, *days)
        first, last = self._own_days[0], self._own_days[-1]
        for method, valid in self.plan.valid_for:
            found += self.source.cast_between(BeamSeries, self._mix_ids, first - valid, last, method)
        return list(dict.fromkeys(found))

    @cached_property
    def samples(self) -> list[Sample]:
        first, last = self._days
        near = {
            one.lineage for one in self._tickets if self._is_of_mix(one) and first <= self._day(one.loaded_at) <= last
        }
        return self.samples_of(self._days, [one.id for one in self._tickets if one.lineage in near])

    @property
    def last_day(self) -> date:
        """No ticket or sample of a later day can change the countings."""
        return self._days[1]

    def present(self) -> Counting:
        return self._stated(self._periods, self._tickets, None)

    def countings(self) -> list[Counting]:
        """Today's, and those of the past that differ."""
        found = [self.present()]
        if changes := [*self._changed_tickets(), *self._changed_cubes()]:
            span = self._span(min(self._first, *(day for _change, day in changes)), self._last)[0], self._end()
            tickets = self.source.tickets(self._mix_ids, self._project, span)
            for change in sorted({change for change, _day in changes}, key=lambda one: one.place, reverse=True):
                before = self._stated(self._counted(tickets, span, (self._first, self._last), change), tickets, change)
                if before.model_copy(update={"ended_by": found[-1].ended_by}) != found[-1]:
                    found.append(before)
        return found

    def _end(self) -> datetime | None:
        """Just after the last ticket of today's periods, however much further the source has read."""
        if self.last_day == date.max:
            return None
        last = self._periods[-1].keys[-1]
        return next(one.loaded_at for one in _latest(self._tickets, None) if one.lineage == last) + timedelta.resolution

    def _day(self, moment: datetime) -> date:
        return moment.astimezone(self.plant.zone).date()

    def _midnight(self, day: date) -> datetime:
        return datetime.combine(day, time.min, self.plant.zone)

    def _is_of_mix(self, ticket: Ticket) -> bool:
        return ticket.mix in self._mix_ids

    def _span(self, first: date, last: date) -> Span:
        if self.plan.on_site or self.plant.outside:
            return None, None
        bounds = self._midnight(first), self._midnight(last + _DAY)
        return self.source.whole_periods(self.mix[0].lineage, self.plan.frequency, *bounds)

    @cached_property
    def _around(self) -> _Around:
        """Tickets that came late can have pushed a sample beyond the next period, so their periods are passed over."""
        around = self._counted_around(self._own_days[0], self._own_days[-1])
        for _ in range(0 if self._day_by_day or not around.periods else _MOST_PERIODS_BETWEEN):
            late = {one.lineage for one in around.tickets if self._came_late(one)}
            days = [day for period in around.periods if late.intersection(period.keys) for day in period.days]
            first, last = min([around.first, *days]), max([around.last, *days])
            if (first, last) == (around.first, around.last):
                break
            around = self._counted_around(first, last)
        return around

    def _counted_around(self, first: date, last: date) -> _Around:
        span = self._span(first, last)
        tickets = self.source.tickets(self._mix_ids, self._project, span)
        return _Around(first, last, tickets, self._counted(tickets, span, (first, last), None))

    def _came_late(self, ticket: Ticket) -> bool:
        if ticket.signed_at - min(truck.signed_at for truck in self.trucks) <= _ONE_STEP:
            return False
        return self._day(ticket.loaded_at) < self._own_days[0] or ticket.signed_at - ticket.loaded_at > LATE

    @property
    def _first(self) -> date:
        return self._around.first

    @property
    def _last(self) -> date:
        return self._around.last

    @property
    def _tickets(self) -> Sequence[Ticket]:
        return self._around.tickets

    @property
    def _periods(self) -> list[counted.Period]:
        return self._around.periods

    def _counted(
        self, tickets: Sequence[Ticket], span: Span, days: tuple[date, date], until: Change | None
    ) -> list[counted.Period]:
        """The periods of these days, with the one before and the one after."""
        start, end = span
        standing = [
            one
            for one in _latest(tickets, until)
            if not one.withdrawn
            and self._is_of_mix(one)
            and (start is None or start <= one.loaded_at)
            and (end is None or one.loaded_at < end)
        ]
        standing.sort(key=lambda one: (one.loaded_at, one.number, one.lineage))
        loads = (counted.Load(one.lineage, self._day(one.loaded_at), one.volume_m3) for one in standing)
        periods = counted.periods_of(loads, _DAY_BY_DAY if self._day_by_day else self.plan.frequency)
        if self._day_by_day:
            return periods
        before = sum(period.days[-1] < days[0] for period in periods)
        begun = sum(period.days[0] <= days[1] for period in periods)
        return periods[max(before - 1, 0) : begun + 1]

    @property
    def _days(self) -> tuple[date, date]:
        """Without a whole period on one side of the trucks, there is no bound on that side."""
        if self._day_by_day or not self._periods:
            return date.min, date.max
        before, after = self._periods[0], self._periods[-1]
        return (
            before.days[0] if before.days[-1] < self._first else date.min,
            after.days[-1] if after.days[0] > self._last and after.is_full else date.max,
        )

    def _stated(self, periods: list[counted.Period], tickets: Sequence[Ticket], until: Change | None) -> Counting:
        latest = {one.lineage: one for one in _latest([*tickets, *self._sampled_tickets], until)}
        named = [(one, latest[one.lineage]) for one in self._named_tickets if one.lineage in latest]
        sampled = {one.id: one.lineage for one, now in named if self._is_of_mix(now) and not now.withdrawn}
        own = {truck.lineage for truck in self.trucks}
        known = own | set(sampled.values())
        return Counting(
            mix=self.mix[0].lineage,
            plan=self.plan.name,
            periods=tuple(
                Period(
                    days=tuple(period.days),
                    volume_m3=f"{period.volume_m3:.2f}",
                    truck_count=len(period.keys),
                    is_full=period.is_full,
                    trucks=tuple(str(key) for key in period.keys if key in known),
                    earlier=self._earlier(period.days[0], until) if own.intersection(period.keys) else (),
                )
                for period in periods
            ),
            days=self._days,
            sampled=sampled,
            withdrawn=tuple(one.id for one, now in named if self._is_of_mix(now) and now.withdrawn),
            ended_by=until and until.id,
        )

    @cached_property
    def _sampled_tickets(self) -> Sequence[Ticket]:
        """With all their versions."""
        ids = {sample.delivery for sample in self.samples if sample.delivery}
        lineages = {one.lineage for one in self._tickets if one.id in ids}
        known = [one for one in self._tickets if one.lineage in lineages]
        return [*known, *self.source.tickets_with(ids - {one.id for one in known})]

    @cached_property
    def _named_tickets(self) -> list[Ticket]:
        ids = {sample.delivery for sample in self.samples}
        return sorted({one for one in self._sampled_tickets if one.id in ids})

    @cached_property
    def _tests(self) -> list[HardenedTest]:
        return sorted((one for one in self.samples if isinstance(one, HardenedTest)), key=lambda one: one.place)

    def _changed_tickets(self) -> Iterator[tuple[Change, date]]:
        """Each version that was signed after a test whose period it may have moved, with the first day it touches."""
        if not self._tests:
            return
        until = self._midnight(max(self._last, *(test.cast_on for test in self._tests)) + _DAY)
        versions = self.source.tickets(self._mix_ids, self._project, (None, until), self._tests[0].signed_at)
        by_revision = {(one.lineage, one.revision): one for one in versions}
        previous: Ticket | None = None
        for new in sorted(versions, key=lambda one: one.place):
            tested = [test.cast_on for test in self._tests if test.place < new.place]
            both = filter(None, [new, by_revision.get((new.lineage, new.revision - 1))])
            days = [self._day(one.loaded_at) for one in both if self._is_of_mix(one)]
            if tested and days and min(days) <= max(self._last, *tested):
                if new.revision > 1 or previous is None or new.signed_at - previous.signed_at > _ONE_STEP:
                    step = new
                yield step, min(days)
                previous = new if new.revision == 1 else None

    @cached_property
    def _cubes(self) -> list[CubeTest]:
        """The plant's, as far back as a period's earlier results can lie."""
        own = [one for one in self._tests if isinstance(one, CubeTest)]
        if not (self.plan.earlier_results and own):
            return []
        # Twice as many, since some may be withdrawn or corrected.
        before = self.source.cubes_before(self._mix_ids, self._first, self._ages, 2 * self.plan.earlier_results)
        return [one for one in dict.fromkeys([*before, *own]) if one.mix in self._mix_ids]

    @property
    def _ages(self) -> range:
        age = max(self.mix, key=lambda version: version.revision).test_age_days
        return range(age, age + MOST_DAYS_LATE + 1)

    def _earlier(self, day: date, until: Change | None) -> tuple[EarlierCube, ...]:
        """None at all while there are too few for the plant's production to count as continuous."""
        standing = (one for one in _latest(self._cubes, until) if not one.withdrawn and one.age_days in self._ages)
        tests = sorted(
            (one for one in standing if one.cast_on < day), key=lambda one: (one.cast_on, one.number, one.id)
        )
        cubes = [(test, cube) for test in tests for cube in test.tested_cubes]
        if not self.plan.earlier_results or len(cubes) < self.plan.earlier_results:
            return ()
        return tuple(
            EarlierCube(
                age_days=test.age_days,
                measured_mpa=cube.measured_mpa(test.edge_mm),
                storage=test.storage,
                edge_mm=test.edge_mm,
            )
            for test, cube in cubes[-self.plan.earlier_results :]
        )

    def _changed_cubes(self) -> Iterator[tuple[Change, date]]:
        """Each version that was signed after a later test, whose earlier results it may have changed."""
        first_day = {one.lineage: one.cast_on for one in sorted(self._cubes, key=lambda one: one.cast_on, reverse=True)}
        for new in self._cubes:
            if any(one.place < new.place and one.cast_on > first_day[new.lineage] for one in self._tests):
                yield new, self._first

    def changes_of(self, countings: Iterable[Counting]) -> list[Record]:
        """The records that ended these countings."""
        ids = {one.ended_by for one in countings if one.ended_by}
        return [*self.source.naming(Delivery, "id", ids), *self.source.naming(CubeTest, "id", ids)]


def _latest(versions: Iterable[VersionT], until: Change | None) -> list[VersionT]:
    """Of each record, the last version that was signed before that change."""
    signed = (one for one in versions if until is None or one.place < until.place)
    return list({one.lineage: one for one in sorted(signed, key=lambda one: one.revision)}.values())
