"""The pressure of fresh concrete in EPS blocks, and the stress in the webs that hold it. isorast type statics."""

from decimal import Decimal

from apps.engineering.limits import round_down
from apps.engineering.text import Text

UNIT_WEIGHT_KN_PER_M3 = Decimal("21.92")  # 24 kN/m³, less the volume of the webs
LEVELLING_COURSE_M = Decimal("0.0625")
WEB_STRESS = Text("Tensile stress in the webs", "Zugspannung in den Stegen")


def pressure_kn_per_m2(*, rise_m_per_h: Decimal, correction: Decimal, height_m: Decimal) -> Decimal:
    """The pressure of the former consistency K3, at most hydrostatic."""
    return min((14 * rise_m_per_h + 18) * correction * UNIT_WEIGHT_KN_PER_M3 / 24, UNIT_WEIGHT_KN_PER_M3 * height_m)


def web_stress_mpa(*, pressure_kn_per_m2: Decimal, carried_height_m: Decimal, web_area_mm2_per_m: Decimal) -> Decimal:
    return 1000 * pressure_kn_per_m2 * carried_height_m / web_area_mm2_per_m


def max_rise_m_per_h(*, permitted_kn_per_m2: Decimal, correction: Decimal, approved_m_per_h: Decimal) -> Decimal:
    weight = UNIT_WEIGHT_KN_PER_M3 * correction
    rise = (24 * permitted_kn_per_m2 - 18 * weight) / (14 * weight)
    return round_down(max(min(rise, approved_m_per_h), Decimal(0)))
