"""No order of entry, and no change in several steps, takes a wall past a failure on one person's word."""

from datetime import date

import pytest

from apps.cases import kinds
from apps.judge.judging import judge
from tests.book import CHECKER, FOREMAN, LAB, PLANT, SITE, at, day

WEAK_CUBES = (20, 21, 22)


def codes(book, wall):
    return {line.split()[-1] for line in book.unmet(wall)}


def specimens(book, ticket, **details):
    usual = {"number": "K", "mix": ticket.mix, "cast_on": day(0), "shape": "cubes", "count": 3, "due_on": day(28)}
    return book.sign(kinds.Specimens, PLANT, delivery=ticket, **usual | details)


def delivered(book, made, ticket):
    book.washout(ticket), book.cubes(ticket), book.receipt(made.pour, ticket)


def age_raised_before_the_site_signs_its_weak_cubes(book):
    made = book.story(without=["series", "cubes"])
    mix = book.correct(made.mix, test_age_days=56)
    book.cubes(made.delivery, WEAK_CUBES, on_site=True)
    book.series(mix, tested_on=day(56)), book.cubes(made.delivery, age=56)
    return made.wall, mix, FOREMAN


def pressure_raised_before_the_levels_are_entered(book):
    made = book.story(without=["readings"])
    pour = book.correct(made.pour, **book.plan(made.wall, pressure=100))
    book.readings(pour, {0: "0", 10: "1.25", 20: "2.5"})
    return made.wall, pour, FOREMAN


def age_corrected_to_match_late_cubes(book):
    made = book.story(without=["series", "cubes"])
    book.series(made.mix, tested_on=day(50)), book.cubes(made.delivery, age=50)
    return made.wall, book.correct(made.mix, test_age_days=50), LAB


def frost_in_the_air_retyped(book):
    made = book.story()
    return made.wall, book.correct(book.observation(made.pour, 60, air_c=-8), air_c=18), FOREMAN


def overdue_cubes_corrected_into_beams(book):
    made = book.story()
    return made.wall, book.correct(specimens(book, made.delivery), shape="beams"), LAB


def failed_ticket_redated_before_it_is_issued_again(book):
    made = book.story(without=["receipt", "washout", "cubes"])
    book.washout(old := book.delivery(made.mix, ticket="3"), 200, 210, 205)
    book.correct(old, loaded_at=at(-30, days=-1))
    withdrawal = book.withdraw(old)
    delivered(book, made, book.delivery(made.mix, ticket="3a"))
    return made.wall, withdrawal, LAB


def watered_truck_rejected_and_sent_on_under_a_new_ticket(book):
    made = book.story(without=["receipt", "washout", "cubes"])
    old = book.delivery(made.mix, ticket="3", project="other")
    book.receipt(book.pour(book.wall(project="other")), old, accepted=False, walls=[], water_added_l=200)
    withdrawal = book.withdraw(old)
    delivered(book, made, book.delivery(made.mix, ticket="3a"))
    return made.wall, withdrawal, FOREMAN


def rejected_receipt_corrected_into_a_sound_one(book):
    made = book.story(without=["receipt"])
    bad = book.receipt(made.pour, made.delivery, accepted=False, walls=[], water_added_l=200)
    return made.wall, book.correct(bad, accepted=True, walls=[made.wall], water_added_l=0), FOREMAN


def misdosed_batch_mended_by_the_tickets_volume(book):
    """150 kg are 9 % too few for 5.5 m³, and right for 5 m³."""
    made = book.story(without=["receipt"])
    book.sign(kinds.Batch, PLANT, delivery=made.delivery, fibres_kg=150, constituents=[])
    book.receipt(made.pour, ticket := book.correct(made.delivery, volume_m3=5))
    return made.wall, ticket, LAB


