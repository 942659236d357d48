"""A failure does not vanish on one person's word."""

from datetime import timedelta

import pytest

from apps.cases import kinds
from apps.judge.turning_points import turning_points
from apps.rulebooks.ordinary import rise
from tests.book import (
    AUDITOR,
    CHECKER,
    ENGINEER,
    FOREMAN,
    INSPECTOR,
    LAB,
    PLANT,
    SITE,
    STRONG,
    WEAK,
    at,
    beams,
    day,
    results,
    samples,
)

LIGHT = (400, 400, 400)


def washout_withdrawn(book, made):
    return book.withdraw(book.washout(made.delivery, *LIGHT))


def washout_retyped(book, made):
    return book.correct(book.washout(made.delivery, *LIGHT), samples=samples(450, 450, 450))


def series_retyped(book, made):
    return book.correct(book.series(made.mix, WEAK), **beams(STRONG))


def series_moved(book, made):
    return book.correct(book.series(made.mix, WEAK), cast_on=day(-1), tested_on=day(27))


def cubes_retyped(book, made):
    return book.correct(book.cubes(made.delivery, (20, 21, 22), on_site=True), cubes=results(45, 45, 45))


def mean_raised_by_more_cubes(book, made):
    book.cubes(made.delivery, (36, 36, 36), on_site=True)
    return book.cubes(made.delivery, (50, 50, 50), on_site=True)


def mix_corrected_back(book, made):
    book.correct(made.mix, f_eq_ctk_2_mpa="0.69")
    return book.correct(made.mix, f_eq_ctk_2_mpa=None)


def requirement_lowered(book, made):
    book.series(made.mix, WEAK)
    return book.correct(made.calculation, f_eq_ctk_2_mpa="0.15")


def pressure_raised(book, made):
    book.readings(made.pour, {45: "1.7"})
    return book.correct(made.pour, **book.plan(made.wall, pressure=100))


def reading_withdrawn(book, made):
    return book.withdraw(book.readings(made.pour, {45: "1.7"})[0])


def water_corrected_away(book, made):
    book.correct(made.receipt, water_added_l=50)
    return book.correct(made.receipt, water_added_l=0)


def bad_truck_taken_off_the_wall(book, made):
    receipt = book.receipt(made.pour, book.delivery(made.mix), consistency_look="bad")
    return book.correct(receipt, walls=[], accepted=False)


def frost_retyped(book, made):
    return book.correct(book.observation(made.pour, 12, concrete_c=-16), concrete_c=16)


def wanted_strength_dropped(book, made):
    book.correct(made.curing, stripping_strength_mpa=15)
    book.observation(made.pour, 4, stripped=True)
    return book.correct(made.curing, stripping_strength_mpa=None)


def dosing_withdrawn(book, made):
    return book.withdraw(book.sign(kinds.Batch, PLANT, delivery=made.delivery, fibres_kg=100, constituents=[]))


def audit_series_withdrawn(book, made):
    return book.withdraw(book.audit_series(made.delivery, WEAK))


def refusal_withdrawn(book, made):
    return book.withdraw(book.confirmation(made.initial_test, "refused"))


def sites_cubes_made_early(book, made):
    """The site's evidence, and the plant's change."""
    book.cubes(made.delivery, (20, 21, 22), on_site=True)
    book.cubes(made.delivery, age=56)
    book.correct(made.series, tested_on=day(56))
    return book.correct(made.mix, test_age_days=56)


WAYS = [
    (washout_withdrawn, "washouts", PLANT, LAB),
    (washout_retyped, "washouts", PLANT, LAB),
    (series_retyped, "beam_series", PLANT, LAB),
    (series_moved, "beam_series", PLANT, LAB),
    (cubes_retyped, "cubes", SITE, FOREMAN),
    (mean_raised_by_more_cubes, "cubes", SITE, FOREMAN),
    (mix_corrected_back, "beam_series", PLANT, LAB),
    (requirement_lowered, "beam_series", LAB, CHECKER),
    (pressure_raised, "rise", SITE, FOREMAN),
    (reading_withdrawn, "rise", SITE, FOREMAN),
    (water_corrected_away, "deliveries", LAB, FOREMAN),
    (bad_truck_taken_off_the_wall, "deliveries", SITE, FOREMAN),
    (frost_retyped, "curing", SITE, FOREMAN),
    (wanted_strength_dropped, "curing", SITE, FOREMAN),
    (dosing_withdrawn, "production", PLANT, LAB),
    (audit_series_withdrawn, "surveillance", AUDITOR, INSPECTOR),
    (refusal_withdrawn, "production", LAB, INSPECTOR),
    (sites_cubes_made_early, "cubes", LAB, SITE),
]


