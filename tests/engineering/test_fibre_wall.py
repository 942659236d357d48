"""Hand calculations on one wall: l = l_e = 2.5 m, φ = 30°, γ = 19 kN/m³ and p = 5 kN/m².

k = (1/3 + 1/2)/2 = 5/12, so q_k = 11.979 and q_d = 16.484 kN/m², and m_d = q_d l²/8 = 12.878 kNm/m.
"""

import pytest

from apps.engineering.calculator import Evidence, Requirement
from apps.engineering.z_71_2_34.wall import CALCULATOR

WALL = {
    "clear_height_m": 2.5,
    "thickness_m": 0.25,
    "length_m": 8,
    "fill_height_m": 2.5,
    "concrete_class": "C30/37",
    "friction_angle_deg": 30,
    "soil_unit_weight_kn_per_m3": 19,
    "surcharge_kn_per_m2": 5,
    "min_axial_load_kn_per_m": 30,
    "max_design_axial_load_kn_per_m": 90,
}
THIN = {"thickness_m": 0.2, "concrete_class": "C20/25"}
WINDOW = {"start_m": 2, "width_m": 1, "height_m": 0.6, "depth_above_m": 0.3, "direct_load_kn_per_m": 30}


def run(**changes):
    return CALCULATOR.run({**WALL, **changes})


def failed(result):
    return {check.name for check in result.checks if check.verdict == "fail"}


def said(texts):
    return " ".join(text.en for text in texts)


def test_forces():
    values = run().values
    assert values["earth_pressure_kn_per_m2"] == pytest.approx(11.979, abs=0.001)
    assert values["design_moment_knm_per_m"] == pytest.approx(12.878, abs=0.001)
    assert values["foot_reaction_kn_per_m"] == pytest.approx(16.484 * 1.25, abs=0.001)
    assert values["design_shear_kn_per_m"] == pytest.approx(16.484 * (1.25 - 0.88 * 0.25), abs=0.001)
    assert values["joint_resistance_kn_per_m"] == pytest.approx(84 * 3.10723 * 0.25 + 0.7 * 30, abs=0.001)
    assert values["service_stress_mpa"] == pytest.approx((9.3587 * 96 - 120) / 1000, abs=0.0001)


def test_requirement_is_rounded_up_and_names_the_approval():
    result = run(consistency="F3")
    assert result.verdict == "pass"
    assert result.values["required_f_eq_ctk_2_mpa"] == pytest.approx(0.4874, abs=0.0001)
    assert result.requirement == Requirement("C30/37", "F3", f_eq_ctk_2_mpa=0.49, approval="Z-71.2-34")


def test_given_strength_is_compared_unrounded():
    assert failed(run(f_eq_ctk_2_mpa=0.4873)) == {"bending"}
    assert failed(run(f_eq_ctk_2_mpa=0.4875)) == set()


def test_thin_wall_of_weak_concrete_cracks_in_service():
    result = run(**THIN, f_eq_ctk_2_mpa=0.9)
    assert result.values["service_stress_mpa"] == pytest.approx(1.2538, abs=0.0001)
    assert failed(result) == {"uncracked"}


def test_strength_beyond_the_tables_stays_open_until_a_mix_is_named():
    short = {"thickness_m": 0.22, "length_m": 1.3}
    assert run(**short).check("weak_fibre").verdict == "open"
    assert run(**short, f_eq_ctk_2_mpa=2.5).verdict == "pass"


def test_weak_fibres_set_the_requirement_of_a_short_wall():
    values = run(thickness_m=0.15, concrete_class="C20/25", length_m=2.2222).values
    assert values["weak_fibre_least_axial_moment_knm_per_m"] == pytest.approx(
        1.35 * 28.75 / 3 * 6.25 / 8 / 0.4321, abs=0.01
    )
    assert values["required_f_eq_ctk_2_mpa"] == pytest.approx(2.605, abs=0.001)


def test_shear_sets_the_requirement_when_the_axial_load_carries_the_moment():
    values = run(min_axial_load_kn_per_m=200, max_design_axial_load_kn_per_m=300).values
    assert values["bending_f_eq_ctk_2_mpa"] == 0
    assert values["required_f_eq_ctk_2_mpa"] == pytest.approx(16.979 / 118.125, abs=0.0001)


def test_shear_counts_no_strength_beyond_tabelle_3():
    assert run(f_eq_ctk_2_mpa=2).values["shear_resistance_kn_per_m"] == pytest.approx(141.75)