@pytest.mark.parametrize(
    "detour",
    [
        age_raised_before_the_site_signs_its_weak_cubes,
        pressure_raised_before_the_levels_are_entered,
        age_corrected_to_match_late_cubes,
        frost_in_the_air_retyped,
        overdue_cubes_corrected_into_beams,
        failed_ticket_redated_before_it_is_issued_again,
        watered_truck_rejected_and_sent_on_under_a_new_ticket,
        rejected_receipt_corrected_into_a_sound_one,
        misdosed_batch_mended_by_the_tickets_volume,
    ],
)
def test_the_wall_is_held_until_a_second_person_confirms(book, detour):
    wall, change, second = detour(book)
    assert book.judge(wall).verdict == "open"
    book.confirm(change, second)
    assert book.unmet(wall) == set()


def test_the_bodys_refusal_outlasts_the_plants_judgement_of_the_change(book):
    first = book.proven_mix()
    mix = book.mix(fibre=first.fibre, replaces=first, edition=2, valid_from=day(-1))
    book.composition(first)
    composition, made = book.composition(mix), book.story(mix=mix)
    book.confirmation(book.initial_test(mix, tested_on=day(28)), "refused", decided_on=day(30))
    assert "initial-test-refused" in codes(book, made.wall)
    book.sign(kinds.ChangeJudgement, PLANT, mix=mix, composition=composition, judged_on=day(-1))
    assert book.judge(made.wall).verdict != "pass"


@pytest.mark.parametrize("side", [-1, 1])
def test_late_tickets_cannot_move_weak_cubes_several_periods_away(book, side):
    made = book.story()
    book.cubes(book.delivery(made.mix, loaded_at=at(days=20 * side)), WEAK_CUBES)
    assert book.judge(made.wall).verdict == "fail"
    for days in range(4, 16):
        book.delivery(made.mix, loaded_at=at(days=days * side))
    assert book.judge(made.wall).verdict == "open"


def test_an_objected_calculation_does_not_come_back_after_its_mend_was_agreed(book):
    made = book.story()
    book.review(made.calculation, "objected")
    book.review(book.correct(made.calculation, concrete_class="C25/30"), "agreed", CHECKER)
    assert book.unmet(made.wall) == set()
    book.correct(made.calculation, concrete_class="C30/37")
    assert book.judge(made.wall).verdict == "open"


def test_a_wall_that_is_resized_after_its_pour_says_so(book):
    made = book.story(wall=book.wall(openings_m2=2), without=["calculation"])
    book.calculation(wall := book.correct(made.wall, openings_m2=0))
    assert book.warnings(wall) == {"resized-after-pour"}


def test_a_decision_on_a_light_frost_answers_no_later_hard_one(book):
    made = book.story()
    book.observation(made.pour, 50, concrete_c="-0.5")
    book.decide(made.wall)
    assert book.judge(made.wall).is_accepted_with_deviation
    book.observation(made.pour, 60, concrete_c=-15)
    assert not book.judge(made.wall).is_accepted_with_deviation


def test_cubes_that_are_withdrawn_before_they_are_due_hold_the_wall_from_then_on(book):
    made = book.story()
    book.withdraw(specimens(book, made.delivery, due_on=date(2027, 1, 1)))
    assert [judge(book.case(made.wall), at(days=days)).verdict for days in (190, 300)] == ["open", "open"]


def test_further_cubes_that_leave_the_failure_standing_need_no_confirmation(book):
    made = book.story(without=["cubes"])
    book.cubes(made.delivery, WEAK_CUBES, number="9")
    book.cubes(made.delivery, (44, 45, 46), number="10")
    assert book.unmet(made.wall) == {"cubes fail plant-cubes"}


def test_the_surface_temperature_settles_a_frost_in_the_air_without_a_second_person(book):
    made = book.story()
    cold = book.observation(made.pour, 60, air_c=-2)
    assert codes(book, made.wall) == {"frost-in-the-air"}
    book.correct(cold, SITE, concrete_c=6)
    assert book.unmet(made.wall) == set()
