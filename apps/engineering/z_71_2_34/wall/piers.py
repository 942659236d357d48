"""The unbroken lengths of a wall, between its ends, joints and openings."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from apps.engineering.limits import exact
from apps.engineering.z_71_2_34.wall.inputs import Opening, WallInputs


@dataclass(frozen=True)
class Pier:
    """`left` and `right` are the openings beside it; None stands for a joint or the wall's end."""

    start_m: Decimal
    length_m: Decimal
    left: Opening | None
    right: Opening | None

    @property
    def loaded_length_m(self) -> Decimal:
        """A pier carries its own length and half of each opening beside it."""
        return self.length_m + sum(exact(opening.width_m) / 2 for opening in (self.left, self.right) if opening)

    @property
    def load_factor(self) -> float:
        return float(self.loaded_length_m / self.length_m)


def piers_of(wall: WallInputs) -> list[Pier]:
    lines = {0, wall.length_m, *wall.joints_at_m} - set(joints_at_openings(wall))
    breaks: list[tuple[Decimal, Decimal, Opening | None]] = [(exact(at), exact(at), None) for at in lines]
    breaks += [(*_extent_m(opening), opening) for opening in wall.openings]
    breaks.sort(key=lambda found: found[0])
    return [Pier(start, end - start, left, right) for (_, start, left), (end, _, right) in pairwise(breaks)]


def joints_at_openings(wall: WallInputs) -> list[float]:
    extents = [_extent_m(opening) for opening in wall.openings]
    return [at for at in wall.joints_at_m if any(start <= exact(at) <= end for start, end in extents)]


def _extent_m(opening: Opening) -> tuple[Decimal, Decimal]:
    return exact(opening.start_m), exact(opening.start_m) + exact(opening.width_m)
