"""The quick ways to a running median, against the standard library's."""

from statistics import median

import numpy as np
import pytest

from apps.engineering.z_71_2_34.beam_trace import STRAY_MM, _running_median_of_five, _stray_deflections


def running_median(values, width):
    padded = [values[0]] * (width // 2) + list(values) + [values[-1]] * (width // 2)
    return [median(padded[start : start + width]) for start in range(len(values))]


def test_the_median_of_five():
    values = np.random.default_rng(1).integers(0, 6, 2000).astype(float)

    assert _running_median_of_five(values).tolist() == running_median(values, 5)


@pytest.mark.parametrize("noise_mm", [0.004, 0.02, 0.1])
def test_no_stray_deflection_hides_among_short_steps(noise_mm):
    mm = np.random.default_rng(2).normal(0, noise_mm, 2000).cumsum()

    assert _stray_deflections(mm)[1:].tolist() == (abs(mm - running_median(mm, 7)) > STRAY_MM)[1:].tolist()
