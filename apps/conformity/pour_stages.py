"""How far pours have come, without reading their logs."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Exists, F, OuterRef, Subquery

from apps.core.grouping import grouped
from apps.engineering.limits import round_down
from apps.pours.models import Pour, Reading


@dataclass(frozen=True)
class Stage:
    pour: Pour
    has_readings: bool
    # The last reading of each wall shows it full.
    is_complete: bool


def stages_of(pours: Any) -> list[Stage]:
    """Of a query, in its order. Unscoped."""
    readings = Reading.unscoped.current().filter(pour__lineage=OuterRef("lineage"), walls=OuterRef("wall"))
    # One row for each wall of a pour.
    rows = pours.annotate(wall=F("walls"), wall_height_m=F("walls__height_m")).annotate(
        top_m=Subquery(readings.order_by("-at", "-level_m").values("level_m")[:1])
    )
    return [
        Stage(
            walls[0],
            any(wall.top_m is not None for wall in walls),
            all(wall.top_m is not None and wall.top_m >= round_down(wall.wall_height_m) for wall in walls),
        )
        for walls in grouped(rows, "pk").values()
    ]


def has_current(model: Any, **which: Any) -> Exists:
    """To annotate pours with."""
    return Exists(model.unscoped.current().filter(pour__lineage=OuterRef("lineage"), **which))
