"""The constituents of a cubic metre and of a load, apart from the fibres."""

from decimal import Decimal
from typing import Literal

from apps.engineering.calculator import Inputs, entry
from apps.engineering.dosing import Constituent
from apps.engineering.text import Text

KINDS = {
    "cement": Text("Cement", "Zement"),
    "water": Text("Water", "Wasser"),
    "aggregate": Text("Aggregate", "Gesteinskörnung"),
    "addition": Text("Addition", "Zusatzstoff"),
    "admixture": Text("Admixture", "Zusatzmittel"),
}
# Normal-weight concrete by EN 206, in kg/m³. A sum outside this is questioned.
USUAL_DENSITY = (2000, 2600)


class Ingredient(Inputs):
    kind: Literal["cement", "water", "aggregate", "addition", "admixture"] = entry(Text("Kind", "Art"), choices=KINDS)
    name: str = entry(Text("Name", "Bezeichnung"), min_length=1, max_length=100)
    content_kg_per_m3: Decimal = entry(Text("Content", "Gehalt"), unit="kg/m³", ge=Decimal("0.01"), le=3000)


class Recipe(Inputs):
    constituents: list[Ingredient] = entry(
        Text("Constituents of 1 m³, without the fibres", "Ausgangsstoffe für 1 m³, ohne die Fasern"), max_length=30
    )

    def total(self, *kinds: str) -> Decimal:
        return sum((one.content_kg_per_m3 for one in self.constituents if one.kind in kinds), Decimal(0))

    @property
    def water_cement_ratio(self) -> Decimal:
        """Additions are not counted as cement."""
        return self.total("water") / self.total("cement")


class Weights(Inputs):
    constituents: list[Constituent] = entry(
        Text("Other constituents of the load", "Weitere Ausgangsstoffe der Ladung"), max_length=30
    )
