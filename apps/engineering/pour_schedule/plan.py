"""A pour's lifts and trucks as typed data. All times are in UTC."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from apps.engineering.pour_schedule.inputs import ScheduleInputs
from apps.engineering.pour_schedule.lifts import Lift, plan_lifts
from apps.engineering.pour_schedule.trucks import Truck, call_off
from apps.engineering.rise_log import Reading


@dataclass(frozen=True)
class Schedule:
    """`proposed_trucks` is a call-off with no late truck. It is empty if none is late, or if no loads would help."""

    volume_m3: Decimal
    placing_rate_m3_per_h: Decimal
    lifts: tuple[Lift, ...]
    trucks: tuple[Truck, ...]
    proposed_trucks: tuple[Truck, ...]

    @property
    def start_at(self) -> datetime:
        return self.lifts[0].start_at

    @property
    def end_at(self) -> datetime:
        return self.lifts[-1].end_at

    @property
    def readings(self) -> list[Reading]:
        """The log of a pour that follows this schedule."""
        runs = (run for lift in self.lifts for run in lift.runs)
        return list(dict.fromkeys(reading for run in runs for reading in (run.start, run.end)))


def schedule(data: ScheduleInputs | Mapping[str, Any]) -> Schedule:
    """Plan from the inputs of `pour-schedule`, such as a stored result's, or raise InputError."""
    inputs = ScheduleInputs.parse(data)
    lifts = plan_lifts(inputs)
    runs = [run for lift in lifts for run in lift.runs]
    trucks = call_off(inputs, runs, fit=inputs.fit_loads)
    fitted = call_off(inputs, runs, fit=True) if any(truck.late for truck in trucks) else []
    proposed = () if any(truck.late for truck in fitted) else tuple(fitted)
    return Schedule(inputs.volume_m3, inputs.rate_m3_per_h, tuple(lifts), tuple(trucks), proposed)
