"""When each lift goes in: at the placing rate, on whole minutes, and as early as the rule of `rise-log` allows."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from math import ceil, floor

from apps.engineering.calculator import refuse
from apps.engineering.clock import in_utc
from apps.engineering.limits import HUNDREDTH, round_down, round_up
from apps.engineering.pour_schedule.inputs import ScheduleInputs
from apps.engineering.rise_log import Reading, earliest_time
from apps.engineering.text import Text

MINUTE = timedelta(minutes=1)
_MOST_RUNS = 300
_TOO_SLOW = Text(
    "The level rises too slowly to be planned. Place faster, or divide the pour.",
    "Die Füllhöhe steigt zu langsam für einen Ablaufplan. Schneller einbauen oder den Abschnitt teilen.",
)


@dataclass(frozen=True)
class Run:
    """Placing from one reading to the next. Volumes count from the start of the pour."""

    start: Reading
    end: Reading
    from_m3: Decimal
    to_m3: Decimal

    @property
    def minutes(self) -> int:
        return (self.end.at - self.start.at) // MINUTE


@dataclass(frozen=True)
class Lift:
    """One layer. It has several runs where it takes so long that the log needs readings in between."""

    number: int
    start_at: datetime
    end_at: datetime
    from_level_m: Decimal
    to_level_m: Decimal
    volume_m3: Decimal
    runs: tuple[Run, ...]


def plan_lifts(inputs: ScheduleInputs) -> list[Lift]:
    start = _next_minute(in_utc(inputs.start_at, "start_at"))
    log, lifts = [Reading(start, Decimal(0))], list[Lift]()
    for number, levels in enumerate(_levels(inputs), start=1):
        runs = []
        for low, high in pairwise(levels):
            ready = log[-1].at
            if inputs.rise_m_per_h and low == levels[0]:
                ready = max(ready, start + ceil(60 * low / inputs.rise_m_per_h) * MINUTE)
            runs.append(_run(inputs, log, ready, high))
            log += [runs[-1].start, runs[-1].end]
        first, last = runs[0], runs[-1]
        volume = last.to_m3 - first.from_m3
        lifts.append(Lift(number, first.start.at, last.end.at, levels[0], levels[-1], volume, tuple(runs)))
    return lifts


def _levels(inputs: ScheduleInputs) -> list[list[Decimal]]:
    """For each lift, the levels at which to take a reading."""
    silence_min = floor(60 * inputs.free_height_m / inputs.judged_rise_m_per_h)
    run_m = round_down(silence_min * inputs.rate_m3_per_h * inputs.height_m / (60 * inputs.volume_m3))
    lift_m = round_down(min(inputs.lift_height_m, inputs.free_height_m))
    lifts = pairwise(_divided(Decimal(0), inputs.height_m, lift_m))
    levels = [_divided(*lift, max(run_m, HUNDREDTH)) for lift in lifts]
    if len(levels) > _MOST_RUNS:
        refuse("height_m", Text("This takes too many lifts.", "Das ergibt zu viele Schüttlagen."))
    if run_m < HUNDREDTH or sum(len(lift) - 1 for lift in levels) > _MOST_RUNS:
        refuse("placing_rate_m3_per_h" if inputs.placing_rate_m3_per_h else "crane_cycle_min", _TOO_SLOW)
    return levels


def _divided(low: Decimal, high: Decimal, most: Decimal) -> list[Decimal]:
    """Nearly equal parts of at most `most`, parted at whole centimetres."""
    count = ceil((high - low) / most)
    return [*(low + round_up((high - low) * place / count) for place in range(count)), high]


def _run(inputs: ScheduleInputs, log: list[Reading], ready: datetime, level_m: Decimal) -> Run:
    low, volume, height = log[-1].level_m, inputs.volume_m3, inputs.height_m
    # Rounded first, so that the last digit of a recurring decimal does not cost a minute.
    minutes = round(60 * (level_m - low) * volume / (height * inputs.rate_m3_per_h), 9)
    takes = max(ceil(minutes), 1) * MINUTE
    rise = inputs.rise_m_per_h or inputs.judged_rise_m_per_h
    allowed = earliest_time(log, level_m=level_m, max_rise_m_per_h=rise, free_height_m=inputs.free_height_m)
    assert allowed
    end = max(ready + takes, _next_minute(allowed))
    volumes = (round_up(round(volume * level / height, 9)) for level in (low, level_m))
    return Run(Reading(end - takes, low), Reading(end, level_m), *volumes)


def _next_minute(at: datetime) -> datetime:
    whole = at.replace(second=0, microsecond=0)
    return at if at == whole else whole + MINUTE
