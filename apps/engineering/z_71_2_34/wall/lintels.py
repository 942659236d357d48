"""The lintels over a wall's openings, held against Anlage 5."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from apps.engineering.limits import exact
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.lintel_limits import MAX_OPENING_HEIGHT_M, MAX_WIDTH_M, Lintel
from apps.engineering.z_71_2_34.wall.forces import Forces
from apps.engineering.z_71_2_34.wall.inputs import Opening


@dataclass(frozen=True)
class Condition:
    """It holds if `value` is within `limit`, which is a least value or a greatest one."""

    label: Text
    unit: str
    value: Decimal
    limit: Decimal
    least: bool = False

    @property
    def holds(self) -> bool:
        return self.value >= self.limit if self.least else self.value <= self.limit


def lintel_conditions(forces: Forces) -> dict[int, list[Condition]]:
    """For each opening without a reinforced lintel, by its number from 1."""

    def lintel_over(opening: Opening) -> Lintel:
        sizes = (opening.width_m, opening.height_m, opening.depth_above_m)
        return Lintel(forces.net_thickness_m, *map(exact, sizes))

    def min_pier_m(lintel: Lintel, beyond: Opening | None) -> Decimal:
        """A reinforced lintel forms no arch, so it leaves this one's thrust to the pier alone."""
        if beyond is None or beyond.reinforced_lintel:
            return lintel.min_edge_distance_m
        return lintel.min_pier_m(lintel_over(beyond))

    total = exact(forces.wall.max_design_axial_load_kn_per_m)
    found = {}
    for left, right in pairwise(forces.piers):
        if (opening := left.right) is None or opening.reinforced_lintel:
            continue
        lintel = lintel_over(opening)
        direct = total if opening.direct_load_kn_per_m is None else exact(opening.direct_load_kn_per_m)
        conditions = [
            Condition(Text("Clear width", "Lichte Weite"), "m", lintel.clear_width_m, MAX_WIDTH_M),
            Condition(Text("Clear height", "Lichte Höhe"), "m", lintel.opening_height_m, MAX_OPENING_HEIGHT_M),
            Condition(Text("Wall above", "Überdeckung"), "m", lintel.depth_above_m, lintel.min_depth_m, least=True),
            Condition(Text("Left pier", "Pfeiler links"), "m", left.length_m, min_pier_m(lintel, left.left), True),
            Condition(Text("Right pier", "Pfeiler rechts"), "m", right.length_m, min_pier_m(lintel, right.right), True),
            Condition(Text("Direct load", "Direkte Last"), "kN/m", direct, lintel.max_direct_load_kn_per_m),
        ]
        if lintel.max_load_kn_per_m is not None:
            conditions.append(Condition(Text("Total load", "Gesamtlast"), "kN/m", total, lintel.max_load_kn_per_m))
        found[forces.wall.openings.index(opening) + 1] = conditions
    return dict(sorted(found.items()))
