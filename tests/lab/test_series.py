from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from apps.designs.models import EXTERNAL
from apps.lab import services
from apps.lab.control import charts_of, drifts_of
from apps.lab.coverage import Coverage
from apps.lab.periods.days import Days
from apps.lab.summary import summary_of
from apps.ledger.services import Revision
from apps.plant.services import add_outside_plant
from tests.cast import person
from tests.outcomes import awaited, confirm_all, refused, report_of, unmet
from tests.revising import correct, withdraw
from tests.world import DAY, STRONG, WEAK, at

# Equal beams, so the cap of 0.51 · mean governs: 1.275 and 1.02, which is L1,2/0,9.
DAFSTB = {"method": "dafstb", "beams": [{"f_cfl_l1_mpa": 2.5, "f_cfl_l2_mpa": 2}] * 6}


def require_class(world, wall, l1, l2):
    asked = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": 0, "dafstb_l1": Decimal(l1), "dafstb_l2": Decimal(l2)}
    world.calculation(wall, kind=EXTERNAL, inputs=None, document=world.file(world.cast.engineer), **asked)


def test_the_signed_result_names_what_the_walls_need_at_signing(world):
    story = world.story(without=("series", "receipt"))
    draft = world.series(story.mix, WEAK, signed=False)
    assert draft.verdict == "pass"
    world.receipt(story.pour, story.delivery)
    signed = services.sign_series(draft, by=world.cast.plant, version=draft.version)
    assert signed.verdict == "fail"
    assert float(signed.report.inputs["required_f_eq_ctk_2_mpa"]) == pytest.approx(0.49, abs=0.01)


def test_the_summary_has_each_strength_with_mean_and_characteristic_value(world):
    beams = [{"f_eq_2_mpa": 3, "f_eq_1_mpa": 4, "f_ct_fl_mpa": 5}] * 3
    flexural, first, second = summary_of(world.series(world.mix(), beams=beams).report).rows
    assert flexural[1:] == [5, 0, 5, 5, None, None]
    # f_m = 3 − 0.5 · 1.89/√3; f_k = f_m − 1.645 · 0.5 · (1 + 0.5456/3).
    assert second[1:] == pytest.approx([3, 0.5, 2.4544, 1.4823, 0.37 * 2.4544, 0.37 * 1.4823], abs=1e-3)
    assert first[5] == pytest.approx(0.45 * 3.4544, abs=1e-3)


@pytest.mark.parametrize(
    "other",
    [
        DAFSTB,
        {"method": "en-14651", "beams": [{"f_r1_mpa": 9}] * 3, "required": {"required_f_r1k_mpa": 2}},
        {"method": "astm-c1609", "beams": [{"f_150_mpa": 9}] * 3, "required": {"required_f_150_mpa": 2}},
    ],
)
def test_another_method_does_not_prove_the_approvals_strength(world, other):
    story = world.story(without=("series",))
    assert world.series(story.mix, **other).verdict == ("pass" if "required" in other else "open")
    assert unmet(story.wall) == {"beam_series": "open"}


@pytest.mark.parametrize(
    ("l1", "l2", "days_before", "found"),
    [("1.2", "0.9", 365, None), ("1.2", "0.9", 366, "open"), ("1.2", "1.2", 0, "fail"), ("1.5", "0.9", 0, "fail")],
)
def test_a_wall_may_require_a_dafstb_class(world, l1, l2, days_before, found):
    story = world.story()
    require_class(world, story.wall, l1, l2)
    assert unmet(story.wall) == {"performance_class": "open"}
    world.series(story.mix, cast_on=DAY - timedelta(days=days_before), **DAFSTB)
    assert unmet(story.wall).get("performance_class") == found


def test_only_the_guidelines_classes_can_be_required(world):
    with refused("dafstb_l2"):
        require_class(world, world.wall(), "1.2", "1.0")


def test_a_beam_without_a_value_is_not_dropped_in_silence(world):
    beams = [*DAFSTB["beams"], {"f_cfl_l1_mpa": 2.5}]
    assert world.series(world.mix(), method="dafstb", beams=beams, required={"required_l2": "0.9"}).verdict == "open"


