import pytest

from apps.cases import kinds
from tests.book import AUDITOR, DAY, LAB, PLANT, STRONG, WEAK, Book, at, beams, day

NO_SERIES, WEAK_SERIES = "beam_series open no-series", "beam_series fail result"


# 30 kg/m³ in 15 l are 450 g: each within 382.5 to 517.5 g, the three together within 1282.5 to 1417.5 g.
@pytest.mark.parametrize(
    ("masses", "expected"),
    [
        (("382.5", 450, "517.5"), None),
        (("382.4", 450, 500), "fail washed-out"),
        (("427.5",) * 3, None),
        (("427.4", "427.5", "427.5"), "fail washed-out"),
        ((450, 450), "open washed-out"),
    ],
)
def test_washout(book, masses, expected):
    made = book.story()
    book.washout(made.delivery, *masses)
    assert book.unmet(made.wall) == ({f"washouts {expected}"} if expected else set())


def test_every_truck_needs_its_own_washout(book):
    made = book.story()
    book.receipt(made.pour, second := book.delivery(made.mix))
    book.cubes(second)
    (line,) = book.judge(made.wall).lines("open")
    assert (line.code, line.about.id, line.owed_by, line.due) == ("no-washout", second.id, "plant", DAY)


def test_a_washout_must_find_the_content_that_the_design_asks(book):
    """It finds 1354 g in 45 l, or 30.09 kg/m³: within 5 % of a target of 31, but below it."""
    made = book.story(mix=book.proven_mix(fibre_content_kg_per_m3=31))
    assert book.unmet(made.wall) == set()
    book.correct(made.calculation, fibre_content_kg_per_m3=31)
    assert book.unmet(made.wall) == {"washouts fail washed-out"}


@pytest.mark.parametrize(
    ("kg", "passes"),
    [("160.05", True), ("160.04", False), ("169.95", True), ("169.96", False), (None, True), (0, False)],
)
def test_fibres_are_dosed_within_3_percent(book, kg, passes):
    """5.5 m³ at 30 kg/m³ need 165 kg."""
    made = book.story()
    book.sign(kinds.Batch, PLANT, delivery=made.delivery, fibres_kg=kg, constituents=[])
    assert book.unmet(made.wall) == (set() if passes else {"production fail fibres-misdosed"})


def test_a_weak_series_fails_the_walls_of_its_period_that_need_more(book):
    mix = book.proven_mix()
    for number in range(1, 5):
        book.delivery(mix, loaded_at=at(days=number))
    first, modest, sixth, seventh = (
        book.story(mix=mix, days=number, without=["calculation"]) for number in (0, 2, 5, 6)
    )
    for one in (first, modest, sixth, seventh):
        book.calculation(one.wall, f_eq_ctk_2_mpa="0.15" if one is modest else "0.49")
    book.series(mix, WEAK, cast_on=day(3))
    assert [book.unmet(one.wall) for one in (first, modest, sixth, seventh)] == [
        {WEAK_SERIES},
        set(),
        {WEAK_SERIES},
        set(),
    ]
    assert book.warnings(seventh.wall) == set()


def test_a_series_of_the_next_period_does_not_cover_this_one(book):
    made = book.story(without=["series"])
    for number in range(1, 7):
        book.delivery(made.mix, loaded_at=at(days=number))
    book.series(made.mix, cast_on=day(6))
    book.series(book.mix())
    (line,) = book.judge(made.wall).lines("open")
    assert (line.code, line.owed_by, line.due) == ("no-series", "plant", day(28))


@pytest.mark.parametrize(
    ("needs", "declared", "passes"), [("0.5484", None, True), ("0.5485", None, False), (0, "0.5485", False)]
)
def test_the_required_strength_is_compared_unrounded(book, needs, declared, passes):
    """Anlage 7 for 3, 3, 3: s = 0.5, t = 1.89, f_m = 2.45440, s_m = 0.59093, 0.37 · (f_m - 1.645 s_m) = 0.54846."""
    made = book.story(without=["series"], mix=book.proven_mix(f_eq_ctk_2_mpa=declared))
    book.correct(made.calculation, f_eq_ctk_2_mpa=needs)
    book.series(made.mix, (3, 3, 3))
    assert book.unmet(made.wall) == (set() if passes else {WEAK_SERIES})


def with_beam(strengths, place, **entered):
    rows = beams(strengths)
    rows["beams"][place] |= entered
    return rows