def test_shear_needs_five_thicknesses_of_length():
    assert run(thickness_m=0.22, length_m=1.1).check("shear").verdict == "pass"
    assert run(thickness_m=0.22, length_m=1.09).check("shear").verdict == "fail"


def test_shear_of_a_thick_wall_is_marked_as_extrapolated():
    result = run(thickness_m=0.31)
    assert result.check("shear").clause.evidence == Evidence.UNCONFIRMED
    assert "extrapolated" in said(result.warnings)


def test_joint_at_the_foot_fails_first():
    """With 1.5 m of fill under p = 120: q_d = 83.02, A = 87.2 and B = 37.4 against 86.25 kN/m."""
    result = run(fill_height_m=1.5, surcharge_kn_per_m2=120)
    assert (result.check("foot_joint").verdict, result.check("head_joint").verdict) == ("fail", "pass")


def test_horizontal_moment_has_no_axial_load_to_help_it():
    values = run(**THIN, spanning="two-way", length_m=2.5).values
    assert values["bending_f_eq_ctk_2_mpa"] == pytest.approx(0.5159, abs=0.0001)
    assert values["service_stress_mpa"] == pytest.approx(11.979 * 6.25 / 16 * 150 / 1000, abs=0.0001)


@pytest.mark.parametrize(
    "change", [{"length_m": 2.49}, {"fill_height_m": 1.24}, {"joints_at_m": [2]}, {"openings": [WINDOW]}]
)
def test_panel_that_cannot_span_both_ways_is_designed_one_way(change):
    result = run(**{"spanning": "two-way", "length_m": 5, **change})
    assert result.values["vertical_share"] == 1
    assert "one-way instead" in said(result.warnings)


def test_eccentric_greatest_load_can_govern():
    result = run(eccentricity_m=0.12, max_design_axial_load_kn_per_m=600)
    values = result.values
    assert values["bending_greatest_axial_moment_knm_per_m"] == pytest.approx(12.878 + 72, abs=0.001)
    assert values["bending_greatest_axial_f_eq_ctd_2_mpa"] > values["bending_least_axial_f_eq_ctd_2_mpa"]
    assert values["service_stress_mpa"] == pytest.approx(
        (96 * (9.3587 + 600 / 1.35 * 0.12) - 2400 / 1.35) / 1000, abs=0.001
    )
    assert values["foot_joint_shear_kn_per_m"] == pytest.approx(20.605 + 72 / 2.5, abs=0.001)
    assert "uncracked" in failed(result)


@pytest.mark.parametrize(
    ("edges", "length", "expected"),
    [("two", 5, 2.5), ("three", 2.5, 2.5 * 0.9), ("four", 5, 2.5 * 0.8), ("four", 2, 1.0)],
)
def test_buckling_length(edges, length, expected):
    assert run(edges_held=edges, length_m=length).values["buckling_length_m"] == pytest.approx(expected)


def test_cross_walls_do_not_hold_a_wall_with_a_joint():
    assert run(edges_held="four", joints_at_m=[4]).values["buckling_length_m"] == 2.5


def test_second_order():
    """e_tot = 12.878/400 + 0.00625 = 0.03845; Δe = -0.014 + 0.00538 + 0.025; n_Rd = 9444 (0.2 - 2 · 0.05483)."""
    result = run(**THIN, max_design_axial_load_kn_per_m=400)
    assert result.values["second_order_greatest_axial_resistance_kn_per_m"] == pytest.approx(853.2, abs=0.1)
    assert result.check("slenderness").verdict == "pass"
    assert run(**THIN, max_design_axial_load_kn_per_m=1400).check("slenderness").verdict == "fail"


def test_more_axial_load_does_not_cure_buckling():
    """m_d = 20.2 kNm/m is carried under 500 kN/m, but not under the 258 kN/m on the way there."""
    result = run(**THIN, surcharge_kn_per_m2=20, max_design_axial_load_kn_per_m=500)
    assert result.values["second_order_greatest_axial_resistance_kn_per_m"] > 500
    assert result.check("slenderness").verdict == "fail"


def test_stocky_wall_needs_no_second_order_check():
    result = run(thickness_m=0.35, max_design_axial_load_kn_per_m=3000)
    assert result.values["critical_axial_load_kn_per_m"] < 3000
    assert result.check("slenderness").verdict == "pass"


@pytest.mark.parametrize("chart", [None, 0.1])
def test_crushed_wall_fails_and_gives_no_requirement(chart):
    result = run(max_design_axial_load_kn_per_m=3600, chart_f_eq_ctd_2_mpa=chart)  # h f_cd = 3542 kN/m
    assert "crushes" in result.check("bending").reason.en
    assert (result.verdict, result.requirement) == ("fail", None)


