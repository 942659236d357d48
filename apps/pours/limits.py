"""How fast a pour may rise: by its plan, and by the concrete that really came."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Decimal
from typing import Any

from apps.engineering.calculator import Result, Verdict
from apps.engineering.limits import HUNDREDTH
from apps.pours.formwork import KINDS
from apps.pours.models import Pour


@dataclass(frozen=True)
class Limits:
    """`consistency` is the one that governs. A rise of 0 means that the formwork bears no such concrete."""

    max_rise_m_per_h: Decimal
    free_height_m: Decimal
    consistency: str


def formwork_result(pour: Pour, consistency: str) -> Result:
    inputs: dict[str, Any] = {
        "height_m": pour.height_m,
        "consistency": consistency,
        "setting_time_h": pour.setting_time_h,
        "colder_by_k": pour.colder_by_k,
    }
    kind = KINDS[pour.formwork]
    if pour.catalogue_entry:
        inputs |= {name: pour.catalogue_entry.inputs[name] for name in kind.own_inputs}
    if pour.formwork == Pour.Formwork.EPS:
        inputs["levelling_course"] = pour.levelling_course
    if pour.permitted_pressure_kn_per_m2 is not None:
        inputs["permitted_pressure_kn_per_m2"] = pour.permitted_pressure_kn_per_m2
    return kind.calculator.run(inputs)


def limits_of(pour: Pour, consistencies: Iterable[str] = ()) -> Limits:
    """The plan's limits or its own lower rise, unless one of the consistencies that were placed presses harder."""
    found = [_limits(pour.report, pour.consistency)]
    found += [_limits(formwork_result(pour, other), other) for other in sorted(set(consistencies) - {pour.consistency})]
    lowest = min(found, key=lambda limits: limits.max_rise_m_per_h)
    if pour.rise_limit_m_per_h and pour.rise_limit_m_per_h < lowest.max_rise_m_per_h:
        return replace(found[0], max_rise_m_per_h=pour.rise_limit_m_per_h)
    return lowest


def _limits(result: Result, consistency: str) -> Limits:
    # A wall within the free height passes whatever the rise, and the log needs some rise to judge by.
    rise = (
        max(Decimal(str(result.values["max_rise_m_per_h"])), HUNDREDTH)
        if result.verdict == Verdict.PASS
        else Decimal(0)
    )
    free_height = Decimal(str(result.values["free_height_m"])).quantize(Decimal("0.000001"), ROUND_FLOOR)
    return Limits(rise, free_height, consistency)
