"""The fibre-concrete and formwork calculators as a checking engineer meets them: line by line, with a calculator."""

import math

import pytest

from apps.engineering.calculator.inputs import describe
from apps.engineering.catalogue import calculator
from apps.engineering.errors import InputError
from tests.engineering.by_hand import typed_in

WINDOW = {"start_m": 2, "width_m": 1, "height_m": 0.6, "depth_above_m": 0.3}
# Changes to each calculator's example that between them reach every formula.
VARIANTS = {
    "fibre-wall": [
        {"spanning": "two-way", "length_m": 2.6, "edges_held": "four", "wall_friction_deg": 15},
        {"openings": [WINDOW], "chase_depth_m": 0.04, "eccentricity_m": 0.02, "max_design_axial_load_kn_per_m": 400},
        {"length_m": 1.5, "edges_held": "four", "surcharge_kn_per_m2": 80, "thickness_m": 0.2},
        {"edges_held": "three", "length_m": 2, "chart_f_eq_ctd_2_mpa": 0.4, "chart_alpha_sys": 0.9},
        {"fill_height_m": 0, "eccentricity_m": 0.1, "length_m": 2},
    ],
    "fibre-lintel": [{"pier_width_m": 1}, {"pier_width_m": 1, "next_depth_above_m": 0.4}],
    "washout": [{"required_kg_per_m3": 28}],
    "beam-series": [{"f_eq_2_mpa": [2.1, 2.6, 1.9, 2.4, 2.8, 2.2]}],
    "fresh-pressure": [
        {"consistency": "F5", "setting_time_h": 8, "colder_by_k": 3},
        {"colder_by_k": -4, "rise_m_per_h": None, "placing_rate_m3_per_h": 15, "plan_area_m2": 7},
    ],
    "eps-formwork": [{"levelling_course": True}, {"consistency": "F4", "colder_by_k": 3, "setting_time_h": 6}],
    "single-sided-formwork": [
        {"placing_rate_m3_per_h": None, "anchors_per_frame": 1, "waler_load_width_m": 1.1},
        {"consistency": "F5", "anchor_angle_deg": 35, "height_m": 3.2},
    ],
    "pour-schedule": [
        {"placing": "crane", "skip_volume_l": 750, "openings_m3": 1.2},
        {"placing": "crane", "skip_volume_l": 750, "placing_rate_m3_per_h": None, "crane_cycle_min": 7},
    ],
    "curing": [{"exposure_classes": ["XM1"]}],
    "rise-log": [{"free_height_m": 1}],
    "cube-acceptance": [{"strengths_mpa": [40, 44, 47] * count, "supervision_class": "3"} for count in (3, 12)],
    "cube-conformity": [{"strengths_mpa": [40] * 34 + [36, 31] * 7}],
    "dosing": [],
    "dafstb-series": [{"f_cfl_l2_mpa": [0.5, 2, 3, 1, 4, 2]}],
    "en-14651-series": [],
    "astm-c1609-series": [],
}


@pytest.mark.parametrize(("kind", "change"), [(kind, each) for kind, more in VARIANTS.items() for each in [{}, *more]])
def test_substituted_values_give_the_stated_result(kind, change):
    steps = calculator(kind).run({**calculator(kind).example, **change}).steps
    worked = [step for step in steps if step.substituted.en]
    assert worked
    for step in worked:
        assert typed_in(step.substituted.en) == pytest.approx(step.value, rel=0.004, abs=10**-step.digits), step.name
        assert step.substituted.de == step.substituted.en.replace(".", ",")


@pytest.mark.parametrize("kind", VARIANTS)
def test_example_and_presets_pass(kind):
    declared = calculator(kind)
    starts = [declared.example, *(preset.inputs for preset in declared.presets.values())]
    assert {declared.run(inputs).verdict for inputs in starts} == {"pass"}


@pytest.mark.parametrize("kind", VARIANTS)
@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf, "NaN", 1e30, -1000, True, "1,5x"])
def test_every_number_refuses_what_is_none(kind, bad):
    declared = calculator(kind)
    for spec in (spec for spec in describe(declared.inputs) if spec.kind == "number"):
        with pytest.raises(InputError, match=spec.name):
            declared.run({**declared.example, spec.name: [bad] if spec.many else bad})


@pytest.mark.parametrize("kind", VARIANTS)
def test_unknown_field_is_refused(kind):
    with pytest.raises(InputError, match="hight_m"):
        calculator(kind).run({**calculator(kind).example, "hight_m": 2})
