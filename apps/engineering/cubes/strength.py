"""One cube's compressive strength, referred to a 150 mm cube stored under water."""

from decimal import Decimal
from typing import Literal, NamedTuple

from apps.engineering.errors import InputError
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

_NOT_POSITIVE = Text("Must be greater than 0.", "Muss größer als 0 sein.")


class CubeStrength(NamedTuple):
    """The calculators convert by themselves: give them `measured_mpa` with its storage and size."""

    measured_mpa: Decimal
    nominal_mm: int
    size_factor: Decimal
    storage_factor: Decimal
    strength_mpa: Decimal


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


def cube_strength(
    *, load_kn: Number, length_mm: Number, width_mm: Number, concrete_class: str, storage: str = "water"
) -> CubeStrength:
    """f = F/A over the measured edges of the loaded face, times the factors for size and storage."""
    given = {"load_kn": exact(load_kn), "length_mm": exact(length_mm), "width_mm": exact(width_mm)}
    if problems := {name: _NOT_POSITIVE for name, value in given.items() if not (value.is_finite() and value > 0)}:
        raise InputError(problems)
    measured = 1000 * given["load_kn"] / (given["length_mm"] * given["width_mm"])
    nominal = nominal_edge_mm(length_mm, width_mm)
    for_size, for_storage = SIZE_FACTORS[nominal], storage_factor(storage=storage, concrete_class=concrete_class)
    return CubeStrength(measured, nominal, for_size, for_storage, measured * for_size * for_storage)
