import pytest

from apps.cases import kinds
from tests.book import FOREMAN, PLAIN, PLANT, SITE, STEADY, at


def lines_of(book, wall, topic):
    return {line.removeprefix(f"{topic} ") for line in book.unmet(wall) if line.startswith(topic)}


# DIN 18218, F3 on 39 kN/m²: (39 - 18)/14 = 1.5 m/h, so 2.5 m take 100 min. The free height is 39/25 = 1.56 m.
@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        ({0: "0", 50: "1.25", 100: "2.5"}, None),
        ({0: "0", 50: "1.25", 99: "2.5"}, "fail result"),
        ({0: "0", 1: "1.56", 60: "1.56", 100: "2.5"}, None),
        ({0: "0", 1: "1.57", 60: "1.57", 100: "2.5"}, "fail result"),
        ({0: "0", 60: "0.5", 120: "0.8", 130: "1.6", 140: "2.5"}, "fail result"),
        ({0: "0", 50: "1.25", 100: "2.49"}, "open log-unfinished"),
        ({0: "0", 50: "1.25", 100: "2.5", 110: "2.4"}, "open log-unfinished"),
        ({0: "0", 50: "1.25"}, "open log-unfinished"),
        ({50: "1.25", 100: "2.5"}, "open gaps-in-log"),
        ({50: "1.25", 99: "2.5"}, "fail too-fast-without-start"),
        ({0: "1", 1: "1.56"}, "open gaps-in-log"),
        ({0: "0", 300: "2.5"}, "open gaps-in-log"),
        ({0: "0", 50: "1.25", 113: "2.5"}, "open gaps-in-log"),
    ],
)
def test_rise(book, levels, expected):
    wall = book.wall()
    book.readings(book.pour(wall, pressure=39), levels)
    assert lines_of(book, wall, "rise") == {expected} - {None}


def test_a_forgotten_start_does_not_hide_that_blocks_were_filled_too_fast(book):
    wall = book.wall(system="icf", height_m="2.1")
    pour = book.pour(wall, pressure=None)
    book.readings(pour, {0: "1", 10: "2.1"})
    (line,) = book.judge(wall).lines("fail")
    assert line.text.en.startswith("Too fast: from 1.00 m to 2.10 m in 10 min, where 0.77 m/h is permitted.")


@pytest.mark.parametrize(
    ("height", "levels", "expected"),
    [
        ("1.6", {0: "0", 35: "1.6"}, None),
        ("1.6", {0: "1.6"}, None),
        ("1.6", {0: "0", 35: "1.59"}, "open gaps-in-log"),
        ("1.6", {0: "0", 35: "1.6", 50: "1.61"}, "open overfilled"),
        ("1.61", {0: "0", 200: "1.61"}, "open gaps-in-log"),
    ],
)
def test_a_wall_within_the_free_height_may_take_as_long_as_it_likes(book, height, levels, expected):
    wall = book.wall(height_m=height)
    book.readings(book.pour(wall), levels)
    assert lines_of(book, wall, "rise") >= {expected} - {None}
    assert bool(lines_of(book, wall, "rise")) == bool(expected)


def test_without_a_plan_or_a_level_the_rise_is_open(book):
    wall = book.wall()
    assert lines_of(book, wall, "rise") == {"open no-pour"}
    book.readings(book.pour(wall, other := book.wall()), walls=[other])
    assert lines_of(book, wall, "rise") == {"open no-level"}


@pytest.mark.parametrize(("mix", "seen"), [({"consistency": "F4"}, {}), ({}, {"flow_mm": 490}), ({}, {"flow_mm": 485})])
def test_softer_concrete_than_planned_lowers_the_limit(book, mix, seen):
    """1.5 m/h suits F3 on 40 kN/m², but F4 may rise only (40 - 17)/17 = 1.35 m/h."""
    wall = book.wall()
    pour = book.pour(wall)
    book.readings(pour, {0: "0", 50: "1.25", 100: "2.5"})
    assert lines_of(book, wall, "rise") == set()
    book.receipt(pour, book.delivery(book.mix(**mix)), **seen)
    assert (lines_of(book, wall, "rise"), "softer-than-planned" in book.warnings(wall)) == ({"fail result"}, True)


@pytest.mark.parametrize(("own_limit", "expected"), [("1.5", set()), ("1.49", {"fail result"}), ("7", set())])
def test_the_plans_own_lower_limit_counts(book, own_limit, expected):
    wall = book.wall()
    book.readings(book.pour(wall, rise_limit_m_per_h=own_limit), {0: "0", 50: "1.25", 100: "2.5"})
    assert lines_of(book, wall, "rise") == expected


def test_an_own_limit_cannot_raise_the_formworks(book):
    wall = book.wall()
    book.readings(book.pour(wall, rise_limit_m_per_h=7), {0: "0", 15: "1.25", 30: "2.5"})
    assert lines_of(book, wall, "rise") == {"fail result"}


