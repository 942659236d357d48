"""When a lintel may do without bending reinforcement. Z-71.2-34, 3.1.5 and Anlage 5."""

from dataclasses import dataclass
from decimal import Decimal

MIN_THICKNESS_M = Decimal("0.15")
MAX_WIDTH_M = Decimal("1.50")
MAX_OPENING_HEIGHT_M = Decimal("2.10")
MIN_DEPTH_M = Decimal("0.15")
DEPTH_FACTOR = Decimal("0.2")
PIER_FACTOR = Decimal("0.4")
MAX_WIDTH_RATIO = Decimal("1.5")

_TALL_FROM_M = Decimal("1.20")
_DEEP_FROM_M = Decimal("0.30")
# By (tall opening, deep lintel).
_EDGE_FACTORS = {
    (True, False): Decimal("1.5"),
    (True, True): Decimal("1.0"),
    (False, False): Decimal("1.2"),
    (False, True): Decimal("0.7"),
}


@dataclass(frozen=True)
class LoadRow:
    """Design loads in kN/m for each centimetre of wall. A `total` of None is unlimited."""

    up_to_width_m: Decimal
    total: Decimal | None
    direct: Decimal


LOAD_ROWS = (
    LoadRow(Decimal("0.50"), None, Decimal(7)),
    LoadRow(Decimal("0.80"), Decimal(10), Decimal(7)),
    LoadRow(Decimal("1.00"), Decimal(7), Decimal(5)),
    LoadRow(Decimal("1.25"), Decimal(5), Decimal("3.5")),
    LoadRow(MAX_WIDTH_M, Decimal("3.5"), Decimal("2.5")),
)


@dataclass(frozen=True)
class Lintel:
    thickness_m: Decimal
    clear_width_m: Decimal
    opening_height_m: Decimal
    depth_above_m: Decimal

    @property
    def min_depth_m(self) -> Decimal:
        return max(MIN_DEPTH_M, DEPTH_FACTOR * self.clear_width_m)

    @property
    def edge_factor(self) -> Decimal:
        return _EDGE_FACTORS[self.opening_height_m >= _TALL_FROM_M, self.depth_above_m >= _DEEP_FROM_M]

    @property
    def min_edge_distance_m(self) -> Decimal:
        return self.edge_factor * self.clear_width_m

    @property
    def load_row(self) -> LoadRow | None:
        """None for a lintel that is too wide to carry anything on fibres alone."""
        return next((row for row in LOAD_ROWS if self.clear_width_m <= row.up_to_width_m), None)

    @property
    def max_load_kn_per_m(self) -> Decimal | None:
        """None where there is no limit."""
        if self.load_row is None:
            return Decimal(0)
        return None if self.load_row.total is None else self.load_row.total * 100 * self.thickness_m

    @property
    def max_direct_load_kn_per_m(self) -> Decimal:
        return Decimal(0) if self.load_row is None else self.load_row.direct * 100 * self.thickness_m

    @property
    def can_arch(self) -> bool:
        """One that is too wide or too shallow is reinforced, and then thrusts against nothing."""
        return self.clear_width_m <= MAX_WIDTH_M and self.depth_above_m >= self.min_depth_m

    def balances(self, other: "Lintel") -> bool:
        """Whether the two arches are alike enough for their thrusts to cancel in the pier between them."""
        narrow, wide = sorted((self.clear_width_m, other.clear_width_m))
        return other.can_arch and self.depth_above_m == other.depth_above_m and wide <= MAX_WIDTH_RATIO * narrow

    def min_pier_m(self, other: "Lintel") -> Decimal:
        if self.balances(other):
            return PIER_FACTOR * max(self.clear_width_m, other.clear_width_m)
        return max(self.min_edge_distance_m, other.min_edge_distance_m)
