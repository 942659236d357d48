"""What an audit reads, loaded once for all its duties."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Any, Literal
from uuid import UUID

from django.db.models import Q, prefetch_related_objects

from apps.audit.sharing import reader_of
from apps.conformity.findings.selectors import AnsweredLapse, with_findings
from apps.conformity.lapses.production import Production, moments
from apps.conformity.lapses.site import stored_judgements
from apps.conformity.lapses.survey import lapses_of, lapses_of_plant
from apps.conformity.tracing import DeliveryStanding, delivery_standings
from apps.designs.models import Project, Wall
from apps.engineering.calculator import Verdict
from apps.judge.judgement import Judgement
from apps.lab.coverage import Coverage
from apps.lab.models import BeamSeries
from apps.lab.periods.days import Days
from apps.plant.duties import standings_of_deliveries
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.standing import Standing
from apps.pours.models import Reading, Receipt
from apps.verdicts.loading import fresh_judgements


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
    # For what is signed. Otherwise the walls' stored judgements will do.
    afresh: bool = False
    _judgements: dict[UUID, Judgement] = field(default_factory=dict, init=False, compare=False)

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
    def _production(self) -> Production | None:
        """A plant's lapses and its audit read the same deliveries."""
        at = self.workplace
        return Production(at, self.first, self.last).within_its_months() if isinstance(at, Plant) else None

    @cached_property
    def deliveries(self) -> list[Delivery]:
        if self._production:
            found = [one for one in self._production.deliveries.values() if not one.withdrawn]
        else:
            found = list(self.tickets.order_by("loaded_at", "ticket"))
        prefetch_related_objects(found, "mix", "plant", "project")
        return found

    @cached_property
    def papers(self) -> dict[UUID, Standing]:
        return self._production.standings if self._production else standings_of_deliveries(self.deliveries)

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
        if self._production:
            return with_findings(self.workplace, lapses_of_plant(self._production))
        return with_findings(self.workplace, lapses_of(self.workplace, self.first, self.last, self.judgements))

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
    def walls(self) -> dict[Wall, Judgement]:
        """A project's walls that were poured on these days. A plant does not keep the site's records."""
        if self.is_plant:
            return {}
        walls = list(self.poured("current").select_related("project").order_by("name"))
        judged = self.judgements([wall.pk for wall in walls])
        return {wall: judged[wall.pk] for wall in walls}

    def poured(self, versions: Literal["current", "signed"] = "signed") -> Any:
        """The walls that these days' trucks and levels name, by default in any of their versions."""
        tickets, receipts, readings = (getattr(model.unscoped, versions)() for model in (Delivery, Receipt, Reading))
        tickets = tickets.filter(**{self.side: self.workplace}, loaded_at__range=self.span)
        named = Q(pk__in=receipts.filter(delivery__lineage__in=tickets.values("lineage")).values("walls"))
        if not self.is_plant:
            named |= Q(pk__in=readings.filter(pour__project=self.workplace.pk, at__range=self.span).values("walls"))
        return Wall.unscoped.filter(named)

    def judgements(self, walls: Collection[UUID]) -> dict[UUID, Judgement]:
        if new := [wall for wall in walls if wall not in self._judgements]:
            self._judgements.update(fresh_judgements(new) if self.afresh else stored_judgements(new))
        return {wall: self._judgements[wall] for wall in walls}

    def by_delivery(self, model: Any, *prefetch: str) -> dict[UUID, list[Any]]:
        found = defaultdict(list)
        rows = model.unscoped.current().filter(delivery__lineage__in=self.tickets.values("lineage"))
        for row in rows.select_related("delivery").prefetch_related(*prefetch):
            found[row.delivery.lineage].append(row)
        return found

    def lapses_of(self, kinds: Iterable[str]) -> list[AnsweredLapse]:
        return [one for one in self.lapses if one.lapse.kind in kinds]