@pytest.mark.parametrize(
    ("details", "expected", "warned"),
    [
        ({"tested_on": day(27)}, "open result", False),
        ({"tested_on": day(35)}, None, False),
        ({"tested_on": day(36)}, None, True),
        (beams((5, 5)), "open result", False),
        (with_beam((5, 5, 5, 1), 3, excluded_because="Dropped"), None, True),
        (with_beam((5, 5, 5, 0), 3, excluded_because=" "), "fail result", False),
        (with_beam((5, 5, 5), 0, first_crack_mm="0.1"), None, True),
        (
            beams((5, 5, 5, 5)) | {"evaluations": [*beams((5, 5, 5))["evaluations"], {"values": {"f_eq_1_mpa": 5}}]},
            "open result",
            False,
        ),
        ({"method": "en-14651"}, "open no-series", False),
    ],
)
def test_what_a_series_needs(book, details, expected, warned):
    made = book.story(without=["series"])
    book.series(made.mix, **details)
    assert (book.unmet(made.wall), bool(book.warnings(made.wall))) == (
        {f"beam_series {expected}"} if expected else set(),
        warned,
    )


def test_on_a_day_of_two_periods_the_sampled_ticket_decides(book):
    mix = book.proven_mix()
    large = book.delivery(mix, loaded_at=at(-90), volume_m3=500)
    made, late = book.story(mix=mix, without=["series"]), book.delivery(mix)
    book.series(mix, delivery=large)
    assert book.unmet(made.wall) == {NO_SERIES}
    book.series(mix, delivery=late)
    unnamed = book.series(mix, WEAK)
    assert (book.unmet(made.wall), book.warnings(made.wall)) == (set(), {"weak-series-nearby"})
    book.correct(unnamed, delivery=late)
    assert book.unmet(made.wall) == {WEAK_SERIES}


def test_a_series_follows_the_ticket_that_it_was_sampled_from(book):
    made = book.story()
    for number in range(-30, -10):
        book.delivery(made.mix, loaded_at=at(days=number), volume_m3=500)
    sampled = book.delivery(made.mix, loaded_at=at(days=-31))
    book.series(made.mix, WEAK, cast_on=day(-31), delivery=sampled)
    assert book.unmet(made.wall) == set()
    book.correct(sampled, loaded_at=at(-60))
    assert book.unmet(made.wall) == {WEAK_SERIES}


@pytest.mark.parametrize(("strengths", "expected"), [((5, 5, 5), NO_SERIES), (WEAK, WEAK_SERIES)])
def test_beams_from_a_truck_of_another_mix_can_fail_but_prove_nothing(book, strengths, expected):
    made = book.story(without=["series"])
    sampled = book.delivery(made.mix)
    book.series(made.mix, strengths, delivery=sampled)
    book.correct(sampled, mix=book.mix())
    assert book.unmet(made.wall) == {expected}


def test_beams_that_stand_under_another_mix_than_their_truck_hold_the_wall_open(book):
    made = book.story()
    book.series(book.mix(), WEAK, delivery=made.delivery)
    assert book.unmet(made.wall) == {"beam_series open unaccounted"}


def check(book, series, outcome):
    return book.sign(kinds.SeriesCheck, LAB, series=series, outcome=outcome)


@pytest.mark.parametrize("anew", [False, True])
def test_an_objection_to_a_series_stands_until_what_replaced_it_is_checked(book, anew):
    made = book.story()
    check(book, made.series, "objected")
    check(book, made.series, "confirmed")
    assert book.unmet(made.wall) == {"beam_series open objected"}
    second = book.withdraw(made.series) and book.series(made.mix) if anew else book.correct(made.series)
    check(book, book.series(made.mix, cast_on=day(-9)), "confirmed")
    assert book.unmet(made.wall) == {"beam_series open objected-earlier"}
    check(book, second, "confirmed")
    assert book.unmet(made.wall) == set()


def test_a_checked_series_beside_it_lifts_no_objection(book):
    made = book.story()
    check(book, made.series, "objected")
    check(book, book.series(made.mix), "confirmed")
    assert book.unmet(made.wall) == {"beam_series open objected"}


@pytest.mark.parametrize(
    ("first", "last", "days", "volume", "expected"),
    [
        (0, 5, 5, 5, None),
        (1, 5, 5, 5, NO_SERIES),
        (-5, -1, 0, 5, NO_SERIES),
        (0, 6, 6, 5, "beam_series open covers-too-much"),
        (0, 1, 1, "494.5", None),
        (0, 1, 1, "494.51", "beam_series open covers-too-much"),
    ],
)
def test_an_outside_plants_series_covers_the_days_that_it_states(first, last, days, volume, expected):
    book = Book(outside=True)
    made = book.story(without=["series"])
    for number in (*range(1, days + 1), 20):
        book.delivery(made.mix, loaded_at=at(days=number), volume_m3=volume)
    book.series(made.mix, cast_on=day(first), covers_from=day(first), covers_to=day(last))
    assert book.unmet(made.wall) == {expected} - {None}


