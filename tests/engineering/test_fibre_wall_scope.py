import pytest

from apps.engineering.errors import InputError
from apps.engineering.z_71_2_34.wall import CALCULATOR

WINDOW = {"start_m": 2, "width_m": 1, "height_m": 0.6, "depth_above_m": 0.3}


def run(**changes):
    return CALCULATOR.run({**CALCULATOR.example, "fill_height_m": 2.5, **changes})


def test_wall_at_every_limit_is_within_the_scope():
    result = run(clear_height_m=3, thickness_m=0.15, concrete_class="C20/25", consistency="F4", exclusions={})
    assert result.check("scope").verdict == "pass"


@pytest.mark.parametrize(
    ("change", "clause"),
    [
        ({"clear_height_m": 3.001}, "(3.1.1)"),
        ({"thickness_m": 0.149}, "(3.1.2)"),
        ({"chase_depth_m": 0.101}, "(3.1.3)"),
        ({"concrete_class": "C16/20"}, "(2.1.3)"),
        ({"consistency": "F5"}, "(2.1.3)"),
        ({"groundwater_height_m": 0.1}, "3.2.2)"),
        ({"openings": [WINDOW], "joints_at_m": [3]}, "(3.1.6)"),
        *(({"exclusions": {use: True}}, "(1)") for use in ("not_housing", "watertight", "dynamic_load", "point_load")),
        *(({"exclusions": {use: True}}, "(3.1.1)") for use in ("not_pinned", "beam", "bracing_in_tension")),
    ],
)
def test_wall_outside_the_scope_is_calculated_and_fails(change, clause):
    result = run(**change)
    assert result.check("scope").verdict == "fail"
    assert clause in result.check("scope").reason.en
    assert result.values["design_moment_knm_per_m"] > 12


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"fill_height_m": 2.51}, "fill_height_m"),
        ({"wall_friction_deg": 31}, "wall_friction_deg"),
        ({"min_axial_load_kn_per_m": 91}, "max_design_axial_load_kn_per_m"),
        ({"chase_depth_m": 0.25}, "chase_depth_m"),
        ({"joints_at_m": [8]}, "joints_at_m"),
        ({"openings": [{**WINDOW, "start_m": 3}, WINDOW]}, "openings.0.start_m"),
        ({"openings": [{**WINDOW, "start_m": 7}]}, "openings.0.width_m"),
        ({"openings": [{**WINDOW, "height_m": 2.21}]}, "openings.0.height_m"),
        ({"openings": [{**WINDOW, "direct_load_kn_per_m": 91}]}, "openings.0.direct_load_kn_per_m"),
    ],
)
def test_impossible_wall_is_refused(change, field):
    with pytest.raises(InputError) as refusal:
        run(**change)
    assert list(refusal.value.problems) == [field]
