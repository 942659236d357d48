"""The approval's equations and tables for a wall, one function each. Compression is positive."""

from math import log
from typing import Literal

EdgesHeld = Literal["two", "three", "four"]

PERMANENT_FACTOR = 1.35
VARIABLE_FACTOR = 1.5
GAMMA_C = 1.8  # concrete without bars
GAMMA_CT = 1.25  # cracked fibre concrete
ALPHA_C = 0.85  # long-term loading, in compression and tension alike
HIGHEST_F_CK_MPA = 30
HIGHEST_TABULATED_F_EQ_MPA = 1.2
THICKEST_TABULATED_M = 0.30
SHEAR_SECTION = 0.88  # thicknesses from the support
STOCKY_UP_TO = 7.23

# DIN 1045-1, Tabelle 9, by f_ck. The classes below C20/25 serve only walls that are outside the approval anyway.
F_CTK_005_MPA = {8: 0.8, 12: 1.1, 16: 1.3, 20: 1.5, 25: 1.8, 30: 2.0}


def phi_e(*, alpha: float, beta: float) -> float:
    """Share of the load that a two-way wall carries vertically. A closed form that fits Tabelle 2."""
    return alpha**4 / (alpha**4 + partial_fill_term(beta=beta))


def partial_fill_term(*, beta: float) -> float:
    return 1 - 0.8 * (1 - beta) ** 2 * (3 - 2 * (1 - beta) ** 2)


def k_y(*, beta: float, phi_e: float) -> float:
    """m_y = q l²/k_y. Tabelle 2."""
    return 8 / (beta**2 * (2 - beta) ** 2 * phi_e)


def k_x(*, alpha: float, phi_e: float) -> float:
    """m_x = q l²/k_x. Tabelle 2."""
    return 8 / ((1 - phi_e) * alpha)


def alpha_sys(*, thickness_m: float) -> float:
    """Size effect. Our stand-in for Bild 2: 1.0 up to 0.15 m, falling to 0.8 at 0.60 m."""
    return min(max(1 - 0.2 * (thickness_m - 0.15) / 0.45, 0.8), 1)


def kappa(*, tension_area_m2: float) -> float:
    """Reduction for locally weak fibre action. Anlage 6."""
    return min(max(0.2 + 0.6 * log(tension_area_m2 / 0.1) / log(6), 0.2), 0.8)


def v_rd_kn_per_m(*, thickness_m: float, f_eq_ctk_2_mpa: float) -> float:
    """Shear resistance. A closed form that fits Tabelle 3, and counts no strength beyond its last column."""
    return 350 * (1.6 - thickness_m) * thickness_m * min(f_eq_ctk_2_mpa, HIGHEST_TABULATED_F_EQ_MPA)


def buckling_factor(*, edges_held: EdgesHeld, height_m: float, length_m: float) -> float:
    """l_0/l. 3.2.3.4."""
    ratio = height_m / length_m
    if edges_held == "two":
        return 1
    if edges_held == "three":
        return 1 / (1 + (ratio / 3) ** 2)
    return 1 / (1 + ratio**2) if ratio <= 1 else 1 / (2 * ratio)


def n_crit_kn_per_m(*, thickness_m: float, buckling_length_m: float, f_cd_mpa: float) -> float:
    """The axial load up to which no second-order check is needed. 3.2.3.4 and Anlage 1."""
    return 4.62**2 * 1000 * thickness_m * f_cd_mpa * (thickness_m / buckling_length_m) ** 2


def delta_e_m(*, thickness_m: float, e_tot_m: float, buckling_length_m: float) -> float:
    """Added eccentricity by second-order theory. 3.2.3.4."""
    return max(-0.07 * thickness_m + 0.14 * e_tot_m + 0.01 * buckling_length_m, 0)
