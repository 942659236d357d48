"""What refers a cube's compressive strength to a 150 mm cube stored under water."""

from decimal import Decimal
from typing import Literal

from apps.engineering.limits import exact
from apps.engineering.text import Number, Text

Storage = Literal["water", "dry"]
CubeSize = Literal["150", "100"]

STORAGES = {
    "water": Text("Under water until the test", "Wasserlagerung bis zur Prüfung"),
    "dry": Text("Dry after seven days", "Trockenlagerung nach sieben Tagen"),
}
SIZE_FACTORS = {150: Decimal(1), 100: Decimal("0.97")}
HIGH_STRENGTH_FROM_MPA = 67


def f_ck_cube_mpa(concrete_class: str) -> int:
    """Characteristic cube strength: the second number in the class's name."""
    return int(concrete_class.split("/")[1])


def is_high_strength(concrete_class: str) -> bool:
    return f_ck_cube_mpa(concrete_class) >= HIGH_STRENGTH_FROM_MPA


def storage_factor(*, storage: str, concrete_class: str) -> Decimal:
    dry = Decimal("0.95" if is_high_strength(concrete_class) else "0.92")
    return {"water": Decimal(1), "dry": dry}[storage]


def nominal_edge_mm(*edges_mm: Number) -> int:
    """The cube size nearest to the middle edge, so that one mistyped edge does not change it."""
    middle = exact(sorted(edges_mm)[(len(edges_mm) - 1) // 2])
    return min(SIZE_FACTORS, key=lambda size: abs(size - middle))
