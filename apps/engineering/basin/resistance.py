"""Shear, cracking, slenderness and minimum steel for one metre of wall or slab. Compression is positive."""

from math import sqrt

MOST_STEEL_RATIO = 0.02


def size_factor(*, effective_depth_m: float) -> float:
    return max(1.6 - effective_depth_m, 1)


def steel_ratio(*, steel_cm2_per_m: float, effective_depth_m: float) -> float:
    return min(steel_cm2_per_m / (10_000 * effective_depth_m), MOST_STEEL_RATIO)


def v_rd1_kn_per_m(
    *, tau_rd_mpa: float, steel_cm2_per_m: float, thickness_m: float, effective_depth_m: float, axial_kn_per_m: float
) -> float:
    """Shear resistance without links. Tension lowers it."""
    ratio = steel_ratio(steel_cm2_per_m=steel_cm2_per_m, effective_depth_m=effective_depth_m)
    concrete_mpa = tau_rd_mpa * size_factor(effective_depth_m=effective_depth_m) * (1.2 + 40 * ratio)
    return max(1000 * concrete_mpa + 0.15 * axial_kn_per_m / thickness_m, 0) * effective_depth_m


def v_rd2_kn_per_m(*, f_ck_mpa: float, effective_depth_m: float) -> float:
    """Shear at which the compression struts crush."""
    return 0.45 * (0.7 - f_ck_mpa / 200) * f_ck_mpa / 1.5 * 1000 * effective_depth_m


def steel_stress_mpa(
    *, moment_about_bars_knm_per_m: float, axial_kn_per_m: float, lever_arm_m: float, steel_cm2_per_m: float
) -> float:
    return max(10 * (moment_about_bars_knm_per_m / lever_arm_m - axial_kn_per_m) / steel_cm2_per_m, 0)


def stress_limit_mpa(*, diameter_mm: float, crack_width_mm: float, tensile_strength_mpa: float) -> float:
    """The limit diameter 3.48·10⁶ w_k/σ_s² · f_ct,eff/2.9, solved for the stress, which may be nil."""
    return sqrt(3.48e6 * crack_width_mm / diameter_mm * tensile_strength_mpa / 2.9)


def restraint_force_kn_per_m(*, tensile_strength_mpa: float, thickness_m: float) -> float:
    """What the young concrete sheds onto the bars of both faces as it cracks: k_c = 1.0, k = 0.8."""
    return 1.0 * 0.8 * tensile_strength_mpa * 1000 * thickness_m


def minimum_steel_cm2_per_m(*, effective_depth_m: float) -> float:
    return 0.0015 * 10_000 * effective_depth_m


def cantilever_slenderness(*, height_m: float, thickness_m: float) -> float:
    return 2 * height_m * sqrt(12) / thickness_m


def slenderness_limit(*, axial_kn_per_m: float, thickness_m: float, f_cd_mpa: float) -> float:
    """Up to this, second-order effects may be left out."""
    return max(25, 15 / sqrt(axial_kn_per_m / (1000 * thickness_m * f_cd_mpa)))
