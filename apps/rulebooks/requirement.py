"""What a wall asks of its concrete: the strictest of what its calculations and its system ask."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any

from apps.engineering.calculator import Requirement
from apps.engineering.concrete import f_ck_mpa, softness
from apps.engineering.z_71_2_34.fibres import LEAST_CONTENT_KG_PER_M3

FIBRE, ICF = "fibre", "icf"

_OF_SYSTEM: dict[str, dict[str, object]] = {
    # Z-71.2-34, 2.1 and Anlage 8: these hold for every fibre-concrete wall, wherever it was calculated.
    FIBRE: {
        "concrete_class": "C20/25",
        "softest_consistency": "F4",
        "fibre_content_kg_per_m3": Decimal(LEAST_CONTENT_KG_PER_M3),
        "approval": "Z-71.2-34",
    },
    ICF: {"approval": "isorast"},
}
_STRICTEST: dict[str, Callable[[list[Any]], Any]] = {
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


def requirement_for(system: str, calculations: Iterable[object]) -> Requirement | None:
    """None until a calculation states one. Its quantities are decimals."""
    stated = [{name: getattr(one, name) for name in _STRICTEST} for one in calculations]
    if not any(one["concrete_class"] for one in stated):
        return None
    stated.insert(0, _OF_SYSTEM.get(system, {}))
    found = {name: [one[name] for one in stated if one.get(name) not in (None, "")] for name in _STRICTEST}
    return Requirement(**{name: _STRICTEST[name](values) for name, values in found.items() if values})


def needs_beam_series(system: str, requirement: Requirement | None) -> bool:
    """By the approval's method. A DAfStb class has series of its own."""
    return system == FIBRE or bool(requirement and (requirement.f_eq_ctk_2_mpa or requirement.fibre_content_kg_per_m3))


def needs_performance_class(requirement: Requirement | None) -> bool:
    return bool(requirement and (requirement.dafstb_l1 or requirement.dafstb_l2))


def needs_fibres(system: str, requirement: Requirement | None) -> bool:
    return needs_beam_series(system, requirement) or needs_performance_class(requirement)


def admits_consistency(requirement: Requirement, consistency: str) -> bool:
    stiffest, softest = requirement.stiffest_consistency, requirement.softest_consistency
    return softness(stiffest or consistency) <= softness(consistency) <= softness(softest or consistency)


def consistency_range(requirement: Requirement) -> str:
    stiffest, softest = requirement.stiffest_consistency, requirement.softest_consistency
    if stiffest and softest:
        return stiffest if stiffest == softest else f"{stiffest}–{softest}"
    return f"≥ {stiffest}" if stiffest else f"≤ {softest}"