@pytest.mark.parametrize(("way", "topic", "wrong", "right"), WAYS, ids=[way.__name__ for way, *_ in WAYS])
def test_whatever_removed_a_failure_waits_for_the_right_second_person(book, way, topic, wrong, right):
    made = book.story()
    change = way(book, made)
    book.confirm(change, wrong)
    book.confirm(made.certificate, right)
    waiting = book.unmet(made.wall)
    assert (f"{topic} open vanished" in waiting, {line.split()[-1] for line in waiting}) == (True, {"vanished"})
    (awaited,) = book.judge(made.wall).changes
    assert (awaited.record.id, awaited.confirmed_like.organisation, awaited.confirmation) == (change.id, right[0], None)

    word = book.confirm(change, right)
    judgement = book.judge(made.wall)
    assert (judgement.verdict, judgement.changes[0].confirmation.id) == ("pass", word.id)
    assert "confirmed" in [line.code for line in judgement.lines("note")]
    book.withdraw(word)
    assert book.unmet(made.wall) == waiting


@pytest.mark.parametrize(("mandate", "counts"), [("plant", True), ("project", True), ("another project", False)])
def test_the_surveillance_body_confirms_within_its_mandate(book, mandate, counts):
    made = book.story()
    book.confirm(washout_withdrawn(book, made), AUDITOR, mandate_for=mandate)
    assert (book.judge(made.wall).verdict == "pass") == counts


def test_one_who_confirms_alone_is_named_in_a_warning_until_another_confirms(book):
    made = book.story()
    change = washout_withdrawn(book, made)
    book.confirm(change, PLANT, alone=True)
    assert (book.unmet(made.wall), book.warnings(made.wall)) == (set(), {"confirmed-alone"})
    book.confirm(change, LAB)
    assert book.warnings(made.wall) == set()


def test_whoever_drafted_or_signed_the_change_is_no_second_person(book):
    made = book.story()
    change = washout_withdrawn(book, made)
    book.records[-1] = change.model_copy(update={"created_by": "lab"})
    book.confirm(change, LAB)
    book.confirm(change, PLANT)
    assert book.unmet(made.wall) == {"washouts open vanished"}


def test_one_confirmation_serves_every_wall_that_the_change_touched(book):
    first = book.story()
    second = book.story(mix=first.mix)
    change = series_retyped(book, first)
    assert book.unmet(first.wall) == book.unmet(second.wall) == {"beam_series open vanished"}
    book.confirm(change, LAB)
    assert book.unmet(first.wall) == book.unmet(second.wall) == set()


def test_a_confirmed_slip_does_not_carry_another_failure_away_with_it(book):
    made = book.story()
    real, slip = book.readings(made.pour, {45: "1.7", 1: "2.4"})
    book.withdraw(real)
    book.confirm(book.withdraw(slip), FOREMAN)
    assert book.unmet(made.wall) == {"rise open vanished"}


def test_a_failure_that_was_softened_first_needs_both_changes_confirmed(book):
    made = book.story()
    test = book.washout(made.delivery, 200, 200, 200)
    softened = book.correct(test, samples=samples(*LIGHT))
    book.confirm(book.correct(test, samples=samples(450, 450, 450)), LAB)
    first = book.judge(made.wall).changes[0]
    assert (first.record.id, first.confirmation) == (softened.id, None)


def test_a_failure_that_is_back_needs_no_confirmation(book):
    made = book.story()
    book.correct(washout_retyped(book, made), samples=samples(*LIGHT))
    assert book.unmet(made.wall) == {"washouts fail washed-out"}


def test_before_there_is_concrete_in_the_wall_its_plans_may_change_freely(book):
    made = book.story(without=["readings", "receipt"])
    book.readings(made.pour, {0: "0"})
    book.correct(made.calculation, concrete_class="C50/60")
    book.correct(made.calculation, concrete_class="C30/37")
    book.correct(made.pour, **book.plan(made.wall, pressure=10))
    book.correct(made.pour, **book.plan(made.wall))
    book.readings(made.pour, {40: "1", 80: "1.8", 120: "2.5"})
    book.receipt(made.pour, made.delivery)
    assert book.unmet(made.wall) == set()


@pytest.mark.parametrize("way", [washout_withdrawn, washout_retyped, series_retyped, cubes_retyped, dosing_withdrawn])
def test_a_failed_test_counts_even_if_it_was_taken_back_before_the_truck_was_recorded(book, way):
    made = book.story(without=["readings", "receipt"])
    change = way(book, made)
    book.readings(made.pour)
    book.receipt(made.pour, made.delivery)
    assert [one.record.id for one in book.judge(made.wall).changes] == [change.id]


