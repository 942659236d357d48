"""Which of a log's temperatures count."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from apps.engineering.catalogue import calculator
from apps.engineering.hardening.probes import LoggedReading, probe_of, readings_of, temperatures_of

START = datetime(2026, 6, 10, 6, tzinfo=UTC)


def after(minutes):
    return START + timedelta(minutes=minutes)


def probe(measures, by_minute):
    seconds = [int(after(minute).timestamp()) for minute in by_minute]
    return probe_of("T", measures, seconds, map(str, by_minute.values()))


def counted(*probes, observations=()):
    return [(one.at, one.air_c, one.concrete_c) for one in readings_of(probes, observations)]


def test_the_signed_form_is_read():
    signed = {"measures": "air", "start": "2026-06-10T06:00:00+00:00", "steps_s": "0 600 60", "celsius": "4.96 -1 0"}
    assert counted(signed) == [(START, Decimal("4.96"), None), (after(10), -1, None), (after(11), 0, None)]


def test_the_coldest_probe_counts_and_the_core_never():
    probes = [probe("surface", {0: 12, 10: 9}), probe("surface", {0: 11, 10: 14}), probe("core", {0: 3, 20: 40})]
    assert counted(*probes, probe("air", {10: 2})) == [(START, None, 11), (after(10), 2, 9)]


def test_a_warm_probe_that_is_read_more_often_does_not_hide_a_cold_one():
    found = counted(probe("surface", {0: 3, 60: 4}), probe("surface", {20: 12, 40: 12, 80: 12}))
    assert [concrete for _at, _air, concrete in found] == [3, 3, 3, 4, 12]


def test_a_probe_says_nothing_of_a_long_gap():
    by_hand = [LoggedReading(after(minute), Decimal(2), None) for minute in (5, 300)]
    found = counted(probe("surface", {0: 20, 10: 21, 600: 22}), observations=by_hand)
    assert [found[1], found[3]] == [(after(5), 2, 20), (after(300), 2, None)]


@settings(max_examples=15, deadline=None)
@given(st.randoms(use_true_random=True), st.integers(3, 27), st.integers(600, 11000))
def test_a_thinned_log_gives_the_curing_time_of_the_whole(random, first, cured_minutes):
    value, readings = Decimal(first), []
    for minute in range(-50, 12000, 10):
        value += Decimal(random.randint(-30, 30)) / 100
        readings.append(LoggedReading(after(minute), None, value))
    inputs = {"placed_at": after(3), "strength_development": "medium", "exposure_classes": ["XC4"]}

    def curing(points):
        listed = [{"at": at, "temperature_c": value} for at, value in points]
        result = calculator("curing").run({**inputs, "cured_until": after(cured_minutes), "readings": listed})
        return result.verdict, result.values.get("curing_days")

    thinned = temperatures_of(readings, after(3), after(cured_minutes))
    assert len(thinned) < len(readings)
    assert curing(thinned) == curing((one.at, one.concrete_c) for one in readings)
