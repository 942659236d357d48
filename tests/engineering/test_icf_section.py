import pytest

from apps.engineering.calculator import Verdict
from apps.engineering.isorast.section import CALCULATOR


def section(**inputs):
    return CALCULATOR.run({"bar_diameter_mm": 8, **inputs})


@pytest.mark.parametrize(
    ("diameter", "steel", "moment", "with_axial", "shear"),
    [  # Ergänzungsberechnung 2005, pages 14 to 16
        (6, 1.51, 6.739, 7.282, 27.411),
        (8, 2.68, 11.596, 12.139, 32.894),
        (10, 4.19, 17.552, 18.095, 37.932),
        (12, 6.03, 24.505, 25.048, 42.644),
        (14, 8.21, 32.365, 32.907, 47.099),
    ],
)
def test_printed_table_of_resistances(diameter, steel, moment, with_axial, shear):
    values = section(bar_diameter_mm=diameter).values

    assert values["steel_cm2_per_m"] == pytest.approx(steel, abs=0.005)
    assert values["moment_resistance_knm_per_m"] == pytest.approx(moment, rel=0.001)
    assert values["moment_resistance_with_axial_knm_per_m"] == pytest.approx(with_axial, rel=0.001)
    assert values["web_shear_resistance_kn_per_m"] == pytest.approx(shear, rel=0.001)
    assert values["rough_joint_resistance_kn_per_m"] == pytest.approx(43.02, abs=0.005)
    assert values["smooth_joint_resistance_kn_per_m"] == pytest.approx(31.471, abs=0.005)


def test_solid_blocks_use_their_own_steel_ratio():
    by_hand = 0.2 * (100 * 1.508 / 1140 * 25) ** (1 / 3) * 114 + 0.12 * 12.333  # 35.4; printed 41.1

    assert section(bar_diameter_mm=6).values["solid_shear_resistance_kn_per_m"] == pytest.approx(by_hand, rel=0.001)


def test_without_forces_nothing_is_proven():
    assert section().verdict is Verdict.OPEN
    assert section(design_moment_knm_per_m=5).verdict is Verdict.OPEN


@pytest.mark.parametrize(
    ("inputs", "failures"),
    [
        ({}, set()),
        ({"design_moment_knm_per_m": 12.2}, {"bending"}),
        ({"design_reaction_kn_per_m": 33}, {"shear"}),
        ({"design_reaction_kn_per_m": 33, "design_shear_kn_per_m": 30}, set()),
        ({"design_reaction_kn_per_m": 42.8, "design_shear_kn_per_m": 30}, {"solid_shear"}),
        ({"design_reaction_kn_per_m": 31.5, "joint_surface": "smooth"}, {"joint"}),
        ({"bar_diameter_mm": 16}, {"scope"}),
        ({"axial_load_kn_per_m": 47}, {"scope"}),
    ],
)
def test_each_limit_fails_its_own_check(inputs, failures):
    result = section(**{"design_moment_knm_per_m": 12.1, "design_reaction_kn_per_m": 20, **inputs})

    assert {check.name for check in result.checks if check.verdict is not Verdict.PASS} == failures
