"""The call-off: each truck is on site just before its first concrete is needed, and stays until it is empty."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from math import ceil, floor

from apps.engineering.calculator import refuse
from apps.engineering.limits import round_down
from apps.engineering.pour_schedule.inputs import ScheduleInputs
from apps.engineering.pour_schedule.lifts import MINUTE, Run
from apps.engineering.text import Text

MOST_TRUCKS = 500


@dataclass(frozen=True)
class Truck:
    """`max_load_m3` is the most that this truck could carry and be empty in time; 0 if no load would be."""

    number: int
    volume_m3: Decimal
    load_at: datetime
    on_site_at: datetime
    empty_at: datetime
    max_load_m3: Decimal

    @property
    def age_min(self) -> int:
        return (self.empty_at - self.load_at) // MINUTE

    @property
    def late(self) -> bool:
        return self.volume_m3 > self.max_load_m3


def call_off(inputs: ScheduleInputs, runs: list[Run], *, fit: bool) -> list[Truck]:
    """Full trucks and a rest. With `fit`, a load that would be late is cut, where some load would be in time."""
    size, total = round_down(inputs.truck_volume_m3), inputs.volume_m3
    if total > MOST_TRUCKS * size:
        refuse("truck_volume_m3", Text("This takes too many trucks.", "Das ergibt zu viele Fahrzeuge."))
    trucks, placed = list[Truck](), Decimal(0)
    while placed < total:
        on_site = _needed_at(runs, placed) - inputs.receiving_min * MINUTE
        load_at = on_site - inputs.travel_min * MINUTE
        in_time = min(max(_placed_m3(runs, load_at + inputs.max_age_min * MINUTE) - placed, Decimal(0)), size)
        load = in_time if fit and in_time and len(trucks) < MOST_TRUCKS else min(size, total - placed)
        placed += load
        trucks.append(Truck(len(trucks) + 1, load, load_at, on_site, _done_at(runs, placed), in_time))
    return trucks


def _needed_at(runs: list[Run], placed_m3: Decimal) -> datetime:
    """When the concrete after the first `placed_m3` starts to go in."""
    run = next(run for run in runs if run.to_m3 > placed_m3)
    return run.start.at + floor(_minutes_into(run, placed_m3)) * MINUTE


def _done_at(runs: list[Run], placed_m3: Decimal) -> datetime:
    run = next(run for run in runs if run.to_m3 >= placed_m3)
    return run.start.at + ceil(_minutes_into(run, placed_m3)) * MINUTE


def _minutes_into(run: Run, placed_m3: Decimal) -> Decimal:
    return run.minutes * (placed_m3 - run.from_m3) / (run.to_m3 - run.from_m3)


def _placed_m3(runs: list[Run], at: datetime) -> Decimal:
    run = next((run for run in runs if run.end.at >= at), runs[-1])
    minutes = min(max((at - run.start.at) // MINUTE, 0), run.minutes)
    return round_down(run.from_m3 + (run.to_m3 - run.from_m3) * minutes / run.minutes)
