"""Finding a beam's initial slope and its first crack (δ_0, F_u). Our reading of Anlage 7, Bild 1."""

from typing import NamedTuple

import numpy as np

from apps.engineering.z_71_2_34.beam_trace import Trace

# The rise is looked at in steps of a fortieth of its height, and a straight part spans at least eight of them.
LEVELS, WINDOW = 40, 8
# How much more a stretch may deflect than the steepest one and still be straight: a share, and a gauge's last digit.
STRAIGHT_FACTOR, STRAIGHT_MM = 1.2, 0.005


class InitialLine(NamedTuple):
    zero_mm: float
    mm_per_kn: float
    top_row: int  # the first reading above the steepest stretch


def initial_line(curve: Trace) -> InitialLine | None:
    """The line through the steepest straight part of the rise, which lies past any seating and before the crack."""
    if len(curve.mm) < 3 or curve.mm[-1] == curve.mm[0]:
        return None
    peak, start = curve.kn.max(), max(curve.kn[0], 0)
    if not start < 0.5 * peak or peak < 1e-9:
        return None
    levels = np.linspace(start, peak, LEVELS + 1)[1:-1]
    rows = np.searchsorted(np.maximum.accumulate(curve.kn[: curve.kn.argmax() + 1]), levels)
    share = (levels - curve.kn[rows - 1]) / (curve.kn[rows] - curve.kn[rows - 1])
    passed_at = curve.mm[rows - 1] + share * (curve.mm[rows] - curve.mm[rows - 1])

    give = passed_at[WINDOW:] - passed_at[:-WINDOW]
    straight = give <= STRAIGHT_FACTOR * give.min() + STRAIGHT_MM
    # The first such part: a steep reloading after the crack must not be taken for it.
    first = last = int(straight.argmax())
    while last + 1 < len(give) and straight[last + 1]:
        last += 1
    part = slice(first, last + WINDOW + 1)
    mm_per_kn, zero_mm = np.polyfit(levels[part], passed_at[part], 1)
    return InitialLine(float(zero_mm), float(mm_per_kn), int(rows[first + WINDOW]))


def first_crack(curve: Trace, line: InitialLine, *, offset_mm: float) -> tuple[float, float] | None:
    """The highest point before the curve meets the line's parallel, `offset_mm` to the right."""
    beyond = curve.mm - (line.zero_mm + line.mm_per_kn * curve.kn + offset_mm)
    met = np.flatnonzero(beyond[line.top_row :] >= 0)
    mm, kn = curve.mm, curve.kn
    if met.size:
        row = line.top_row + int(met[0])
        share = beyond[row - 1] / (beyond[row - 1] - beyond[row]) if beyond[row - 1] < 0 else 0
        mm, kn = (np.append(axis[:row], axis[row - 1] + share * (axis[row] - axis[row - 1])) for axis in (mm, kn))
    elif kn[-1] >= 0.5 * kn.max():
        # Where the load has fallen, as when a machine stops at fracture, the highest one is known all the same.
        return None
    top = kn.argmax()
    return float(mm[top]), float(kn[top])
