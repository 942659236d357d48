"""Reading standings. A stale one is never given out: it is worked out afresh, or counts as open for now.

The caller has found the deliveries and series through the user's scope. Without a user, all walls count.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from apps.accounts.models import User
from apps.core.grouping import grouped
from apps.designs.models import Project, Wall
from apps.engineering.calculator import Verdict
from apps.lab.coverage import Cover
from apps.lab.cube_periods import CubePeriod
from apps.plant.models import Delivery, Mix
from apps.pours.models import Receipt
from apps.standings.models import SeriesUse, StoredDelivery
from apps.standings.trucks import Asked, TruckLines, Trucks, Use, verdict_of
from apps.verdicts.selectors import judgements_of
from apps.verdicts.source import LedgerSource

_DAYS_AT_ONCE = timedelta(days=60)


def close_together(days: Iterable[date]) -> Iterator[list[date]]:
    """In groups that can share one counting of periods."""
    group: list[date] = []
    for day in sorted(set(days)):
        if group and day - group[0] >= _DAYS_AT_ONCE:
            yield group
            group = []
        group.append(day)
    yield from filter(None, [group])


def samples_of_cover(cover: Cover) -> list[UUID]:
    """What a customer with a delivery in the period may read, by lineage."""
    return [series.lineage for series in (*cover.series, *cover.former)]


def samples_of_cube_period(period: CubePeriod) -> list[UUID]:
    """As `samples_of_cover`."""
    return [one.lineage for one in (*period.tests, *period.set_aside, *period.waiting)]


def scoped(model: Any, user: User | None) -> Any:
    return model.visible_to(user) if user else model.unscoped.all()


def uses_seen_by(user: User) -> Any:
    """Whoever sees a project sees its walls and its order."""
    return SeriesUse.unscoped.filter(project__in=Project.visible_to(user).values("pk"))


def walls_by_delivery(lineages: Iterable[UUID], user: User | None) -> dict[UUID, list[Wall]]:
    """Those that the user may see or, without one, all."""
    receipts = Receipt.unscoped.current().filter(delivery__lineage__in=set(lineages))
    ties = set(receipts.values_list("delivery__lineage", "walls"))
    walls = scoped(Wall, user).select_related("project").in_bulk({wall for _delivery, wall in ties if wall})
    found = defaultdict(list)
    for delivery, wall in sorted((tie for tie in ties if tie[1] in walls), key=lambda tie: walls[tie[1]].name):
        found[delivery].append(walls[wall])
    return found


@dataclass(frozen=True)
class TruckStanding:
    """A delivery's tests against its mix, its order and the strictest of its walls. Plain concrete has none."""

    # Their names, by id.
    walls: dict[UUID, str]
    washout: Verdict | None = None
    series: Verdict | None = None
    # Only where they were asked for.
    lines: TruckLines | None = None


def needs_no_standing() -> Q:
    """To ask of deliveries: plain concrete for an outside customer."""
    with_fibres = Mix.unscoped.last_signed().filter(lineage=OuterRef("mix__lineage")).exclude(fibre_shape="")
    return Q(~Exists(with_fibres), project__customer__gt="")


def truck_standings(deliveries: Sequence[Delivery], user: User | None, *, lines: bool = False) -> list[TruckStanding]:
    """Stored where that still holds, and otherwise afresh."""
    found: dict[UUID, TruckStanding] = {}
    names = ("walls", "washout", "series", *["lines"] * lines)
    known = Delivery.unscoped.filter(
        StoredDelivery.holds() | needs_no_standing(), pk__in=[one.pk for one in deliveries]
    )
    for pk, walls, washout, series, *told in known.values_list("pk", *(f"stored_standing__{one}" for one in names)):
        found[pk] = TruckStanding(
            {UUID(wall): name for wall, name in walls or ()},
            Verdict(washout) if washout else None,
            Verdict(series) if series else None,
            TruckLines.model_validate_json(told[0]) if any(told) else None,
        )
    if stale := [one.pk for one in deliveries if one.pk not in found]:
        found |= Afresh(stale, user).standings()
    return [found[one.pk] for one in deliveries]


class Afresh:
    """Some versions of tickets, against the walls and orders that the user may see."""

    def __init__(self, tickets: Collection[UUID], user: User | None) -> None:
        self._tickets = list(Delivery.unscoped.filter(pk__in=tickets).select_related("mix", "plant"))
        self._walls = walls_by_delivery((one.lineage for one in self._tickets), user)
        ordering = scoped(Project, user).filter(pk__in={one.project_id for one in self._tickets}, f_eq_ctk_2_mpa__gt=0)
        self._orders = dict(ordering.values_list("pk", "f_eq_ctk_2_mpa"))
        self._trucks: dict[UUID, Trucks] = {}
        source = LedgerSource()
        for mix, own in grouped(self._tickets, "mix.lineage").items():
            for days in close_together(one.day for one in own):
                ids = [one.pk for one in own if one.day in days]
                self._trucks |= dict.fromkeys(ids, Trucks(source, str(mix), set(map(str, ids))))
        tested = (one for one in self._tickets if self._trucks[one.pk].mix.has_fibres)
        judged = judgements_of({wall.pk for one in tested for wall in self._walls[one.lineage]})
        self._judgements = {wall: judgement for wall, (judgement, _summary) in judged.items()}

    def standings(self) -> dict[UUID, TruckStanding]:
        found = {}
        for ticket in self._tickets:
            walls = self._walls[ticket.lineage]
            judgements = [self._judgements[wall.pk] for wall in walls if wall.pk in self._judgements]
            lines = self._trucks[ticket.pk].lines_of(str(ticket.pk), judgements, self._order(ticket))
            names = {wall.pk: wall.name for wall in walls}
            found[ticket.pk] = TruckStanding(names, verdict_of(lines.washouts), verdict_of(lines.series), lines)
        return found

    def uses(self) -> dict[UUID, set[tuple[UUID | None, Use]]]:
        """By the lineage of each series that these trucks rest on: its walls, with None for an order."""
        found = defaultdict(set)
        for ticket in self._tickets:
            trucks, order = self._trucks[ticket.pk], self._order(ticket)
            for wall in [None, *(one.pk for one in self._walls[ticket.lineage] if one.pk in self._judgements)]:
                uses = trucks.uses_by(str(ticket.pk), self._judgements[wall] if wall else None, order)
                for series, (_verdict, use) in uses.items():
                    found[UUID(series)].add((wall, use))
        return found

    def _order(self, ticket: Delivery) -> Asked:
        return Asked(f_eq_ctk_2_mpa=self._orders.get(ticket.project_id))
