"""The worked example's printed figures, and the highest rise that such formwork bears."""

from decimal import Decimal
from random import Random

import pytest
from pytest import approx

from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.engineering.errors import InputError
from apps.engineering.single_sided import CALCULATOR, FORMWORK_INPUTS
from apps.engineering.single_sided.members import flatness_tolerance_mm

# The source rounds as it goes, so its last digit may differ.
PRINTED = {
    "rise_m_per_h": (3, 0),
    "pressure_kn_per_m2": (49, 0),
    "hydrostatic_height_m": (1.96, 0),
    "sheathing_shear_stress_mpa": (0.525, 0.0001),
    "sheathing_design_shear_strength_mpa": (0.5923, 0.0001),
    "sheathing_moment_knm_per_m": (0.53, 0.005),
    "sheathing_bending_stress_mpa": (7.2109, 0.012),
    "sheathing_design_bending_strength_mpa": (7.7438, 0.0001),
    "sheathing_bending_utilisation": (0.93, 0.005),
    "sheathing_deflection_mm": (0.4, 0.05),
    "joist_load_kn_per_m": (11.76, 0),
    "joist_shear_kn": (15.44, 0.006),
    "joist_shear_utilisation": (0.94, 0.005),
    "joist_moment_knm": (4.32, 0.005),
    "joist_bending_utilisation": (0.58, 0.005),
    "joist_deflection_mm": (1.3, 0.05),
    "resultant_kn_per_m": (74.48, 0.005),
    "lever_arm_m": (0.69, 0.006),
    "rear_support_kn_per_m": (33.53, 0.1),
    "front_support_kn_per_m": (40.95, 0.1),
    "anchor_force_kn_per_m": (105.33, 0.005),
    "uplift_safety": (2.23, 0.02),
    "critical_anchor_angle_deg": (24.13, 0.2),
    "max_anchor_spacing_m": (0.85, 0.005),
    "force_per_anchor_kn": (65.83, 0.005),
}


def run(**changes):
    return CALCULATOR.run({**CALCULATOR.example, **changes})


def at_limit(**changes):
    return run(placing_rate_m3_per_h=None, **changes)


def failed(result):
    return {check.name for check in result.checks if check.verdict == "fail"}


@pytest.mark.parametrize("name", PRINTED)
def test_printed_figure(name):
    figure, tolerance = PRINTED[name]
    assert run().values[name] == approx(figure, abs=tolerance + 1e-9)


def test_thicker_anchors_may_stand_further_apart():
    assert run(anchor_diameter_mm=20).values["max_anchor_spacing_m"] == approx(1.52, abs=0.005)


def test_sheathing_shear_is_not_the_misprinted_092():
    assert run().values["sheathing_shear_utilisation"] == approx(525 / 592.3, abs=1e-4)


def test_walers_and_flatness():
    values = run().values  # q = 49 · 1.25 kN/m over 1.25 m
    assert values["waler_stress_mpa"] == approx(218, abs=0.5)
    assert values["waler_shear_stress_mpa"] == approx(71.8, abs=0.05)
    assert values["flatness_deflection_mm"] == approx(0.374 + 1.307 + 2.250, abs=0.002)
    assert values["flatness_tolerance_mm"] == approx(5 + 5 * 0.4 / 3)
    assert failed(run(flatness_line=7)) == {"flatness_overall"}


@pytest.mark.parametrize(("line", "distance", "mm"), [(5, "0.05", 5), (5, "4", 15), (6, "7", 15), (7, "20", 20)])
def test_flatness_table(line, distance, mm):
    assert flatness_tolerance_mm(line=line, distance_m=Decimal(distance)) == mm


def test_joists_limit_the_worked_wall():
    result = at_limit()  # 16.5/(1.25 · 1.5 · 0.24 · 0.7) = 52.38 kN/m², and (52.38 − 19)/10 m/h
    names = ("permitted_pressure_kn_per_m2", "max_rise_m_per_h", "rise_m_per_h", "free_height_m")
    assert [result.values[name] for name in names] == approx([52.38, 3.33, 3.33, 2.0952])
    assert result.verdict == "pass"