def test_softer_concrete_is_judged_by_the_catalogues_entry_as_the_plan_saw_it(book):
    entry = book.sign(kinds.Formwork, SITE, name="Panels", inputs={"permitted_pressure_kn_per_m2": 40})
    wall = book.wall()
    pour = book.pour(wall, catalogue_entry=entry, permitted_pressure_kn_per_m2=None)
    book.correct(entry, inputs={"permitted_pressure_kn_per_m2": 100})
    book.readings(pour, {0: "0", 50: "1.25", 100: "2.5"})
    book.receipt(pour, book.delivery(book.mix(consistency="F4")))
    assert lines_of(book, wall, "rise") == {"fail result"}


def test_concrete_that_the_blocks_cannot_bear_fails_without_a_reading(book):
    wall = book.wall(system="icf")
    pour = book.pour(wall, pressure=None, consistency="F5")
    book.receipt(pour, book.delivery(book.mix(consistency="F6")))
    assert lines_of(book, wall, "rise") == {"fail formwork-bears-none"}


@pytest.mark.parametrize("change", [{"height_m": "2.501"}, {"system": "icf"}])
def test_a_wall_that_outgrew_its_plan_is_open(book, change):
    made = book.story()
    book.correct(made.wall, **change)
    assert "open wall-outgrew-plan" in lines_of(book, made.wall, "rise")


def test_a_level_above_the_plan_is_a_warning(book):
    made = book.story()
    book.readings(made.pour, {130: "2.51"})
    assert (book.unmet(made.wall), book.warnings(made.wall)) == (set(), {"overfilled"})


@pytest.mark.parametrize("level", ["0.9", "1.25"])
@pytest.mark.parametrize(("pause", "found"), [(300, False), (301, True)])
def test_a_fibre_wall_is_poured_in_one_go(book, pause, found, level):
    wall = book.wall()
    book.readings(book.pour(wall), {-400: "0", 0: "0", 50: level, 50 + pause: level, 100 + pause: "2.5", 900: "2.5"})
    assert lines_of(book, wall, "rise") == ({"open standstill"} if found else set())
    book.calculation(wall)
    assert (lines_of(book, wall, "rise"), "standstill" in book.warnings(wall)) == (set(), found)


@pytest.mark.parametrize(
    ("seen", "expected"),
    [
        ({"temperature_c": 5}, None),
        ({"temperature_c": 30}, None),
        ({"temperature_c": "4.9"}, "fail concrete-temperature"),
        ({"temperature_c": "30.1"}, "fail concrete-temperature"),
        ({"temperature_c": 0}, "fail concrete-temperature"),
        ({"consistency_look": "bad"}, "fail bad-consistency"),
        ({"fibres_look": "bad"}, "fail bad-fibres"),
        ({"water_added_l": 1}, "fail water-added"),
        ({"fibres_added": True}, "fail fibres-added"),
        ({"consistency_look": ""}, "open consistency-unchecked"),
        ({"fibres_look": ""}, "open fibres-unchecked"),
        ({"consistency_look": "", "flow_mm": 450}, None),
        ({"flow_mm": 555}, None),
        ({"flow_mm": 560}, "fail wrong-flow"),
        ({"arrived_at": at(-35)}, None),
        ({"arrived_at": at(-36)}, "open loaded-after-arrival"),
    ],
)
def test_what_the_site_saw(book, seen, expected):
    made = book.story(without=["receipt"])
    book.receipt(made.pour, made.delivery, **seen)
    assert lines_of(book, made.wall, "deliveries") == {expected} - {None}


@pytest.mark.parametrize(
    ("seen", "warning"),
    [
        ({"discharge_started_at": at(0), "discharged_at": at(60)}, None),
        ({"discharged_at": at(61)}, "discharged-late"),
        ({"admixture_added": "Plasticiser"}, "admixture-added"),
        ({"flow_mm": 415}, "flow-unlike-mix"),
    ],
)
def test_what_only_warns(book, seen, warning):
    made = book.story()
    book.correct(made.receipt, **seen)
    assert (book.unmet(made.wall), book.warnings(made.wall)) == (set(), {warning} - {None})


def test_only_fibre_concrete_needs_an_agitator_and_a_look(book):
    fibres, plain = book.story(), book.plain_story()
    for made in (fibres, plain):
        book.correct(made.delivery, agitator=False)
    book.correct(plain.receipt, consistency_look="", fibres_look="")
    assert (book.unmet(fibres.wall), book.unmet(plain.wall)) == ({"deliveries fail no-agitator"}, set())


def test_a_withdrawn_ticket_proves_nothing(book):
    made = book.story()
    book.withdraw(made.delivery)
    assert book.unmet(made.wall) == {
        *("deliveries open ticket-withdrawn", "deliveries open volume-of-wall"),
        *("beam_series open no-series", "cubes open no-cubes"),
    }


