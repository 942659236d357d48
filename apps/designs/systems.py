"""Which calculators serve which wall system, and where a wall's sizes go in their inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from apps.designs.models import EXTERNAL, System, Wall


@dataclass(frozen=True)
class Use:
    """`main` calculators design the whole wall; the others add a detail. `sizes` maps inputs to the wall's fields."""

    systems: tuple[System, ...]
    main: bool = False
    sizes: Mapping[str, str] = field(default_factory=dict)


USES = {
    "fibre-wall": Use(
        (System.FIBRE,), True, {"clear_height_m": "height_m", "thickness_m": "thickness_m", "length_m": "length_m"}
    ),
    "fibre-lintel": Use((System.FIBRE,), sizes={"thickness_m": "thickness_m"}),
    "icf-wall": Use((System.ICF,), True, {"clear_height_m": "height_m", "length_m": "length_m"}),
    "icf-section": Use((System.ICF,)),
    "basin": Use((System.REINFORCED,), True, {"depth_m": "height_m", "wall_thickness_m": "thickness_m"}),
    "lap-length": Use((System.REINFORCED, System.ICF)),
    EXTERNAL: Use(tuple(System), True),
}


def kinds_for(system: str) -> list[str]:
    return [kind for kind, use in USES.items() if system in use.systems]


def sizes_as_inputs(kind: str, wall: Wall) -> dict[str, Decimal]:
    return {name: getattr(wall, size) for name, size in USES[kind].sizes.items()}
