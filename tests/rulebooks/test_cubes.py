"""C30/37 has f_ck,cube = 37: a mean of 41 at the plant, 38 on site, and 33 for each result."""

from decimal import Decimal

import pytest

from apps.cases import kinds
from apps.rulebooks.ordinary.cubes import judge_strengths
from tests.book import AUDITOR, LAB, PLANT, SITE, Book, at, day

OPEN, VANISHED = "cubes open no-cubes", "cubes open vanished"


def untested(book, trucks=1, **options):
    made = book.plain_story(without=["cubes"], **options)
    made.trucks = [made.delivery, *(book.delivery(made.mix) for _ in range(trucks - 1))]
    for truck in made.trucks[1:]:
        book.receipt(made.pour, truck)
    return made


def test_without_cubes_the_plant_owes_them_at_the_mixs_age(book):
    (line,) = book.judge(untested(book).wall).lines("open")
    assert (line.code, line.owed_by, line.due) == ("no-cubes", "plant", day(28))


@pytest.mark.parametrize(
    ("on_site", "strengths", "details", "expected"),
    [
        (False, (41, 41, 41), {}, None),
        (False, (41, 41, 40.9), {}, "cubes fail plant-cubes"),
        (False, (32.9, 48, 48), {}, "cubes fail plant-cubes"),
        (False, (44, 44, 44), {"storage": "dry"}, "cubes fail plant-cubes"),  # 40.48
        (False, (42, 42, 42), {"edge_mm": 100}, "cubes fail plant-cubes"),  # 40.74
        (False, (50, 50), {}, OPEN),
        (True, (38, 38, 38), {}, None),
        (True, (38, 38, 37.9), {}, "cubes fail site-cubes"),
        (True, (32.9,), {}, "cubes fail site-cubes"),
        (True, (50, 50), {}, OPEN),
        (True, (50, 50, 50), {"age": 27}, OPEN),
        (True, (20, 21, 22), {"age": 27}, OPEN),
        (True, (50, 50, 50), {"age": 31}, None),
        (True, (50, 50, 50), {"age": 32}, OPEN),
        (False, (50, 50, 50), {"age": 50}, OPEN),
        (True, (20, 21, 22), {"age": 50}, "cubes fail site-cubes"),
    ],
)
def test_what_cubes_prove(book, on_site, strengths, details, expected):
    made = untested(book)
    book.cubes(made.delivery, strengths, on_site=on_site, **details)
    assert book.unmet(made.wall) == {expected} - {None}


def test_good_cubes_of_one_party_do_not_undo_weak_ones_of_the_other(book):
    made = book.plain_story()
    book.cubes(made.delivery, (35, 36, 35), on_site=True)
    assert book.unmet(made.wall) == {"cubes fail site-cubes"}


def test_late_cubes_do_not_make_up_for_weak_ones(book):
    made = untested(book)
    book.cubes(made.delivery, (60, 60, 60), on_site=True, age=90)
    book.cubes(made.delivery, (36, 36, 36), on_site=True)
    assert book.unmet(made.wall) == {"cubes fail site-cubes"}


@pytest.mark.parametrize("on_site", [False, True])
@pytest.mark.parametrize(
    ("trucks", "sampled", "proven"),
    [(5, (0, 0, 0), False), (5, (0, 1, 1), False), (5, (0, 1, 4), True), (2, (0, 0, 0), False), (2, (0, 1, 1), True)],
)
def test_cubes_come_from_different_trucks_as_far_as_there_were_that_many(book, on_site, trucks, sampled, proven):
    made = untested(book, trucks)
    for place in sampled:
        book.cubes(made.trucks[place], [45], on_site=on_site)
    assert book.unmet(made.wall) == (set() if proven else {OPEN})


def test_cubes_of_another_customers_one_truck_prove_nothing_but_those_of_the_walls_own_do(book):
    made = untested(book)
    book.cubes(book.delivery(made.mix, project="other"))
    book.delivery(made.mix, project="other")
    assert book.unmet(made.wall) == {OPEN}
    book.cubes(made.delivery)
    assert book.unmet(made.wall) == set()


def test_the_plants_cubes_that_name_no_ticket_count_as_a_sample_each(book):
    made = untested(book, 5)
    book.cubes(made.delivery, delivery=None)
    assert book.unmet(made.wall) == set()


@pytest.mark.parametrize(
    ("days", "volume", "expected"), [(2, 5, set()), (3, 5, {OPEN}), (1, 295, {OPEN}), (1, 294, set())]
)
def test_a_period_holds_three_days_or_300_m3(book, days, volume, expected):
    made = untested(book)
    for number in range(days):
        book.delivery(made.mix, loaded_at=at(days=number, minutes=60), volume_m3=volume, project="other")
    book.cubes(book.delivery(made.mix, loaded_at=at(days=days), project="other"), delivery=None)
    assert book.unmet(made.wall) == expected


def test_a_sites_period_counts_only_its_own_trucks(book):
    made = untested(book)
    for number in range(1, 9):
        book.delivery(made.mix, loaded_at=at(days=number), project="other")
    book.cubes(book.delivery(made.mix, loaded_at=at(days=9)), (30, 30, 30), on_site=True)
    assert book.unmet(made.wall) == {"cubes fail site-cubes"}


def test_a_wall_from_two_periods_needs_cubes_in_each(book):
    made = book.plain_story()
    book.delivery(made.mix, loaded_at=at(-20), volume_m3=300)
    book.receipt(made.pour, book.delivery(made.mix, loaded_at=at(-10)))
    assert book.unmet(made.wall) == {OPEN}


