"""Concrete and bars of the basin, in the order of pouring: hoppers, slab, the walls one by one, inlet, outlet."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

from apps.engineering.basin.bars import LAYERS, Layer
from apps.engineering.basin.details import lap_to_build_mm
from apps.engineering.basin.inputs import BasinInputs
from apps.engineering.basin.layout import Layers
from apps.engineering.calculator import Sheet
from apps.engineering.quantities import STOCK_LENGTH_M, Bar, Part, count_along, lapped, write_quantities
from apps.engineering.text import Text, join

_VERTICAL: tuple[Layer, ...] = ("wall_outer", "wall_inner")
_LONG_WALLS = {"long_wall_1": Text("Long wall 1", "Längswand 1"), "long_wall_2": Text("Long wall 2", "Längswand 2")}
_END_WALLS = {
    "inlet_wall": Text("End wall at the inlet", "Stirnwand am Zulauf"),
    "outlet_wall": Text("End wall at the outlet", "Stirnwand am Ablauf"),
}
_LIKE_THE_WALLS = Text(
    "Hoppers, inlet, outlet and wings are not designed. They are reinforced like the walls, and their steel is an "
    "estimate from their area.",
    "Trichter, Zulauf, Ablauf und Flügel werden nicht bemessen. Sie sind wie die Wände bewehrt; ihr Stahl ist über "
    "die Fläche geschätzt.",
)


def write_take_off(sheet: Sheet, basin: BasinInputs, layers: Layers) -> None:
    parts = list(_parts(basin))
    schedule = _Schedule(basin, layers)
    bars = [bar for part in parts for bar in schedule.bars_of(part)]
    write_quantities(sheet, parts, bars)
    if basin.hoppers or basin.inlet or basin.outlet or basin.wing_volume_m3:
        sheet.note(_LIKE_THE_WALLS)


def _parts(basin: BasinInputs) -> Iterator[Part]:
    """The slab runs under the walls, and the long walls run through the corners."""
    wall_m = basin.wall_thickness_m
    length_m, width_m = basin.length_m + 2 * wall_m, basin.width_m + 2 * wall_m
    if basin.hoppers:
        yield Part("hoppers", Text("Sludge hoppers", "Schlammtrichter"), basin.hoppers.volume_m3, basin.hoppers.formula)
    formula = "({L} + 2 · {h_w}) · ({B} + 2 · {h_w}) · {h_s}"
    yield Part("slab", Text("Slab", "Sohle"), length_m * width_m * basin.slab_thickness_m, formula)
    for name, label in _LONG_WALLS.items():
        yield Part(name, label, length_m * basin.depth_m * wall_m, "({L} + 2 · {h_w}) · {t} · {h_w}")
    for name, label in _END_WALLS.items():
        yield Part(name, label, basin.width_m * basin.depth_m * wall_m, "{B} · {t} · {h_w}")
    if basin.wing_volume_m3:
        yield Part("wings", Text("Wing walls and fillets", "Flügel und Zwickel"), basin.wing_volume_m3, "{V_F}")
    for name, label, chamber in (
        ("inlet", Text("Inlet", "Zulauf"), basin.inlet),
        ("outlet", Text("Outlet", "Ablauf"), basin.outlet),
    ):
        if chamber:
            yield Part(name, label, chamber.volume_m3(thickness_m=wall_m), chamber.formula)


@dataclass(frozen=True)
class _Schedule:
    """Bars belong to the pour that first holds them. Lengths are outer dimensions, with nothing taken off for bends."""

    basin: BasinInputs
    layers: Layers

    def bars_of(self, part: Part) -> Iterator[Bar]:
        if part.name == "slab":
            return self._slab()
        if part.name in _LONG_WALLS:
            return self._wall(part.name, self._inside_cover_m(self.basin.length_m), corners=2)
        if part.name in _END_WALLS:
            return self._wall(part.name, self.basin.width_m, corners=0)
        return self._by_area(part)

    def _slab(self) -> Iterator[Bar]:
        basin = self.basin
        length_m, width_m = self._inside_cover_m(basin.length_m), self._inside_cover_m(basin.width_m)
        yield self._straight("slab", "slab_bottom", run_m=width_m, across_m=length_m)
        yield self._straight("slab", "slab_top", run_m=width_m, across_m=length_m)
        yield self._straight("slab", "slab_lengthwise", run_m=length_m, across_m=width_m)
        for name in _VERTICAL:
            count = 2 * (self._count(name, length_m) + self._count(name, basin.width_m))
            bent_m = 2 * self._lap_m(name) + basin.slab_thickness_m - basin.cover_mm / 1000
            label = join([LAYERS[name], Text("starter bars", "Anschlusseisen")], ": ")
            yield Bar("slab", label, self.layers[name].bars.diameter_mm, count, bent_m)

    def _wall(self, part: str, length_m: float, *, corners: int) -> Iterator[Bar]:
        height_m = self.basin.depth_m - self.basin.cover_mm / 1000
        for name in _VERTICAL:
            yield self._straight(part, name, run_m=height_m, across_m=length_m)
        yield self._straight(part, "wall_horizontal", run_m=length_m, across_m=height_m)
        count = 2 * corners * self._count("wall_horizontal", height_m)
        bent_m = 2 * (self._lap_m("wall_horizontal") + self.basin.wall_thickness_m - self.basin.cover_mm / 1000)
        label = Text("Corner bars, each face", "Eckwinkel, je Seite")
        yield Bar(part, label, self.layers["wall_horizontal"].bars.diameter_mm, count, bent_m)

    def _by_area(self, part: Part) -> Iterator[Bar]:
        area_m2 = part.volume_m3 / self.basin.wall_thickness_m
        for name, layer in self.layers.items():
            if layer.in_wall:
                total_m = layer.faces * area_m2 / (layer.bars.spacing_mm / 1000)
                label = join([LAYERS[name], Text("stock bars, cut to fit", "Lagerlängen, örtlich schneiden")], ": ")
                yield Bar(part.name, label, layer.bars.diameter_mm, ceil(total_m / STOCK_LENGTH_M), STOCK_LENGTH_M)

    def _straight(self, part: str, name: Layer, *, run_m: float, across_m: float) -> Bar:
        layer = self.layers[name]
        pieces, piece_m = lapped(run_m=run_m, lap_m=self._lap_m(name))
        count = layer.faces * pieces * self._count(name, across_m)
        return Bar(part, LAYERS[name], layer.bars.diameter_mm, count, piece_m)

    def _count(self, name: Layer, across_m: float) -> int:
        return count_along(length_m=across_m, spacing_m=self.layers[name].bars.spacing_mm / 1000) + 1

    def _lap_m(self, name: Layer) -> float:
        return lap_to_build_mm(self.basin, self.layers[name]) / 1000

    def _inside_cover_m(self, clear_m: float) -> float:
        return clear_m + 2 * (self.basin.wall_thickness_m - self.basin.cover_mm / 1000)