def test_a_wall_that_is_redefined_does_not_shake_off_its_fibre_tests(book):
    made = book.story()
    book.washout(made.delivery, *LIGHT)
    wall = book.correct(made.wall, system="reinforced")
    book.correct(made.calculation, geometry={wall.wall: wall.facts.geometry()}, f_eq_ctk_2_mpa=None)
    assert book.unmet(wall) == {"washouts open vanished"}


def test_a_pour_that_is_withdrawn_and_entered_anew_keeps_its_failure(book):
    made = book.story()
    readings = [*made.readings, *book.readings(made.pour, {45: "1.7"})]
    book.withdraw(made.pour)
    for entry in (*readings, made.receipt):
        book.withdraw(entry)
    book.story(wall=made.wall, mix=made.mix, without=["calculation"])
    assert book.unmet(made.wall) == {"rise open vanished"}


def test_a_missing_start_that_is_supplied_later_needs_confirming(book):
    made = book.story(without=["readings"])
    book.readings(made.pour, {100: "1.2", 110: "2.5"})
    book.readings(made.pour, {-30: "0", 0: "0.6", 20: "1.2", 90: "1.2"})
    assert book.unmet(made.wall) == {"rise open vanished"}


def test_a_temperature_that_is_supplied_later_and_lifts_a_failure_needs_confirming(book):
    made = book.story(without=["cured"])
    for hours, surface in ((24, 10), (48, 10), (71, 10), (73, -5)):
        book.observation(made.pour, hours, concrete_c=surface)
    late = book.observation(made.pour, 72, concrete_c=10)
    assert [one.record.id for one in book.judge(made.wall).changes] == [late.id]


def test_a_reading_that_falls_cannot_hide_a_failure_while_it_is_corrected_away(book):
    made = book.story(without=["cured"])
    ended = book.observation(made.pour, 3, measure="ended")
    book.readings(made.pour, {125: "2.4"})
    book.withdraw(ended)
    book.readings(made.pour, {130: "2.5"})
    book.observation(made.pour, 24)
    book.observation(made.pour, 49, measure="ended")
    assert book.unmet(made.wall) == {"curing open vanished"}


@pytest.mark.parametrize("shift", ["withdrawn", "late", "imported"])
def test_a_changed_ticket_cannot_quietly_move_a_weak_series_out_of_the_period(book, shift):
    mix, last = book.proven_mix(), 7 if shift == "withdrawn" else 5
    first, *_others = [book.delivery(mix, loaded_at=at(days=number), project="other") for number in range(last)]
    made = book.story(mix=mix, days=last)
    book.series(mix, WEAK, cast_on=day(last - 1))
    assert book.unmet(made.wall) == {"beam_series fail result"}
    if shift == "imported":
        change = book.delivery(mix, loaded_at=at(days=0), project="other")
        book.now -= timedelta(seconds=59.999)
        book.delivery(mix, loaded_at=at(days=-1), project="other")
    else:
        change = (
            book.withdraw(first) if shift == "withdrawn" else book.delivery(mix, loaded_at=at(days=-1), project="other")
        )
    assert book.unmet(made.wall) == {"beam_series open vanished"}
    book.confirm(change, LAB)
    assert book.unmet(made.wall) == set()


def test_a_ticket_corrected_to_another_mix_does_not_shake_off_the_old_mixs_series(book):
    made, other = book.story(without=["cubes"]), book.proven_mix()
    book.series(made.mix, WEAK)
    book.series(other)
    book.cubes(book.correct(made.delivery, mix=other))
    assert book.unmet(made.wall) == {"beam_series open vanished"}


def reissued(book, former, new):
    """The wall gets a ticket with all its tests, after one with a failed wash-out was withdrawn."""
    made = book.story(without=["receipt", "washout", "cubes"])
    old = book.delivery(**{"mix": made.mix, "ticket": "LS 3"} | former)
    failed = book.washout(old, *LIGHT)
    withdrawal = book.withdraw(old)
    truck = book.delivery(made.mix, **new)
    book.receipt(made.pour, truck)
    book.washout(truck)
    book.cubes(truck)
    return made, failed, withdrawal


