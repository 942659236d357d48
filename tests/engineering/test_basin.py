"""The basin against the settling basin of Macke/Battermann 2001, and against calculations by hand."""

from math import cos, cosh, pi, sin, sinh
from random import Random

import pytest

from apps.engineering.basin.bars import LAYERS
from apps.engineering.basin.design import CALCULATOR
from apps.engineering.basin.loads import ground_arm_m
from apps.engineering.basin.presets import SETTLING_BASIN
from apps.engineering.basin.resistance import v_rd1_kn_per_m
from apps.engineering.bending import Strip, design
from apps.engineering.calculator import Evidence, Verdict
from apps.engineering.errors import InputError


def basin(**inputs):
    return CALCULATOR.run({**SETTLING_BASIN, **inputs})


def bars(**layers):
    return {name: {"diameter_mm": diameter, "spacing_mm": spacing} for name, (diameter, spacing) in layers.items()}


def failures(result):
    return {check.name for check in result.checks if check.verdict is not Verdict.PASS}


@pytest.fixture(scope="module")
def printed():
    return CALCULATOR.run(CALCULATOR.presets["printed-bars"].inputs)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("earth_pressure_coefficient", 0.256),
        ("wall_effective_depth_m", 0.328),
        ("slab_effective_depth_m", 0.428),
        ("full_moment_knm_per_m", 45.0),
        ("full_design_moment_knm_per_m", 60.8),
        ("slab_design_shear_kn_per_m", 60.8),
        ("slab_top_axial_kn_per_m", -60.8),
        ("slab_top_moment_about_bars_knm_per_m", 50.0),
        ("wall_outer_provided_cm2_per_m", 3.14),
        ("wall_inner_provided_cm2_per_m", 5.59),
        ("wall_outer_strut_resistance_kn_per_m", 1624),
        ("slab_top_strut_resistance_kn_per_m", 2120),
    ],
)
def test_figures_that_the_paper_has_right(printed, name, value):
    assert printed.values[name] == pytest.approx(value, rel=0.002)


@pytest.mark.parametrize(
    ("name", "by_hand"),
    [
        ("surcharge_pressure_kn_per_m2", 10 * 0.256),  # printed 2.30
        ("empty_moment_knm_per_m", 0.256 * (18 * 27 / 6 + 10 * 9 / 2)),  # 34.55
        ("empty_design_moment_knm_per_m", 0.256 * (1.35 * 81 + 1.5 * 45)),  # 46.66
        ("wall_inner_steel_cm2_per_m", 2.36 * (60.75 + 30 * 0.128) / 32.8 - 30 / 43.5),  # 3.73
        ("slab_top_steel_cm2_per_m", 2.34 * 50.0 / 42.8 + 60.8 / 43.5),  # 2.81
        ("slab_top_steel_stress_mpa", 10 * ((45 - 45 * 0.178) / (0.983 * 0.428) + 45) / 3.14),  # 48.3
        ("slab_top_shear_resistance_kn_per_m", (0.28 * 1.172 * 1.2293 - 0.15 * 0.0608 / 0.5) * 428),  # 5490
        ("wall_restraint_steel_cm2_per_m", 0.8 * 1.9 * 4000 / 160),  # 3.80
        ("slab_restraint_steel_cm2_per_m", 0.8 * 1.9 * 5000 / 160),
    ],
)
def test_figures_that_the_paper_has_wrong(printed, name, by_hand):
    assert printed.values[name] == pytest.approx(by_hand, rel=0.01)


@pytest.mark.parametrize(
    ("thickness", "depth", "moment", "axial", "steel"),
    [(0.4, 0.328, 46.66, 40.5, 2.80), (0.4, 0.328, 59.6, 40.5, 3.73), (0.5, 0.428, 46.6, 42.0, 2.00)],
)
def test_the_papers_own_forces_give_its_steel(thickness, depth, moment, axial, steel):
    bending = design(Strip(thickness, depth, 17), moment_knm_per_m=moment, axial_kn_per_m=axial)

    assert bending.steel_cm2_per_m == pytest.approx(steel, rel=0.015)


@pytest.mark.parametrize(
    ("steel", "thickness", "depth", "axial", "resistance"),
    [(3.14, 0.4, 0.328, 0, 145), (5.59, 0.4, 0.328, 0, 148), (3.14, 0.5, 0.428, 42, 178)],
)
def test_shear_resistance_with_the_papers_axial_loads(steel, thickness, depth, axial, resistance):
    assert v_rd1_kn_per_m(
        tau_rd_mpa=0.28, steel_cm2_per_m=steel, thickness_m=thickness, effective_depth_m=depth, axial_kn_per_m=axial
    ) == pytest.approx(resistance, abs=0.6)


