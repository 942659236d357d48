"""The one answer that a site manager needs: how high to pour now, or how long to wait."""

from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from math import ceil
from typing import Literal

from apps.engineering.limits import round_down
from apps.engineering.rise_log import allowed_level_m, earliest_time
from apps.pours.log import WallLog

# Less than this is not worth starting the pump for.
LEAST_LIFT_M = Decimal("0.25")


@dataclass(frozen=True)
class Guidance:
    """What to do next.

    start: log the present level, then pour up to `level_m`. pour: up to `level_m` now. wait: `level_m` comes at `at`.
    """

    action: Literal["start", "pour", "wait", "done", "stop"]
    level_m: Decimal | None = None
    at: datetime | None = None
    wait_min: int | None = None

    @property
    def from_minute(self) -> datetime | None:
        """`at` for a clock without seconds, which must never permit it early."""
        return self.at and datetime.fromtimestamp(60 * ceil(self.at.timestamp() / 60), UTC)


def guidance_for(log: WallLog, now: datetime) -> Guidance:
    limits = {"max_rise_m_per_h": log.limits.max_rise_m_per_h, "free_height_m": log.limits.free_height_m}
    if log.is_complete:
        return Guidance("done")
    if not log.limits.max_rise_m_per_h:
        return Guidance("stop")
    top = round_down(log.wall.height_m)
    allowed = min(allowed_level_m(log.levels, at=now, **limits), top)
    if not log.readings:
        return Guidance("start", allowed)
    level = log.readings[-1].level_m
    # However long the pause, a lift of more than the free height would leave a gap in the log.
    allowed = min(allowed, level + round_down(log.limits.free_height_m))
    worthwhile = min(level + min(LEAST_LIFT_M, round_down(log.limits.free_height_m)), top)
    if allowed >= worthwhile:
        silence_s = 3600 * log.limits.free_height_m / log.limits.max_rise_m_per_h
        # A level that rises across a long silence proves nothing, so a lift after a pause starts with a reading.
        paused = now.timestamp() - log.readings[-1].at.timestamp() > silence_s / 2
        # A wall within the free height needs no such proof.
        return Guidance("start" if paused and top > log.limits.free_height_m else "pour", allowed)
    at = earliest_time(log.levels, level_m=worthwhile, **limits) or now
    return Guidance("wait", worthwhile, at, max(ceil((at.timestamp() - now.timestamp()) / 60), 1))
