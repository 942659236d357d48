from datetime import timedelta

import pytest

from apps.cases import kinds
from apps.engineering.hardening.probes import probe_of
from tests.book import LATER, SITE, START, at, day


def uncured(book, **curing):
    made = book.story(without=["curing", "cured"])
    made.curing = book.curing(made.pour, **curing)
    return made


def test_a_wall_without_a_curing_record_is_open_and_the_site_owes_it(book):
    made = book.story(without=["curing"])
    (line,) = book.judge(made.wall).lines("open")
    assert (line.code, line.owed_by, line.due) == ("no-curing", "site", day(0))


def test_curing_waits_for_the_wall_to_be_full(book):
    assert "curing open curing-not-begun" in book.unmet(book.story(without=["readings"]).wall)


def test_blocks_need_no_curing_and_say_so(book):
    made = book.plain_story("icf", without=["curing", "cured", "readings"], pressure=None)
    book.readings(made.pour, {0: "0", 90: "1", 180: "2", 230: "2.5"})
    judgement = book.judge(made.wall)
    assert (judgement.verdict, [line.code for line in judgement.lines("not-applicable")]) == (
        "pass",
        ["blocks-need-no-curing"],
    )


# Medium development takes 2 days from 15 °C; slow, 4 days; XM doubles it.
@pytest.mark.parametrize(
    ("mix", "hours", "expected"),
    [
        ({}, 48, set()),
        ({}, 47.9, {"curing fail result"}),
        ({"strength_development": "fast"}, 47.9, {"curing fail result"}),
        ({"strength_development": "slow"}, 72, {"curing fail result"}),
        ({"exposure_classes": "xm1"}, 72, {"curing fail result"}),
        ({}, -1, {"curing fail result"}),
        ({}, -3, {"curing open result"}),
    ],
)
def test_curing_lasts_as_long_as_the_plan_and_every_mix_ask(book, mix, hours, expected):
    """An end that was logged before the wall was begun is that of an earlier wall."""
    made = uncured(book)
    book.correct(made.mix, **mix)
    for passed in (24, 48, 72):
        book.observation(made.pour, passed)
    book.observation(made.pour, hours, measure="ended")
    assert book.unmet(made.wall) == expected


def test_the_first_end_of_curing_counts(book):
    made = uncured(book)
    book.observation(made.pour, 12, measure="ended")
    book.cured(made.pour)
    assert book.unmet(made.wall) == {"curing fail result"}


def test_curing_that_goes_on_is_open_until_its_forecast_end(book):
    made = uncured(book)
    book.observation(made.pour, 12)
    judgement = book.judge(made.wall, at(days=1))
    assert [(line.owed_by, line.due) for line in judgement.lines("open")] == [("site", day(2))]
    assert judgement.holds_until == at(days=3) - timedelta(hours=8)  # midnight in Berlin
    assert book.judge(made.wall, at(days=3)).holds_until is None


def frost_lines(book, wall):
    return {
        f"{line.status} {line.code}"
        for line in book.judge(wall).lines("fail", "open")
        if line.obligation == "no_early_frost"
    }


@pytest.mark.parametrize(
    ("log", "expected"),
    [
        ({12: "-0.1"}, "fail frozen"),
        ({12: 0}, None),
        ({-1: -1}, "fail frozen"),
        ({-3: -1}, None),
        # Three days at 10 °C, of which the last stretch counts with the frost.
        ({24: 10, 48: 10, 72: 10, 73: -5}, None),
        ({24: 10, 48: 10, 71: 10, 73: -5}, "fail frozen"),
        ({24: "9.9", 48: "9.9", 72: "9.9", 73: -5}, "fail frozen"),
        # At 5 °C, a day counts for 0.478, so 6.3 days make an effective age of three.
        ({**dict.fromkeys(range(24, 145, 24), 5), 152: 5, 153: -5}, None),
        ({**dict.fromkeys(range(24, 145, 24), 5), 150: 5, 153: -5}, "fail frozen"),
        ({24: 15, 71: -5}, "fail frozen"),
        ({24: 15, 73: -5}, "open frozen-after-gap"),
        ({24: 15, 500: 15, 501: -5}, "open frozen-after-gap"),
    ],
)
def test_young_concrete_must_not_freeze(book, log, expected):
    made = uncured(book)
    for hours, surface in log.items():
        book.observation(made.pour, hours, concrete_c=surface, air_c=None)
    assert frost_lines(book, made.wall) == {expected} - {None}


def test_three_frosty_nights_fail_a_wall_that_was_then_cured_for_long_enough(book):
    made = uncured(book)
    for hours in range(8, 24 * 12, 12):
        book.observation(made.pour, hours, concrete_c=-2 if hours in (20, 44, 68) else 15)
    book.observation(made.pour, 24 * 12, measure="ended")
    assert book.unmet(made.wall) == {"curing fail frozen"}


