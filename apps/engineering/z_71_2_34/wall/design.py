"""Every demand and resistance of one wall, as plain numbers. The report modules only write these down."""

from dataclasses import dataclass
from functools import cached_property

from apps.engineering.concrete import f_ck_mpa
from apps.engineering.joints import joint_resistance_kn_per_m
from apps.engineering.limits import round_up
from apps.engineering.z_71_2_34.wall import equations
from apps.engineering.z_71_2_34.wall.bending import Bending, Case
from apps.engineering.z_71_2_34.wall.equations import ALPHA_C, GAMMA_C, HIGHEST_TABULATED_F_EQ_MPA
from apps.engineering.z_71_2_34.wall.forces import Forces
from apps.engineering.z_71_2_34.wall.inputs import WallInputs
from apps.engineering.z_71_2_34.wall.lintels import lintel_conditions
from apps.engineering.z_71_2_34.wall.slenderness import Slenderness


@dataclass(frozen=True)
class Design:
    wall: WallInputs

    @cached_property
    def forces(self) -> Forces:
        return Forces(self.wall)

    @cached_property
    def h(self) -> float:
        """The thickness that counts, in m."""
        return float(self.forces.net_thickness_m)

    @property
    def f_ck_mpa(self) -> int:
        return min(f_ck_mpa(self.wall.concrete_class), equations.HIGHEST_F_CK_MPA)

    @property
    def f_cd_mpa(self) -> float:
        return ALPHA_C * self.f_ck_mpa / GAMMA_C

    @property
    def alpha_sys(self) -> float:
        return self.wall.chart_alpha_sys or equations.alpha_sys(thickness_m=self.h)

    @cached_property
    def bending(self) -> Bending:
        forces = self.forces
        cases = self._vertical_cases(forces.design_kn_per_m2, f_cd_mpa=self.f_cd_mpa)
        if across := forces.horizontal_moment_knm_per_m(forces.design_kn_per_m2):
            cases += (Case("horizontal", across, 0, self.h, self.f_cd_mpa),)
        return Bending(cases, equations.GAMMA_CT, self.alpha_sys, self.wall.chart_f_eq_ctd_2_mpa)

    @property
    def tension_area_m2(self) -> float:
        return 0.6 * self.h * float(self.forces.unbroken_length_m)

    @property
    def kappa(self) -> float:
        return equations.kappa(tension_area_m2=self.tension_area_m2)

    @property
    def kappa_limit(self) -> float:
        return 0.8 * self.forces.k_agh / self.forces.k

    @cached_property
    def weak_fibres(self) -> Bending | None:
        """None where that check cannot govern."""
        if self.kappa >= self.kappa_limit:
            return None
        pressure = self.forces.active_design_kn_per_m2
        cases = self._vertical_cases(pressure, f_cd_mpa=ALPHA_C * self.f_ck_mpa, kappa=self.kappa)
        return Bending(cases, 1, self.alpha_sys, self.wall.chart_weak_f_eq_ctd_2_mpa)

    def _vertical_cases(self, pressure_kn_per_m2: float, *, f_cd_mpa: float, kappa: float = 1) -> tuple[Case, ...]:
        forces = self.forces
        moment, e = forces.vertical_moment_knm_per_m(pressure_kn_per_m2), forces.eccentricity_m
        least, greatest = forces.least_axial_kn_per_m, forces.greatest_axial_kn_per_m
        return (
            Case("least_axial", (moment + least * e) / kappa, least, self.h, f_cd_mpa),
            Case("greatest_axial", (moment + greatest * e) / kappa, greatest, self.h, f_cd_mpa),
        )

    @property
    def shear_section_m(self) -> float:
        return min(equations.SHEAR_SECTION * self.h, self.wall.clear_height_m / 2)

    @property
    def end_shears_kn_per_m(self) -> tuple[float, float]:
        """Near the foot and near the head."""
        foot, head = self.shear_section_m, self.wall.clear_height_m - self.shear_section_m
        return abs(self.forces.shear_at_kn_per_m(foot)), abs(self.forces.shear_at_kn_per_m(head))

    @property
    def shear_kn_per_m(self) -> float:
        return max(self.end_shears_kn_per_m) + self.forces.couple_kn_per_m

    @property
    def shear_f_eq_ctk_mpa(self) -> float:
        return self.shear_kn_per_m / equations.v_rd_kn_per_m(thickness_m=self.h, f_eq_ctk_2_mpa=1)

    @property
    def shear_resistance_kn_per_m(self) -> float:
        return equations.v_rd_kn_per_m(thickness_m=self.h, f_eq_ctk_2_mpa=self.counted_f_eq_ctk_mpa)

    @property
    def long_enough_for_shear(self) -> bool:
        return self.forces.unbroken_length_m >= 5 * self.forces.net_thickness_m

    @property
    def joint_shears_kn_per_m(self) -> tuple[float, float]:
        """At the foot and at the head."""
        couple = self.forces.couple_kn_per_m
        return self.forces.foot_reaction_kn_per_m + couple, self.forces.head_reaction_kn_per_m + couple

    @property
    def joint_resistance_kn_per_m(self) -> float:
        least = self.forces.least_axial_kn_per_m
        return joint_resistance_kn_per_m(
            f_ck_mpa=self.f_ck_mpa, thickness_m=self.h, axial_load_kn_per_m=least, surface="rough"
        )

    @property
    def slenderness(self) -> Slenderness:
        return Slenderness(self.forces, self.h, self.f_cd_mpa)

    @property
    def greatest_service_axial_kn_per_m(self) -> float:
        """No load factor is below 1.35, so this bounds the load in service."""
        return max(self.forces.greatest_axial_kn_per_m / equations.PERMANENT_FACTOR, self.forces.least_axial_kn_per_m)

    def vertical_stress_mpa(self, axial_kn_per_m: float) -> float:
        """In service, at the inner face; tension is positive."""
        forces = self.forces
        moment = forces.vertical_moment_knm_per_m(forces.service_kn_per_m2) + axial_kn_per_m * forces.eccentricity_m
        return (6 * moment / self.h**2 - axial_kn_per_m / self.h) / 1000

    @property
    def horizontal_stress_mpa(self) -> float:
        return 6 * self.forces.horizontal_moment_knm_per_m(self.forces.service_kn_per_m2) / self.h**2 / 1000

    @property
    def service_stress_mpa(self) -> float:
        loads = (self.forces.least_axial_kn_per_m, self.greatest_service_axial_kn_per_m)
        vertical = max(map(self.vertical_stress_mpa, loads))
        return max(vertical, self.horizontal_stress_mpa) if self.horizontal_stress_mpa else vertical

    @property
    def permitted_stress_mpa(self) -> float:
        return equations.F_CTK_005_MPA[self.f_ck_mpa] / 1.5

    @cached_property
    def required_f_eq_ctk_mpa(self) -> float | None:
        """The most that any check needs, or None if no fibre concrete would do."""
        weak = self.weak_fibres.f_eq_ctk_mpa if self.weak_fibres else 0
        if self.bending.f_eq_ctk_mpa is None or weak is None:
            return None
        return max(self.bending.f_eq_ctk_mpa, weak, self.shear_f_eq_ctk_mpa)

    @property
    def counted_f_eq_ctk_mpa(self) -> float:
        """The mix's strength if it is given; otherwise what the wall needs, as far as the approval tabulates it."""
        if self.wall.f_eq_ctk_2_mpa is not None:
            return self.wall.f_eq_ctk_2_mpa
        if self.required_f_eq_ctk_mpa is None:
            return HIGHEST_TABULATED_F_EQ_MPA
        return min(float(round_up(self.required_f_eq_ctk_mpa)), HIGHEST_TABULATED_F_EQ_MPA)

    @property
    def holds(self) -> bool:
        """Whether every check but the scope passes. The cheap ones come first, for the search over thicknesses."""
        return (
            self.service_stress_mpa <= self.permitted_stress_mpa
            and self.long_enough_for_shear
            and max(self.joint_shears_kn_per_m) <= self.joint_resistance_kn_per_m
            and all(case.holds for case in self.slenderness.second_order)
            and all(each.holds for conditions in lintel_conditions(self.forces).values() for each in conditions)
            and self.required_f_eq_ctk_mpa is not None
            and self.required_f_eq_ctk_mpa <= self.counted_f_eq_ctk_mpa
            and self.shear_kn_per_m <= self.shear_resistance_kn_per_m
        )
