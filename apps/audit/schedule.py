"""When a plant's next visit is due. Z-71.2-34, 2.3.3; docs/audit.md gives our reading."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import Exists, OuterRef, Subquery

from apps.accounts.models import Mandate
from apps.audit.models import AuditFinding, AuditSeries, Visit
from apps.conformity.lapses.production import moments, today_at
from apps.conformity.models import Finding
from apps.core.grouping import grouped
from apps.engineering.calculator import Verdict
from apps.plant.models import Delivery, Mix, Plant

YEAR, HALF_YEAR = timedelta(days=365), timedelta(days=182)
VISITS_A_YEAR = 2
RELIEVED_CLASS = "C20/25"


@dataclass(frozen=True)
class VisitSchedule:
    """As it stands on `day`, from the year before it."""

    plant: Plant
    day: date
    has_relief: bool
    # Those of the year that count, one a day.
    counted: list[Visit]
    lacks_records_check: bool
    # None where no mandate was ever granted.
    due_on: date | None

    @property
    def is_met(self) -> bool:
        return len(self.counted) >= VISITS_A_YEAR and not self.lacks_records_check

    @property
    def is_overdue(self) -> bool:
        return self.due_on is not None and self.due_on < self.day


def schedule_of(plant: Plant, day: date) -> VisitSchedule:
    mandates = Mandate.unscoped.filter(workplace=plant).order_by("starts_on")
    visits = list(Visit.unscoped.current().filter(workplace=plant).order_by("visited_on"))
    return _schedule(plant, day, has_relief(plant, day), visits, mandates.values_list("starts_on", flat=True).first())


def schedules_today(plants: Any) -> list[VisitSchedule]:
    """Of a query. Only a plant that has a mix of the relieved class costs queries of its own."""
    mandates = Mandate.unscoped.filter(workplace=OuterRef("pk")).order_by("starts_on").values("starts_on")
    mixes = Mix.unscoped.filter(plant=OuterRef("pk"), concrete_class=RELIEVED_CLASS).exclude(fibre_shape="")
    rows = list(plants.annotate(since=Subquery(mandates[:1]), may_have_relief=Exists(mixes)))
    visits = grouped(Visit.unscoped.current().filter(workplace__in=rows).order_by("visited_on"), "workplace_id")
    return [
        _schedule(one, today_at(one), one.may_have_relief and has_relief(one, today_at(one)), visits[one.pk], one.since)
        for one in rows
    ]


def _schedule(plant: Plant, day: date, relief: bool, visits: list[Visit], mandated_on: date | None) -> VisitSchedule:
    first, visits = day - YEAR, [visit for visit in visits if visit.visited_on <= day]
    kinds = {Visit.Kind.PLANT, Visit.Kind.SITE} if relief else {Visit.Kind.PLANT}
    by_day = {visit.visited_on: visit for visit in visits if visit.kind in kinds}
    of_year = [visit for visit in visits if visit.visited_on >= first]
    inspections = {visit.visited_on for visit in of_year if visit.kind == Visit.Kind.PLANT}
    checked = any(visit.kind == Visit.Kind.RECORDS for visit in of_year)
    return VisitSchedule(
        plant,
        day,
        has_relief=relief,
        counted=[visit for visited_on, visit in by_day.items() if visited_on >= first],
        lacks_records_check=relief and len(inspections) < VISITS_A_YEAR and not checked,
        due_on=max(by_day) + HALF_YEAR if by_day else mandated_on,
    )


def has_relief(plant: Plant, day: date) -> bool:
    """All fibre concrete of the year was C20/25, and nothing was objected to."""
    year = (day - YEAR, day)
    delivered = Delivery.unscoped.current().filter(plant=plant, loaded_at__range=moments(plant, *year))
    mixes = Mix.unscoped.last_signed().filter(plant=plant).exclude(fibre_shape="")
    relieved, others = (
        delivered.filter(mix__lineage__in=list(some.values_list("lineage", flat=True)))
        for some in (mixes.filter(concrete_class=RELIEVED_CLASS), mixes.exclude(concrete_class=RELIEVED_CLASS))
    )
    if not relieved.exists() or others.exists():
        return False
    series = AuditSeries.unscoped.current().filter(delivery__plant=plant, tested_on__range=year)
    return not (
        Finding.unscoped.filter(workplace=plant, day__range=year).exists()
        or AuditFinding.unscoped.current().filter(visit__workplace=plant, visit__visited_on__range=year).exists()
        or any(one.verdict == Verdict.FAIL for one in series)
    )
