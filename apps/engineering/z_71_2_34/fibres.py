"""The steel fibres that the approval admits. Z-71.2-34, Tabelle 1."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from apps.engineering.text import Text

FibreShapeName = Literal["upset-head", "hooked", "flattened", "hooked-flattened", "crimped", "crimped-flattened"]

# Anlage 8 asks for this much in every delivery, even where Tabelle 1 allows a shape less.
LEAST_CONTENT_KG_PER_M3 = 20


@dataclass(frozen=True)
class FibreShape:
    label: Text
    min_diameter_mm: Decimal
    min_length_mm: int
    min_strength_mpa: int
    min_content_kg_per_m3: int
    max_content_kg_per_m3: int


FIBRE_SHAPES: dict[str, FibreShape] = {
    "upset-head": FibreShape(
        Text("Straight, upset heads", "Gerade, aufgestauchter Kopf"), Decimal("1.0"), 54, 1100, 30, 50
    ),
    "hooked": FibreShape(Text("Straight, hooked ends", "Gerade, gekröpfte Enden"), Decimal("0.55"), 30, 850, 20, 80),
    "flattened": FibreShape(
        Text("Straight, flattened ends", "Gerade, flachgedrückte Enden"), Decimal("0.65"), 30, 950, 20, 80
    ),
    "hooked-flattened": FibreShape(
        Text("Straight, hooked and flattened ends", "Gerade, gekröpfte und flachgedrückte Enden"),
        Decimal("0.9"),
        50,
        950,
        15,
        70,
    ),
    "crimped": FibreShape(
        Text("Crimped, no end anchorage", "Gewellt, ohne Endverankerung"), Decimal("0.8"), 20, 900, 20, 70
    ),
    "crimped-flattened": FibreShape(
        Text("Crimped, flattened ends", "Gewellt, flachgedrückte Enden"), Decimal("1.0"), 60, 900, 20, 70
    ),
}
