"""Walls to start from. The approval names no type cases, so their soils and loads are only typical."""

from apps.engineering.calculator import Preset
from apps.engineering.text import Text

EXAMPLE = {
    "clear_height_m": 2.5,
    "thickness_m": 0.25,
    "length_m": 8,
    "concrete_class": "C25/30",
    "consistency": "F4",
    "fill_height_m": 2.3,
    "friction_angle_deg": 30,
    "soil_unit_weight_kn_per_m3": 19,
    "surcharge_kn_per_m2": 5,
    "min_axial_load_kn_per_m": 30,
    "max_design_axial_load_kn_per_m": 90,
}
_WINDOW = {"width_m": 1.0, "height_m": 0.6, "depth_above_m": 0.25, "direct_load_kn_per_m": 30}

PRESETS = {
    "fully-filled": Preset(
        Text("Outer wall, filled to the top", "Außenwand, voll angeschüttet"), {**EXAMPLE, "fill_height_m": 2.5}
    ),
    "half-filled": Preset(
        Text("Outer wall of a raised cellar", "Außenwand eines Hochkellers"),
        {**EXAMPLE, "thickness_m": 0.2, "fill_height_m": 1.5},
    ),
    "windows": Preset(
        Text("Outer wall with two windows", "Außenwand mit zwei Fenstern"),
        {
            **EXAMPLE,
            "length_m": 11,
            "fill_height_m": 2.0,
            "openings": [{"start_m": 2.5, **_WINDOW}, {"start_m": 7.5, **_WINDOW}],
        },
    ),
    "driveway": Preset(
        Text("Outer wall beside a driveway", "Außenwand neben einer Zufahrt"),
        {**EXAMPLE, "thickness_m": 0.3, "surcharge_kn_per_m2": 16.7},
    ),
    "two-way": Preset(
        Text("Panel between cross walls, two-way", "Feld zwischen Querwänden, zweiachsig"),
        {**EXAMPLE, "thickness_m": 0.2, "length_m": 3.5, "spanning": "two-way", "edges_held": "four"},
    ),
    "inner": Preset(
        Text("Load-bearing inner wall", "Tragende Innenwand"),
        {
            **EXAMPLE,
            "thickness_m": 0.15,
            "length_m": 5,
            "fill_height_m": 0,
            "surcharge_kn_per_m2": 0,
            "max_design_axial_load_kn_per_m": 200,
        },
    ),
}
