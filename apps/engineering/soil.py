"""Earth pressure coefficients for an upright wall behind level ground."""

from math import cos, radians, sin, sqrt


def k_agh(*, friction_angle_deg: float, wall_friction_deg: float) -> float:
    """Horizontal part of Coulomb's active earth pressure coefficient."""
    phi, delta = radians(friction_angle_deg), radians(wall_friction_deg)
    return cos(phi) ** 2 / (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2


def k_0(*, friction_angle_deg: float) -> float:
    """Earth pressure coefficient at rest, after Jáky."""
    return 1 - sin(radians(friction_angle_deg))
