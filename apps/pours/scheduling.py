"""A plan's lifts and trucks."""

from collections.abc import Sequence
from decimal import ROUND_FLOOR, Decimal
from typing import Any

from apps.designs.models import Wall
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.engineering.pour_schedule import schedule
from apps.pours.limits import limits_of
from apps.pours.models import Pour

USUAL_PUMP_M3_PER_H = Decimal(15)


def schedule_result(pour: Pour, walls: Sequence[Wall]) -> Result:
    """The volume to order is spread evenly over the height of the highest wall. May raise InputError."""
    limits = limits_of(pour)
    openings = Decimal(0) if pour.section else sum(wall.openings_m2 * wall.thickness_m for wall in walls)
    area = ((pour.volume_m3 + openings) / pour.height_m).quantize(Decimal("0.000001"), ROUND_FLOOR)
    usual_rate = USUAL_PUMP_M3_PER_H if pour.placing == Pour.Placing.PUMP else None
    as_planned = ("height_m", "placing", "skip_volume_l", "crane_cycle_min", "lift_height_m", "truck_volume_m3")
    return calculator("pour-schedule").run(
        {
            **{name: getattr(pour, name) for name in as_planned},
            "start_at": pour.planned_at.astimezone(pour.zone),
            "time_zone": pour.zone.key,
            "plan_area_m2": max(area, Decimal("0.01")),
            "openings_m3": openings,
            "max_rise_m_per_h": limits.max_rise_m_per_h,
            "free_height_m": limits.free_height_m,
            "placing_rate_m3_per_h": pour.placing_rate_m3_per_h or usual_rate,
            "travel_min": int(pour.travel_min),
            "fit_loads": pour.fit_loads,
        }
    )


def trucks_of(pour: Pour) -> list[dict[str, Any]]:
    """As a call-off stores them."""
    if pour.schedule_report is None:
        return []
    return [
        {
            "volume_m3": f"{truck.volume_m3:.2f}",
            **{name: getattr(truck, name).isoformat() for name in ("load_at", "on_site_at", "empty_at")},
        }
        for truck in schedule(pour.schedule_report.inputs).trucks
    ]
