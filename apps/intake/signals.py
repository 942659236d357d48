"""What the numbers themselves show: which are real, which way they count, and whether they are one test."""

from functools import reduce

import numpy as np

# What amplifiers and loggers write for an open or overloaded input: nines, or the end of a 16-bit range.
_NINES = [(10**digits - 1) / 10**places for places in range(4) for digits in range(max(3, places + 2), places + 8)]
SENTINELS = (*_NINES, 327.67, 3276.7, 32767, 32768, 65535, 1e6)
BEYOND_ANY_READING = 1e9
# With fewer readings, a value that stands apart may be a corner of the curve.
FEWEST_TO_JUDGE = 50
RESTART_MM = 0.5
TARE_MM = 0.05


def without_sentinels(values: np.ndarray) -> np.ndarray:
    """NaN in place of sentinels. 9999 among loads of up to 24000 N is a reading, and stays."""
    size = np.abs(values)
    if _is_plainly_real(values, size):
        return values
    real = size < BEYOND_ANY_READING
    suspect = np.isin(size, SENTINELS)
    if (others := values[real & ~suspect]).size:
        margin = 0.1 * np.ptp(others)
        suspect &= (values < others.min() - margin) | (values > others.max() + margin)
    real &= ~suspect
    if np.count_nonzero(real) >= FEWEST_TO_JUDGE:
        # Any other code shows as one value, repeated exactly, and twice as large as every reading.
        top = real & (size == size[real].max())
        rest = size[real & ~top]
        if 3 <= np.count_nonzero(top) < rest.size and size[top][0] > 2 * rest.max() > 0:
            real &= ~top
    return np.where(real, values, np.nan)


def _is_plainly_real(values: np.ndarray, size: np.ndarray) -> bool:
    """A code stands apart from the readings, so it would be the least or the greatest value."""
    ends = np.abs([values.min(), values.max()])
    if not (top := ends.max()) < BEYOND_ANY_READING or np.isin(ends, SENTINELS).any():
        return False
    return bool(np.count_nonzero(size >= top / 2) > np.count_nonzero(size == top))


def swing(values: np.ndarray) -> float:
    """From the least reading to the greatest: 0 for a dead channel."""
    extent = np.fmax.reduce(values) - np.fmin.reduce(values)
    return 0.0 if np.isnan(extent) else float(extent)


def positive_load(load: np.ndarray) -> np.ndarray:
    return -load if load.sum() < 0 else load


def direction(deflection: np.ndarray, load: np.ndarray) -> int:
    """The way the gauge moves under load, 1 or -1. Its last reading is no guide: a ram retracts past its start."""
    start = np.median(deflection[:3]) if len(deflection) > 30 else deflection[0]
    return -1 if ((deflection - start) * load).sum(where=load > 0.1 * load.max()) < 0 else 1


def is_summary(load: np.ndarray) -> bool:
    """Whether the last value leaps from the one before to the greatest, the mean or the sum of all before it."""
    rest, last = load[:-1], load[-1]
    if len(rest) < FEWEST_TO_JUDGE or abs(last - rest[-1]) <= 10 * np.abs(np.diff(rest[-10:])).max():
        return False
    return any(abs(last - figure) <= 1e-3 * abs(figure) for figure in (rest.max(), rest.mean(), rest.sum()))


def lost_its_mark(values: np.ndarray) -> bool:
    """Whether readings run up to 1 and go on from 1000, as they do once a spreadsheet has taken 1.003 for 1003."""
    if not max(np.fmax.reduce(values), -np.fmin.reduce(values)) >= 1000:
        return False
    size = np.abs(values)
    small, large = size[size < 1], size[size >= 1]
    if np.count_nonzero(large < 1000) > 0.01 * large.size or (large != np.floor(large)).any():
        return False
    return min(np.unique(small).size, np.unique(large).size) >= 5


def tared_at(gauges: list[np.ndarray], load: np.ndarray) -> int:
    """The last row at which a gauge was set to zero before the load took hold; 0 if none was."""
    unloaded = int(np.argmax(load > 0.1 * load.max()))
    rows = [0]
    for gauge in gauges if unloaded >= 3 else ():
        size = np.abs(gauge[: unloaded + 3])
        for row in np.flatnonzero((size[2:-3] > TARE_MM) & (size[3:-2] < TARE_MM / 5)) + 3:
            # A stray reading comes alone, and a ram on its way passes through zero.
            if size[row - 3 : row].min() > TARE_MM > size[row : row + 3].max():
                rows.append(int(row))
    return max(rows)


def is_clipped(load: np.ndarray) -> bool:
    """Whether the load stays at exactly its greatest value for far longer than it takes to get near it."""
    peak = load.max()
    if len(load) < FEWEST_TO_JUDGE or (at_peak := np.count_nonzero(load == peak)) < 5:
        return False
    return bool(at_peak > 3 * (np.count_nonzero(load > 0.98 * peak) - at_peak))


def drift_apart(gauges: list[np.ndarray]) -> bool:
    """Whether gauges on one beam, all counted positive, part by more than a tilt of the beam would explain."""
    if len(gauges) < 2:
        return False
    moved = [gauge - gauge[0] for gauge in gauges]
    spread = reduce(np.maximum, moved) - reduce(np.minimum, moved)
    wide = np.flatnonzero(spread > 0.2)
    apart = spread[wide] > 0.2 + 0.25 * np.abs(np.mean([gauge[wide] for gauge in moved], axis=0))
    return bool(np.count_nonzero(apart) / len(spread) > 0.02)


def restart(deflection: np.ndarray, load: np.ndarray, joints: np.ndarray) -> int | None:
    """The row at which a second test begins: the deflection is back near its start, and the load comes again.

    Inside a block of readings it must get there in one step, or it is an unloading loop. At `joints`, the first
    rows after a header or a remark, it may have got there in any way.
    """
    if len(deflection) < 8:
        return None
    moved, peak = deflection - deflection[0], load.max()
    # Few rows carry little load, and only those can begin a test.
    rows = np.flatnonzero(load[3:-2] < 0.2 * peak) + 3
    rows = rows[rows <= np.flatnonzero(load > 0.3 * peak).max(initial=-1)]
    before = np.minimum.reduce([moved[rows - back] for back in (1, 2, 3)])
    after = np.maximum.reduce([moved[rows + ahead] for ahead in (0, 1, 2)])
    if (joined := np.isin(rows, joints)).any():
        reached = np.maximum.accumulate(np.minimum.reduce([moved[:-2], moved[1:-1], moved[2:]]))
        before[joined] = reached[rows[joined] - 3]
    found = rows[(before > RESTART_MM) & (after < before / 2)]
    return int(found[0]) if found.size else None


def alike(first: np.ndarray, second: np.ndarray) -> bool:
    """Whether two channels show the same thing, but for sign and zero."""
    return min(swing(first - second), swing(first + second)) <= 0.02 * swing(first)
