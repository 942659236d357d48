"""Z-71.2-34, Anlage 8 and Tabelle 1. At 30 kg/m³, a sample of 15 l holds 450 g."""

import pytest

from apps.engineering.z_71_2_34.washout import CALCULATOR


def run(masses, *, volume=15, target=30, **more):
    samples = [{"volume_l": volume, "fibre_mass_g": mass} for mass in masses]
    return CALCULATOR.run({"target_kg_per_m3": target, "samples": samples, **more})


@pytest.mark.parametrize(
    ("masses", "failures"),
    [
        ((382.5, 450, 517.5), set()),
        ((382.49, 450, 517.5), {"single"}),
        ((382.5, 450, 517.51), {"single"}),
        ((427.5, 427.5, 427.5), set()),
        ((427.49, 427.5, 427.5), {"sum"}),
        ((472.5, 472.5, 472.5), set()),
        ((472.51, 472.5, 472.5), {"sum"}),
    ],
)
def test_tolerances_hold_exactly_and_both_ways(masses, failures):
    assert {check.name for check in run(masses).checks if check.verdict != "pass"} == failures


def test_failure_shows_the_digits_that_tell():
    assert "15.002 % > 15.000 %" in run((382.49, 450, 517.5)).check("single").reason.en


def test_content_is_total_mass_over_total_volume():
    samples = [{"volume_l": volume, "fibre_mass_g": mass} for volume, mass in ((15, 405), (15, 405), (30, 990))]
    assert CALCULATOR.run({"target_kg_per_m3": 30, "samples": samples}).values["content_kg_per_m3"] == pytest.approx(30)


@pytest.mark.parametrize(("masses", "volume"), [((), 15), ((450, 450), 15), ((447, 447, 447), 14.9)])
def test_too_few_or_too_small_samples_stay_open(masses, volume):
    assert run(masses, volume=volume).verdict == "open"


def test_on_target_but_under_20_fails():
    result = run((290, 295, 292), target=20)
    assert (result.check("sum").verdict, result.check("minimum_content").verdict) == ("pass", "fail")


def test_design_can_ask_for_more():
    assert run((449, 450, 450), required_kg_per_m3=30).check("minimum_content").verdict == "fail"


@pytest.mark.parametrize(
    ("shape", "least", "most"),
    [
        ("upset-head", 30, 50),
        ("hooked", 20, 80),
        ("flattened", 20, 80),
        ("hooked-flattened", 20, 70),  # Tabelle 1 allows 15, Anlage 8 does not
        ("crimped", 20, 70),
        ("crimped-flattened", 20, 70),
    ],
)
def test_dosage_range_of_each_shape(shape, least, most):
    def verdict(target, extra_g):
        return run((15 * target, 15 * target, 15 * target + extra_g), target=target, fibre_shape=shape).verdict

    assert [verdict(least, -1), verdict(least, 0), verdict(most, 0), verdict(most, 1)] == [
        "fail",
        "pass",
        "pass",
        "fail",
    ]
