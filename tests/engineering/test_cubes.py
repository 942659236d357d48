"""Cubes and batch weights. Expected values are worked by hand from the rules."""

import pytest
from pytest import approx

from apps.engineering.catalogue import calculator
from apps.engineering.cubes.plausibility import cube_doubts


def on_site(strengths, **more):
    return calculator("cube-acceptance").run({"concrete_class": "C30/37", "strengths_mpa": strengths, **more})


def at_plant(strengths, **more):
    return calculator("cube-conformity").run({"concrete_class": "C25/30", "strengths_mpa": strengths, **more})


@pytest.mark.parametrize(("count", "required"), [(3, 38), (4, 38), (5, 39), (6, 39), (9, 40.16), (36, 40.66)])
def test_required_mean_rises_with_the_count(count, required):
    assert on_site([required] * count).values["required_mean_mpa"] == approx(required)
    assert on_site([required] * count).verdict == "pass"
    assert on_site([required] * (count - 1) + [required - 0.01]).check("mean").verdict == "fail"


def test_too_few_cubes_stay_open_but_a_low_one_fails():
    assert [on_site(few).verdict for few in ([], [50, 50], [32.9])] == ["open", "open", "fail"]


def test_class_three_asks_nine_tenths_of_each_cube():
    assert [on_site([33.2, 45, 45], supervision_class=name).verdict for name in "23"] == ["pass", "fail"]


@pytest.mark.parametrize(("name", "mean"), [("C50/60", 89.24), ("C55/67", 92.15)])
def test_dry_small_cubes_are_converted(name, mean):
    assert on_site([100] * 3, concrete_class=name, storage="dry", cube_size="100").values["mean_mpa"] == approx(mean)


def test_initial_production_judges_every_three():
    strengths = [40, 33, 33, 33, 40, 40]
    assert at_plant(strengths).values["mean_mpa"] == 33
    assert at_plant(strengths).verdict == "fail"
    assert at_plant(strengths, overlapping=False).verdict == "pass"
    assert at_plant([*strengths, 40], overlapping=False).verdict == "open"
    assert [at_plant(some).verdict for some in ([34] * 2, [34] * 3, [45, 25.9, 45])] == ["open", "pass", "fail"]


def test_continuous_production_begins_with_result_35():
    assert at_plant([34.2] * 34).verdict == "pass"
    result = at_plant([34.2] * 35)
    assert (result.verdict, result.values["required_mean_mpa"]) == ("fail", approx(30 + 1.48 * 3))
    assert [at_plant([40] * count, sigma_mpa=4).verdict for count in (14, 15)] == ["open", "pass"]


def test_sigma_is_set_anew_when_the_scatter_grows():
    result = at_plant([45] * 36 + [37, 53] * 7)
    assert result.values["next_sigma_mpa"] == approx((14 * 64 / 34) ** 0.5)
    assert "set anew" in result.warnings[0].en
    assert at_plant([45] * 36 + [41, 49] * 7).values["next_sigma_mpa"] == 3


def test_a_mistyped_length_is_questioned_and_its_neighbours_are_not():
    sizes = {"width_mm": 150, "height_mm": 150, "mass_g": 8000}
    doubts = cube_doubts(length_mm=1148, strength_mpa=7, others_mpa=[50, 48], **sizes)
    assert doubts.keys() == {"length_mm", "mass_g", "strength_mpa"}
    assert "1148 mm" in doubts["length_mm"].de
    assert cube_doubts(length_mm=148, strength_mpa=50, others_mpa=[7, 48], **sizes) == {}


@pytest.mark.parametrize(
    ("actual", "verdict"), [(1.133, "pass"), (1.067, "pass"), (1.1331, "fail"), (1.0669, "fail"), (None, "open")]
)
def test_dosing_holds_to_exactly_three_percent(actual, verdict):
    weights = [{"name": "{Fließmittel}", "target_kg": 1.1, "actual_kg": actual}]
    assert calculator("dosing").run({"constituents": weights}).verdict == verdict


def test_two_cubes_have_a_mean_although_it_proves_nothing():
    result = on_site([50, 45])
    assert (result.values["mean_mpa"], result.check("mean").verdict) == (47.5, "open")


def test_the_highest_classes_are_judged():
    result = on_site([100] * 3, concrete_class="C80/95", storage="dry", supervision_class=3)
    assert [result.values[f"{name}_mpa"] for name in ("mean", "required_mean", "required_single")] == [95, 96, 85.5]


@pytest.mark.parametrize("judged", [on_site, at_plant])
@pytest.mark.parametrize(("storage", "working"), [("water", "150/3"), ("dry", "0.9200 · 150/3")])
def test_the_working_shows_a_factor_only_where_it_converts(judged, storage, working):
    steps = {step.name: step for step in judged([49, 50, 51], storage=storage).steps}
    assert steps["mean_mpa"].substituted.en == working
    assert ("storage_factor" in steps) == (storage == "dry")


def test_a_result_that_waits_for_its_group_is_told_so():
    check = at_plant([40] * 4, overlapping=False, earlier_results=3).check("mean")
    assert (check.verdict, check.reason.en) == ("open", "Results that are not yet part of a complete group: 1.")
