"""What must hold for any wall, on seeded random ones."""

import json
import math
from itertools import pairwise
from random import Random

import pytest

from apps.engineering.calculator import Result
from apps.engineering.concrete import CONCRETE_CLASSES
from apps.engineering.z_71_2_34.wall import CALCULATOR, section

LAYERS = 2000


def usual_wall(dice):
    height = round(dice.uniform(2.2, 3), 2)
    wall = {
        "clear_height_m": height,
        "thickness_m": dice.choice([0.15, 0.2, 0.24, 0.3]),
        "length_m": round(dice.uniform(2.5, 12), 2),
        "spanning": dice.choice(["one-way", "two-way"]),
        "concrete_class": dice.choice(["C20/25", "C25/30", "C30/37"]),
        "f_eq_ctk_2_mpa": dice.choice([None, 0.6, 1.0, 1.6]),
        "fill_height_m": round(dice.uniform(0.3, height), 2),
        "friction_angle_deg": dice.uniform(20, 38),
        "soil_unit_weight_kn_per_m3": dice.uniform(17, 22),
        "surcharge_kn_per_m2": dice.uniform(0, 17),
        "min_axial_load_kn_per_m": dice.uniform(0, 60),
        "max_design_axial_load_kn_per_m": dice.uniform(60, dice.choice([120, 700])),
        "eccentricity_m": dice.choice([0, 0, 0.03]),
    }
    if dice.random() < 0.3:
        wall["openings"] = [{"start_m": wall["length_m"] / 3, "width_m": 0.8, "height_m": 0.6, "depth_above_m": 0.3}]
    return wall


def extreme_wall(dice):
    def within(low, high):
        return dice.choice([low, high, dice.uniform(low, high), low + (high - low) * dice.random() ** 6])

    height, thickness, length, friction = within(0.5, 10), within(0.05, 1), within(0.1, 200), within(5, 50)
    least, greatest = sorted((within(0, 20_000), within(0, 20_000)))
    opening = {"start_m": length / 4, "width_m": min(length / 2, 20), "height_m": height / 2, "depth_above_m": 0}
    return {
        "clear_height_m": height,
        "thickness_m": thickness,
        "length_m": length,
        "spanning": dice.choice(["one-way", "two-way"]),
        "edges_held": dice.choice(["two", "three", "four"]),
        "concrete_class": dice.choice(CONCRETE_CLASSES),
        "f_eq_ctk_2_mpa": dice.choice([None, within(0, 10)]),
        "fill_height_m": min(within(0, height), height),
        "friction_angle_deg": friction,
        "wall_friction_deg": min(within(0, friction), friction),
        "soil_unit_weight_kn_per_m3": within(5, 30),
        "surcharge_kn_per_m2": within(0, 500),
        "min_axial_load_kn_per_m": least,
        "max_design_axial_load_kn_per_m": greatest,
        "eccentricity_m": within(0, 1),
        "chase_depth_m": within(0, thickness - 0.011),
        "openings": dice.choice([[], [], [opening]]),
        "joints_at_m": dice.choice([[], [], [length * dice.uniform(0.1, 0.99)]]),
    }


def by_layers(*, top, bottom, omega):
    """ν and μ of a strain plane in ‰, summed over thin layers."""
    nu = mu = 0
    for layer in range(LAYERS):
        depth = (layer + 0.5) / LAYERS
        strain = top + (bottom - top) * depth
        stress = -omega if strain < 0 else 1 - (1 - min(strain, 2) / 2) ** 2
        nu, mu = nu + stress / LAYERS, mu + stress * (0.5 - depth) / LAYERS
    return nu, mu


def test_cracked_section_is_in_equilibrium_at_a_limit_strain():
    dice = Random(1)
    for _ in range(60):
        nu = dice.uniform(0, 0.5)
        mu = section.plain_mu(nu=nu) + dice.uniform(0.001, 0.03)
        state = section.cracked_state(nu=nu, mu=mu)
        top, bottom = state.concrete_permille, state.concrete_permille * (1 - 1 / state.xi)
        assert max(top / 3.5, -bottom / 10) == pytest.approx(1)
        assert by_layers(top=top, bottom=bottom, omega=state.omega) == pytest.approx((nu, mu), abs=2e-4)


@pytest.mark.parametrize(("top", "bottom"), [(1, -10), (3.5, -10), (3.5, -2), (3.5, 0), (2.75, 1), (2, 2)])
def test_plain_section_agrees_with_its_limit_strain_planes(top, bottom):
    nu, mu = by_layers(top=top, bottom=bottom, omega=0)
    assert section.plain_mu(nu=nu) == pytest.approx(mu, abs=1e-5)


def test_lines_are_in_equilibrium_with_the_load():
    dice = Random(2)
    for _ in range(20):
        wall = {**usual_wall(dice), "spanning": "one-way"}
        result = CALCULATOR.run(wall)
        pressure, shear, moment = (diagram.points for diagram in result.diagrams)
        load = sum((top - foot) * (a + b) / 2 for (foot, a), (top, b) in pairwise(pressure))
        about_foot = sum((top**2 - foot**2) * a / 2 for (foot, a), (top, _) in pairwise(pressure))
        foot, head = result.values["foot_reaction_kn_per_m"], result.values["head_reaction_kn_per_m"]
        assert (foot + head, head * wall["clear_height_m"]) == pytest.approx((load, about_foot))
        assert (shear[0][1], shear[-1][1], moment[0][1], moment[-1][1]) == pytest.approx((foot, -head, 0, 0), abs=1e-9)
        assert max(value for _, value in moment) == pytest.approx(result.values["design_moment_knm_per_m"])


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("surcharge_kn_per_m2", 1.5),
        ("soil_unit_weight_kn_per_m3", 1.2),
        ("max_design_axial_load_kn_per_m", 1.5),
        ("eccentricity_m", 1.5),
        ("min_axial_load_kn_per_m", 0.5),
    ],
)
def test_worse_loads_never_need_less_strength_nor_mend_a_check(name, factor):
    dice = Random(name)
    for _ in range(16):
        wall = {**usual_wall(dice), "f_eq_ctk_2_mpa": 0.8}
        before, after = CALCULATOR.run(wall), CALCULATOR.run({**wall, name: wall[name] * factor})
        needs = [result.values.get("required_f_eq_ctk_2_mpa", math.inf) for result in (before, after)]
        assert needs[1] >= needs[0] - 1e-8
        assert all(after.check(check.name).verdict == "fail" for check in before.checks if check.verdict == "fail")


def test_proposed_wall_passes_and_a_centimetre_less_does_not():
    dice, proposed = Random(3), 0
    for _ in range(24):
        wall = usual_wall(dice)
        result = CALCULATOR.run(wall)
        thinnest = result.values.get("min_thickness_m", math.inf)
        assert result.verdict != "pass" or thinnest <= wall["thickness_m"]
        if thinnest < math.inf:
            proposed += 1
            assert CALCULATOR.run({**wall, "thickness_m": thinnest}).verdict == "pass"
            assert CALCULATOR.run({**wall, "thickness_m": round(thinnest - 0.01, 2)}).verdict != "pass"
    assert proposed > 12


def test_any_wall_in_range_gives_a_finite_result():
    dice, verdicts = Random(4), set()
    for _ in range(80):
        result = CALCULATOR.run(extreme_wall(dice))
        verdicts.add(result.check("bending").verdict)
        assert Result.from_stored(json.loads(json.dumps(result.stored(), allow_nan=False))) == result
        assert result.requirement or result.verdict == "fail"
    assert verdicts >= {"pass", "fail"}