@pytest.mark.parametrize(
    ("former", "new", "is_linked"),
    [
        ({"loaded_at": at(days=-9), "project": "other"}, {"ticket": "ls3"}, True),
        ({"loaded_at": at(-700)}, {"ticket": "LS 3a"}, True),
        ({"loaded_at": at(-750)}, {"ticket": "LS 3a"}, False),
        ({"loaded_at": at(-700)}, {"ticket": "LS 31"}, False),
        ({"loaded_at": at(-150)}, {"ticket": "99"}, True),
        ({"loaded_at": at(90), "project": "other"}, {"ticket": "99"}, True),
        ({"loaded_at": at(-151)}, {"ticket": "99"}, False),
        ({"mix": "another"}, {"ticket": "99"}, True),
        ({"mix": "another", "project": "other"}, {"ticket": "99"}, False),
        ({"plant": "another"}, {"ticket": "LS 3"}, False),
    ],
)
def test_a_ticket_that_is_issued_again_may_be_the_load_that_failed(book, former, new, is_linked):
    made, _failed, withdrawal = reissued(book, former, new)
    assert book.unmet(made.wall) == ({"washouts open vanished"} if is_linked else set())
    book.confirm(withdrawal, LAB)
    assert book.unmet(made.wall) == set()


def test_withdrawing_the_old_tickets_failed_test_too_does_not_help(book):
    made, failed, _withdrawal = reissued(book, {}, {"ticket": "LS 3a"})
    book.withdraw(failed)
    assert book.unmet(made.wall) == {"washouts open vanished"}


def test_a_truck_that_was_on_its_way_is_not_the_one_that_failed_after_it(book):
    made = book.story()
    later = book.delivery(made.mix, loaded_at=at(0))
    book.washout(later, *LIGHT)
    book.withdraw(later)
    assert book.unmet(made.wall) == set()


def test_a_receipt_corrected_to_the_new_ticket_waits_for_the_plant_whose_test_failed(book):
    made = book.story()
    book.washout(made.delivery, *LIGHT)
    book.withdraw(made.delivery)
    again = book.delivery(made.mix, ticket="3a")
    book.washout(again)
    book.cubes(again)
    book.correct(made.receipt, delivery=again)
    changes = book.judge(made.wall).changes
    assert book.unmet(made.wall) == {"washouts open vanished"}
    assert {one.confirmed_like.organisation for one in changes} == {"producer"}


def unwashed_truck(book, made):
    truck = book.delivery(made.mix)
    book.cubes(truck)
    return book.receipt(made.pour, truck)


def untested_cubes(book, made):
    cast = {"number": "W", "shape": "cubes", "count": 3, "cast_on": day(0), "due_on": day(28)}
    return book.sign(kinds.SiteSpecimens, SITE, delivery=made.delivery, **cast)


@pytest.mark.parametrize(
    ("doubt", "change", "topic"),
    [
        (unwashed_truck, {"withdrawn": True}, "washouts"),
        (unwashed_truck, {"walls": [], "accepted": False}, "washouts"),
        (untested_cubes, {"withdrawn": True}, "cubes"),
        (lambda book, made: book.washout(made.delivery, 450, 450), {"withdrawn": True}, "washouts"),
        (lambda book, made: book.series(book.mix(), delivery=made.delivery), {"withdrawn": True}, "beam_series"),
    ],
)
def test_taking_a_record_away_gives_no_pass_by_itself(book, doubt, change, topic):
    made = book.story()
    taken = book.correct(doubt(book, made), **change)
    assert book.unmet(made.wall) == {f"{topic} open vanished"}
    book.confirm(taken, FOREMAN if taken.organisation == "contractor" else LAB)
    assert book.unmet(made.wall) == set()


def test_a_record_that_is_withdrawn_and_entered_anew_needs_no_confirmation(book):
    made = book.story(without=["washout", "receipt"])
    book.withdraw(book.receipt(made.pour, made.delivery))
    book.receipt(made.pour, made.delivery)
    book.withdraw(book.washout(made.delivery, 450, 450))
    book.washout(made.delivery)
    assert book.unmet(made.wall) == set()


def test_ordinary_work_is_never_judged_again_as_it_stood(book, monkeypatch):
    """Levels, trucks with their discharge, and temperatures, each entered in order."""
    made = book.story(without=["readings", "cured", "series", "cubes"])
    for minutes in range(60):
        book.readings(made.pour, {2 * minutes: f"{minutes / 24:.2f}"})
        truck = book.delivery(made.mix, loaded_at=at(2 * minutes - 25))
        book.correct(book.receipt(made.pour, truck), discharged_at=at(2 * minutes + 1))
    for hours in range(60):
        book.observation(made.pour, hours)
    book.correct(made.wall, ENGINEER, name="Renamed")
    assert [type(one) for one in turning_points(book.case(made.wall))] == [
        kinds.InitialTest,
        kinds.Confirmation,
        kinds.Reading,
    ]
    logs = []
    monkeypatch.setattr(rise, "_log", lambda *arguments: logs.append(arguments) or [])
    book.judge(made.wall)
    assert len(logs) == 1
