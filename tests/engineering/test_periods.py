from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from random import Random

import pytest

from apps.engineering.z_71_2_34.periods import Load, period_of_series, periods_of


def day(number):
    return date(2026, 6, 1) + timedelta(days=number)


def periods(*loads):
    return periods_of(Load(key, day(number), Decimal(volume)) for key, (number, volume) in enumerate(loads))


@pytest.mark.parametrize(
    ("loads", "keys"),
    [
        ([], []),
        ([(number, 8) for number in (0, 1, 5, 9, 30, 31, 31, 32)], [[0, 1, 2, 3, 4, 5, 6], [7]]),
        ([(0, 492), (0, 8), (0, 8)], [[0, 1], [2]]),
        ([(0, 492), (0, "7.99"), (0, 8), (0, 8)], [[0, 1, 2], [3]]),
    ],
)
def test_a_period_ends_with_its_sixth_production_day_or_at_500_m3(loads, keys):
    assert [period.keys for period in periods(*loads)] == keys


@pytest.mark.parametrize(
    ("cast_on", "sampled", "place"),
    [(-1, None, None), (0, None, 0), (1, None, 0), (1, 2, 1), (2, None, None), (3, None, 2), (9, None, 2), (2, 0, 0)],
)
def test_the_period_of_a_series(cast_on, sampled, place):
    found = periods((0, 250), (1, 250), (1, 500), (3, 8))
    assert period_of_series(found, cast_on=day(cast_on), sampled=sampled) is (None if place is None else found[place])


def test_periods_hold_every_load_once_and_end_neither_late_nor_early():
    random = Random(1)
    for _ in range(200):
        loads = sorted((random.randrange(30), random.choice([1, 8, 100])) for _ in range(random.randrange(80)))
        found = [period.keys for period in periods(*loads)]
        assert [key for keys in found for key in keys] == list(range(len(loads)))
        for keys in found:
            assert len({loads[key][0] for key in keys}) <= 6
            assert sum(loads[key][1] for key in keys[:-1]) < 500
        for keys, later in pairwise(found):
            assert sum(loads[key][1] for key in keys) >= 500 or len({loads[key][0] for key in [*keys, later[0]]}) == 7
