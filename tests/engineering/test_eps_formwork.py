"""The isorast type statics' printed figures, and what follows from the same formulas."""

import pytest

from apps.engineering.isorast.formwork import CALCULATOR


def run(**changes):
    return CALCULATOR.run({"height_m": 2.75, **changes})


def test_printed_figures():
    result = run(rise_m_per_h=0.77)
    printed = {
        "pressure_kn_per_m2": 26.286,
        "web_stress_mpa": 0.274,
        "max_rise_m_per_h": 0.77,
        "free_height_m": 1.2,
        "min_duration_h": 3.571,
        "single_fill_web_stress_mpa": 0.628,
    }
    assert {name: result.values[name] for name in printed} == pytest.approx(printed, abs=0.0005)
    assert result.verdict == "pass"


def test_just_too_fast():
    assert run(rise_m_per_h=0.78).check("web_stress").verdict == "fail"


def test_approved_rise_binds_where_the_webs_would_bear_a_little_more():
    result = run(rise_m_per_h=0.771)  # the formula allows 0.7714
    assert (result.check("web_stress").verdict, result.check("rise").verdict) == ("pass", "fail")


def test_levelling_course_lowers_the_free_height_and_the_rise():
    result = run(rise_m_per_h=0.77, levelling_course=True)
    assert (result.values["free_height_m"], result.values["max_rise_m_per_h"]) == pytest.approx((0.96, 0.36))
    assert result.verdict == "fail"


def test_wall_within_the_free_height_may_be_filled_at_once():
    assert run(height_m=1.2, rise_m_per_h=50).verdict == "pass"
    assert run(height_m=1.201, rise_m_per_h=50).verdict == "fail"


@pytest.mark.parametrize(
    ("change", "rise"),
    [
        ({"colder_by_k": 10}, 0.29),  # (28.8/1.3 - 18)/14
        ({"setting_time_h": 7}, 0.49),  # (28.8/1.154 - 18)/14
        ({"colder_by_k": -10}, 0.77),
        ({"web_area_mm2_per_m": 48_000}, 0.77),
        ({"web_area_mm2_per_m": 48_000, "approved_rise_m_per_h": 5}, 2.82),  # (57.6 - 18)/14
    ],
)
def test_permitted_rise(change, rise):
    result = run(**change)
    assert (result.values["max_rise_m_per_h"], result.verdict) == (rise, "pass")


def test_heavily_retarded_concrete_may_not_rise_at_all():
    result = run(setting_time_h=15)
    assert (result.values["max_rise_m_per_h"], result.verdict) == (0, "fail")
    assert "min_duration_h" not in result.values


def test_todays_standard_is_shown_beside_the_approved_limit():
    """F5 at 0.77 m/h: (25 + 30 · 0.77) · 21.92/25."""
    result = run()
    assert result.values["din_18218_pressure_kn_per_m2"] == pytest.approx(42.174, abs=0.001)
    assert result.values["din_18218_web_stress_mpa"] == pytest.approx(0.439, abs=0.001)
    assert result.values["din_18218_max_rise_m_per_h"] == 0.16
    assert ["At 0.16 m/h" in warning.en for warning in result.warnings] == [True]


@pytest.mark.parametrize("change", [{"consistency": "F6"}, {"colder_by_k": 10.1}, {"setting_time_h": 21}])
def test_outside_the_scope(change):
    assert run(**change).check("scope").verdict == "fail"
