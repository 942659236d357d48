"""One channel's readings: which of them are real, and which way they count."""

import numpy as np

# What amplifiers and loggers write for an open or overloaded input.
SENTINELS = (999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 9999.999, 99999, 99999.9, 999999, 32767, 32768, 1e6)
BEYOND_ANY_READING = 1e9


def without_sentinels(values: np.ndarray) -> np.ndarray:
    """NaN in place of sentinels. 9999 among loads of up to 24000 N is a reading, and stays."""
    if _is_clean(values):
        return values
    size = np.abs(values)
    values = np.where(size < BEYOND_ANY_READING, values, np.nan)
    suspect = np.isin(size, SENTINELS)
    others = values[~suspect & ~np.isnan(values)]
    if others.size:
        margin = 0.1 * np.ptp(others)
        suspect &= (values < others.min() - margin) | (values > others.max() + margin)
    return np.where(suspect, np.nan, values)


def _is_clean(values: np.ndarray) -> bool:
    """A sentinel that stands out from the readings is their least or their greatest value."""
    return all(abs(end) < BEYOND_ANY_READING and abs(end) not in SENTINELS for end in (values.min(), values.max()))


def swing(values: np.ndarray) -> float:
    """From the least reading to the greatest: 0 for a dead channel."""
    extent = np.fmax.reduce(values) - np.fmin.reduce(values)
    return 0.0 if np.isnan(extent) else float(extent)


def positive_load(load: np.ndarray) -> np.ndarray:
    return -load if load.sum() < 0 else load


def direction(deflection: np.ndarray, load: np.ndarray) -> int:
    """The way the gauge moves under load, 1 or -1. Its last reading is no guide: a ram retracts past its start."""
    weights = np.where(load > 0.1 * load.max(), load, 0)
    start = np.median(deflection[:3]) if len(deflection) > 30 else deflection[0]
    return -1 if ((deflection - start) * weights).sum() < 0 else 1


def alike(first: np.ndarray, second: np.ndarray) -> bool:
    """Whether two channels show the same thing, but for sign and zero."""
    return min(swing(first - second), swing(first + second)) <= 0.02 * swing(first)