def test_anchors_limit_the_pressure():
    values = at_limit(anchors_per_frame=1).values  # 2.5 σ − σ²/50 = 90 · cos 45°/1.25
    assert values["permitted_pressure_kn_per_m2"] == approx(25.61)
    assert values["max_rise_m_per_h"] == approx(0.66)


def test_flat_anchor_lifts_the_frame_and_permits_nothing():
    result = run(anchor_angle_deg=20)
    assert "uplift" in failed(result)
    assert result.values["max_rise_m_per_h"] == result.values["free_height_m"] == 0


def test_frame_that_would_lift_in_a_slower_pour_fails():
    result = run(anchor_angle_deg=26)  # b · tan α = 0.751 m; e = 0.695 m at 49 kN/m², 0.851 m at 25 kN/m²
    assert failed(result) == {"uplift_when_slow", "bearable_rise"}
    assert result.values["slow_lever_arm_m"] == approx(0.851, abs=0.001)


def test_resultant_below_the_pivot_is_open():
    assert at_limit(height_m=0.4).verdict == "open"


def test_pour_above_the_formwork_fails():
    assert failed(run(formwork_height_m=2.4)) == {"scope"}


def test_highest_rise_holds_and_a_faster_one_does_not():
    random, limited = Random(1), 0
    for _ in range(80):
        wall = {
            "consistency": random.choice(["F1", "F2", "F3", "F4", "F5", "SCC"]),
            "height_m": random.randint(100, 400) / 100,
            "joist_spacing_m": random.randint(15, 30) / 100,
            "waler_spacing_m": random.randint(80, 160) / 100,
            "frame_spacing_m": random.randint(60, 140) / 100,
            "frame_base_m": 2.5,
            "anchors_per_frame": random.randint(1, 3),
            "flatness_line": random.choice([5, 6, 7]),
        }
        result = at_limit(**wall)
        most = result.values["max_rise_m_per_h"]
        assert result.verdict == ("pass" if most else "fail"), wall
        if 0 < most < 7:
            limited += 1
            assert at_limit(**wall, rise_m_per_h=most / 2).verdict == "pass", wall
            assert at_limit(**wall, rise_m_per_h=most + 0.02).verdict == "fail", wall
    assert limited > 20


def test_inputs_split_into_formwork_and_pour():
    pour = {spec.name for spec in CALCULATOR.fields} - set(FORMWORK_INPUTS)
    fresh = {spec.name for spec in calculator("fresh-pressure").fields}
    assert pour ^ fresh == {"thickness_m", "length_m", "permitted_pressure_kn_per_m2"}


@pytest.mark.parametrize(
    ("field", "value"),
    [("joist_spacing_m", 0.08), ("plan_area_m2", 5), ("thickness_m", None), ("sheathing_thickness_mm", 0.021)],
)
def test_impossible_input_is_refused(field, value):
    with pytest.raises(InputError, match=field):
        run(**{field: value})


def test_drawing_is_stored_and_older_results_read_without_one():
    stored = run().stored()
    assert Result.from_stored(stored).formwork == run().formwork
    del stored["formwork"]
    assert Result.from_stored(stored).formwork is None


@pytest.mark.parametrize(("base_m", "verdict"), [(0.3, "pass"), (0.2999, "fail")])
def test_a_frame_on_the_point_of_lifting_holds(base_m, verdict):
    # Hydrostatic over 0.90 m, the resultant lies 0.30 m high. At 45° the front support is then exactly nil.
    result = CALCULATOR.run({**CALCULATOR.example, "height_m": 0.9, "pivot_height_m": 0, "frame_base_m": base_m})
    assert {result.check(name).verdict for name in ("uplift", "uplift_when_slow", "bearable_rise")} == {verdict}


def test_a_resultant_exactly_at_the_pivot_stays_open():
    result = CALCULATOR.run({**CALCULATOR.example, "height_m": 0.9, "pivot_height_m": 0.3})
    assert result.check("uplift").verdict == "open"
