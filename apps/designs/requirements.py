"""What a wall asks of its concrete: the strictest of what its calculations and its system ask."""

from collections.abc import Iterable
from dataclasses import asdict
from decimal import ROUND_CEILING, Decimal
from typing import Any

from apps.core.display import Fact, facts_of
from apps.designs.models import REQUIREMENT_FIELDS, Calculation, Family, System, Wall
from apps.engineering.calculator import Requirement
from apps.engineering.concrete import f_ck_mpa, softness
from apps.engineering.z_71_2_34.fibres import LEAST_CONTENT_KG_PER_M3

_OF_SYSTEM: dict[str, dict[str, Any]] = {
    # Z-71.2-34, 2.1 and Anlage 8: these hold for every fibre-concrete wall, wherever it was calculated.
    System.FIBRE: {
        "concrete_class": "C20/25",
        "softest_consistency": "F4",
        "fibre_content_kg_per_m3": Decimal(LEAST_CONTENT_KG_PER_M3),
        "approval": Family.FIBRE_WALLS.value,
    },
    System.ICF: {"approval": Family.ISORAST.value},
}
_STRICTEST: dict[str, Any] = {
    "concrete_class": lambda found: max(found, key=f_ck_mpa),
    "f_eq_ctk_2_mpa": max,
    "dafstb_l1": max,
    "dafstb_l2": max,
    "stiffest_consistency": lambda found: max(found, key=softness),
    "softest_consistency": lambda found: min(found, key=softness),
    "fibre_content_kg_per_m3": max,
    "max_grain_mm": min,
    "approval": lambda found: found[0],
}
_PLACES = {
    "f_eq_ctk_2_mpa": Decimal("0.0001"),
    "fibre_content_kg_per_m3": Decimal("0.1"),
    "max_grain_mm": Decimal(1),
    "dafstb_l1": Decimal("0.1"),
    "dafstb_l2": Decimal("0.1"),
}


def requirement_of(wall: Wall, calculations: Iterable[Calculation]) -> Requirement | None:
    """None until a signed calculation states one. Its quantities are decimals."""
    stated = [{name: getattr(one, name) for name in REQUIREMENT_FIELDS} for one in calculations]
    if not any(one["concrete_class"] for one in stated):
        return None
    stated.insert(0, _OF_SYSTEM.get(wall.system, {}))
    found = {name: [one[name] for one in stated if one.get(name) not in (None, "")] for name in REQUIREMENT_FIELDS}
    return Requirement(**{name: _STRICTEST[name](values) for name, values in found.items() if values})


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


def admits_consistency(requirement: Requirement, consistency: str) -> bool:
    stiffest, softest = requirement.stiffest_consistency, requirement.softest_consistency
    return softness(stiffest or consistency) <= softness(consistency) <= softness(softest or consistency)


def consistency_range(requirement: Requirement) -> str:
    stiffest, softest = requirement.stiffest_consistency, requirement.softest_consistency
    if stiffest and softest:
        return stiffest if stiffest == softest else f"{stiffest}–{softest}"
    return f"≥ {stiffest}" if stiffest else f"≤ {softest}"
