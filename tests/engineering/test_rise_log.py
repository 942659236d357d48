"""Logs against isorast's limits: 0.77 m/h, and 1.20 m at once. Readings are (minutes, level in m)."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from random import Random
from zoneinfo import ZoneInfo

import pytest

from apps.engineering.errors import InputError
from apps.engineering.rise_log import CALCULATOR, Reading, allowed_level_m, earliest_time

START = datetime(2026, 6, 10, 6, tzinfo=UTC)
LIMITS = {"max_rise_m_per_h": Decimal("0.77"), "free_height_m": Decimal("1.2")}
BERLIN = ZoneInfo("Europe/Berlin")


def after(minutes):
    return START + timedelta(minutes=minutes)


def log(*pairs):
    return [Reading(after(minutes), Decimal(str(level))) for minutes, level in pairs]


def judge(readings, **more):
    logged = [{"at": reading.at, "level_m": reading.level_m} for reading in readings]
    return CALCULATOR.run({**LIMITS, "readings": logged, **more})


@pytest.mark.parametrize(
    ("pairs", "verdict", "words"),
    [
        ([(0, 0), (60, 0.77), (120, 1.54), (180, 2.31)], "pass", "No stretch"),
        ([(0, 0), (60, 0.77), (120, 1.541)], "fail", "0.771 m/h"),
        ([(0, 0), (1, 1.2)], "pass", "No stretch"),
        ([(0, 0), (1, 1.201)], "fail", "1.201 m"),
        ([(0, 0), (120, 0.5), (150, 1.25), (180, 2), (360, 2.75)], "fail", "From 0.50 m to 2.00 m"),
        ([(0, 0), (10, 1.2), (200, 1.2), (210, 2.4)], "pass", "No stretch"),
        ([(0, 0), (0, 0), (10, 1)], "pass", "No stretch"),
        ([], "open", "fewer than two"),
        ([(0, 0)], "open", "fewer than two"),
        ([(0, 1.2), (10, 2.4)], "open", "start at 0 m"),
        ([(0, 0), (240, 2.75)], "open", "No reading lies between"),
        ([(0, 0), (93, 1)], "pass", "No stretch"),
        ([(0, 0), (94, 1)], "open", "without a reading"),
        ([(0, 0), (10, 0.5), (10, 0.6)], "open", "same instant"),
        ([(0, 0.1), (10, 1.4)], "fail", "From 0.10 m"),
    ],
)
def test_verdict(pairs, verdict, words):
    check = judge(log(*pairs)).check("rise")
    assert check.verdict == verdict
    assert words in check.reason.en


def test_peak_is_found_in_a_pour_that_is_slow_on_average():
    readings = log((0, 0), (120, 0.5), (150, 1.25), (180, 2), (360, 2.75))
    assert judge(readings[::-1]).values["peak_rise_m_per_h"] == 1.5


def test_falling_level_counts_as_logged():
    result = judge(log((0, 0), (10, 1), (90, 0.6), (100, 1.2), (160, 1.81)))
    assert result.verdict == "fail"
    assert "fell from 1.00 m to 0.60 m" in result.warnings[0].en


def test_log_that_stops_short_stays_open():
    readings = log((0, 0), (10, 1.2))
    assert [judge(readings, height_m=height).verdict for height in (1.2, 2.75)] == ["pass", "open"]


@pytest.mark.parametrize(("level", "wait"), [(1.2, 0), (1.75, 60 * 1.75 / 0.77 - 15)])
def test_wait(level, wait):
    readings = log((0, 0), (15, 1.2))
    assert judge(readings, next_level_m=level).values["wait_min"] == pytest.approx(wait)
    earliest = earliest_time(readings, level_m=Decimal(str(level)), **LIMITS)
    assert abs(earliest - after(15 + wait)) < timedelta(milliseconds=1)


@pytest.mark.parametrize(
    ("pairs", "minutes", "level"),
    [
        ([], 0, "1.2"),
        ([(0, 0), (15, 1.2)], 60, "1.2"),
        ([(0, 0), (15, 1.2)], 130, "1.66"),
        ([(0, 0), (15, 1.2), (300, 1.2)], 300, "2.4"),
        ([(0, 1.2)], 5, "1.2"),
        ([(30, 0), (40, 1.2)], 0, "1.2"),
    ],
)
def test_allowed_level(pairs, minutes, level):
    assert allowed_level_m(log(*pairs), at=after(minutes), **LIMITS) == Decimal(level)


def test_first_lift_of_unknown_age_earns_no_second_one():
    assert judge(log((0, 1.2)), next_level_m=2.31).values["wait_min"] == pytest.approx(180)


def test_level_beyond_the_free_height_is_never_reached_without_a_rise():
    limits = {**LIMITS, "max_rise_m_per_h": Decimal(0)}
    assert earliest_time(log((0, 0)), level_m=Decimal(2), **limits) is None


@pytest.mark.parametrize("spelt", [lambda at: at, datetime.isoformat])
@pytest.mark.parametrize(
    ("times", "peak", "verdict"),
    [
        ([(3, 29, 1, 30, 0), (3, 29, 3, 0, 0), (3, 29, 3, 30, 0)], 1.5, "fail"),
        ([(10, 25, 1, 30, 0), (10, 25, 2, 30, 0), (10, 25, 2, 30, 1)], 0.75, "pass"),
    ],
    ids=["clocks go forward", "clocks go back"],
)
def test_clock_change(times, peak, verdict, spelt):
    instants = [datetime(2026, *time, tzinfo=BERLIN, fold=fold) for *time, fold in times]
    result = judge([Reading(spelt(at), level) for at, level in zip(instants, (0, 0.75, 1.5), strict=True)])
    assert (result.values["peak_rise_m_per_h"], result.verdict) == (peak, verdict)


def test_allowed_level_counts_real_hours_across_a_clock_change():
    def three_by_the_clock(month, day):
        start = datetime(2026, month, day, 1, tzinfo=BERLIN)
        return allowed_level_m([Reading(start, Decimal(0))], at=start.replace(hour=4), **LIMITS)

    assert (three_by_the_clock(3, 29), three_by_the_clock(10, 25)) == (Decimal("1.54"), Decimal("3.08"))


def test_pour_that_follows_the_allowed_level_never_fails_and_a_centimetre_more_does():
    dice = Random(1)
    for _ in range(40):
        limits = {name: Decimal(dice.randint(10, 250)) / 100 for name in LIMITS}
        readings, at = log((0, 0)), START
        for _ in range(dice.randint(1, 12)):
            at += timedelta(seconds=dice.randint(1, 5000), microseconds=dice.randrange(10**6))
            allowed = allowed_level_m(readings, at=at, **limits)
            readings.append(Reading(at, dice.choice([allowed, allowed, readings[-1].level_m])))
        assert judge(readings, **limits).verdict != "fail"
        assert judge([*readings[:-1], Reading(at, allowed + Decimal("0.01"))], **limits).verdict == "fail"


def test_level_is_allowed_from_its_earliest_time_and_no_sooner():
    readings, level = log((0, 0), (15, 1.2)), Decimal("1.75")
    earliest = earliest_time(readings, level_m=level, **LIMITS)
    assert allowed_level_m(readings, at=earliest, **LIMITS) == level
    assert allowed_level_m(readings, at=earliest - timedelta(microseconds=1), **LIMITS) < level


@pytest.mark.parametrize("at", ["2026-06-10T08:00:00", 1_780_000_000, "soon"])
def test_time_without_an_offset_is_refused(at):
    with pytest.raises(InputError, match=r"readings\.0\.at"):
        judge([Reading(at, 0)])
