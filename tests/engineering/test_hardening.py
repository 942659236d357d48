"""Curing, early strength and the temperature of fresh concrete, against their tables and hand calculations."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from pytest import approx

from apps.engineering.catalogue import calculator
from apps.engineering.errors import InputError
from apps.engineering.hardening.fresh_temperature import check_fresh_temperature

START = datetime(2026, 6, 10, 6, tzinfo=UTC)
DAYS = {
    25: (1, 2, 2, 3),
    24.9: (1, 2, 4, 5),
    15: (1, 2, 4, 5),
    10: (2, 4, 7, 10),
    9.9: (3, 6, 10, 15),
    5: (3, 6, 10, 15),
}


def after(hours):
    return START + timedelta(hours=hours)


def log(temperatures, every_h):
    return [{"at": after(place * every_h), "temperature_c": value} for place, value in enumerate(temperatures)]


def curing(temperatures, every_h=24, **changes):
    concrete = {"strength_development": "medium", "exposure_classes": ["XC4"]}
    return calculator("curing").run({"placed_at": START, **concrete, "readings": log(temperatures, every_h), **changes})


def strength(temperatures, every_h=12, **changes):
    given = {"placed_at": START, "concrete_class": "C25/30", "cement_class": "N"}
    return calculator("early-strength").run({**given, "readings": log(temperatures, every_h), **changes})


@pytest.mark.parametrize("temperature", DAYS)
def test_curing_table(temperature):
    results = (
        curing([temperature] * 17, strength_development=each) for each in ("fast", "medium", "slow", "very-slow")
    )
    assert tuple(result.values["curing_days"] for result in results) == DAYS[temperature]


@pytest.mark.parametrize(
    ("classes", "days"), [(["X0"], 0.5), (["xc1", "WO"], 0.5), (["XC1", "XF1"], 4), (["XC1", "XM2"], 8)]
)
def test_exposure_classes(classes, days):
    assert curing([12], exposure_classes=classes).values["curing_days"] == days


def test_time_below_5_degrees_is_added():
    values = curing([8, 8, 2, 8, 8, 8, 8, 8, 8, 8]).values  # The days before and after the 2 °C do not count.
    assert (values["basic_days"], values["cold_days"], values["curing_days"]) == (6, 2, 8)


def test_cold_after_the_end_does_not_lengthen_curing():
    assert curing([16, 16, 16, 0, 0], cured_until=after(48)).verdict == "pass"


def test_no_end_is_forecast_while_it_stays_cold_or_without_a_temperature():
    assert "curing_days" not in curing([12, 3]).values
    assert "curing_days" not in curing([]).values


def test_isorast_needs_no_curing():
    result = curing([], isorast=True)
    assert (result.verdict, result.values["curing_days"]) == ("pass", 0)


@pytest.mark.parametrize(
    ("temperatures", "every_h", "cured_h", "verdict"),
    [
        ([12] * 5, 24, 96, "pass"),
        ([12] * 5, 24, 95.9, "fail"),
        ([12] * 2, 24, 72, "fail"),
        ([12] * 2, 24, 200, "open"),
        ([12] * 2, 120, 120, "open"),
        ([], 24, 200, "open"),
        ([], 24, 47, "fail"),
    ],
)
def test_curing_passes_only_on_a_log_that_covers_it(temperatures, every_h, cured_h, verdict):
    assert curing(temperatures, every_h, cured_until=after(cured_h)).verdict == verdict


def test_curing_without_a_recorded_end_is_open():
    assert curing([20] * 5).verdict == "open"


def test_curing_counts_real_time_across_a_clock_change():
    start = datetime(2026, 3, 28, 12, tzinfo=ZoneInfo("Europe/Berlin"))
    result = curing([], placed_at=start, expected_temperature_c=20, cured_until=start.replace(day=30))  # 47 h
    assert result.verdict == "fail"
    assert "2026-03-30 13:00" in result.check("curing").reason.en


@pytest.mark.parametrize(
    ("field", "value"), [("exposure_classes", ["XC5"]), ("exposure_classes", ["WF"]), ("cured_until", after(-1))]
)
def test_impossible_curing_is_refused(field, value):
    with pytest.raises(InputError, match=field):
        curing([12], **{field: value})


@pytest.mark.parametrize(("cement", "share"), [("R", 0.8187), ("N", 0.7788), ("S", 0.6839)])
def test_share_after_a_week_at_20_degrees(cement, share):
    values = strength([20] * 15, cement_class=cement).values  # exp(−s), as √(28/7) = 2
    assert values["beta_cc"] == approx(share, abs=0.001)
    assert values["strength_mpa"] == approx(33 * share, abs=0.03)


def test_effective_age_uses_the_mean_of_each_span():
    assert strength([5, 15, 5]).values["effective_age_d"] == approx(0.6161, abs=0.0002)  # exp(13.65 − 4000/283)


def test_when_the_wanted_strength_is_reached():
    logged, short = (strength([20] * count, wanted_strength_mpa=25.70) for count in (20, 3))  # 33 · exp(−0.25)
    assert logged.values["reached_after_h"] == approx(168 / 0.9981, abs=0.1)
    assert short.values["forecast_after_h"] == approx(168 / 0.9981, abs=0.1)
    assert "reached_after_h" not in short.values
    assert logged.verdict == "open"


def test_long_gap_is_named_and_counts_with_its_colder_end():
    result = strength([10, 30], every_h=24)
    assert result.values["effective_age_d"] == approx(0.6161, abs=0.0002)
    assert "(24.0 h). 10 °C is assumed" in result.warnings[0].en


def test_late_first_reading_is_a_gap_too():
    assert "(48.0 h)" in strength([20], placed_at=after(-48)).warnings[0].en


def test_frost_earns_nothing():
    result = strength([4, -1], wanted_strength_mpa=5)
    assert result.values["strength_mpa"] == 0
    assert "forecast_after_h" not in result.values
    assert "frost" in result.warnings[0].en


def test_no_strength_beyond_the_class_is_promised():
    assert strength([30] * 80).values["strength_mpa"] == 33
    with pytest.raises(InputError, match="wanted_strength_mpa"):
        strength([20], wanted_strength_mpa=34)


@pytest.mark.parametrize(
    ("concrete", "air", "low_heat", "cement", "verdict"),
    [
        ("5", 5, True, 200, "pass"),
        ("30", None, None, None, "pass"),
        ("4.9", 20, False, 300, "fail"),
        ("30.1", 20, False, 300, "fail"),
        ("9.9", -3, False, 240, "pass"),
        ("9.9", -4, None, None, "fail"),
        ("10", -4, None, None, "pass"),
        ("9.9", 4, True, None, "fail"),
        ("9.9", 4, None, 239, "fail"),
        ("9.9", 4, False, None, "open"),
        ("9.9", None, False, 300, "open"),
        (None, 20, False, 300, "open"),
    ],
)
def test_fresh_concrete_temperature(concrete, air, low_heat, cement, verdict):
    check = check_fresh_temperature(
        concrete_c=concrete and Decimal(concrete), air_c=air, low_heat_cement=low_heat, cement_kg_per_m3=cement
    )
    assert check.verdict == verdict
