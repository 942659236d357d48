"""The fibre strength that bending with axial load calls for. Z-71.2-34, 3.2.3.1 and 3.2.3.2."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from apps.engineering.z_71_2_34.wall import section
from apps.engineering.z_71_2_34.wall.equations import ALPHA_C

CaseName = Literal["least_axial", "greatest_axial", "horizontal"]


@dataclass(frozen=True)
class Case:
    """One pair of forces on one metre of wall."""

    name: CaseName
    moment_knm_per_m: float
    axial_kn_per_m: float
    thickness_m: float
    f_cd_mpa: float

    @property
    def nu(self) -> float:
        return self.axial_kn_per_m / (1000 * self.thickness_m * self.f_cd_mpa)

    @property
    def mu(self) -> float:
        return self.moment_knm_per_m / (1000 * self.thickness_m**2 * self.f_cd_mpa)

    @cached_property
    def plain_mu(self) -> float:
        return section.plain_mu(nu=self.nu)

    @property
    def needs_fibres(self) -> bool:
        return self.mu > self.plain_mu

    @cached_property
    def state(self) -> section.State | None:
        return section.cracked_state(nu=self.nu, mu=self.mu) if self.needs_fibres else None

    @property
    def f_eq_ctd_mpa(self) -> float | None:
        """None where the concrete crushes, whatever its fibres."""
        if not self.needs_fibres:
            return 0
        return None if self.state is None else self.state.omega * self.f_cd_mpa


@dataclass(frozen=True)
class Bending:
    """The cases of one design situation. A chart reading replaces the model, but never saves a crushed section."""

    cases: tuple[Case, ...]
    gamma_ct: float
    alpha_sys: float
    chart_f_eq_ctd_mpa: float | None

    @property
    def model_f_eq_ctd_mpa(self) -> float | None:
        needs = [case.f_eq_ctd_mpa for case in self.cases]
        return None if None in needs else max(need or 0 for need in needs)

    @property
    def f_eq_ctk_mpa(self) -> float | None:
        if (model := self.model_f_eq_ctd_mpa) is None:
            return None
        design_value = model if self.chart_f_eq_ctd_mpa is None else self.chart_f_eq_ctd_mpa
        return design_value * self.gamma_ct / (ALPHA_C * self.alpha_sys)