def guideline_series(book, mix, cast_on, level=3.5, **details):
    """Six equal beams: the characteristic value is 0.51 · 3.5 = 1.78, so the classes are 1.5."""
    rows = beams([0] * 6) | {"evaluations": [{"values": {"f_cfl_l1_mpa": level, "f_cfl_l2_mpa": level}}] * 6}
    return book.series(mix, cast_on=cast_on, method="dafstb", **rows | details)


def class_story(book, **asked):
    made = book.story(wall=book.wall(system="reinforced"), without=["series"])
    book.correct(made.calculation, **{"dafstb_l1": "1.5", "dafstb_l2": "1.5"} | asked)
    return made


@pytest.mark.parametrize(
    ("cast", "asked", "expected"),
    [
        (0, {}, None),
        (-365, {}, None),
        (-366, {}, "open no-class-series"),
        (1, {}, "open no-class-series"),
        (0, {"dafstb_l1": "1.8"}, "fail result"),
        (0, {"dafstb_l2": "1.8"}, "fail result"),
    ],
)
def test_a_dafstb_class_needs_a_series_of_the_past_year(book, cast, asked, expected):
    made = class_story(book, **asked)
    for number in range(-40, -20):
        book.delivery(made.mix, loaded_at=at(days=number), volume_m3=500)
    guideline_series(book, made.mix, day(cast))
    book.series(made.mix, WEAK)
    assert book.unmet(made.wall) == ({f"performance_class {expected}"} if expected else set())


def test_every_dafstb_series_of_the_year_must_hold_and_be_of_this_mix(book):
    made = class_story(book)
    guideline_series(book, book.mix(), DAY, delivery=made.delivery)
    assert book.unmet(made.wall) == {"performance_class open no-class-series", "performance_class open unaccounted"}
    check(book, guideline_series(book, made.mix, DAY), "objected")
    guideline_series(book, made.mix, day(-100), level=2)
    assert book.unmet(made.wall) >= {"performance_class fail result", "performance_class open objected"}


@pytest.mark.parametrize(("days", "volume", "fails"), [(0, 5, True), (5, 5, True), (6, 5, False), (0, 500, True)])
def test_the_bodys_own_weak_series_fails_the_walls_of_its_period_or_day(book, days, volume, fails):
    made = book.story()
    for number in range(days + 1):
        book.delivery(made.mix, loaded_at=at(60, days=number), volume_m3=volume)
    book.audit_series(book.delivery(made.mix, loaded_at=at(90, days=days)), WEAK)
    assert book.unmet(made.wall) == ({"surveillance fail result"} if fails else set())


def test_the_bodys_good_series_stands_in_for_none_of_the_plants(book):
    made = book.story(without=["series"])
    book.audit_series(made.delivery)
    assert book.unmet(made.wall) == {NO_SERIES}


def test_only_the_body_can_confirm_away_its_own_failed_series(book):
    made = book.story()
    sampled = book.delivery(made.mix)
    book.audit_series(sampled, WEAK)
    book.withdraw(withdrawn := book.delivery(made.mix, loaded_at=at(900)))
    moved = book.correct(sampled, mix=book.mix())
    book.confirm(moved, LAB)
    book.confirm(withdrawn, AUDITOR)
    assert book.unmet(made.wall) == {"surveillance open vanished"}
    book.confirm(moved, AUDITOR)
    assert book.unmet(made.wall) == set()


def test_a_series_that_was_objected_to_does_not_come_back_after_its_mend_was_checked(book):
    made = book.story()
    check(book, made.series, "objected")
    check(book, book.correct(made.series, **beams((3.0, 3.1, 3.2))), "confirmed")
    assert book.unmet(made.wall) == set()
    book.correct(made.series, **beams(STRONG))
    assert book.unmet(made.wall) == {"beam_series open objected-earlier"}


def test_the_check_of_another_periods_series_bears_on_no_wall_here(book):
    made = book.story()
    for number in range(1, 7):
        book.delivery(made.mix, loaded_at=at(days=number))
    check(book, book.series(made.mix, cast_on=day(6)), "objected")
    assert book.unmet(made.wall) == set()


def test_the_bodys_weak_series_fails_a_wall_from_another_day_of_its_period(book):
    made = book.story()
    sampled = book.delivery(made.mix, loaded_at=at(days=2))
    book.delivery(made.mix, loaded_at=at(days=2, minutes=60))
    book.audit_series(sampled, WEAK)
    book.withdraw(sampled)
    assert book.judge(made.wall).verdict == "fail"
