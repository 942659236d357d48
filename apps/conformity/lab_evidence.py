"""The cubes, consistency tests and DAfStb series behind some deliveries, in a fixed number of queries. Unscoped."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from apps.core.grouping import grouped
from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.lab.cube_periods import CubePeriod, CubePeriods, SiteCubePeriods
from apps.lab.models import DAFSTB, BeamSeries, ConsistencyTest, CubeTest
from apps.lab.periods.days import Days
from apps.lab.selectors import checks_by_series
from apps.ledger.models import Record
from apps.plant.models import Delivery


class LabEvidence:
    """Consistency tests and series are each one's last word, which may be its withdrawal."""

    def __init__(self, deliveries: Sequence[Delivery]) -> None:
        mixes = {delivery.mix.lineage for delivery in deliveries}
        self.at_plant = CubePeriods(Days.of_deliveries(deliveries))
        self.on_site = SiteCubePeriods(delivery.project_id for delivery in deliveries)
        tests = ConsistencyTest.unscoped.last_signed().filter(delivery__lineage__in={one.lineage for one in deliveries})
        self.consistency = grouped(tests.select_related("delivery").order_by("signed_at"), "delivery.lineage")
        series = BeamSeries.unscoped.signed().filter(mix__lineage__in=mixes, method=DAFSTB)
        versions = list(series.select_related("mix", "delivery").order_by("cast_on", "revision"))
        successors = {one.supersedes_id: one for one in versions}
        self._series = [one for one in versions if one.pk not in successors]
        self._corrected = [one for one in versions if one.pk in successors and not successors[one.pk].withdrawn]
        self.second_checks = checks_by_series(self._series)
        self.dafstb_ticket_gone = _ticket_gone(self._series)
        self.misfiled_series = _misfiled(BeamSeries.unscoped.filter(method=DEFAULT_METHOD), deliveries)
        self.misfiled_dafstb = _misfiled(BeamSeries.unscoped.filter(method=DAFSTB), deliveries)
        self.misfiled_cubes = _misfiled(CubeTest.unscoped.all(), deliveries)

    def dafstb_series(self, delivery: Delivery) -> list[BeamSeries]:
        return _covering(self._series, delivery)

    def corrected_dafstb_series(self, delivery: Delivery) -> list[BeamSeries]:
        """The earlier revisions that covered it."""
        return _covering(self._corrected, delivery)

    def cube_periods(self, delivery: Delivery) -> list[CubePeriod]:
        return list(filter(None, (own.of_delivery(delivery.lineage) for own in (self.at_plant, self.on_site))))

    def records(self, delivery: Delivery) -> list[Record]:
        cubes = [record for period in self.cube_periods(delivery) for record in (*period.tests, *period.waiting)]
        return [*cubes, *(test for test in self._last_words(delivery) if not test.withdrawn)]

    def set_aside(self, delivery: Delivery) -> list[Record]:
        cubes = [test for period in self.cube_periods(delivery) for test in period.set_aside]
        kinds = (self.misfiled_series, self.misfiled_dafstb, self.misfiled_cubes)
        misfiled = [test for by_delivery in kinds for test in by_delivery[delivery.lineage]]
        checks = [check for series in self.dafstb_series(delivery) for check in self.second_checks[series.lineage]]
        return [*cubes, *misfiled, *checks, *(test for test in self._last_words(delivery) if test.withdrawn)]

    def _last_words(self, delivery: Delivery) -> list[Record]:
        return [*self.consistency[delivery.lineage], *self.dafstb_series(delivery)]


def _covering(versions: list[BeamSeries], delivery: Delivery) -> list[BeamSeries]:
    own = (series for series in versions if series.mix.lineage == delivery.mix.lineage)
    return [series for series in own if (days := series.stated_days) and days[0] <= delivery.day <= days[1]]


def _ticket_gone(series: list[BeamSeries]) -> set[BeamSeries]:
    """Those whose sampled ticket is withdrawn, or names another mix by now."""
    sampled = {one: (one.delivery.lineage, one.mix.lineage) for one in series if one.delivery}
    tickets = Delivery.unscoped.current().filter(lineage__in={ticket for ticket, _mix in sampled.values()})
    standing = set(tickets.values_list("lineage", "mix__lineage")) if sampled else set()
    return {one for one, key in sampled.items() if key not in standing}


def _misfiled(tests: Any, deliveries: Sequence[Delivery]) -> dict[UUID, list[Any]]:
    """By delivery, the last word of each test that was sampled from it when its ticket named another mix."""
    mixes = {delivery.lineage: delivery.mix.lineage for delivery in deliveries if delivery.revision > 1}
    found: dict[UUID, list[Any]] = defaultdict(list)
    if not mixes:
        return found
    sampled = tests.filter(delivery__lineage__in=mixes).values("lineage")
    versions = tests.signed().filter(lineage__in=sampled).select_related("mix", "delivery").order_by("signed_at")
    last_words = {test.lineage: test for test in versions}
    for test in versions:
        key, last = test.delivery and test.delivery.lineage, last_words[test.lineage]
        if mixes.get(key, test.mix.lineage) != test.mix.lineage and last not in found[key]:
            found[key].append(last)
    return found