@pytest.mark.parametrize("on_site", [False, True])
@pytest.mark.parametrize(("strengths", "expected"), [((45, 45, 45), "open"), ((30, 31, 32), "fail")])
def test_cubes_of_a_withdrawn_ticket_can_fail_but_prove_nothing(book, on_site, strengths, expected):
    made = untested(book)
    sampled = book.delivery(made.mix, loaded_at=at(300))
    book.cubes(sampled, strengths, on_site=on_site)
    book.confirm(book.withdraw(sampled), AUDITOR, mandate_for="plant")
    assert book.judge(made.wall).verdict == expected
    assert expected == "fail" or book.unmet(made.wall) == {OPEN}


def test_weak_cubes_that_fall_in_no_period_are_a_warning(book):
    made = book.plain_story()
    book.cubes(made.delivery, delivery=None, cast_on=day(-1))
    assert book.warnings(made.wall) == set()
    book.cubes(made.delivery, (30, 31, 32), delivery=None, cast_on=day(-1))
    assert (book.unmet(made.wall), book.warnings(made.wall)) == (set(), {"weak-cubes-nearby"})


def test_cubes_that_stand_under_another_mix_than_their_truck_hold_the_wall_open(book):
    made = book.plain_story()
    book.cubes(made.delivery, (30, 31, 32), mix=book.mix())
    assert book.unmet(made.wall) == {"cubes open unaccounted"}


@pytest.mark.parametrize("kind", [kinds.Specimens, kinds.SiteSpecimens])
def test_overdue_cubes_hold_the_wall_open_until_they_are_tested(book, kind):
    made, on_site = book.plain_story(), kind is kinds.SiteSpecimens
    cast = {
        "number": "W",
        "shape": "cubes",
        "count": 3,
        "cast_on": day(0),
        "due_on": day(28),
        "delivery": made.delivery,
    }
    by, mix = (SITE, None) if on_site else (PLANT, made.mix)
    specimens = book.sign(kind, by, mix=mix, **cast)
    book.sign(kind, by, mix=mix, **cast | {"shape": "beams"})
    assert book.unmet(made.wall, at(days=28)) == set()
    assert book.judge(made.wall, at(days=28)).holds_until.date() == day(28)
    assert book.unmet(made.wall, at(days=29)) == {"cubes open cubes-untested"}
    book.cubes(made.delivery, on_site=on_site, specimens=specimens)
    assert book.unmet(made.wall) == set()


@pytest.mark.parametrize(
    ("mix", "asked"),
    [
        ({"concrete_class": "C25/30", "exposure_classes": "XC4 XF1"}, False),
        ({"concrete_class": "C30/37"}, True),
        *(({"concrete_class": "C25/30", "exposure_classes": name}, True) for name in ("xf2", "XA1", "XD1", "XC4 WU")),
        ({"concrete_class": "C25/30", "test_age_days": 29}, True),
    ],
)
def test_an_outside_plants_concrete_of_supervision_class_1_needs_no_cubes(mix, asked):
    for book, needs_cubes in ((Book(outside=True), asked), (Book(), True)):
        made = book.plain_story(without=["cubes", "calculation"], mix=mix)
        book.calculation(made.wall, concrete_class="C25/30")
        assert book.unmet(made.wall) == ({OPEN} if needs_cubes else set())


def test_fibre_concrete_always_needs_cubes():
    book = Book(outside=True)
    made = book.story(without=["cubes", "calculation"], mix=book.proven_mix(concrete_class="C25/30"))
    book.calculation(made.wall, concrete_class="C25/30")
    assert [(line.code, line.owed_by) for line in book.judge(made.wall).lines("open")] == [("no-cubes", "site")]


def earlier(book, made, count, **details):
    """Single results of 45 and, first, one of 32. So s = 2.2 and σ = 3, and the last 15 need a mean of 41.44."""
    return [
        book.cubes(
            book.delivery(made.mix, loaded_at=at(days=place - 90), project="other"), [45 if place else 32], **details
        )
        for place in range(count)
    ]


@pytest.mark.parametrize(
    ("count", "details", "passes"),
    [
        (35, {}, True),
        (34, {}, False),
        (35, {"age": 31}, True),
        (35, {"age": 32}, False),
        (35, {"age": 27}, False),
        (35, {"storage": "dry"}, False),
    ],
)
def test_after_35_results_the_mean_of_15_counts(book, count, details, passes):
    made = untested(book)
    book.delivery(made.mix, loaded_at=at(days=-1), volume_m3=300, project="other")
    earlier(book, made, count, **details)
    book.cubes(made.delivery, (39, 39, 39))
    assert book.unmet(made.wall) == (set() if passes else {"cubes fail plant-cubes"})


def test_a_failure_that_an_earlier_result_removes_needs_confirming(book):
    made = untested(book)
    book.delivery(made.mix, loaded_at=at(days=-1), volume_m3=300, project="other")
    first, *_others = earlier(book, made, 34)
    book.cubes(made.delivery, (39, 39, 39))
    late = book.cubes(made.delivery, [45], delivery=None, cast_on=first.cast_on)
    assert book.unmet(made.wall) == {VANISHED}
    book.confirm(late, LAB)
    assert book.unmet(made.wall) == set()
    book.withdraw(first)
    assert book.unmet(made.wall) == {"cubes fail plant-cubes"}


@pytest.mark.parametrize("on_site", [False, True])
@pytest.mark.parametrize(("count", "verdict"), [(2, "open"), (3, "pass")])
def test_fewer_than_three_results_prove_no_class(on_site, count, verdict):
    result = judge_strengths([Decimal(50)] * count, "C30/37", on_site, earlier=[Decimal(50)] * 35)
    assert result.check("samples").verdict == verdict
