import pytest

from apps.cases import kinds
from tests.book import LAB, PLAIN, PLANT, Book, at, day


def codes(book, wall):
    return {line.removeprefix("production ") for line in book.unmet(wall)}


@pytest.mark.parametrize(
    ("step", "code", "party"),
    [
        ("certificate", "no-certificate", "plant"),
        ("initial_test", "no-initial-test", "plant"),
        ("confirmation", "initial-test-unconfirmed", "body"),
        ("lot", "fibres-unmarked", "plant"),
    ],
)
def test_a_missing_paper_holds_the_wall_open(book, step, code, party):
    judgement = book.judge(book.story(without=[step]).wall)
    assert [(line.code, line.owed_by, line.due) for line in judgement.lines("open")] == [(code, party, day(0))]


def test_of_an_outside_plant_the_site_copies_certificate_and_confirmed_initial_test():
    book = Book(outside=True)
    made = book.story(mix=book.mix())
    assert {(line.code, line.owed_by) for line in book.judge(made.wall).lines("open")} == {
        ("no-certificate", "site"),
        ("no-initial-test", "site"),
    }
    book.certificate()
    test = book.initial_test(made.mix, confirmed_on=day(1))
    assert codes(book, made.wall) == {"open initial-test-unconfirmed"}
    book.correct(test, confirmed_on=day(0))
    assert codes(book, made.wall) == set()


@pytest.mark.parametrize(
    ("certificate", "fibres", "plain"),
    [
        ({"valid_from": day(0), "valid_until": day(0)}, True, True),
        ({"valid_from": day(1)}, False, False),
        ({"valid_until": day(-1)}, False, False),
        ({"scope": "fibre"}, True, False),
        ({"scope": "plain"}, False, True),
    ],
)
def test_a_certificate_covers_its_days_and_its_concrete(book, certificate, fibres, plain):
    made = book.story()
    book.initial_test(mix := book.mix(**PLAIN))
    other = book.story(wall=book.wall(system="reinforced"), mix=mix)
    book.correct(made.certificate, **certificate)
    assert [not codes(book, one.wall) for one in (made, other)] == [fibres, plain]


def test_another_plants_certificate_covers_nothing(book):
    book.plants["second"] = book.plants["plant"]
    made = book.plain_story()
    book.initial_test(mix := book.mix(**PLAIN, plant="second"))
    book.receipt(made.pour, truck := book.delivery(mix, plant="second"))
    book.cubes(truck)
    assert codes(book, made.wall) == {"open no-certificate"}


def test_the_day_of_production_is_the_plants_local_one(book):
    made = book.story()
    book.correct(made.certificate, valid_from=day(0))
    book.correct(made.delivery, loaded_at=at(-8 * 60))  # midnight in Berlin
    assert "open no-certificate" not in codes(book, made.wall)
    book.correct(made.delivery, loaded_at=at(-8 * 60 - 1))
    assert "open no-certificate" in codes(book, made.wall)


@pytest.mark.parametrize(
    ("results", "expected"),
    [
        ({"cube_strength_mpa": 37, "f_eq_ctm_2_mpa": "0.4", "f_eq_ctk_2_mpa": 0}, None),
        ({"cube_strength_mpa": "36.9"}, "fail initial-test-too-weak"),
        ({"f_eq_ctm_2_mpa": "0.399"}, "fail initial-test-too-weak"),
        ({"f_eq_ctk_2_mpa": "-0.001"}, "fail initial-test-too-weak"),
        ({"pump": "DN 125"}, "fail pump-unsuitable"),
        ({"pump": "DN 125", "pump_suitable": True}, None),
        ({"tested_on": day(0)}, None),
        ({"tested_on": day(1)}, "open initial-test-unfinished"),
    ],
)
def test_what_an_initial_test_must_show(book, results, expected):
    made = book.story(without=["initial_test"])
    book.confirmation(book.initial_test(made.mix, **results))
    assert codes(book, made.wall) == {expected} - {None}


