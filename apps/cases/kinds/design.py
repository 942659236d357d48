"""What engineers sign."""

from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from apps.cases.record import Id, Record
from apps.cases.statement import WallFacts
from apps.engineering.calculator import Result

EXTERNAL = "external"


class WallData(Record):
    kind = "designs.walldata"
    harmless = frozenset({"name"})

    wall: Id
    project: Id
    name: str
    system: str
    height_m: Decimal
    length_m: Decimal
    thickness_m: Decimal
    openings_m2: Decimal
    time_zone: str

    @property
    def label(self) -> str:
        return self.name

    @cached_property
    def facts(self) -> WallFacts:
        return WallFacts.model_validate({**self.model_dump(), "id": self.wall})


class Calculation(Record):
    kind = "designs.calculation"
    harmless = frozenset({"title"})

    title: str
    # Signed as `kind`.
    calculator: str
    walls: frozenset[Id]
    geometry: dict[Id, dict[str, str]]
    inputs: dict[str, Any] | None
    result: dict[str, Any] | None
    document: Id | None
    concrete_class: str
    f_eq_ctk_2_mpa: Decimal | None
    dafstb_l1: Decimal | None
    dafstb_l2: Decimal | None
    stiffest_consistency: str
    softest_consistency: str
    fibre_content_kg_per_m3: Decimal | None
    max_grain_mm: Decimal | None
    approval: str

    @property
    def label(self) -> str:
        return self.title

    @cached_property
    def report(self) -> Result | None:
        """None for a calculation made elsewhere."""
        return Result.from_stored(self.result) if self.result else None


class Review(Record):
    kind = "designs.review"

    calculation: Id
    outcome: str

    @property
    def objects(self) -> bool:
        return self.outcome == "objected"


class Approval(Record):
    kind = "designs.approval"
    harmless = frozenset({"family", "number", "valid_from", "valid_until"})

    family: str
    number: str
    valid_from: date
    valid_until: date

    @property
    def label(self) -> str:
        return self.number