def test_model_is_declared_until_the_charts_are_read():
    assert run().check("bending").clause.evidence == Evidence.UNCONFIRMED
    assert "Anlage 4" in said(run().notes)
    read = run(chart_f_eq_ctd_2_mpa=0.34, chart_alpha_sys=0.9)
    assert read.values["required_f_eq_ctk_2_mpa"] == pytest.approx(0.34 * 1.25 / (0.85 * 0.9))
    assert read.check("bending").clause.evidence == Evidence.SOURCE
    assert "Anlage 4" not in said(read.notes)
    assert not read.warnings


def test_chart_reading_for_weak_fibres():
    values = run(length_m=2, chart_weak_f_eq_ctd_2_mpa=0.68, chart_alpha_sys=1).values
    assert values["weak_fibre_f_eq_ctk_2_mpa"] == pytest.approx(0.8)


def test_chart_reading_well_below_the_model_is_queried():
    assert "below our model" in said(run(chart_f_eq_ctd_2_mpa=0.2).warnings)


def test_chase_thins_the_wall_and_moves_its_axis():
    result = run(thickness_m=0.35, chase_depth_m=0.2)
    assert (result.values["net_thickness_m"], result.values["total_eccentricity_m"]) == (0.15, 0.1)
    assert result.check("scope").verdict == "pass"
    assert result.values["concrete_volume_m3"] == pytest.approx(7)


def test_piers_carry_their_openings():
    values = run(openings=[WINDOW]).values
    assert values["design_moment_knm_per_m"] == pytest.approx(12.878 * 2.5 / 2, abs=0.001)
    assert values["greatest_axial_load_kn_per_m"] == pytest.approx(90 * 2.5 / 2)
    assert values["horizontal_moment_knm_per_m"] == pytest.approx(16.484 / 8, abs=0.001)
    assert values["tension_area_m2"] == pytest.approx(0.6 * 0.25 * 2)
    assert values["concrete_volume_m3"] == pytest.approx(0.25 * 19.4)
    assert values["steel_mass_kg"] == pytest.approx(2 * 2.2 * 0.888, abs=0.01)


def test_door_has_no_parapet():
    assert "horizontal_moment_knm_per_m" not in run(openings=[{**WINDOW, "height_m": 2.2}]).values


def test_joint_shortens_the_unbroken_length():
    assert run(joints_at_m=[6.5]).values["unbroken_length_m"] == 1.5


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"start_m": 0.7}, "pass"),
        ({"start_m": 0.69}, "fail"),
        ({"start_m": 6.31}, "fail"),
        ({"width_m": 1.51, "depth_above_m": 0.4}, "fail"),
        ({"height_m": 2.11}, "fail"),
        ({"depth_above_m": 0.19}, "fail"),
        ({"width_m": 1.5, "direct_load_kn_per_m": 30}, "fail"),  # 90 > 3.5 · 25
    ],
)
def test_lintel_over_an_opening(change, verdict):
    assert run(openings=[{**WINDOW, **change}]).check("lintel_1").verdict == verdict


def test_whole_load_counts_as_direct_unless_stated():
    heavy = {"max_design_axial_load_kn_per_m": 126}  # 5 · 25 = 125 may be direct
    assert run(**heavy, openings=[WINDOW]).check("lintel_1").verdict == "pass"
    assert run(**heavy, openings=[{**WINDOW, "direct_load_kn_per_m": None}]).check("lintel_1").verdict == "fail"


def test_narrow_pier_needs_an_arch_on_both_sides():
    second = {**WINDOW, "start_m": 3.4}
    assert run(openings=[second, WINDOW]).check("lintel_2").verdict == "pass"
    result = run(openings=[{**second, "reinforced_lintel": True}, WINDOW])
    assert result.check("lintel_2").verdict == "fail"
    assert "opening 1 is not checked" in said(result.warnings)


def test_proposes_the_thinnest_wall():
    """σ = 56.15/h² - 30/h is 1.0 N/mm² at h = 0.2224 m."""
    assert run(**THIN).values["min_thickness_m"] == 0.23


def test_proposes_nothing_outside_the_scope():
    assert "min_thickness_m" not in run(clear_height_m=3.1).values


def test_stronger_concrete_counts_as_c30():
    assert run(concrete_class="C50/60").values == run().values


def test_inner_wall_needs_no_fibre_strength():
    result = run(fill_height_m=0)
    assert (result.verdict, result.requirement.f_eq_ctk_2_mpa, result.diagrams) == ("pass", 0, [])