def test_an_initial_test_must_reach_what_the_mix_declares(book):
    made = book.story(mix=book.proven_mix(f_eq_ctk_2_mpa="0.701"))
    assert "fail initial-test-too-weak" in codes(book, made.wall)


@pytest.mark.parametrize(("weak_on", "fails"), [(-61, False), (-60, True), (0, True), (1, False)])
def test_the_last_initial_tests_before_the_delivery_decide(book, weak_on, fails):
    made = book.plain_story()
    book.initial_test(made.mix, tested_on=day(weak_on), cube_strength_mpa=30)
    assert codes(book, made.wall) == ({"fail initial-test-too-weak"} if fails else set())


def test_a_later_initial_test_that_lifts_a_failed_one_needs_confirming(book):
    made = book.plain_story()
    book.initial_test(made.mix, tested_on=day(-9), cube_strength_mpa=30)
    better = book.initial_test(made.mix, tested_on=day(-8))
    assert codes(book, made.wall) == {"open vanished"}
    book.confirm(better, LAB)
    assert codes(book, made.wall) == set()


@pytest.mark.parametrize(
    "change",
    [
        {"concrete_class": "C35/45"},
        {"consistency": "F2"},
        {"max_grain_mm": 8},
        {"fibre_product": "Other"},
        {"fibre_content_kg_per_m3": 31},
    ],
)
def test_an_initial_test_is_of_the_mix_as_it_was_signed(book, change):
    made = book.story()
    book.correct(made.mix, code="Renamed", fibre_product="WIRE")
    assert codes(book, made.wall) == set()
    book.correct(made.mix, **change)
    assert "open recipe-corrected" in codes(book, made.wall)


# 320 kg of cement with 177.5 l are 0.5547, and with 177.6 l, 0.555.
@pytest.mark.parametrize(
    ("water", "tested", "wetter"), [("177.5", "0.55", False), ("177.6", "0.55", True), ("177.5", "0.554", True)]
)
def test_the_recipe_is_no_wetter_than_tested(book, water, tested, wetter):
    made = book.story(without=["initial_test"])
    book.confirmation(
        book.initial_test(made.mix, composition=book.composition(made.mix, water), water_cement_ratio=tested)
    )
    assert codes(book, made.wall) == ({"open wetter-than-tested"} if wetter else set())


@pytest.mark.parametrize(
    "change",
    [
        {"withdrawn": True},
        {"constituents": [{"kind": kind, "name": "x", "content_kg_per_m3": "300"} for kind in ("cement", "water")]},
    ],
)
def test_an_initial_test_is_of_the_composition_as_it_was_signed(book, change):
    made = book.story(without=["initial_test"])
    composition = book.composition(made.mix)
    book.confirmation(book.initial_test(made.mix, composition=composition))
    book.correct(composition, **change)
    assert codes(book, made.wall) == {"open recipe-corrected"}


@pytest.mark.parametrize(("valid_from", "expected"), [(0, set()), (-1, {"open recipe-replaced"})])
def test_a_recipe_may_be_made_until_the_day_that_replaces_it(book, valid_from, expected):
    made = book.story()
    book.mix(replaces=made.mix, valid_from=day(valid_from), edition=2)
    assert codes(book, made.wall) == expected


def changed(book, *, water=176, judged_on=0, **changes):
    old = book.proven_mix()
    between = book.mix(fibre=old.fibre, replaces=old, valid_from=day(-9))
    made = book.story(mix=book.mix(fibre=old.fibre, replaces=between, valid_from=day(-5), **changes))
    composition = water and book.composition(made.mix, water)
    assert "open changed-without-test" in codes(book, made.wall)
    made.judgement = book.sign(
        kinds.ChangeJudgement, PLANT, mix=made.mix, composition=composition, judged_on=day(judged_on)
    )
    return made


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"max_grain_mm": 8}, None),
        ({"judged_on": 1}, "open changed-without-test"),
        ({"water": 180}, "open judgement-outdated"),
        ({"water": None}, "open judgement-outdated"),
        ({"fibre_product": "Other"}, "open judgement-outdated"),
        ({"fibre_content_kg_per_m3": 31}, "open judgement-outdated"),
        ({"concrete_class": "C35/45"}, "open judgement-outdated"),
    ],
)
def test_a_judgement_carries_an_initial_test_over_to_a_slightly_changed_recipe(book, changes, expected):
    wall = changed(book, **changes).wall
    assert {code for code in codes(book, wall) if not code.startswith("cubes")} == {expected} - {None}


