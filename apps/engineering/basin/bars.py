"""The basin's six layers of bars, as an engineer enters them."""

from typing import Any, Literal

from apps.engineering.calculator import Inputs, entry
from apps.engineering.reinforcement import steel_cm2_per_m
from apps.engineering.text import Text

Layer = Literal["wall_outer", "wall_inner", "wall_horizontal", "slab_bottom", "slab_top", "slab_lengthwise"]

LAYERS: dict[Layer, Text] = {
    "wall_outer": Text("Walls, outside, vertical", "Wände, außen, lotrecht"),
    "wall_inner": Text("Walls, inside, vertical", "Wände, innen, lotrecht"),
    "wall_horizontal": Text("Walls, horizontal, each face", "Wände, waagerecht, je Seite"),
    "slab_bottom": Text("Slab, bottom, crosswise", "Sohle, unten, quer"),
    "slab_top": Text("Slab, top, crosswise", "Sohle, oben, quer"),
    "slab_lengthwise": Text("Slab, lengthwise, each face", "Sohle, längs, je Seite"),
}


class Bars(Inputs):
    diameter_mm: float = entry(Text("Diameter", "Durchmesser"), unit="mm", ge=6, le=32)
    spacing_mm: float = entry(Text("Spacing", "Stababstand"), unit="mm", ge=20, le=1000)

    @property
    def steel_cm2_per_m(self) -> float:
        return steel_cm2_per_m(diameter_mm=self.diameter_mm, spacing_mm=self.spacing_mm)


def _layer(name: Layer) -> Any:
    return entry(LAYERS[name], default=None)


class GivenBars(Inputs):
    wall_outer: Bars | None = _layer("wall_outer")
    wall_inner: Bars | None = _layer("wall_inner")
    wall_horizontal: Bars | None = _layer("wall_horizontal")
    slab_bottom: Bars | None = _layer("slab_bottom")
    slab_top: Bars | None = _layer("slab_top")
    slab_lengthwise: Bars | None = _layer("slab_lengthwise")
