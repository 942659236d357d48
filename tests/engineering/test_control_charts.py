from random import Random

import pytest
from pytest import approx

from apps.engineering.control_charts import control_chart
from apps.engineering.errors import InputError


def results(seed, count, fall_per_result=0.0):
    """Strengths around 45 N/mm² with σ = 2, which fall from result 20 on."""
    random = Random(seed)
    return [random.gauss(45 - fall_per_result * max(0, place - 20), 2) for place in range(count)]


def test_sums_and_signals_by_hand():
    chart = control_chart([10, 8, 8, 8, 8, 13.5], target=10, sigma=1)
    assert (chart.sums_down, chart.sums_up) == ([0, 1.5, 3, 4.5, 6, 2], [0, 0, 0, 0, 0, 3])
    assert [(one.kind, one.direction, one.since, one.index) for one in chart.signals] == [
        ("drift", "down", 1, 4),
        ("limit", "up", 5, 5),
    ]
    assert "2 bis 5 liegen im Mittel bei 8,00" in chart.signals[0].reason.de
    assert chart.current_signals == chart.signals[1:]


def test_limits_come_from_the_baseline_alone():
    limits = control_chart([9, 11] * 10 + [50]).limits
    assert (limits.target, limits.sigma) == approx((10, 2 / 1.128))


@pytest.mark.parametrize("values", [[], [1, 2, 3], [30] * 20])
def test_no_limits_without_a_baseline(values):
    chart = control_chart(values)
    assert (chart.limits, chart.current_signals, len(chart.notes)) == (None, [], 1)


@pytest.mark.parametrize("known", [{}, {"target": 45, "sigma": 2}])
def test_slow_drift_is_signalled_before_a_result_fails(known):
    in_time = 0
    for seed in range(200):
        values = results(seed, 150, fall_per_result=0.15)
        first_failure = next(place for place, value in enumerate(values) if value < 33)
        signals = control_chart(values[:first_failure], **known).current_signals
        in_time += any((signal.kind, signal.direction) == ("drift", "down") for signal in signals)
    assert in_time >= 198


@pytest.mark.parametrize(("known", "most_per_100"), [({}, 2), ({"target": 45, "sigma": 2}, 0.7)])
def test_stable_results_seldom_signal(known, most_per_100):
    signals = sum(len(control_chart(results(seed, 50), **known).signals) for seed in range(400))
    assert signals / 200 <= most_per_100


def test_impossible_input_is_refused():
    with pytest.raises(InputError) as refusal:
        control_chart([1, float("nan")], sigma=0, baseline=2)
    assert refusal.value.problems.keys() == {"values.1", "sigma", "baseline"}
