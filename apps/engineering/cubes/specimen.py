"""One cube of a test: what is entered for it, its strength, and what looks like a typing error."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from apps.engineering.calculator import Inputs, entry
from apps.engineering.cubes.plausibility import cube_doubts
from apps.engineering.text import Text

MOST_MPA = 250
EDGES = ("length_mm", "width_mm", "height_mm")


def _measured(label: Text, unit: str, most: int) -> Any:
    return entry(label, default=None, unit=unit, ge=1, le=most)


class Cube(Inputs):
    label: str = entry(Text("Specimen", "Probekörper"), default="", max_length=60)
    length_mm: Decimal | None = _measured(Text("Length", "Länge"), "mm", 5000)
    width_mm: Decimal | None = _measured(Text("Width", "Breite"), "mm", 5000)
    height_mm: Decimal | None = _measured(Text("Height", "Höhe"), "mm", 5000)
    mass_g: Decimal | None = _measured(Text("Mass", "Masse"), "g", 100_000)
    load_kn: Decimal | None = _measured(Text("Failure load", "Bruchlast"), "kN", 20_000)
    strength_mpa: Decimal | None = entry(Text("or f_c", "oder f_c"), default=None, unit="N/mm²", ge=0, le=MOST_MPA)

    def measured_mpa(self, edge_mm: int) -> Decimal:
        """As typed, or the load over the loaded face. An edge that was not measured is the nominal one."""
        if self.load_kn is None:
            return self.strength_mpa or Decimal(0)
        return 1000 * self.load_kn / ((self.length_mm or edge_mm) * (self.width_mm or edge_mm))


def doubts_of(cubes: list[Cube], edge_mm: int) -> Iterator[tuple[int, str, Text]]:
    """Each doubt with its cube's place and the name of the value."""
    strengths = [cube.measured_mpa(edge_mm) for cube in cubes]
    for place, cube in enumerate(cubes):
        doubts = cube_doubts(
            **{name: getattr(cube, name) or edge_mm for name in EDGES},
            mass_g=cube.mass_g,
            strength_mpa=strengths[place],
            others_mpa=strengths[:place] + strengths[place + 1 :],
        )
        for name, doubt in doubts.items():
            yield place, "load_kn" if name == "strength_mpa" and cube.load_kn else name, doubt
