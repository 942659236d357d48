"""What a delivery lacks. Limits are those of Z-71.2-34: Tabelle 1, 2.1.3 and 2.2.1."""

from datetime import timedelta
from decimal import Decimal

import pytest

from apps.accounts.services import open_workplace
from apps.lab.coverage import Coverage
from apps.lab.cube_periods import CubePeriods
from apps.lab.periods.days import Days
from apps.ledger.services import Revision
from apps.plant import services
from apps.plant.duties import standing_of_mix, standings_of_deliveries, uncalibrated
from apps.plant.mix_rules import fibre_breaches
from apps.plant.models import Fibre
from tests.outcomes import refused
from tests.plant_works import EARLIER, FIBRE, PlantWorks, constituents
from tests.revising import correct, withdraw
from tests.world import DAY, at

ONE = timedelta(days=1)
TABELLE_1 = {
    "upset-head": ("1.0", 54, 1100),
    "hooked": ("0.55", 30, 850),
    "flattened": ("0.65", 30, 950),
    "hooked-flattened": ("0.9", 50, 950),
    "crimped": ("0.8", 20, 900),
    "crimped-flattened": ("1.0", 60, 900),
}


@pytest.fixture
def works(world):
    return PlantWorks(world)


def standing(delivery):
    return standings_of_deliveries([delivery])[delivery.lineage]


def lacks(delivery):
    return {(lack.duty, "failed" if lack.failed else "absent") for lack in standing(delivery).lacks}


def mended(record):
    return Revision(record, "Mistyped")


def test_with_everything_on_file_nothing_is_lacking_and_the_mark_is_allowed(works):
    found = standing(works.complete().delivery)
    assert (found.lacks, found.against_the_mark) == ([], [])


@pytest.mark.parametrize(
    ("step", "duty", "mark"),
    [
        ("lot", "fibre-certificate", False),
        ("certificate", "certificate", False),
        ("vehicle", "vehicle", True),
        ("calibration", "calibration", True),
        ("initial_test", "initial-test", False),
        ("confirmation", "confirmation", False),
        ("batch", "batch-weights", True),
    ],
)
def test_each_missing_record_is_named(step, duty, mark, works):
    delivery = works.complete(without=[step]).delivery
    assert lacks(delivery) == {(duty, "absent")}
    assert (not standing(delivery).against_the_mark) == mark


@pytest.mark.parametrize("shape", TABELLE_1)
def test_a_fibre_passes_at_each_limit_and_fails_just_below(shape):
    limits = dict(zip(("diameter_mm", "length_mm", "strength_mpa"), map(Decimal, TABELLE_1[shape]), strict=True))
    at_limits = {**FIBRE, "shape": shape, **limits}
    misses = [{name: least - Decimal("0.01")} for name, least in limits.items()]
    assert list(fibre_breaches(Fibre(**at_limits))) == []
    for miss in (*misses, {"loose_wire": False}, {"proof": "other"}):
        assert len(list(fibre_breaches(Fibre(**at_limits | miss)))) == 1


@pytest.mark.parametrize(("kg", "fails"), [("160.05", False), ("160.04", True), ("169.95", False), ("169.96", True)])
def test_the_fibres_may_be_three_percent_off_165_kg(kg, fails, works):
    delivery = works.complete(without=["batch"]).delivery
    works.batch(delivery, Decimal(kg))
    assert lacks(delivery) == ({("dosing", "failed")} if fails else set())
    assert bool(standing(delivery).against_the_mark) == fails


def test_the_fibres_target_follows_a_corrected_volume(works):
    assert lacks(correct(works.complete().delivery, volume_m3=Decimal(6))) == {("dosing", "failed")}


def test_another_constituent_out_of_tolerance_is_a_lack_but_no_failure(works):
    delivery = works.complete(without=["batch"]).delivery
    works.batch(delivery, constituents=[{"name": "Cement", "target_kg": 1000, "actual_kg": 969}])
    assert lacks(delivery) == {("dosing", "absent")}


def test_light_weights_that_were_corrected_leave_a_note(works):
    delivery = works.complete(without=["batch"]).delivery
    works.batch(delivery, revision=mended(works.batch(delivery, 100)))
    assert (lacks(delivery), len(standing(delivery).notes)) == (set(), 1)


@pytest.mark.parametrize(
    ("details", "covered"),
    [
        ({"valid_from": DAY, "valid_until": DAY}, True),
        ({"valid_until": DAY - ONE}, False),
        ({"valid_from": DAY + ONE}, False),
        ({"scope": "plain"}, False),
    ],
)
def test_a_certificate_covers_its_days_and_its_concrete(details, covered, works):
    delivery = works.complete(without=["certificate"]).delivery
    works.certificate(**details)
    assert (lacks(delivery) == set()) == covered


def test_the_day_is_the_plants_own(works, world):
    made = works.complete(without=["certificate"])
    works.certificate(valid_until=DAY)
    half_past_midnight = world.delivery(made.mix, loaded_at=at(minutes=16 * 60 + 30))
    assert ("certificate", "absent") in lacks(half_past_midnight)


def test_a_calibration_out_of_tolerance_ends_the_one_before(works, world):
    made = works.complete()
    works.calibration(made.equipment, calibrated_on=DAY, in_tolerance=False)
    assert lacks(made.delivery) == {("calibration", "absent")}
    assert uncalibrated(world.plant, DAY - ONE) == []