def test_a_judgement_gives_way_to_a_corrected_mix_and_to_a_failed_test_of_its_own(book):
    made = changed(book)
    book.correct(made.mix, max_grain_mm=8)
    assert codes(book, made.wall) == {"open judgement-outdated"}
    book.initial_test(made.mix, tested_on=day(30), cube_strength_mpa=30)
    assert "fail initial-test-too-weak" in codes(book, made.wall)


@pytest.mark.parametrize("undo", [{}, {"withdrawn": True}, {"number": "Renamed"}])
def test_only_the_same_bodys_word_on_a_later_test_lifts_its_refusal(book, undo):
    made = book.story()
    book.confirmation(made.initial_test, "refused")
    if undo:
        book.correct(made.initial_test, **undo)
    again = book.initial_test(made.mix, tested_on=day(-20))
    book.confirmation(again, by=("another body", "auditor", "auditor"), decided_on=day(-10))
    assert codes(book, made.wall) == {"fail initial-test-refused"}
    book.confirmation(again, decided_on=day(0))
    assert codes(book, made.wall) == set()


def test_a_confirmation_is_of_one_version_and_comes_before_the_delivery(book):
    made = book.story()
    corrected = book.correct(made.initial_test, number="Renamed")
    late = book.confirmation(corrected, decided_on=day(1))
    assert codes(book, made.wall) == {"open initial-test-unconfirmed"}
    book.correct(late, decided_on=day(0))
    assert codes(book, made.wall) == set()


# Tabelle 1 asks of hooked wire at least 0.55 mm, 30 mm and 850 N/mm².
@pytest.mark.parametrize(
    ("fibre", "expected"),
    [
        ({"length_mm": 30}, None),
        ({"length_mm": "29.9"}, "fail fibre-outside-table"),
        ({"diameter_mm": "0.1"}, "fail fibre-outside-table"),
        ({"strength_mpa": 500}, "fail fibre-outside-table"),
        ({"loose_wire": False}, "fail no-loose-wire"),
        ({"proof": "other"}, "fail fibre-unproven"),
        ({"withdrawn": True}, "open fibres-unregistered"),
    ],
)
def test_the_fibres_meet_tabelle_1(book, fibre, expected):
    made = book.story()
    book.correct(made.fibre, **fibre)
    assert codes(book, made.wall) == {expected} - {None}


def test_the_mixs_fibres_are_those_of_the_register(book):
    made = book.story()
    book.correct(made.fibre, shape="crimped")
    assert "open fibres-unregistered" in codes(book, made.wall)
    assert codes(book, book.story(mix=book.proven_mix(fibre=None)).wall) == {"open fibres-unregistered"}


@pytest.mark.parametrize(
    ("received_on", "named", "is_marked"),
    [(-61, False, True), (-60, False, False), (0, False, False), (1, False, True), (-61, True, False)],
)
def test_the_lot_that_the_ticket_names_or_else_the_last_needs_its_mark(book, received_on, named, is_marked):
    made = book.story()
    unmarked = book.lot(made.fibre, received_on=day(received_on), mark="none")
    book.correct(made.delivery, fibre_lot=unmarked if named else None)
    assert codes(book, made.wall) == (set() if is_marked else {"open fibres-unmarked"})


def test_the_refusal_of_a_test_from_the_day_of_delivery_outlasts_its_withdrawal(book):
    made = book.story()
    refused = book.initial_test(made.mix, tested_on=day(0))
    book.confirmation(refused, "refused", by=("another body", "auditor", "auditor"), decided_on=day(0))
    book.withdraw(refused)
    assert "fail initial-test-refused" in codes(book, made.wall)
