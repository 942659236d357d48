"""Sludge hoppers, inlet and outlet. They count in the quantities only."""

from apps.engineering.calculator import Inputs, entry
from apps.engineering.quantities import frustum_m3
from apps.engineering.text import Text


class Hoppers(Inputs):
    """One block of concrete, from which `count` equal hollows are taken. All are truncated pyramids."""

    block_top_m2: float = entry(Text("Block: area at the top", "Block: Fläche oben"), unit="m²", ge=0.1, le=1000)
    block_base_m2: float = entry(Text("Block: area at the base", "Block: Fläche unten"), unit="m²", ge=0, le=1000)
    block_height_m: float = entry(Text("Block: height", "Block: Höhe"), unit="m", ge=0.1, le=20)
    count: int = entry(Text("Hoppers in the block", "Trichter im Block"), default=1, ge=1, le=20)
    top_m2: float = entry(Text("Each hopper: opening", "Je Trichter: Öffnung"), unit="m²", ge=0.01, le=1000)
    floor_m2: float = entry(Text("Each hopper: floor", "Je Trichter: Sohlfläche"), unit="m²", ge=0, le=1000)
    depth_m: float = entry(Text("Each hopper: depth", "Je Trichter: Tiefe"), unit="m", ge=0.1, le=20)

    @property
    def fit_their_block(self) -> bool:
        return (
            self.depth_m < self.block_height_m
            and self.count * self.top_m2 <= self.block_top_m2
            and self.volume_m3 >= 0.1
        )

    @property
    def volume_m3(self) -> float:
        block = frustum_m3(height_m=self.block_height_m, base_m2=self.block_base_m2, top_m2=self.block_top_m2)
        return block - self.count * frustum_m3(height_m=self.depth_m, base_m2=self.floor_m2, top_m2=self.top_m2)

    @property
    def formula(self) -> str:
        def frustum(height: float, top: float, base: float) -> str:
            return f"{height:g}/3 · ({top:g} + √({top:g} · {base:g}) + {base:g})"

        block = frustum(self.block_height_m, self.block_top_m2, self.block_base_m2)
        return f"{block} - {self.count} · {frustum(self.depth_m, self.top_m2, self.floor_m2)}"


class Chamber(Inputs):
    """A floor, a front wall and two cheeks against an end wall, all as thick as the basin's walls."""

    length_m: float = entry(Text("Outer length", "Außenlänge"), unit="m", ge=0.1, le=100)
    width_m: float = entry(Text("Clear width", "Lichte Breite"), unit="m", ge=0.1, le=20)
    height_m: float = entry(Text("Height above its floor", "Höhe über seiner Sohle"), unit="m", ge=0.1, le=20)

    def volume_m3(self, *, thickness_m: float) -> float:
        floor_and_front_m2 = (self.width_m + thickness_m + self.height_m) * self.length_m
        return (floor_and_front_m2 + 2 * self.width_m * self.height_m) * thickness_m

    @property
    def formula(self) -> str:
        length, width, height = f"{self.length_m:g}", f"{self.width_m:g}", f"{self.height_m:g}"
        return f"(({width} + {{h_w}} + {height}) · {length} + 2 · {width} · {height}) · {{h_w}}"