@pytest.mark.parametrize("required", [{"required_f_eq_ctk_2_mpa": 0}, [1], {"f_cfl_l1_mpa": [3]}])
def test_a_requirement_must_be_one_of_the_method(world, required):
    with refused("required"):
        world.series(world.mix(), required=required, **DAFSTB)


def test_a_correction_cannot_change_the_method(world):
    series = world.series(world.mix(), WEAK)
    with refused("method"):
        world.series(series.mix, revision=Revision(series, "Other method."), **DAFSTB)


def test_an_objection_holds_the_wall_open_until_a_correction_is_checked(world):
    story, colleague = world.story(), person("colleague", (world.cast.producer, ["plant"]))
    with refused("__all__"):
        services.check_series(series=story.series, outcome="confirmed", by=world.cast.plant)
    objection = services.check_series(series=story.series, outcome="objected", remarks="Wrong span.", by=colleague)
    with refused("__all__"):
        services.withdraw_check(objection, reason="I disagree.", by=world.cast.plant)
    corrected = world.series(story.mix, revision=Revision(story.series, "Span corrected."))
    assert unmet(story.wall) == {"beam_series": "open"}
    services.check_series(series=corrected, outcome="confirmed", by=colleague)
    assert unmet(story.wall) == {}


def test_a_repeat_points_at_the_failed_test_and_does_not_undo_it(world):
    story = world.story(without=("series",))
    failed = world.series(story.mix, WEAK)
    with refused("repeats"):
        world.series(world.mix(), repeats=failed)
    assert world.series(story.mix, cast_on=DAY + timedelta(days=1), repeats=failed).repeats == failed
    assert unmet(story.wall) == {"beam_series": "fail"}


def test_columns_and_units_are_remembered_for_the_machine(world):
    def draft(machine, residual, **chosen):
        rows = "".join(f"{mm / 100};{min(mm * 5000, residual)}\n" for mm in range(400))
        file = world.file(world.cast.plant, f"a;b\n{rows}".encode(), "beam.csv")
        return world.series(mix, beams=[{"file": str(file.pk), **chosen}], machine=machine, signed=False)

    mix = world.mix()
    with pytest.raises(ValidationError):
        draft("Press 1", 20000)
    draft("Press 1", 20000, load_columns=["b"], load_unit="N", deflection_columns=["a"], deflection_unit="mm")
    again = draft("press 1", 18000)
    assert again.beams[0]["load_unit"] == "N"
    assert again.tested_beams[0].values["f_ct_fl_mpa"] == pytest.approx(18000 * 600 / 150**3)
    with pytest.raises(ValidationError):
        draft("Press 2", 17000)


def test_an_outside_plants_series_needs_its_report_and_covers_the_days_stated(world):
    site = world.cast.site
    plant = add_outside_plant(project=world.project, name="Elsewhere", by=site)
    mix = world.mix(plant=plant, by=site)
    tickets = [world.delivery(mix, loaded_at=at(days=days), by=site, document=world.file(site)) for days in range(8)]

    def signed(number, **details):
        beams = [{"f_eq_2_mpa": strength} for strength in STRONG]
        days = {"cast_on": DAY, "tested_on": DAY + timedelta(days=28)}
        draft = services.draft_series(mix=mix, number=number, beams=beams, by=site, **days, **details)
        return services.sign_series(draft, by=site, version=draft.version)

    def covers():
        return [Coverage(Days.between([mix.lineage])).of_delivery(ticket.lineage) for ticket in tickets]

    with refused("document"):
        signed("1")
    with refused("covers_from"):
        signed("1", document=world.file(site))
    signed("1", document=world.file(site), covers_from=DAY, covers_to=DAY + timedelta(days=1))
    assert [len(cover.series) for cover in covers()] == [1, 1, 0, 0, 0, 0, 0, 0]
    too_long = signed("2", document=world.file(site), covers_from=DAY, covers_to=DAY + timedelta(days=6))
    assert [cover.overstretched for cover in covers()] == [[too_long]] * 7 + [[]]


