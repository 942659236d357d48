"""A beam's raw readings as a curve that only moves forward, and the geometry of that curve.

The approval says nothing on imperfect readings. Each choice here is our own, and leans to the smaller area.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from apps.engineering.text import Text, number

# With fewer readings, a corner of the curve cannot be told from a stray one.
FEWEST_TO_FILTER = 30
STRAY_MM = 0.05
SLIP_MM = 0.2
CRACKED_MM = 0.5
# A step is a jump when it is this long and ten times the usual step, or longer than the ramp.
JUMP_MM = 0.1
# The length over which the approval lets the plain concrete's load fall to zero.
RAMP_MM = 0.3
# A filtered load signal lags behind the gauge: this far past a jump, it may still be falling.
LAG_MM = 0.02
LONGEST_BURST = 20
BEYOND_ANY_READING = 1e15

_STRAYS = Text(
    "Stray readings far from their neighbours were left out: {count}.",
    "Ausreißer weit abseits der Nachbarwerte wurden ausgelassen: {count}.",
)
_CUT = Text(
    "At {at} mm the deflection breaks off or starts again. The readings after that were not used.",
    "Bei {at} mm bricht die Durchbiegung ab oder beginnt von vorn. Die Messwerte danach wurden nicht verwendet.",
)
_JUMP = Text(
    "The deflection jumps from {start} to {end} mm with no reading between. The gap was bridged by a straight line "
    "over at most {ramp} mm, and at the lower load beyond that.",
    "Die Durchbiegung springt ohne Messwert von {start} auf {end} mm. Die Lücke wurde auf höchstens {ramp} mm "
    "geradlinig überbrückt, darüber hinaus mit der kleineren Kraft.",
)


@dataclass(frozen=True)
class Trace:
    """Deflections never fall. Where the gauge stood still or stepped back, several loads share one deflection."""

    mm: np.ndarray
    kn: np.ndarray

    def load_at(self, mm: float) -> float:
        """The load at a deflection within the curve; the highest, if there are several."""
        first, end = np.searchsorted(self.mm, mm), np.searchsorted(self.mm, mm, side="right")
        return float(self.kn[first:end].max() if first < end else np.interp(mm, self.mm, self.kn))

    def area_kn_mm(self, start_mm: float, end_mm: float) -> float:
        inside = slice(np.searchsorted(self.mm, start_mm), np.searchsorted(self.mm, end_mm, side="right"))
        mm = np.concatenate([[start_mm], self.mm[inside], [end_mm]])
        kn = np.concatenate([[self.load_at(start_mm)], self.kn[inside], [self.load_at(end_mm)]])
        return float((np.diff(mm) * (kn[1:] + kn[:-1])).sum() / 2)

    def outline(self, marks: list[tuple[float, float]], points: int = 300) -> list[tuple[float, float]]:
        """About `points` points that keep the curve's shape, and the `marks` exactly."""
        moves = self.mm[1:] > self.mm[:-1]
        outside_loops = np.concatenate([[True], moves]) | np.concatenate([moves, [True]])
        mm, kn = (axis.compress(outside_loops) for axis in (self.mm, self.kn))
        if len(mm) > points:
            kept = _extremes(mm, kn, points // 2)
            mm, kn = mm[kept], kn[kept]
        found = list(zip(mm.tolist(), kn.tolist(), strict=True))
        return sorted([mark for mark in marks if mark not in found] + found, key=lambda point: point[0])


def finite(deflection_mm: ArrayLike, load_kn: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """The readings in which both are numbers that can be calculated with."""
    mm, kn = np.asarray(deflection_mm, float), np.asarray(load_kn, float)
    if all(max(-axis.min(initial=0), axis.max(initial=0)) < BEYOND_ANY_READING for axis in (mm, kn)):
        return mm, kn
    kept = (np.abs(mm) < BEYOND_ANY_READING) & (np.abs(kn) < BEYOND_ANY_READING)
    return mm[kept], kn[kept]


def trace(deflection_mm: np.ndarray, load_kn: np.ndarray) -> tuple[Trace, list[Text]]:
    """Unloading loops and back-steps are held at the deflection already reached, and so add no area."""
    mm, kn, warnings = deflection_mm, load_kn, []
    if len(mm) >= FEWEST_TO_FILTER and (strays := _stray_deflections(mm) | _stray_loads(mm, kn)).any():
        mm, kn = mm[~strays], kn[~strays]
        warnings.append(_STRAYS.format(count=int(strays.sum())))
    if len(mm) < 2:
        return Trace(mm, kn), warnings
    reach = np.maximum.accumulate(mm)
    end = _trusted_length(mm, reach, kn)
    if (kn[end:] > 0.1 * kn.max()).any():
        warnings.append(_CUT.format(at=number(float(reach[end - 1]), 2)))
    mm, kn = reach[:end], kn[:end]
    jumps = _jumps(mm)
    if loaded := [jump for jump in jumps if max(kn[jump], kn[jump + 1]) > 0.1 * kn.max()]:
        longest = max(loaded, key=lambda jump: mm[jump + 1] - mm[jump])
        start, stop = (number(float(at), 2) for at in mm[longest : longest + 2])
        warnings.append(_JUMP.format(start=start, end=stop, ramp=RAMP_MM))
    if not jumps.size:
        return Trace(mm, kn), warnings
    if len(mm) >= FEWEST_TO_FILTER:
        kn = _without_lag(mm, kn, jumps)
    long = jumps[mm[jumps + 1] - mm[jumps] > RAMP_MM]
    corners = np.where(kn[long] > kn[long + 1], mm[long] + RAMP_MM, mm[long + 1] - RAMP_MM)
    lower = np.minimum(kn[long], kn[long + 1])
    return Trace(np.insert(mm, long + 1, corners), np.insert(kn, long + 1, lower)), warnings


def _windows(values: np.ndarray, rows: np.ndarray, width: int) -> np.ndarray:
    """The readings around each of these rows. The first and the last stand in for those beyond the ends."""
    return values.take(rows[:, np.newaxis] + np.arange(width) - width // 2, mode="clip")


def _running_median_of_five(values: np.ndarray) -> np.ndarray:
    """Equal to the values wherever they only rise or only fall. It compares, as sorting takes ten times as long."""
    padded = np.pad(values, 2, mode="edge")
    lows, highs = np.minimum(padded[:-1], padded[1:]), np.maximum(padded[:-1], padded[1:])
    # Of the four neighbours, neither the least nor the greatest can be the median.
    one, other = np.maximum(lows[:-3], lows[3:]), np.minimum(highs[:-3], highs[3:])
    return np.clip(values, np.minimum(one, other), np.maximum(one, other))


def _stray_deflections(mm: np.ndarray) -> np.ndarray:
    """Far from the median of the seven readings around. That is at most three steps away, so one of them is long."""
    long = np.flatnonzero(np.abs(np.diff(mm)) > STRAY_MM / 4)
    rows = np.unique(np.clip(long[:, np.newaxis] + np.arange(-2, 4), 0, len(mm) - 1))
    strays = np.zeros(len(mm), bool)
    strays[rows] = np.abs(mm[rows] - np.median(_windows(mm, rows, 7), axis=1)) > STRAY_MM
    strays[0] = mm[0] - np.median(mm[:3]) > STRAY_MM
    return strays


def _stray_loads(mm: np.ndarray, kn: np.ndarray) -> np.ndarray:
    """Loads that leave the curve and come straight back. A true peak is climbed in steps, and stays."""
    rises = np.diff(kn)
    steps = np.abs(rises)
    # A reading lies within two steps of its level. Where all steps are this small, none reaches the tolerance.
    if 2 * steps.max() < 0.04 * (kn.max() - 2 * steps.max()):
        return np.zeros(len(kn), bool)
    usual = np.concatenate([np.full(3, np.median(steps[:5])), _running_median_of_five(steps)[:-2]])
    level = _running_median_of_five(kn)
    level[0] = min(kn[0], np.median(kn[:3]))
    top = np.abs(level).max()
    tolerance = np.maximum(4 * usual, 0.05 * top)

    strays = kn > level + tolerance
    # A slow logger climbs from no load to the crack in a step or two.
    takes_hold = int(np.argmax(level > 0.1 * top))
    strays[max(takes_hold, 1) : takes_hold + 3] = False
    leaps = (rises > np.maximum(10 * usual[:-1], 0.1 * top)) & (kn[:-1] > 0.1 * top)
    for row in np.flatnonzero(leaps):
        strays[row + 1 : row + 1 + _burst_length(kn[row : row + LONGEST_BURST + 2])] = True
    # A dip that comes with a long step is the beam giving way, and to leave it out would add area.
    dips = np.flatnonzero(kn < level - tolerance)
    strays[dips[np.ptp(_windows(mm, dips, 5), axis=1) < JUMP_MM]] = True
    return strays


def _burst_length(kn: np.ndarray) -> int:
    """How many readings lie between a leap up from the first one and as sudden a return; 0 if there is none."""
    leap = kn[1] - kn[0]
    return int(np.argmax((np.diff(kn) < -0.7 * leap) & (np.abs(kn[1:] - kn[0]) < 0.3 * leap)))


def _without_lag(mm: np.ndarray, kn: np.ndarray, jumps: np.ndarray) -> np.ndarray:
    """Each jump lands at the lowest load that is read right after it."""
    landed = kn.copy()
    for row, end in zip(jumps + 1, np.searchsorted(mm, mm[jumps + 1] + LAG_MM), strict=True):
        landed[row] = kn[row:end].min(initial=kn[row])
    return landed


def _jumps(reach: np.ndarray) -> np.ndarray:
    steps = np.diff(reach)
    if not (steps > JUMP_MM).any():
        return np.array([], int)
    usual = np.median(steps[steps > 0])
    return np.flatnonzero(steps > np.clip(10 * usual, JUMP_MM, RAMP_MM + 1e-9))


def _trusted_length(mm: np.ndarray, reach: np.ndarray, kn: np.ndarray) -> int:
    """Up to where the gauge slips under load, or returns to a start that a cracked beam never regains."""
    loaded = kn > 0.1 * kn.max()
    slipped = loaded[1:] & (np.diff(mm) < -SLIP_MM) & (kn[1:] > 0.8 * kn[:-1])
    # The ram's approach and seating are not deflection, so the start is where the load takes hold.
    start = mm[np.argmax(loaded)]
    restarted = (reach - start > CRACKED_MM) & (mm - start < 0.25 * (reach - start))
    breaks = np.flatnonzero(slipped | restarted[1:]) + 1
    end = int(breaks[0]) if breaks.size else len(mm)
    for jump in _jumps(reach[:end]):
        taken_back = end < len(mm) and slipped[end - 1] and reach[jump] <= mm[end] < reach[jump + 1]
        # A lone last reading, far out and under load, would lengthen the curve on no evidence.
        lone = end - jump <= 3 and loaded[jump + 1] and end >= FEWEST_TO_FILTER
        if taken_back or lone:
            return int(jump) + 1
    return end


def _extremes(mm: np.ndarray, kn: np.ndarray, parts: int) -> np.ndarray:
    """The lowest and highest point in each part of the path. The steep start gets as many parts as it is long."""
    top = kn.argmax()
    climbed = np.full(len(kn), kn[top] - kn[0])
    climbed[:top] = np.maximum.accumulate(kn[:top]) - kn[0]
    path = (mm - mm[0]) / (np.ptp(mm) or 1) + 0.2 * climbed / (climbed[-1] or 1)
    edges = np.unique([*np.searchsorted(path, np.linspace(0, path[-1], parts, endpoint=False)), len(mm)])
    found = [start + pick(kn[start:end]) for start, end in pairwise(edges) for pick in (np.argmin, np.argmax)]
    return np.unique([0, *found, len(mm) - 1])
