"""From the plant's side: which walls a delivery or a series bears on, and how its tests stand."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from apps.accounts.models import User
from apps.conformity.checks.lab import series_lines, washout_lines
from apps.conformity.checks.lines import Line
from apps.conformity.evidence import washouts_by_delivery
from apps.designs.models import Wall
from apps.designs.selectors import requirements_by_wall
from apps.engineering.calculator import Result
from apps.lab.coverage import Cover, Coverage
from apps.lab.judging import judge_series, strictest
from apps.lab.models import BeamSeries
from apps.lab.periods.days import Days
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import last_signed_mixes
from apps.pours.models import Receipt


def walls_by_delivery(lineages: Iterable[UUID], user: User | None) -> dict[UUID, list[Wall]]:
    """Those that the user may see or, without one, all."""
    ties = list(
        Receipt.unscoped.current().filter(delivery__lineage__in=set(lineages)).values_list("delivery__lineage", "walls")
    )
    walls = _scoped(Wall, user).select_related("project").in_bulk({wall for _delivery, wall in ties if wall})
    found = defaultdict(list)
    for delivery, wall in ties:
        if wall in walls:
            found[delivery].append(walls[wall])
    return found


@dataclass(frozen=True)
class SeriesStanding:
    """A series against its mix and the strictest of the covered walls that the reader may see."""

    series: BeamSeries
    cover: Cover | None
    walls: list[Wall]
    result: Result
    # What the walls and outside customers ask, as arguments of `judge_series`.
    demands: dict[str, Any]


def series_standings(all_series: Sequence[BeamSeries], user: User | None) -> list[SeriesStanding]:
    mixes = last_signed_mixes(series.mix for series in all_series)
    coverage = Coverage(Days.of_samples(all_series))
    covers = [coverage.of_series(series) for series in all_series]
    covered = {key for cover in covers if cover for key in cover.deliveries}
    tied = walls_by_delivery(covered, user)
    requirements = requirements_by_wall([wall for walls in tied.values() for wall in walls])
    ordered = _ordered(covered, user)
    standings = []
    for series, cover in zip(all_series, covers, strict=True):
        keys = cover.deliveries if cover else []
        walls = sorted({wall for key in keys for wall in tied[key]}, key=str)
        asked = [requirement for wall in walls if (requirement := requirements[wall.pk])]
        demands = {
            "required_mpa": strictest([*(one.f_eq_ctk_2_mpa for one in asked), *map(ordered.get, keys)]),
            "classes": (strictest(one.dafstb_l1 for one in asked), strictest(one.dafstb_l2 for one in asked)),
        }
        result = judge_series(series, mixes[series.mix.lineage], **demands)
        standings.append(SeriesStanding(series, cover, walls, result, demands))
    return standings


def demands_on(series: BeamSeries) -> dict[str, Any]:
    return series_standings([series], None)[0].demands


def _scoped(model: Any, user: User | None) -> Any:
    return model.visible_to(user) if user else model.unscoped.all()


def _ordered(lineages: Iterable[UUID], user: User | None) -> dict[UUID, Any]:
    """The f_eq,ctk,II that outside customers ordered, by delivery."""
    deliveries = _scoped(Delivery, user).current().filter(lineage__in=set(lineages), project__f_eq_ctk_2_mpa__gt=0)
    return dict(deliveries.values_list("lineage", "project__f_eq_ctk_2_mpa"))


@dataclass(frozen=True)
class DeliveryStanding:
    """A delivery's tests against its mix and the strictest of its walls. Plain concrete has none."""

    mix: Mix
    walls: list[Wall]
    washouts: list[Line]
    series: list[Line]


def delivery_standings(deliveries: Sequence[Delivery], user: User) -> list[DeliveryStanding]:
    mixes = last_signed_mixes(delivery.mix for delivery in deliveries)
    coverage, lineages = Coverage(Days.of_deliveries(deliveries)), [delivery.lineage for delivery in deliveries]
    washouts, tied = washouts_by_delivery(lineages), walls_by_delivery(lineages, user)
    requirements = requirements_by_wall([wall for walls in tied.values() for wall in walls])
    ordered = _ordered(lineages, user)
    standings = []
    for delivery in deliveries:
        mix, walls = mixes[delivery.mix.lineage], tied[delivery.lineage]
        asked = [requirement for wall in walls if (requirement := requirements[wall.pk])]
        content = strictest(one.fibre_content_kg_per_m3 for one in asked)
        strength = strictest([*(one.f_eq_ctk_2_mpa for one in asked), ordered.get(delivery.lineage)])
        standing = DeliveryStanding(mix, walls, [], [])
        if mix.has_fibres:
            standing.washouts.extend(washout_lines(delivery, mix, washouts[delivery.lineage], content))
            standing.series.extend(series_lines(delivery, mix, coverage.of_delivery(delivery.lineage), strength))
        standings.append(standing)
    return standings