def test_a_drift_is_signalled_while_every_series_still_passes(world):
    mix, steady = world.mix(), [4.0, 4.2] * 10

    def add(means, first):
        days = (DAY + timedelta(days=first + place) for place in range(len(means)))
        return [world.series(mix, (mean,) * 3, cast_on=day) for mean, day in zip(means, days, strict=True)]

    add(steady, 0)
    assert list(drifts_of([mix])) == []
    # σ = 0.2/1.128, so each 3.7 adds 0.4/σ − 0.5 = 1.76 to the sum, which passes 5 with the third.
    falling = add([3.7] * 3, 20)
    [drift] = drifts_of([mix])
    assert (drift.chart.quantity, drift.signal.direction, drift.tests) == ("f_eq_2", "down", falling)
    assert {series.verdict for series in falling} == {"pass"}


def test_the_charts_show_fibre_content_and_converted_strength(world):
    story = world.story(without=["cubes"])
    world.cubes(story.delivery, (50, 50, 50), storage="dry")
    _beams, fibres, strength = (chart.chart.values for chart in charts_of(story.mix))
    assert (fibres, strength) == ([pytest.approx(1354 / 45)], [46])


def test_an_objection_holds_the_wall_until_its_author_withdraws_it(world):
    story, colleague = world.story(), person("colleague", (world.cast.producer, ["plant"]))
    objection = services.check_series(series=story.series, outcome="objected", remarks="Wrong span.", by=colleague)
    assert unmet(story.wall) == {"beam_series": "open"}
    last = services.withdraw_check(objection, reason="Talked over.", by=colleague)
    assert unmet(story.wall) == {}
    assert last in report_of(story.wall).evidence.set_aside()


def test_a_weak_dafstb_series_that_is_corrected_out_of_the_year_waits_for_a_second_person(world):
    story = world.story()
    require_class(world, story.wall, "1.2", "1.2")
    moved = correct(world.series(story.mix, **DAFSTB), cast_on=DAY - timedelta(days=400))
    assert (unmet(story.wall), awaited(story.wall)) == ({"performance_class": "open"}, [moved])


def test_a_wall_that_needs_a_dafstb_class_needs_its_fibres(world):
    wall, mix = world.wall(system="reinforced"), world.proven_mix()
    require_class(world, wall, "1.2", "0.9")
    pour, delivery = world.pour(wall), world.delivery(mix)
    world.readings(pour)
    world.series(mix, **DAFSTB)
    world.receipt(pour, delivery, fibres_added=True)
    world.washout(delivery, (200, 210, 205))
    world.curing(pour), world.cubes(delivery)
    assert unmet(wall) == {"deliveries": "fail", "washouts": "fail"}


@pytest.mark.parametrize("change", ["another mix", "withdrawn"])
def test_a_dafstb_series_proves_nothing_once_its_ticket_is_not_of_the_mix(world, change):
    story = world.story()
    require_class(world, story.wall, "1.2", "0.9")
    sampled = world.delivery(story.mix)
    world.series(story.mix, delivery=sampled, **DAFSTB)
    assert unmet(story.wall) == {}
    withdraw(sampled) if change == "withdrawn" else correct(sampled, mix=world.mix())
    assert unmet(story.wall) == {"performance_class": "open"}


def test_a_ticket_corrected_to_another_mix_does_not_shake_off_its_dafstb_series(world):
    story, right = world.story(without=["cubes"]), world.proven_mix()
    require_class(world, story.wall, "1.2", "0.9")
    beams = [{"f_cfl_l1_mpa": 1, "f_cfl_l2_mpa": 1}] * 6
    weak = world.series(story.mix, delivery=story.delivery, method="dafstb", beams=beams)
    world.series(right)
    world.series(right, **DAFSTB)
    moved = correct(story.delivery, mix=right)
    world.cubes(moved)
    assert unmet(story.wall) == {"performance_class": "open"}
    withdraw(weak)
    assert unmet(story.wall) == {"performance_class": "open"}
    confirm_all(story.wall, world.cast.auditor)
    assert unmet(story.wall) == {}