def test_the_papers_bars_show_the_failures_that_it_missed(printed):
    assert {"slab_top_bending", "slab_top_cracks", "wall_restraint", "slab_restraint"} <= failures(printed)
    assert not {"wall_outer_bending", "wall_inner_bending", "slab_bottom_bending"} & failures(printed)
    assert printed.verdict is Verdict.FAIL


def test_designed_bars_pass():
    result = basin()

    assert result.verdict is Verdict.PASS
    assert result.requirement.concrete_class == "C30/37"
    assert any("buoyancy" in note.en for note in result.notes)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"in_groundwater": True}, {"scope"}),
        ({"bars": bars(wall_outer=(6, 90))}, {"wall_outer_minimum"}),
        ({"bars": bars(wall_inner=(12, 225))}, {"wall_inner_cracks"}),  # 243 N/mm² allows 8.8 mm
        ({"bars": bars(wall_horizontal=(10, 85))}, {"wall_restraint", "wall_restraint_cracks"}),
        ({"bars": bars(wall_horizontal=(14, 80))}, {"wall_restraint_cracks"}),  # 158 N/mm² allows 13.7 mm
        ({"bars": bars(slab_top=(8, 75))}, {"slab_span_bending", "slab_span_cracks"}),
        ({"bars": bars(slab_top=(8, 75)), "ground_reaction": False}, set()),
        ({"bars": bars(wall_outer=(25, 400))}, {"spacing"}),
        ({"bars": bars(wall_outer=(25, 45))}, {"spacing"}),
    ],
)
def test_each_weakness_fails_its_own_check(inputs, expected):
    assert failures(basin(**inputs)) == expected


def test_heavy_bridge_fails_the_slab_in_shear_and_the_wall_in_slenderness():
    assert {"slab_top_shear", "wall_slenderness"} <= failures(basin(bridge_load_kn_per_m=400))


def test_overloaded_wall_fails_with_a_warning():
    result = basin(depth_m=9, wall_thickness_m=0.25)

    assert "wall_inner_bending" in failures(result)
    assert "wall_inner_steel_cm2_per_m" not in result.values
    assert any("no bars" in warning.en for warning in result.warnings)


def test_thick_bars_lower_the_second_layer_and_change_the_order():
    result = basin(bars=bars(slab_top=(20, 100), slab_lengthwise=(25, 75), wall_horizontal=(20, 100)))

    assert result.values["slab_lengthwise_effective_depth_m"] == pytest.approx(0.5 - 0.05 - 0.020 - 0.0125)
    assert any("vertical bars must lie nearest" in note.en for note in result.notes)


def test_ground_reaction_is_marked_as_our_own_and_leaving_it_out_warns():
    result = basin()

    assert result.values["slab_span_moment_knm_per_m"] == pytest.approx(60.75 * (1 + 0.25) + 54 * 5 / 4)
    assert result.check("slab_span_bending").clause.evidence is Evidence.UNCONFIRMED
    assert any("ground's reaction" in warning.en for warning in basin(ground_reaction=False).warnings)


@pytest.mark.parametrize("length", [0.5, 1, 1.8, 2.2, 2.4, 2.6, 3, 5, 12])
def test_ground_arm_bounds_the_beam_on_elastic_ground(length):
    def moment(at):  # of a free beam with a unit load at each end, in elastic lengths
        rest = length - at
        return (sinh(at) * sin(rest) + sinh(rest) * sin(at)) / (sinh(length) + sin(length))

    def pressure(at):
        return 2 * (cosh(at) * cos(length - at) + cosh(length - at) * cos(at)) / (sinh(length) + sin(length))

    places = [length * (n + 0.5) / 1000 for n in range(1000)]
    greatest = max(map(moment, places))

    assert sum(map(pressure, places)) * length / 1000 == pytest.approx(2, rel=0.001)
    assert greatest <= ground_arm_m(clear_span_m=length, elastic_length_m=1) <= 1.5 * greatest


def test_diagrams_fall_from_the_forces_at_the_foot_to_nil():
    lines = {diagram.name: diagram.points for diagram in basin().diagrams}

    assert lines["moment-full"][0] == pytest.approx((0, 60.75))
    assert lines["moment-full"][12] == pytest.approx((1.5, 60.75 / 8))
    assert lines["shear-full"][12] == pytest.approx((1.5, 60.75 / 4))
    assert lines["pressure-empty"][-1] == pytest.approx((3, 2.56), abs=0.005)
    assert lines["moment-empty"][-1] == (3, 0)


