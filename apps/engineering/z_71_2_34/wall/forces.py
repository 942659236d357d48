"""From the soil to the forces in one metre of wall, pinned at foot and head. Z-71.2-34, 3.2.2."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from apps.engineering import soil
from apps.engineering.limits import exact
from apps.engineering.z_71_2_34.wall import equations
from apps.engineering.z_71_2_34.wall.equations import PERMANENT_FACTOR, VARIABLE_FACTOR
from apps.engineering.z_71_2_34.wall.inputs import WallInputs
from apps.engineering.z_71_2_34.wall.piers import Pier, piers_of


@dataclass(frozen=True)
class Forces:
    """Heights count from the foot. Beside openings, the forces are those of the most heavily loaded pier."""

    wall: WallInputs

    @cached_property
    def piers(self) -> list[Pier]:
        return piers_of(self.wall)

    @cached_property
    def pier_factor(self) -> float:
        return max(pier.load_factor for pier in self.piers)

    @property
    def unbroken_length_m(self) -> Decimal:
        return min(pier.length_m for pier in self.piers)

    @property
    def widest_parapet_m(self) -> float:
        """Of the openings that have wall beneath them."""
        height = exact(self.wall.clear_height_m)
        raised = (each for each in self.wall.openings if exact(each.height_m) + exact(each.depth_above_m) < height)
        return max((opening.width_m for opening in raised), default=0)

    @cached_property
    def net_thickness_m(self) -> Decimal:
        return exact(self.wall.thickness_m) - exact(self.wall.chase_depth_m)

    @property
    def eccentricity_m(self) -> float:
        """A chase moves the centre of what is left by half its depth. 3.1.3."""
        return self.wall.eccentricity_m + self.wall.chase_depth_m / 2

    @property
    def least_axial_kn_per_m(self) -> float:
        """It helps, so a pier is not credited with the load that its lintels bring."""
        return self.wall.min_axial_load_kn_per_m

    @property
    def greatest_axial_kn_per_m(self) -> float:
        return self.pier_factor * self.wall.max_design_axial_load_kn_per_m

    @property
    def k_agh(self) -> float:
        wall = self.wall
        return soil.k_agh(friction_angle_deg=wall.friction_angle_deg, wall_friction_deg=wall.wall_friction_deg)

    @property
    def k_0(self) -> float:
        return soil.k_0(friction_angle_deg=self.wall.friction_angle_deg)

    @cached_property
    def k(self) -> float:
        return (self.k_agh + self.k_0) / 2

    @property
    def _mean_overburden_kn_per_m2(self) -> float:
        return self.wall.soil_unit_weight_kn_per_m3 * self.wall.fill_height_m / 2

    @property
    def service_kn_per_m2(self) -> float:
        return self.k * (self._mean_overburden_kn_per_m2 + self.wall.surcharge_kn_per_m2)

    @cached_property
    def design_kn_per_m2(self) -> float:
        surcharge = self.wall.surcharge_kn_per_m2
        return self.k * (PERMANENT_FACTOR * self._mean_overburden_kn_per_m2 + VARIABLE_FACTOR * surcharge)

    @property
    def active_design_kn_per_m2(self) -> float:
        """For locally weak fibres: active pressure, and one factor for all loads. 3.2.3.2."""
        return PERMANENT_FACTOR * self.k_agh * (self._mean_overburden_kn_per_m2 + self.wall.surcharge_kn_per_m2)

    @property
    def alpha(self) -> float:
        return self.wall.length_m / self.wall.clear_height_m

    @property
    def beta(self) -> float:
        return self.wall.fill_height_m / self.wall.clear_height_m

    @property
    def unbroken(self) -> bool:
        return len(self.piers) == 1

    @property
    def two_way(self) -> bool:
        """Only an unbroken panel within Tabelle 2 spans both ways. Any wall may be designed one-way."""
        return self.wall.spanning == "two-way" and self.unbroken and self.alpha >= 1 and self.beta >= 0.5

    @property
    def phi_e(self) -> float:
        return equations.phi_e(alpha=self.alpha, beta=self.beta) if self.two_way else 1

    @property
    def k_y(self) -> float | None:
        return equations.k_y(beta=self.beta, phi_e=self.phi_e) if self.beta else None

    @property
    def k_x(self) -> float | None:
        return equations.k_x(alpha=self.alpha, phi_e=self.phi_e) if self.two_way else None

    def vertical_moment_knm_per_m(self, pressure_kn_per_m2: float) -> float:
        k_y = self.k_y
        return self.pier_factor * pressure_kn_per_m2 * self.wall.clear_height_m**2 / k_y if k_y else 0

    def horizontal_moment_knm_per_m(self, pressure_kn_per_m2: float) -> float:
        """Of a two-way panel, or of the wall under an opening, which spans from pier to pier."""
        if k_x := self.k_x:
            return pressure_kn_per_m2 * self.wall.clear_height_m**2 / k_x
        return pressure_kn_per_m2 * self.widest_parapet_m**2 / 8 if self.beta else 0

    @property
    def line_load_kn_per_m2(self) -> float:
        return self.pier_factor * self.design_kn_per_m2

    @property
    def foot_reaction_kn_per_m(self) -> float:
        """Reactions and shear take no relief from two-way action."""
        return self.line_load_kn_per_m2 * self.wall.fill_height_m * (1 - self.beta / 2)

    @property
    def head_reaction_kn_per_m(self) -> float:
        return self.line_load_kn_per_m2 * self.wall.fill_height_m * self.beta / 2

    @property
    def couple_kn_per_m(self) -> float:
        """The pair of reactions that balances an eccentric load at the head."""
        return self.greatest_axial_kn_per_m * self.eccentricity_m / self.wall.clear_height_m

    def shear_at_kn_per_m(self, height_m: float) -> float:
        """From the design earth pressure; positive at the foot."""
        return self.foot_reaction_kn_per_m - self.line_load_kn_per_m2 * min(height_m, self.wall.fill_height_m)

    def moment_at_knm_per_m(self, height_m: float) -> float:
        """From the design earth pressure; positive with tension on the inner face."""
        loaded_m = min(height_m, self.wall.fill_height_m)
        load_moment = self.line_load_kn_per_m2 * loaded_m * (height_m - loaded_m / 2)
        return self.phi_e * (self.foot_reaction_kn_per_m * height_m - load_moment)
