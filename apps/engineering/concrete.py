"""Strength and consistency classes of EN 206."""

from decimal import Decimal
from typing import Literal, get_args

ConcreteClass = Literal[
    "C8/10", "C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55",
    "C50/60", "C55/67", "C60/75",
]  # fmt: skip
Consistency = Literal["F1", "F2", "F3", "F4", "F5", "F6", "SCC"]

CONCRETE_CLASSES: tuple[str, ...] = get_args(ConcreteClass)
CONSISTENCIES: tuple[str, ...] = get_args(Consistency)

# Flow-table spread in mm. Self-compacting concrete is measured by another test and has no range here.
FLOW_RANGES_MM = {
    "F1": (0, 340),
    "F2": (350, 410),
    "F3": (420, 480),
    "F4": (490, 550),
    "F5": (560, 620),
    "F6": (630, 1000),
}


def f_ck_mpa(concrete_class: str) -> int:
    """Characteristic cylinder strength: the first number in the class's name."""
    return int(concrete_class[1:].split("/")[0])


def softness(consistency: str) -> int:
    """Orders the classes, from stiff to self-compacting."""
    return CONSISTENCIES.index(consistency)


def classes_of_flow(flow_mm: int | Decimal) -> tuple[str, str]:
    """The stiffest and softest class that a measured flow can count as. They differ between two ranges."""
    stiffest = [name for name, (low, _) in FLOW_RANGES_MM.items() if low <= flow_mm][-1]
    softest = next((name for name, (_, high) in FLOW_RANGES_MM.items() if flow_mm <= high), "F6")
    return stiffest, softest
