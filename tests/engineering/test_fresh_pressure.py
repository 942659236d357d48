"""DIN 18218:2010, against a worked wall, a formwork maker's figures and hand calculations."""

from random import Random

import pytest

from apps.engineering.concrete import CONSISTENCIES
from apps.engineering.din_18218 import CALCULATOR
from apps.engineering.errors import InputError


def run(consistency="F3", **changes):
    return CALCULATOR.run({"consistency": consistency, "height_m": 10, "rise_m_per_h": 2, **changes})


def test_worked_wall():
    values = run("F2", height_m=2.5, rise_m_per_h=3).values
    assert (values["pressure_kn_per_m2"], values["hydrostatic_height_m"]) == pytest.approx((49, 1.96))


@pytest.mark.parametrize(
    ("consistency", "changes", "pressure"),
    [
        ("F3", {}, 46),
        ("F3", {"setting_time_h": 10}, 63.71),
        ("F3", {"unit_weight_kn_per_m3": 22}, 40.48),
        ("F3", {"colder_by_k": 10}, 59.8),
        ("F3", {"colder_by_k": -10}, 32.2),
        ("F5", {"rise_m_per_h": 3, "setting_time_h": 10}, 205),
        ("SCC", {"setting_time_h": 8}, 130.6),
        ("SCC", {"colder_by_k": 4}, 109.2),
        # By hand from here on.
        ("F1", {"setting_time_h": 15}, 31 * 1.3),
        ("F2", {"setting_time_h": 15}, 39 * 1.53),
        ("F4", {"setting_time_h": 15}, 51 * 2.4),
        ("F6", {"setting_time_h": 10}, 25 + 76 * 2),
        ("F3", {"colder_by_k": -20}, 46 * 0.7),
        ("F3", {"rise_m_per_h": 0.6, "colder_by_k": -10, "unit_weight_kn_per_m3": 20}, 25 * 0.8),
        ("F5", {"rise_m_per_h": 0.1}, 30),
        ("F3", {"height_m": 0.8}, 20),
    ],
)
def test_pressure(consistency, changes, pressure):
    assert run(consistency, **changes).values["pressure_kn_per_m2"] == pytest.approx(pressure)


def test_without_a_permitted_pressure_nothing_is_proven():
    assert run().verdict == "open"
    assert {check.name: check.verdict for check in run().checks} == {"scope": "pass", "pressure": "open"}


def test_pressure_exactly_as_permitted_passes():
    assert run(rise_m_per_h=1.1, permitted_pressure_kn_per_m2=33.4).verdict == "pass"
    assert run(rise_m_per_h=1.1001, permitted_pressure_kn_per_m2=33.4).verdict == "fail"


def test_permitted_rise_rounds_down():
    values = run("F4", rise_m_per_h=None, permitted_pressure_kn_per_m2=60).values  # 43/17 = 2.529
    assert (values["max_rise_m_per_h"], values["free_height_m"]) == (2.52, 2.4)


def test_formwork_weaker_than_the_minimum_pressure_bears_no_rise():
    result = run(rise_m_per_h=None, permitted_pressure_kn_per_m2=24.9)
    assert (result.verdict, result.values["max_rise_m_per_h"]) == ("fail", 0)


def test_formwork_that_bears_the_full_head_is_limited_by_the_standards_range():
    assert run("F6", height_m=2.4, permitted_pressure_kn_per_m2=60).values["max_rise_m_per_h"] == 7


def test_permitted_rise_passes_and_a_hundredth_more_fails():
    dice, tried = Random(1), 0
    for _ in range(100):
        pour = {
            "consistency": dice.choice(CONSISTENCIES),
            "setting_time_h": dice.randint(5, 20),
            "colder_by_k": dice.randint(-12, 5),
            "unit_weight_kn_per_m3": dice.randint(20, 28),
            "permitted_pressure_kn_per_m2": dice.randint(30, 120),
        }
        if rise := run(**pour).values["max_rise_m_per_h"]:
            tried += 1
            assert [run(**pour, rise_m_per_h=round(rise + more, 2)).verdict for more in (0, 0.01)] == ["pass", "fail"]
    assert tried > 70


def test_rise_from_the_placing_rate():
    assert run(rise_m_per_h=None, placing_rate_m3_per_h=15, plan_area_m2=5).values["pressure_kn_per_m2"] == 60


@pytest.mark.parametrize(
    "change",
    [
        {"rise_m_per_h": 7.01},
        {"height_m": 10.01},
        {"setting_time_h": 4.9},
        {"setting_time_h": 20.1},
        {"colder_by_k": 10.1},
        {"consistency": "F5", "colder_by_k": 5.1},
        {"placed_from_above": False},
    ],
)
def test_outside_the_standards_range_fails(change):
    assert run(**change).check("scope").verdict == "fail"


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"consistency": "F9"}, "consistency"),
        ({"rise_m_per_h": None}, "rise_m_per_h"),
        ({"placing_rate_m3_per_h": 15, "plan_area_m2": 5}, "placing_rate_m3_per_h"),
        ({"rise_m_per_h": None, "placing_rate_m3_per_h": 15}, "plan_area_m2"),
    ],
)
def test_incomplete_or_contradictory_pour_is_refused(change, field):
    with pytest.raises(InputError) as refusal:
        run(**change)
    assert list(refusal.value.problems) == [field]
