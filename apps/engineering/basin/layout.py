"""The choice of bars: those that are given, and for every other layer the lightest that hold."""

from collections.abc import Sequence
from functools import cache

from apps.engineering.basin.bars import LAYERS, Bars, Layer
from apps.engineering.basin.inputs import BAR_AXIS_MM, BasinInputs
from apps.engineering.basin.materials import grade
from apps.engineering.basin.reinforced import ReinforcedLayer, ReinforcedZone, Restraint
from apps.engineering.basin.zones import Zone
from apps.engineering.bending import Strip, f_cd_mpa

Layers = dict[Layer, ReinforcedLayer]

_DIAMETERS_MM = (8, 10, 12, 14, 16, 20, 25, 28)
_SPACINGS_MM = (75, 100, 125, 150, 200)


@cache
def _stock() -> list[Bars]:
    """Lightest first."""
    stock = [Bars(diameter_mm=diameter, spacing_mm=spacing) for diameter in _DIAMETERS_MM for spacing in _SPACINGS_MM]
    return sorted(stock, key=lambda bars: bars.steel_cm2_per_m)


def reinforce(basin: BasinInputs, zones: Sequence[Zone]) -> Layers:
    """Where no bars hold, a layer gets the heaviest, and its checks fail."""
    layers: Layers = {}
    for name in LAYERS:
        given: Bars | None = getattr(basin.bars, name, None)
        for bars in [given] if given else _stock():
            layers[name] = _layer(basin, zones, name, bars, layers, designed=given is None)
            if layers[name].holds:
                break
    return layers


def crosswise_diameter_mm(layers: Layers) -> float:
    return max(layers["slab_bottom"].bars.diameter_mm, layers["slab_top"].bars.diameter_mm)


def _layer(
    basin: BasinInputs, zones: Sequence[Zone], name: Layer, bars: Bars, placed: Layers, *, designed: bool
) -> ReinforcedLayer:
    concrete = grade(basin.concrete_class)
    thickness_m = basin.wall_thickness_m if name.startswith("wall") else basin.slab_thickness_m
    axis_mm: float = BAR_AXIS_MM
    if name == "slab_lengthwise":  # they lie inside the crosswise bars, which are chosen before them
        axis_mm = max(axis_mm, crosswise_diameter_mm(placed) + bars.diameter_mm / 2)
    depth_m = basin.effective_depth_m(thickness_m=thickness_m, bar_axis_mm=axis_mm)
    strip = Strip(thickness_m, depth_m, f_cd_mpa(f_ck_mpa=concrete.f_ck_mpa))
    restraint = Restraint(
        thickness_m=thickness_m,
        tensile_strength_mpa=basin.early_tensile_strength_mpa,
        chosen_stress_mpa=basin.restraint_steel_stress_mpa,
        bars=bars,
        crack_width_mm=basin.crack_width_mm,
    )
    return ReinforcedLayer(
        name=name,
        bars=bars,
        designed=designed,
        strip=strip,
        zones=tuple(
            ReinforcedZone(zone, strip, concrete, bars, basin.crack_width_mm) for zone in zones if zone.layer == name
        ),
        restraint=restraint if name in ("wall_horizontal", "slab_lengthwise") else None,
    )
