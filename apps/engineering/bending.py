"""A rectangular section with one layer of bars, in bending with axial load. Compression is positive.

Concrete follows the parabola-rectangle to 3.5 ‰; steel is elastic, then plastic to 25 ‰. There are no bars in
compression, so a section carries its load only while its tension bars yield.
"""

from dataclasses import dataclass

from apps.engineering.reinforcement import E_S_MPA, F_YD_MPA

PARABOLA_END_PERMILLE = 2.0
CONCRETE_LIMIT_PERMILLE = 3.5
STEEL_LIMIT_PERMILLE = 25.0
XI_LIMIT = CONCRETE_LIMIT_PERMILLE / (CONCRETE_LIMIT_PERMILLE + 1000 * F_YD_MPA / E_S_MPA)


def f_cd_mpa(*, f_ck_mpa: float) -> float:
    return 0.85 * f_ck_mpa / 1.5


def alpha_r(*, concrete_strain_permille: float) -> float:
    """Mean stress in the compression zone, over f_cd."""
    strain = concrete_strain_permille
    return strain / 2 - strain**2 / 12 if strain <= PARABOLA_END_PERMILLE else 1 - 2 / (3 * strain)


def k_a(*, concrete_strain_permille: float) -> float:
    """Depth of the compressive force, over that of the compression zone."""
    strain = concrete_strain_permille
    if strain <= PARABOLA_END_PERMILLE:
        return (8 - strain) / (24 - 4 * strain)
    return (3 * strain**2 - 4 * strain + 2) / (6 * strain**2 - 4 * strain)


@dataclass(frozen=True)
class Strains:
    """The ultimate state with the neutral axis at `xi` · d: concrete or steel is at its limit."""

    xi: float

    @property
    def concrete_permille(self) -> float:
        return min(CONCRETE_LIMIT_PERMILLE, STEEL_LIMIT_PERMILLE * self.xi / (1 - self.xi))

    @property
    def steel_permille(self) -> float:
        if self.concrete_permille < CONCRETE_LIMIT_PERMILLE:
            return STEEL_LIMIT_PERMILLE
        return CONCRETE_LIMIT_PERMILLE * (1 - self.xi) / self.xi

    @property
    def zeta(self) -> float:
        return 1 - k_a(concrete_strain_permille=self.concrete_permille) * self.xi

    @property
    def mu(self) -> float:
        return alpha_r(concrete_strain_permille=self.concrete_permille) * self.xi * self.zeta


MU_LIMIT = Strains(XI_LIMIT).mu


def strains_for(*, mu: float) -> Strains:
    """The state that resists the relative moment, by bisection; beyond MU_LIMIT, the state at that limit."""
    low, high = 0.0, XI_LIMIT
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if Strains(middle).mu < mu else (low, middle)
    return Strains(high)


@dataclass(frozen=True)
class Strip:
    """One metre of wall or slab, of which `width_m` is concrete."""

    thickness_m: float
    effective_depth_m: float
    f_cd_mpa: float
    width_m: float = 1.0

    def moment_about_bars_knm_per_m(self, *, moment_knm_per_m: float, axial_kn_per_m: float) -> float:
        """Where tension leaves no compression zone this is nil, which puts the whole force on these bars."""
        return max(moment_knm_per_m + axial_kn_per_m * (self.effective_depth_m - self.thickness_m / 2), 0)

    def mu(self, *, moment_knm_per_m: float, axial_kn_per_m: float) -> float:
        about_bars = self.moment_about_bars_knm_per_m(moment_knm_per_m=moment_knm_per_m, axial_kn_per_m=axial_kn_per_m)
        return about_bars / (1000 * self.width_m * self.effective_depth_m**2 * self.f_cd_mpa)


@dataclass(frozen=True)
class Bending:
    """A designed section. `steel_cm2_per_m` is None where no amount of tension bars would do."""

    moment_about_bars_knm_per_m: float
    mu: float
    strains: Strains
    lever_arm_m: float
    steel_cm2_per_m: float | None

    def carried_by(self, provided_cm2_per_m: float) -> bool:
        return self.steel_cm2_per_m is not None and self.steel_cm2_per_m <= provided_cm2_per_m


def design(strip: Strip, *, moment_knm_per_m: float, axial_kn_per_m: float) -> Bending:
    """The bars for a moment about the section's centre and an axial load that acts there."""
    about_bars = strip.moment_about_bars_knm_per_m(moment_knm_per_m=moment_knm_per_m, axial_kn_per_m=axial_kn_per_m)
    mu = strip.mu(moment_knm_per_m=moment_knm_per_m, axial_kn_per_m=axial_kn_per_m)
    strains = strains_for(mu=mu)
    lever_arm_m = strains.zeta * strip.effective_depth_m
    steel = max(10 * (about_bars / lever_arm_m - axial_kn_per_m) / F_YD_MPA, 0)
    return Bending(about_bars, mu, strains, lever_arm_m, steel if mu <= MU_LIMIT else None)
