"""Shear across a construction joint without bars. DIN 1045-1, 10.3.6, as the isorast type statics apply it."""

from typing import Literal

Surface = Literal["rough", "smooth"]

ROUGHNESS: dict[Surface, float] = {"rough": 2.0, "smooth": 1.4}
FRICTION: dict[Surface, float] = {"rough": 0.7, "smooth": 0.6}


def joint_resistance_kn_per_m(
    *, f_ck_mpa: float, thickness_m: float, axial_load_kn_per_m: float, surface: Surface
) -> float:
    """(0.042 β f_ck^(1/3) + μ σ) h, with σ = N/h and compression positive."""
    adhesion_mpa = 0.042 * ROUGHNESS[surface] * f_ck_mpa ** (1 / 3)
    return 1000 * adhesion_mpa * thickness_m + FRICTION[surface] * axial_load_kn_per_m
