from decimal import Decimal

import pytest

from apps.engineering.joints import joint_resistance_kn_per_m
from apps.engineering.limits import exact, round_down, round_up
from apps.engineering.soil import k_0, k_agh


@pytest.mark.parametrize(("friction", "wall", "expected"), [(30, 0, 0.333), (30, 20, 0.279), (35, 70 / 3, 0.224)])
def test_active_coefficient_as_tabulated(friction, wall, expected):
    assert k_agh(friction_angle_deg=friction, wall_friction_deg=wall) == pytest.approx(expected, abs=0.0005)


def test_coefficient_at_rest():
    assert k_0(friction_angle_deg=30) == pytest.approx(0.5)


@pytest.mark.parametrize(("surface", "expected"), [("rough", 0.252 * 140 + 7), ("smooth", 0.1764 * 140 + 6)])
def test_joint(surface, expected):
    found = joint_resistance_kn_per_m(f_ck_mpa=27, thickness_m=0.14, axial_load_kn_per_m=10, surface=surface)
    assert found == pytest.approx(expected)


def test_rounding_goes_to_the_safe_side_and_leaves_typed_numbers_alone():
    assert [str(round_down(value)) for value in (0.779, 0.29)] == ["0.77", "0.29"]
    assert [str(round_up(value)) for value in (0.481, 0.07)] == ["0.49", "0.07"]
    assert exact(0.35) - exact(0.2) == Decimal("0.15")
