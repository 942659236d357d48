"""What an audit reads, loaded once for all its duties."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Q

from apps.audit.sharing import reader_of
from apps.conformity.findings.selectors import AnsweredLapse, answered_lapses
from apps.conformity.lapses.production import moments
from apps.conformity.tracing import DeliveryStanding, delivery_standings
from apps.conformity.verdicts import WallReport, reports_of
from apps.designs.models import Project, Wall
from apps.engineering.calculator import Verdict
from apps.lab.coverage import Coverage
from apps.lab.models import BeamSeries
from apps.lab.periods.days import Days
from apps.plant.duties import standings_of_deliveries
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.standing import Standing
from apps.pours.models import Reading, Receipt


@dataclass(frozen=True)
class Gap:
    """It fails where a record shows a breach, and is open where evidence is absent or wants a look."""

    verdict: Verdict
    text: str
    records: tuple[Any, ...] = ()


def absent(text: str, *records: Any) -> Gap:
    return Gap(Verdict.OPEN, text, records)


def breach(text: str, *records: Any) -> Gap:
    return Gap(Verdict.FAIL, text, records)


@dataclass(frozen=True)
class Files:
    """Read as under a mandate for this workplace alone, so that an audit is the same for every reader."""

    workplace: Plant | Project
    first: date
    last: date

    @property
    def is_plant(self) -> bool:
        return isinstance(self.workplace, Plant)

    @property
    def side(self) -> str:
        """The field by which a delivery names the workplace."""
        return "plant" if self.is_plant else "project"

    @property
    def reader(self) -> Any:
        return reader_of(self.workplace.pk)

    @property
    def span(self) -> tuple[datetime, datetime]:
        return moments(self.workplace, self.first, self.last)

    @property
    def tickets(self) -> Any:
        return Delivery.unscoped.current().filter(**{self.side: self.workplace}, loaded_at__range=self.span)

    @cached_property
    def deliveries(self) -> list[Delivery]:
        return list(self.tickets.select_related("mix", "plant", "project").order_by("loaded_at", "ticket"))

    @cached_property
    def papers(self) -> dict[UUID, Standing]:
        return standings_of_deliveries(self.deliveries)

    def mix_of(self, delivery: Delivery) -> Mix:
        return self.papers[delivery.lineage].mix

    @cached_property
    def fibre_deliveries(self) -> list[Delivery]:
        return [delivery for delivery in self.deliveries if self.mix_of(delivery).has_fibres]

    @cached_property
    def mixes(self) -> list[Mix]:
        return list(dict.fromkeys(map(self.mix_of, self.fibre_deliveries)))

    @cached_property
    def tests(self) -> dict[Delivery, DeliveryStanding]:
        return dict(zip(self.fibre_deliveries, delivery_standings(self.fibre_deliveries, self.reader), strict=True))

    @cached_property
    def lapses(self) -> list[AnsweredLapse]:
        return answered_lapses(self.workplace, self.first, self.last)

    @cached_property
    def receipts(self) -> dict[UUID, list[Receipt]]:
        return self.by_delivery(Receipt, "walls")

    @cached_property
    def series(self) -> list[BeamSeries]:
        """Those that cover the deliveries and, at a plant, whatever else was cast on these days."""
        coverage = Coverage(Days.of_deliveries(self.fibre_deliveries))
        covers = {coverage.of_delivery(delivery.lineage) for delivery in self.fibre_deliveries}
        covering = Q(pk__in=[series.pk for cover in covers if cover for series in cover.series])
        cast = Q(mix__plant=self.workplace.pk, cast_on__range=(self.first, self.last))
        return list(BeamSeries.unscoped.current().filter(covering | cast).select_related("mix").order_by("cast_on"))

    @cached_property
    def walls(self) -> list[WallReport]:
        """A project's walls that were poured on these days. A plant does not keep the site's records."""
        if self.is_plant:
            return []
        receipts = Receipt.unscoped.current().filter(delivery__lineage__in=self.tickets.values("lineage"))
        readings = Reading.unscoped.current().filter(pour__project=self.workplace.pk, at__range=self.span)
        poured = Q(pk__in=receipts.values("walls")) | Q(pk__in=readings.values("walls"))
        return reports_of(Wall.unscoped.filter(poured).select_related("project").order_by("name"))

    def by_delivery(self, model: Any, *prefetch: str) -> dict[UUID, list[Any]]:
        found = defaultdict(list)
        rows = model.unscoped.current().filter(delivery__lineage__in=self.tickets.values("lineage"))
        for row in rows.select_related("delivery").prefetch_related(*prefetch):
            found[row.delivery.lineage].append(row)
        return found

    def lapses_of(self, kinds: Iterable[str]) -> list[AnsweredLapse]:
        return [one for one in self.lapses if one.lapse.kind in kinds]
