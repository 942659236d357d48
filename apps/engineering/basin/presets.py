"""The settling basin of Macke and Battermann (2001)."""

from apps.engineering.calculator import Preset
from apps.engineering.text import Text

SETTLING_BASIN = {
    "length_m": 22,
    "width_m": 5,
    "depth_m": 3,
    "wall_thickness_m": 0.4,
    "slab_thickness_m": 0.5,
    "cover_mm": 50,
    "concrete_class": "C30/37",
    "friction_angle_deg": 32,
    "soil_unit_weight_kn_per_m3": 18,
    "surcharge_kn_per_m2": 10,
    "bridge_load_kn_per_m": 9,
    "restraint_steel_stress_mpa": 160,
    "early_tensile_strength_mpa": 1.9,
    "hoppers": {
        "block_top_m2": 20.6,
        "block_base_m2": 4.6,
        "block_height_m": 2.5,
        "count": 2,
        "top_m2": 3.4,
        "floor_m2": 0.36,
        "depth_m": 2.0,
    },
    "inlet": {"length_m": 3.6, "width_m": 0.6, "height_m": 3.4},
    "outlet": {"length_m": 5.0, "width_m": 0.6, "height_m": 1.8},
    "wing_volume_m3": 8.1,
}

# As the paper's text chooses them. Its two tables of bars disagree with the text.
_PRINTED_DIAMETERS_MM = {
    "wall_outer": 6,
    "wall_inner": 8,
    "wall_horizontal": 8,
    "slab_bottom": 6,
    "slab_top": 6,
    "slab_lengthwise": 8,
}
_PRINTED_BARS = {name: {"diameter_mm": diameter, "spacing_mm": 90} for name, diameter in _PRINTED_DIAMETERS_MM.items()}

PRESETS = {
    "settling-basin": Preset(
        Text("Settling basin, 22 × 5 × 3 m", "Vorklärbecken, 22 × 5 × 3 m"), {**SETTLING_BASIN, "bars": None}
    ),
    "printed-bars": Preset(
        Text(
            "The same basin with the bars of the 2001 paper, which fail",
            "Dasselbe Becken mit der Bewehrung der Arbeit von 2001, die nicht ausreicht",
        ),
        {**SETTLING_BASIN, "bars": _PRINTED_BARS},
    ),
}
