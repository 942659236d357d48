"""How warm concrete must be, and may be, when it is placed."""

from decimal import Decimal

from apps.engineering.calculator import Check, Clause, Evidence, Verdict
from apps.engineering.text import Text

PLACING = Clause("DIN 1045-3", Evidence.HANDBOOK)
LEAST_C, LEAST_IN_COLD_C, MOST_C = 5, 10, 30

_WITHIN = Text("{value} °C is within {least} to {most} °C.", "{value} °C liegt zwischen {least} und {most} °C.")
_OUTSIDE = Text("{value} °C is outside {least} to {most} °C.", "{value} °C liegt außerhalb von {least} bis {most} °C.")
_UNDECIDED = Text(
    "{value} °C is too cold in cold weather. The air temperature or the cement's details are missing.",
    "{value} °C ist bei Kälte zu wenig. Die Lufttemperatur oder Angaben zum Zement fehlen.",
)
_UNMEASURED = Text("The temperature was not measured.", "Die Temperatur wurde nicht gemessen.")


def check_fresh_temperature(
    *,
    concrete_c: Decimal | None,
    air_c: Decimal | None = None,
    low_heat_cement: bool | None = None,
    cement_kg_per_m3: Decimal | None = None,
) -> Check:
    """None stands for unknown. The check is open only where the unknown would decide it."""
    label = Text("Temperature of the fresh concrete", "Frischbetontemperatur")
    if concrete_c is None:
        return Check("temperature", label, Verdict.OPEN, _UNMEASURED, PLACING)
    cold = _is_cold_case(air_c, low_heat_cement, cement_kg_per_m3)
    least = LEAST_IN_COLD_C if cold else LEAST_C
    if not least <= concrete_c <= MOST_C:
        verdict, reason = Verdict.FAIL, _OUTSIDE
    elif cold is None and concrete_c < LEAST_IN_COLD_C:
        verdict, reason = Verdict.OPEN, _UNDECIDED
    else:
        verdict, reason = Verdict.PASS, _WITHIN
    return Check("temperature", label, verdict, reason.format(value=concrete_c, least=least, most=MOST_C), PLACING)


def _is_cold_case(air_c: Decimal | None, low_heat: bool | None, cement_kg_per_m3: Decimal | None) -> bool | None:
    if air_c is None:
        return None
    if air_c >= 5:
        return False
    if air_c < -3 or low_heat or (cement_kg_per_m3 is not None and cement_kg_per_m3 < 240):
        return True
    return None if low_heat is None or cement_kg_per_m3 is None else False