def test_the_laboratorys_equipment_concerns_the_plant_and_no_delivery(works, world):
    made, press = works.complete(), works.equipment(name="Press", use="compression")
    assert (lacks(made.delivery), [lack.records for lack in uncalibrated(world.plant, DAY)]) == (set(), [(press,)])


def test_the_lot_that_a_ticket_names_needs_its_own_mark(works):
    made = works.complete()
    unmarked = works.lot(made.fibre, number="Lot 0", received_on=EARLIER - ONE, mark="none")
    assert lacks(made.delivery) == set()
    assert lacks(correct(made.delivery, fibre_lot=unmarked)) == {("fibre-certificate", "absent")}


@pytest.mark.parametrize(
    "result",
    [
        {"cube_strength_mpa": "36.9"},
        {"f_eq_ctm_2_mpa": "0.399", "f_eq_ctk_2_mpa": "0.2"},
        {"f_eq_ctk_2_mpa": "-0.1"},
        {"pump": "Piston pump", "pump_suitable": False},
    ],
)
def test_an_initial_test_can_fail(result, works):
    made = works.complete(without=["initial_test"])
    works.confirmation(works.initial_test(made.mix, **result))
    assert lacks(made.delivery) == {("initial-test", "failed")}


def test_a_later_test_neither_undoes_a_failed_one_nor_covers_earlier_days(works):
    made = works.complete(without=["initial_test"])
    works.confirmation(works.initial_test(made.mix, number="Later", tested_on=DAY + ONE))
    assert lacks(made.delivery) == {("initial-test", "absent"), ("confirmation", "absent")}
    works.confirmation(works.initial_test(made.mix, cube_strength_mpa=30))
    assert lacks(made.delivery) == {("initial-test", "failed")}
    assert standing_of_mix(made.mix, DAY + ONE).lacks == []


def test_a_confirmation_ends_with_a_correction_of_the_test_and_a_refusal_does_not(works):
    made = works.complete()
    second = works.initial_test(made.mix, revision=mended(made.initial_test))
    assert lacks(made.delivery) == {("confirmation", "absent")}
    works.confirmation(second, decision="refused", remarks="Too few beams")
    third = works.initial_test(made.mix, revision=mended(second))
    assert lacks(made.delivery) == {("confirmation", "failed")}
    works.confirmation(third)
    assert lacks(made.delivery) == set()


def test_a_recipe_change_cannot_pass_as_a_correction(works):
    made = works.complete()
    second = works.composition(made.mix, constituents=constituents(cement=340), revision=mended(made.composition))
    assert lacks(made.delivery) == {("initial-test", "absent")}
    withdraw(second)
    assert ("initial-test", "absent") in lacks(made.delivery)


def test_a_new_version_asks_for_a_test_and_leaves_earlier_deliveries_alone(works, world):
    made = works.complete()
    richer = works.changed(made.mix, fibre_content_kg_per_m3=40)
    works.composition(richer)
    assert (standing(made.delivery).mix.fibre_content_kg_per_m3, lacks(made.delivery)) == (30, set())
    assert [lack.duty for lack in standing_of_mix(richer, DAY + ONE).lacks] == ["initial-test"]
    assert ("recipe", "absent") in lacks(world.delivery(made.mix, loaded_at=at(days=2)))
    with refused("mix"):
        world.delivery(richer)
    with refused("__all__"):
        works.changed(made.mix)


def test_a_judgement_carries_the_test_over_until_the_recipe_is_corrected(works):
    changed = works.changed(works.complete().mix)
    composition = works.composition(changed, constituents=constituents(cement=330))
    works.judgement(changed)
    assert standing_of_mix(changed, DAY + ONE).lacks == []
    works.composition(changed, constituents=constituents(cement=400), revision=mended(composition))
    assert [lack.duty for lack in standing_of_mix(changed, DAY + ONE).lacks] == ["initial-test"]


@pytest.mark.parametrize(
    ("changes", "water"), [({}, 178), ({"fibre_content_kg_per_m3": 28}, 176), ({"concrete_class": "C35/45"}, 176)]
)
def test_no_judgement_covers_more_water_other_fibres_or_another_class(changes, water, works):
    changed = works.changed(works.complete().mix, **changes)
    works.composition(changed, constituents=constituents(water=water))
    with refused("__all__"):
        works.judgement(changed)


def test_another_plant_needs_its_own_initial_test(works, world):
    made = works.complete()
    second = open_workplace(type(world.plant), name="Second plant", by=world.cast.plant)
    same = world.mix(plant=second, code=made.mix.code)
    assert {"initial-test", "certificate"} <= {lack.duty for lack in standing_of_mix(same, DAY).lacks}


def test_plain_concrete_needs_neither_fibres_nor_a_confirmation(works, world):
    works.complete(without=["calibration"])
    plain = services.record_mix(code="Plain", concrete_class="C25/30", consistency="F3", max_grain_mm=16, **works.here)
    works.composition(plain)
    works.initial_test(plain)
    delivery = world.delivery(plain, vehicle="truck 1")
    works.batch(delivery, None, constituents=[{"name": "Cement", "target_kg": 1760, "actual_kg": 1750}])
    assert (lacks(delivery), standing(delivery).against_the_mark) == (set(), [])


def test_a_new_version_closes_the_last_periods_of_the_old_one(works, world):
    mix = world.mix()
    delivery = world.delivery(mix)

    def closed():
        days = Days.of_deliveries([delivery])
        return [periods(days).of_delivery(delivery.lineage).is_closed for periods in (Coverage, CubePeriods)]

    assert closed() == [False, False]
    works.changed(mix, fibre_content_kg_per_m3=40)
    assert closed() == [True, True]
