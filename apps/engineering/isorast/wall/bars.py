"""The bars that fit the chambers."""

from dataclasses import dataclass
from typing import Literal

from apps.engineering.isorast.core import CHAMBER_M
from apps.engineering.reinforcement import steel_cm2_per_m
from apps.engineering.text import Text, as_text

BarSetName = Literal["6", "8", "10", "2x8", "12", "2x10", "2x12"]

LAPS_M = {6: 0.45, 8: 0.55, 10: 0.70, 12: 0.80}


@dataclass(frozen=True)
class BarSet:
    """The vertical bars of a chamber, and the horizontal bar of a course that goes with them."""

    count: int
    diameter_mm: int
    horizontal_mm: int

    @property
    def steel_cm2_per_m(self) -> float:
        return self.count * steel_cm2_per_m(diameter_mm=self.diameter_mm, spacing_mm=1000 * CHAMBER_M)

    @property
    def label(self) -> Text:
        return as_text(f"{self.count} Ø {self.diameter_mm}")


# Lightest first. Thicker bars than 12 mm would lose effective depth, and the type sheets give no lap for them.
BAR_SETS: dict[BarSetName, BarSet] = {
    "6": BarSet(1, 6, 6),
    "8": BarSet(1, 8, 8),
    "10": BarSet(1, 10, 10),
    "2x8": BarSet(2, 8, 10),
    "12": BarSet(1, 12, 10),
    "2x10": BarSet(2, 10, 10),
    "2x12": BarSet(2, 12, 10),
}
