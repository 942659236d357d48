"""The two load cases on a cantilever wall, and what the wall hands to the slab."""

from dataclasses import dataclass

from apps.engineering.basin.inputs import BasinInputs
from apps.engineering.soil import k_agh

WATER_KN_PER_M3 = 10
CONCRETE_KN_PER_M3 = 25
CONCRETE_MODULUS_MPA = 32_000
PERMANENT, VARIABLE = 1.35, 1.5

# Two end loads P bend a beam on elastic ground by at most 0.46 P L_e, whatever its length.
LONGEST_ARM = 0.46


@dataclass(frozen=True)
class Cantilever:
    """A permanent triangle, with this ordinate at the foot, and a variable uniform load. `at_m` is a height."""

    height_m: float
    triangle_kn_per_m2: float
    uniform_kn_per_m2: float = 0

    @property
    def factored(self) -> "Cantilever":
        return Cantilever(self.height_m, PERMANENT * self.triangle_kn_per_m2, VARIABLE * self.uniform_kn_per_m2)

    def pressure_kn_per_m2(self, at_m: float = 0) -> float:
        return self._triangle(at_m) + self.uniform_kn_per_m2

    def shear_kn_per_m(self, at_m: float = 0) -> float:
        return (self._triangle(at_m) / 2 + self.uniform_kn_per_m2) * (self.height_m - at_m)

    def moment_knm_per_m(self, at_m: float = 0) -> float:
        return (self._triangle(at_m) / 6 + self.uniform_kn_per_m2 / 2) * (self.height_m - at_m) ** 2

    def _triangle(self, at_m: float) -> float:
        return self.triangle_kn_per_m2 * (1 - at_m / self.height_m)


@dataclass(frozen=True)
class Loads:
    """Characteristic, but for the slab's shear."""

    wall_friction_deg: float
    coefficient: float
    empty: Cantilever
    full: Cantilever
    wall_weight_kn_per_m: float
    slab_design_shear_kn_per_m: float
    elastic_length_m: float


def loads_on(basin: BasinInputs) -> Loads:
    depth = basin.depth_m
    delta = 2 * basin.friction_angle_deg / 3
    coefficient = k_agh(friction_angle_deg=basin.friction_angle_deg, wall_friction_deg=delta)
    weight_to_ground = CONCRETE_KN_PER_M3 * basin.wall_thickness_m * (depth + basin.slab_thickness_m)
    stiffness = CONCRETE_MODULUS_MPA * basin.slab_thickness_m**3 / 12
    return Loads(
        wall_friction_deg=delta,
        coefficient=coefficient,
        empty=Cantilever(
            depth, coefficient * basin.soil_unit_weight_kn_per_m3 * depth, coefficient * basin.surcharge_kn_per_m2
        ),
        full=Cantilever(depth, WATER_KN_PER_M3 * depth),
        wall_weight_kn_per_m=CONCRETE_KN_PER_M3 * basin.wall_thickness_m * depth,
        slab_design_shear_kn_per_m=PERMANENT * weight_to_ground + VARIABLE * basin.bridge_load_kn_per_m,
        elastic_length_m=(4 * stiffness / basin.subgrade_modulus_mn_per_m3) ** 0.25,
    )


def ground_arm_m(*, clear_span_m: float, elastic_length_m: float) -> float:
    """The lever of a wall's load about the slab's middle: that of a rigid slab, or less where the slab gives way."""
    return min(clear_span_m / 4, LONGEST_ARM * elastic_length_m)
