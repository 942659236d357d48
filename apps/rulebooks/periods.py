"""Test plans, and the testing period that a sample stands for."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import TypeVar

from apps.cases.case import Case
from apps.cases.kinds.plant import Mix
from apps.cases.kinds.tests import Sample
from apps.cases.record import Id
from apps.cases.statement import Counting, Period
from apps.engineering.z_71_2_34.periods import Frequency
from apps.rulebooks.element import Element, Load

SampleT = TypeVar("SampleT", bound=Sample)


@dataclass(frozen=True)
class Plan:
    """How often one mix is tested, and by which samples."""

    name: str
    frequency: Frequency
    samples: tuple[type[Sample], ...]
    # It counts the tickets of the wall's project alone, and not all of the plant's.
    on_site: bool = False
    # So many results before a period are judged with it.
    earlier_results: int = 0
    # An outside plant's production is unknown. Each day then stands alone, and a test says which days it covers.
    by_stated_days: bool = False
    # Series by these methods hold for so long after their casting, whatever the periods.
    valid_for: tuple[tuple[str, timedelta], ...] = ()


@dataclass(frozen=True)
class Covered:
    """Those of the wall's loads that fall in one period. A withdrawn ticket falls in none."""

    loads: tuple[Load, ...]
    counting: Counting | None
    period: Period | None

    @property
    def mix(self) -> Mix:
        return self.loads[0].mix

    @property
    def due(self) -> date:
        """When a sample of its last truck is old enough to be tested."""
        return max(load.day for load in self.loads) + timedelta(days=self.mix.test_age_days)

    def of_its_mix(self, kind: type[SampleT], case: Case) -> list[SampleT]:
        """In the order of casting. A sample that names no mix follows its ticket."""
        if self.counting is None:
            return []
        tickets = {*self.counting.sampled, *self.counting.withdrawn}
        own = (
            one
            for one in case.current(kind)
            if (case.lineage_of(one.mix) == self.mix.lineage if one.mix else one.delivery in tickets)
        )
        return sorted(own, key=lambda one: (one.cast_on, one.number, one.lineage))

    def truck_of(self, sample: Sample) -> Id | None:
        return self.counting.sampled.get(sample.delivery or "") if self.counting else None

    def is_traced(self, sample: Sample) -> bool:
        """If a sample's ticket is withdrawn or names another mix, a failed result still counts, but a good one not."""
        return sample.delivery is None or self.truck_of(sample) is not None

    def period_of(self, sample: Sample) -> Period | None:
        """That of its ticket, or else the first that spans its day."""
        periods = self.counting.periods if self.counting else ()
        if truck := self.truck_of(sample):
            return next((one for one in periods if truck in one.trucks), None)
        return next((one for one in periods if one.spans(sample.cast_on)), None)

    def holding(self, samples: Iterable[SampleT]) -> list[SampleT]:
        return [one for one in samples if self.period and self.period_of(one) is self.period]

    def may_hold(self, sample: Sample) -> bool:
        """Whether a sample that does not count for this period could still be of its concrete."""
        if self.period is None or self.truck_of(sample):
            return False
        return self.period.spans(sample.cast_on) or self.period_of(sample) is None


def covered_by(plan: Plan, element: Element) -> list[Covered]:
    found: list[Covered] = []
    for mix in element.mixes:
        counting = element.case.counting(mix, plan.name)
        periods = counting.periods if counting else ()
        places = {truck: place for place, period in enumerate(periods) for truck in period.trucks}
        groups: dict[int | None, list[Load]] = {}
        for load in (one for one in element.loads if one.mix == mix):
            groups.setdefault(places.get(load.ticket.lineage), []).append(load)
        found += [Covered(tuple(own), counting, None if at is None else periods[at]) for at, own in groups.items()]
    return found
