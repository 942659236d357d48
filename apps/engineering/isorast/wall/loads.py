"""Earth, water, surcharge and wind on the wall. Prüfbericht 1998, 2.4."""

from dataclasses import dataclass

from apps.engineering.isorast.wall.inputs import Compaction, WallInputs
from apps.engineering.isorast.wall.span import Span
from apps.engineering.soil import k_0, k_agh

AT_REST_SHARE: dict[Compaction, float] = {"none": 0, "simple": 0.25, "general": 0.5, "heavy": 0.75, "at-rest": 1}
WIND_KN_PER_M2 = 0.5
WATER_KN_PER_M3 = 10
UPLIFT_KN_PER_M3 = 7.1  # γ - γ′, fitted to the 2005 tables


@dataclass(frozen=True)
class Factors:
    permanent: float
    surcharge: float
    wind: float


CHARACTERISTIC = Factors(1, 1, 1)
COMBINATIONS = (Factors(1.35, 1.35, 1.35), Factors(1.35, 1.5, 0))


def wall_friction_deg(*, friction_angle_deg: float, in_groundwater: bool) -> float:
    return friction_angle_deg * (1 if in_groundwater else 2) / 3


def raised_coefficient(*, active: float, at_rest: float, at_rest_share: float) -> float:
    return (1 - at_rest_share) * active + at_rest_share * at_rest


def water_pressure_kn_per_m2(*, groundwater_height_m: float, coefficient: float, uplift_kn_per_m3: float) -> float:
    """What groundwater adds at the foot: its own pressure, less the earth pressure that uplift takes away."""
    return groundwater_height_m * (WATER_KN_PER_M3 - coefficient * uplift_kn_per_m3)


@dataclass(frozen=True)
class Pressures:
    """Characteristic ordinates at the foot, and the coefficients that give them."""

    wall_friction_deg: float
    active: float
    dry_active: float
    at_rest: float
    coefficient: float
    submerged_unit_weight_kn_per_m3: float
    soil_kn_per_m2: float
    water_kn_per_m2: float
    surcharge_kn_per_m2: float


def pressures(wall: WallInputs) -> Pressures:
    phi, weight = wall.friction_angle_deg, wall.soil_unit_weight_kn_per_m3
    delta = wall_friction_deg(friction_angle_deg=phi, in_groundwater=wall.groundwater_height_m > 0)
    dry_delta = wall_friction_deg(friction_angle_deg=phi, in_groundwater=False)
    active = k_agh(friction_angle_deg=phi, wall_friction_deg=delta)
    dry_active = k_agh(friction_angle_deg=phi, wall_friction_deg=dry_delta)
    at_rest = k_0(friction_angle_deg=phi)
    coefficient = raised_coefficient(active=active, at_rest=at_rest, at_rest_share=AT_REST_SHARE[wall.compaction])
    submerged = wall.submerged_unit_weight_kn_per_m3 or weight - UPLIFT_KN_PER_M3
    return Pressures(
        wall_friction_deg=delta,
        active=active,
        dry_active=dry_active,
        at_rest=at_rest,
        coefficient=coefficient,
        submerged_unit_weight_kn_per_m3=submerged,
        soil_kn_per_m2=coefficient * weight * wall.fill_height_m,
        water_kn_per_m2=water_pressure_kn_per_m2(
            groundwater_height_m=wall.groundwater_height_m, coefficient=coefficient, uplift_kn_per_m3=weight - submerged
        ),
        surcharge_kn_per_m2=dry_active * wall.surcharge_kn_per_m2,
    )


def loaded_span(wall: WallInputs, loads: Pressures, factors: Factors) -> Span:
    """Soil and water that stand above the head press evenly on the whole wall."""
    length = wall.clear_height_m
    soil = loads.soil_kn_per_m2 * length / max(wall.fill_height_m, length)
    water = loads.water_kn_per_m2 * length / max(wall.groundwater_height_m, length)
    overhead = (loads.soil_kn_per_m2 - soil) + (loads.water_kn_per_m2 - water)
    return Span(
        length_m=length,
        fill_m=min(wall.fill_height_m, length),
        groundwater_m=min(wall.groundwater_height_m, length),
        soil_kn_per_m2=factors.permanent * soil,
        water_kn_per_m2=factors.permanent * water,
        uniform_kn_per_m2=factors.surcharge * loads.surcharge_kn_per_m2 + factors.permanent * overhead,
        wind_kn_per_m2=factors.wind * WIND_KN_PER_M2,
    )
