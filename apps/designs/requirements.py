"""What a wall asks of its concrete: the strictest of what its calculations and its system ask."""

from collections.abc import Iterable
from dataclasses import asdict
from decimal import ROUND_CEILING, Decimal
from typing import Any

from apps.core.display import Fact, facts_of
from apps.designs.models import REQUIREMENT_FIELDS, Calculation, Wall
from apps.engineering.calculator import Requirement
from apps.rulebooks.requirement import admits_consistency as admits_consistency
from apps.rulebooks.requirement import consistency_range as consistency_range
from apps.rulebooks.requirement import requirement_for

_PLACES = {
    "f_eq_ctk_2_mpa": Decimal("0.0001"),
    "fibre_content_kg_per_m3": Decimal("0.1"),
    "max_grain_mm": Decimal(1),
    "dafstb_l1": Decimal("0.1"),
    "dafstb_l2": Decimal("0.1"),
}


def requirement_of(wall: Wall, calculations: Iterable[Calculation]) -> Requirement | None:
    """None until a signed calculation states one. Its quantities are decimals."""
    return requirement_for(wall.system, calculations)


def as_columns(requirement: Requirement | None) -> dict[str, Any]:
    """A calculator's requirement as a calculation's fields. Quantities round up."""
    values = asdict(requirement) if requirement else {}
    columns: dict[str, Any] = {name: values.get(name) or "" for name in REQUIREMENT_FIELDS if name not in _PLACES}
    for name, places in _PLACES.items():
        value = values.get(name)
        columns[name] = None if value is None else Decimal(str(value)).quantize(places, ROUND_CEILING)
    return columns


def requirement_facts(requirement: Requirement) -> list[Fact]:
    return facts_of(Calculation(**as_columns(requirement)), REQUIREMENT_FIELDS)