def test_parts_stand_in_pour_order_with_their_volumes():
    volumes = {name: value for name, value in basin().values.items() if name.startswith("volume_")}
    expected = {
        "volume_hoppers_m3": 22.7,  # printed, from rounded frustums
        "volume_slab_m3": 22.8 * 5.8 * 0.5,
        "volume_long_wall_1_m3": 22.8 * 3 * 0.4,
        "volume_long_wall_2_m3": 22.8 * 3 * 0.4,
        "volume_inlet_wall_m3": 6.0,
        "volume_outlet_wall_m3": 6.0,  # printed
        "volume_wings_m3": 1.5 + 6.6,  # printed
        "volume_inlet_m3": 8.0,  # printed
        "volume_outlet_m3": 6.5,  # printed
    }

    assert list(volumes) == list(expected)
    assert volumes == pytest.approx(expected, abs=0.09)


def test_total_is_the_printed_one_without_its_overlaps():
    counted_twice, left_out = 2 * 22 * 0.4 * 0.5, 5 * 0.4 * 0.5  # the slab under the long walls, and the outlet wall

    assert basin().values["concrete_volume_m3"] == pytest.approx(185.9 - counted_twice + left_out, abs=0.15)


def test_schedule_covers_the_slab_with_its_bars(printed):
    rows = next(table for table in printed.tables if table.name == "bar-schedule").rows[:-1]
    mass = {row[2].en: row[7] for row in rows if row[1].en == "Slab"}
    lengthwise_m = 2 * 65 * (22.7 + 0.83)  # 65 runs on each face, each with one full lap of 2 · 414 mm

    assert mass["Slab, top, crosswise"] == pytest.approx(254 * 5.7 * pi * 0.003**2 * 7850)
    assert mass["Slab, lengthwise, each face"] == pytest.approx(lengthwise_m * pi * 0.004**2 * 7850)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"wall_thickness_m": 0.15, "cover_mm": 55}, "cover_mm"),
        ({"hoppers": {**SETTLING_BASIN["hoppers"], "count": 7}}, "hoppers"),
        ({"bars": {"slab_top": {"diameter_mm": 8}}}, "bars.slab_top.spacing_mm"),
        ({"concrete_class": "C16/20"}, "concrete_class"),
    ],
)
def test_impossible_input_is_refused_by_name(inputs, field):
    with pytest.raises(InputError) as refusal:
        basin(**inputs)

    assert list(refusal.value.problems) == [field]


def usual_basin(random):
    depth = random.uniform(1, 5)
    return {
        "width_m": random.uniform(2, 15),
        "depth_m": depth,
        "wall_thickness_m": 0.25 + depth * random.uniform(0.04, 0.08),
        "slab_thickness_m": 0.25 + depth * random.uniform(0.06, 0.1),
        "concrete_class": random.choice(["C20/25", "C25/30", "C30/37"]),
        "friction_angle_deg": random.uniform(20, 40),
        "surcharge_kn_per_m2": random.uniform(0, 30),
        "early_tensile_strength_mpa": random.uniform(1.2, 2.5),
    }


@pytest.mark.parametrize("seed", range(10))
def test_designed_bars_pass_when_they_are_given_back(seed):
    inputs = usual_basin(Random(seed))
    values = basin(**inputs).values
    designed = {name: (values[f"{name}_diameter_mm"], values[f"{name}_spacing_mm"]) for name in LAYERS}

    assert failures(basin(**inputs, bars=bars(**designed))) == set()


@pytest.mark.parametrize("seed", range(10))
def test_more_load_never_needs_less_steel(seed):
    inputs = usual_basin(Random(seed))
    before = basin(**inputs).values
    zones = ("wall_outer", "wall_inner", "slab_bottom", "slab_top", "slab_span", "slab_end_bottom", "slab_end_top")
    names = [*(f"{zone}_steel_cm2_per_m" for zone in zones), *(f"{layer}_provided_cm2_per_m" for layer in LAYERS)]
    for change in (
        {"depth_m": inputs["depth_m"] + 0.3},
        {"surcharge_kn_per_m2": inputs["surcharge_kn_per_m2"] + 5},
        {"friction_angle_deg": inputs["friction_angle_deg"] - 3},
        {"bridge_load_kn_per_m": 20},
    ):
        after = basin(**inputs | change).values
        assert [name for name in names if after[name] < before[name]] == [], change


def test_restraint_along_the_longer_side_cannot_be_skipped_by_calling_it_the_width():
    swapped = basin(length_m=5, width_m=22)
    assert (swapped.verdict, swapped.check("slab_restraint_across").verdict) == ("open", "open")
    warned = [any("across" in each.en for each in basin(width_m=width).warnings) for width in (11, 11.1, 22)]
    assert warned == [False, True, True]
