"""A layer of bars at work: what it must carry and what it does, apart from any report."""

from dataclasses import dataclass
from functools import cached_property

from apps.engineering.basin import resistance
from apps.engineering.basin.bars import Bars, Layer
from apps.engineering.basin.materials import Grade
from apps.engineering.basin.zones import Zone
from apps.engineering.bending import Bending, Strip, design


@dataclass(frozen=True)
class ReinforcedZone:
    zone: Zone
    strip: Strip
    grade: Grade
    bars: Bars
    crack_width_mm: float

    @cached_property
    def bending(self) -> Bending:
        forces = self.zone.forces
        return design(self.strip, moment_knm_per_m=forces.moment.value, axial_kn_per_m=forces.axial.value)

    @property
    def v_rd1_kn_per_m(self) -> float:
        return resistance.v_rd1_kn_per_m(
            tau_rd_mpa=self.grade.tau_rd_mpa,
            steel_cm2_per_m=self.bars.steel_cm2_per_m,
            thickness_m=self.strip.thickness_m,
            effective_depth_m=self.strip.effective_depth_m,
            axial_kn_per_m=self.zone.forces.axial.value,
        )

    @property
    def v_rd2_kn_per_m(self) -> float:
        return resistance.v_rd2_kn_per_m(f_ck_mpa=self.grade.f_ck_mpa, effective_depth_m=self.strip.effective_depth_m)

    @property
    def steel_stress_mpa(self) -> float:
        moment, axial = self.zone.forces.service_moment.value, self.zone.forces.service_axial.value
        about_bars = self.strip.moment_about_bars_knm_per_m(moment_knm_per_m=moment, axial_kn_per_m=axial)
        return resistance.steel_stress_mpa(
            moment_about_bars_knm_per_m=about_bars,
            axial_kn_per_m=axial,
            lever_arm_m=self.bending.lever_arm_m,
            steel_cm2_per_m=self.bars.steel_cm2_per_m,
        )

    @property
    def stress_limit_mpa(self) -> float:
        return resistance.stress_limit_mpa(
            diameter_mm=self.bars.diameter_mm,
            crack_width_mm=self.crack_width_mm,
            tensile_strength_mpa=self.grade.f_ctm_mpa,
        )

    @property
    def holds(self) -> bool:
        return (
            self.zone.forces.shear.value <= min(self.v_rd1_kn_per_m, self.v_rd2_kn_per_m)
            and self.bending.carried_by(self.bars.steel_cm2_per_m)
            and self.steel_stress_mpa <= self.stress_limit_mpa
        )


@dataclass(frozen=True)
class Restraint:
    """Early, centric restraint along the basin. `bars` lie on each face, and the areas count both faces."""

    thickness_m: float
    tensile_strength_mpa: float
    chosen_stress_mpa: float
    bars: Bars
    crack_width_mm: float

    @property
    def force_kn_per_m(self) -> float:
        return resistance.restraint_force_kn_per_m(
            tensile_strength_mpa=self.tensile_strength_mpa, thickness_m=self.thickness_m
        )

    @property
    def required_cm2_per_m(self) -> float:
        return 10 * self.force_kn_per_m / self.chosen_stress_mpa

    @property
    def provided_cm2_per_m(self) -> float:
        return 2 * self.bars.steel_cm2_per_m

    @property
    def steel_stress_mpa(self) -> float:
        return 10 * self.force_kn_per_m / self.provided_cm2_per_m

    @property
    def stress_limit_mpa(self) -> float:
        return resistance.stress_limit_mpa(
            diameter_mm=self.bars.diameter_mm,
            crack_width_mm=self.crack_width_mm,
            tensile_strength_mpa=self.tensile_strength_mpa,
        )

    @property
    def holds(self) -> bool:
        return self.required_cm2_per_m <= self.provided_cm2_per_m and self.steel_stress_mpa <= self.stress_limit_mpa


@dataclass(frozen=True)
class ReinforcedLayer:
    name: Layer
    bars: Bars
    designed: bool
    strip: Strip
    zones: tuple[ReinforcedZone, ...]
    restraint: Restraint | None

    @property
    def in_wall(self) -> bool:
        return self.name.startswith("wall")

    @property
    def faces(self) -> int:
        return 2 if self.restraint else 1

    @property
    def minimum_cm2_per_m(self) -> float:
        return resistance.minimum_steel_cm2_per_m(effective_depth_m=self.strip.effective_depth_m)

    @property
    def required_cm2_per_m(self) -> float:
        """On one face, for bending, restraint and the minimum. An overloaded zone counts the bars in full."""
        for_bending = (zone.bending.steel_cm2_per_m for zone in self.zones)
        return max(
            self.minimum_cm2_per_m,
            self.restraint.required_cm2_per_m / 2 if self.restraint else 0,
            *(self.bars.steel_cm2_per_m if steel is None else steel for steel in for_bending),
        )

    @property
    def holds(self) -> bool:
        return (
            self.minimum_cm2_per_m <= self.bars.steel_cm2_per_m
            and (self.restraint is None or self.restraint.holds)
            and all(zone.holds for zone in self.zones)
        )
