"""Buckling of the wall, with no help from its fibres. Z-71.2-34, 3.2.3.4."""

from dataclasses import dataclass

from apps.engineering.z_71_2_34.wall import equations
from apps.engineering.z_71_2_34.wall.forces import Forces


@dataclass(frozen=True)
class SecondOrder:
    axial_kn_per_m: float
    e_tot_m: float
    delta_e_m: float
    resistance_kn_per_m: float

    @property
    def holds(self) -> bool:
        return self.axial_kn_per_m <= self.resistance_kn_per_m


@dataclass(frozen=True)
class Slenderness:
    forces: Forces
    thickness_m: float
    f_cd_mpa: float

    @property
    def edges_held(self) -> equations.EdgesHeld:
        """A cross wall does not hold what lies beyond a joint or an opening."""
        return self.forces.wall.edges_held if self.forces.unbroken else "two"

    @property
    def buckling_length_m(self) -> float:
        wall = self.forces.wall
        return wall.clear_height_m * equations.buckling_factor(
            edges_held=self.edges_held, height_m=wall.clear_height_m, length_m=wall.length_m
        )

    @property
    def ratio(self) -> float:
        return self.buckling_length_m / self.thickness_m

    @property
    def stocky(self) -> bool:
        return self.ratio <= equations.STOCKY_UP_TO

    @property
    def critical_kn_per_m(self) -> float:
        return equations.n_crit_kn_per_m(
            thickness_m=self.thickness_m, buckling_length_m=self.buckling_length_m, f_cd_mpa=self.f_cd_mpa
        )

    @property
    def second_order(self) -> tuple[SecondOrder, ...]:
        """Nothing, or the greatest axial load and the least that needs the check.

        Less load means more eccentricity, so either end of the range can govern; nothing between them can.
        """
        greatest = self.forces.greatest_axial_kn_per_m
        if self.stocky or greatest <= self.critical_kn_per_m:
            return ()
        return self._under(greatest), self._under(max(self.forces.least_axial_kn_per_m, self.critical_kn_per_m))

    def _under(self, axial_kn_per_m: float) -> SecondOrder:
        forces, l_0 = self.forces, self.buckling_length_m
        moment = forces.vertical_moment_knm_per_m(forces.design_kn_per_m2)
        e_tot = moment / axial_kn_per_m + forces.eccentricity_m + l_0 / 400
        delta_e = equations.delta_e_m(thickness_m=self.thickness_m, e_tot_m=e_tot, buckling_length_m=l_0)
        resistance = 1000 * self.f_cd_mpa * max(self.thickness_m - 2 * (e_tot + delta_e), 0)
        return SecondOrder(axial_kn_per_m, e_tot, delta_e, resistance)