@pytest.mark.parametrize(
    ("minutes", "expected"),
    [(-721, "open loaded-long-before"), (-720, None), (125, None), (126, "open loaded-after-full")],
)
def test_a_truck_from_another_time_is_not_this_walls_concrete(book, minutes, expected):
    wall = book.wall()
    pour = book.pour(wall)
    book.readings(pour, {**STEADY, 600: "2.5"})
    book.receipt(pour, book.delivery(book.mix(), loaded_at=at(minutes)))
    assert lines_of(book, wall, "deliveries") == {expected} - {None}


@pytest.mark.parametrize(
    ("added", "code"),
    [({"water_added_l": 80}, "water-added-before"), ({"fibres_added": True}, "fibres-added-elsewhere")],
)
def test_what_was_added_stays_in_a_truck_that_goes_on_to_another_pour(book, added, code):
    walls, truck = [book.wall() for _ in range(4)], book.delivery(book.mix(), volume_m3=20)
    for wall, minutes in zip(walls, (19, 20, 20, 21), strict=True):
        book.receipt(book.pour(wall), truck, arrived_at=at(minutes), **added if wall is walls[1] else {})
    first, _, same_time, later = (lines_of(book, wall, "deliveries") for wall in walls)
    assert (first, same_time, later) == (set(), {f"fail {code}"}, {f"fail {code}"})
    assert book.warnings(walls[0])


def test_a_rejected_truck_counts_for_nothing_but_shows_where_it_went_next(book):
    made, other = book.story(), book.wall()
    bad = book.delivery(book.mix(**PLAIN, concrete_class="C20/25"))
    book.receipt(made.pour, bad, accepted=False, walls=[], consistency_look="bad")
    book.receipt(book.pour(other), bad)
    assert (book.unmet(made.wall), book.warnings(other)) == (set(), {"rejected-elsewhere"})


def test_an_entry_that_is_kept_only_as_a_note_holds_the_pours_walls_open(book):
    made = book.story()
    book.sign(kinds.SiteNote, SITE, pour=made.pour, at=at(), refused_entry="")
    assert book.unmet(made.wall) == set()
    note = book.sign(kinds.SiteNote, SITE, pour=made.pour, at=at(), refused_entry="level")
    assert book.unmet(made.wall) == {"deliveries open kept-as-note"}
    [reading] = book.readings(made.pour, {130: "2.5"})
    named = book.correct(note, reading=reading)
    assert book.unmet(made.wall) == {"deliveries open vanished"}
    book.confirm(named, FOREMAN)
    assert book.unmet(made.wall) == set()
    book.withdraw(reading)
    assert book.unmet(made.wall) == {"deliveries open kept-as-note"}


@pytest.mark.parametrize(
    ("test", "passes"),
    [
        ({}, True),
        ({"flow_mm": 480}, True),
        ({"flow_mm": 490}, False),
        ({"flow_mm": 410}, False),
        ({"look": "bad"}, False),
    ],
)
def test_a_failed_consistency_test_fails_the_wall(book, test, passes):
    made = book.plain_story()  # F3 is 420 to 480 mm.
    book.sign(kinds.ConsistencyTest, PLANT, delivery=made.delivery, **{"look": "good", "flow_mm": None} | test)
    assert book.unmet(made.wall) == (set() if passes else {"consistency fail result"})


@pytest.mark.parametrize(
    ("sizes", "volume", "expected"),
    [({}, "4", None), ({}, "3.99", "open volume-of-wall"), ({"openings_m2": 4}, "3.2", None)],
)
def test_the_tickets_must_hold_four_fifths_of_the_wall(book, sizes, volume, expected):
    wall = book.wall(**sizes)
    book.receipt(book.pour(wall), book.delivery(book.mix(), volume_m3=volume))
    assert lines_of(book, wall, "deliveries") == {expected} - {None}


def test_one_truck_cannot_fill_a_wall_in_each_of_two_pours(book):
    made, other = book.story(), book.wall()
    pour = book.pour(other)
    book.receipt(pour, book.correct(made.delivery))
    assert lines_of(book, made.wall, "deliveries") == {"open volume-of-sharing-walls"}
    book.receipt(pour, book.delivery(made.mix))
    assert lines_of(book, made.wall, "deliveries") == lines_of(book, other, "deliveries") == set()


def test_two_trucks_cannot_fill_three_walls_by_overlapping(book):
    walls, mix = [book.wall() for _ in range(3)], book.mix()
    pour = book.pour(*walls)
    book.receipt(pour, book.delivery(mix), walls=walls[:2])
    book.receipt(pour, book.delivery(mix), walls=walls[1:])
    book.receipt(pour, book.delivery(mix), walls=[], accepted=False)
    assert lines_of(book, walls[0], "deliveries") == {"open volume-of-pour"}


@pytest.mark.parametrize(
    ("left_over", "expected"), [(None, None), ("1.5", None), ("1.51", "open volume-less-left-over")]
)
def test_what_was_left_over_fills_no_wall(book, left_over, expected):
    """The wall takes 5 m³, so 4 of the truck's 5.5 must have gone in."""
    made = book.story()
    book.sign(kinds.PourRecord, SITE, pour=made.pour, left_over_m3=left_over)
    assert lines_of(book, made.wall, "deliveries") == {expected} - {None}
