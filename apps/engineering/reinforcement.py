"""Ribbed reinforcing steel, BSt 500 S: strength, area and mass."""

from math import pi

F_YD_MPA = 500 / 1.15
E_S_MPA = 200_000
DENSITY_KG_PER_M3 = 7850


def steel_cm2_per_m(*, diameter_mm: float, spacing_mm: float) -> float:
    """Area of evenly spaced bars in a strip one metre wide."""
    return pi / 4 * diameter_mm**2 / spacing_mm * 10


def mass_kg_per_m(*, diameter_mm: float) -> float:
    return pi / 4 * (diameter_mm / 1000) ** 2 * DENSITY_KG_PER_M3
