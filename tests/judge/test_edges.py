"""The bounds of the rules that find a vanished failure, each from both sides."""

from datetime import timedelta

import pytest

from apps.judge.reissues import may_be_reissued_as
from apps.judge.versions import VERSION, is_stricter_than
from tests.book import FOREMAN, LAB, at, results

WEAK_CUBES = (20, 21, 22)


@pytest.mark.parametrize(
    ("number", "minutes", "details", "expected"),
    [
        ("3", 5000, {"project": "other", "mix": "other"}, True),
        ("3", 0, {"plant": "other"}, False),
        ("3a", 719, {}, True),
        ("3a", 720, {}, False),
        ("31", 121, {}, False),
        ("31a", 121, {}, False),
        ("9", 120, {"project": "other"}, True),
        ("9", -120, {"mix": "other"}, True),
        ("9", 0, {"project": "other", "mix": "other"}, False),
    ],
)
def test_which_ticket_may_be_the_same_load(book, number, minutes, details, expected):
    former = book.delivery(mix := book.mix(), ticket="3", loaded_at=at())
    ticket = book.delivery(mix, ticket=number, loaded_at=at(minutes)).model_copy(update=details)
    assert may_be_reissued_as(former, ticket) is expected
    assert not may_be_reissued_as(former, book.correct(former, volume_m3=1))


@pytest.mark.parametrize(("signed", "verdict"), [(-60, "pass"), (60, "open")])
def test_a_plan_may_be_corrected_until_the_pour_begins(book, signed, verdict):
    book.now = at(days=-1)
    made = book.story(without=["readings", "receipt"])
    book.now = at(signed)
    pour = book.correct(made.pour, **book.plan(made.wall, pressure=100))
    book.now = at(200)
    book.readings(pour, {0: "0", 10: "1.25", 20: "2.5"}), book.receipt(pour, made.delivery)
    assert book.judge(made.wall).verdict == verdict


def test_the_periods_of_the_past_are_counted_as_they_were_then(book):
    mix = book.proven_mix()
    tickets = [book.delivery(mix, loaded_at=at(minutes, days)) for days in range(-6, 9) for minutes in (0, 60)]
    made = book.story(mix=mix)

    def periods():
        countings = [one for one in book.case(made.wall).statement.countings if one.plan == "cubes"]
        return [[(period.days, period.truck_count) for period in one.periods] for one in countings]

    [then] = periods()
    book.correct(tickets[10], loaded_at=at(days=1), volume_m3=1)
    assert then in periods()[1:]


def test_other_failed_cubes_do_not_stand_for_those_that_a_raised_mean_cleared(book):
    made = book.story()
    book.cubes(made.delivery, (36, 36, 36), on_site=True)
    weak = book.cubes(made.delivery, WEAK_CUBES)
    more = book.cubes(made.delivery, (50, 50, 50), on_site=True)
    book.confirm(book.correct(weak, cubes=results(45, 45, 45)), LAB)
    assert book.unmet(made.wall) == {"cubes open vanished"}
    book.confirm(more, FOREMAN)
    assert book.unmet(made.wall) == set()


def test_a_ticket_that_is_corrected_before_any_test_holds_no_wall(book):
    made = book.story(without=["receipt", "washout", "cubes", "series"])
    ticket = book.correct(made.delivery, loaded_at=made.delivery.loaded_at + timedelta(minutes=1))
    book.receipt(made.pour, ticket), book.washout(ticket), book.cubes(ticket), book.series(made.mix)
    assert book.unmet(made.wall) == set()


@pytest.mark.parametrize(
    ("obligation", "code", "is_open", "expected"),
    [
        ("no_early_frost", "frozen", False, True),
        ("washout_of_every_delivery", "vanished", True, True),
        ("curing", "no-curing", True, True),
        ("curing", "result", False, False),
        ("washout_of_every_delivery", "no-washout", True, False),
    ],
)
def test_what_only_the_stricter_rules_hold_back(obligation, code, is_open, expected):
    line = {"obligation": obligation, "code": code, "is_open": is_open}
    assert (is_stricter_than(1, **line), is_stricter_than(VERSION, **line)) == (expected, False)