@pytest.mark.parametrize(
    ("system", "surface", "expected"),
    [("fibre", None, "open frost-in-the-air"), ("fibre", 4, None), ("icf", None, None), ("icf", -1, "fail frozen")],
)
def test_frost_in_the_air_asks_for_the_surfaces_temperature(book, system, surface, expected):
    made = book.story(wall=book.wall(system=system))
    book.observation(made.pour, 12, air_c=-6, concrete_c=surface)
    assert frost_lines(book, made.wall) == {expected} - {None}


def test_measured_frost_does_not_hide_behind_earlier_frost_in_the_air(book):
    made = uncured(book)
    book.observation(made.pour, 10, air_c=-6)
    book.observation(made.pour, 12, concrete_c=-1)
    assert frost_lines(book, made.wall) == {"fail frozen"}


@pytest.mark.parametrize(("measures", "expected"), [("surface", {"fail frozen"}), ("core", set())])
def test_a_logger_counts_as_observations_do(book, measures, expected):
    made = book.story()
    seconds = [int(at(minutes).timestamp()) for minutes in (120, 700, 710)]
    book.sign(
        kinds.TemperatureLog, SITE, pour=made.pour, probes=[probe_of("T1", measures, seconds, ["18", "-1", "18"])]
    )
    assert frost_lines(book, made.wall) == expected


# C30/37 has f_cm = 38. With s = 0.25, 15 N/mm² take 28/(1 - ln(15/38)/0.25)² = 1.258 days at 20 °C.
# A day at 18 °C counts for 0.909, so that is 33.2 h. With s = 0.2 at 30 °C (1.566), it would be 13.5 h.
@pytest.mark.parametrize(
    ("cement", "logged", "hours", "expected"),
    [
        ("N", True, 33.3, None),
        ("N", True, 33.1, "fail stripped-early"),
        ("N", True, 4, "fail stripped-early"),
        ("", False, 13.4, "fail stripped-early"),
        ("", False, 13.6, "open stripping-unproven"),
        ("", True, 40, "open stripping-unproven"),
        ("N", False, 19, "fail stripped-early"),
        ("N", False, 40, "open stripping-unproven"),
        ("N", True, None, None),
        ("N", False, None, "open stripping-not-logged"),
    ],
)
def test_formwork_comes_off_once_the_wanted_strength_is_reached(book, cement, logged, hours, expected):
    made = uncured(book, cement_class=cement, stripping_strength_mpa=15)
    for passed in (0, 12, 24, 36) if logged else ():
        book.observation(made.pour, passed)
    if hours:
        book.observation(made.pour, hours, stripped=True, air_c=None)
    assert book.unmet(made.wall) - {"curing open result"} == ({f"curing {expected}"} if expected else set())


def test_the_weakest_mix_decides_when_a_wall_may_be_stripped(book):
    made = uncured(book, cement_class="N", stripping_strength_mpa=15)
    book.receipt(made.pour, book.delivery(book.mix(concrete_class="C20/25")))
    for hours in (12, 24, 36):
        book.observation(made.pour, hours, stripped=hours == 36)
    assert "curing fail stripped-early" in book.unmet(made.wall)


def test_a_strength_that_the_class_never_reaches_is_not_reached(book):
    made = uncured(book, cement_class="N", stripping_strength_mpa=39)
    book.observation(made.pour, 2000, stripped=True)
    assert "curing fail stripped-early" in book.unmet(made.wall)


@pytest.mark.parametrize(
    ("air", "minutes", "concrete", "expected"),
    [
        ("-3.1", 175, "9.9", "fail"),
        ("-3.1", -185, 5, "fail"),
        ("-3.1", 176, "9.9", None),
        ("-3.1", -186, "9.9", None),
        ("-3.1", 0, 10, None),
        (-3, 0, "9.9", "warning"),
        ("-3.1", 0, None, "warning"),
        (5, 0, 5, None),
    ],
)
def test_concrete_is_warm_enough_for_the_air_within_three_hours_of_its_arrival(book, air, minutes, concrete, expected):
    made = book.story()
    book.correct(made.receipt, temperature_c=concrete)
    book.observation(made.pour, 0, at=at(minutes), air_c=air, concrete_c=12)
    judgement = book.judge(made.wall)
    found = [line.status for line in (*judgement.lines("fail"), *judgement.warnings) if line.code == "cold-air"]
    assert found == ([expected] if expected else [])


def test_a_release_that_is_missing_late_or_outdated_only_warns(book):
    def warnings():
        assert book.unmet(made.wall) == set()
        return [line.code for line in book.judge(made.wall).warnings if line.obligation == "release"]

    made = book.story()
    assert warnings() == ["no-release"]
    book.now = START - timedelta(hours=1)
    word = {"released_at": at(-60), "supervisor": "Paula", "pressure_acknowledged": False}
    release = book.sign(kinds.Release, SITE, pour=made.pour, calculations=[made.calculation], **word)
    assert warnings() == []
    book.now = LATER + timedelta(days=1)
    book.correct(made.calculation)
    assert warnings() == ["calculations-changed-after-release"]
    book.correct(made.pour)
    book.correct(release)
    assert warnings() == ["plan-revised-after-release", "released-late"]
