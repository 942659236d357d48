"""The concrete core of an isorast wall: its fixed dimensions, its resistances and the clauses behind them."""

from math import sqrt

from apps.engineering.bending import Strip, f_cd_mpa
from apps.engineering.calculator import Clause, Evidence, Requirement
from apps.engineering.reinforcement import F_YD_MPA

F_CK_MPA = 25
THICKNESS_M = 0.14
EFFECTIVE_DEPTH_M = 0.114
CHAMBER_M = 0.1875
COURSE_M = 0.25
WEB_WIDTH_M = 2 / 3  # of each metre; the EPS webs take the rest
SOLID_WIDTH_M = 1.0  # the fire-wall blocks of the first and last course have no webs
UNIT_WEIGHT_KN_PER_M3 = 25
MODULAR_RATIO = 15
MOST_CLEAR_HEIGHT_M = 2.7
MOST_AXIAL_LOAD_KN_PER_M = 63

STRIP = Strip(THICKNESS_M, EFFECTIVE_DEPTH_M, f_cd_mpa(f_ck_mpa=F_CK_MPA), WEB_WIDTH_M)
REQUIREMENT = Requirement(
    "C25/30", softest_consistency="F5", stiffest_consistency="F5", max_grain_mm=8, approval="isorast"
)


def report_clause(number: str) -> Clause:
    return Clause(f"isorast, Prüfbericht 1998, {number}", Evidence.SOURCE)


SECTION = Clause("isorast, Ergänzungsberechnung 2005, S. 14–15", Evidence.SOURCE)
SHEAR = Clause("isorast, Ergänzungsberechnung 2005, S. 16; DIN 1045-1, 10.3.3", Evidence.SOURCE)
JOINT = Clause("isorast, Ergänzungsberechnung 2005, S. 16; DIN 1045-1, 10.3.6", Evidence.SOURCE)


def rho(*, steel_cm2_per_m: float, width_m: float) -> float:
    return steel_cm2_per_m / (10_000 * width_m * EFFECTIVE_DEPTH_M)


def elastic_compression_zone_m(*, steel_cm2_per_m: float) -> float:
    """Depth of the neutral axis in the cracked, elastic section among the webs."""
    stiffness = MODULAR_RATIO * rho(steel_cm2_per_m=steel_cm2_per_m, width_m=WEB_WIDTH_M)
    return EFFECTIVE_DEPTH_M * (sqrt(stiffness**2 + 2 * stiffness) - stiffness)


def elastic_lever_arm_m(*, compression_zone_m: float, bar_diameter_mm: float) -> float:
    return EFFECTIVE_DEPTH_M - compression_zone_m / 3 - bar_diameter_mm / 2000


def moment_resistance_knm_per_m(*, steel_cm2_per_m: float, lever_arm_m: float, axial_kn_per_m: float = 0) -> float:
    """As the type statics tabulate it: the axial load counts with its distance from the bars."""
    return F_YD_MPA * steel_cm2_per_m / 10 * lever_arm_m + axial_kn_per_m * (EFFECTIVE_DEPTH_M - THICKNESS_M / 2)


def shear_resistance_kn_per_m(*, steel_cm2_per_m: float, width_m: float, axial_kn_per_m: float) -> float:
    """Without links, and with κ = 2. DIN 1045-1, 10.3.3."""
    ratio = rho(steel_cm2_per_m=steel_cm2_per_m, width_m=width_m)
    return 0.1 * 2 * (100 * ratio * F_CK_MPA) ** (1 / 3) * 1000 * width_m * EFFECTIVE_DEPTH_M + 0.12 * axial_kn_per_m
