"""How fast a pour may rise: by its plan, and by the concrete that really came."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Decimal
from typing import Any, Protocol

from apps.engineering.calculator import Calculator, Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.limits import HUNDREDTH, exact
from apps.engineering.single_sided import FORMWORK_INPUTS

EPS = "eps"
_OF_THE_POUR = ("height_m", "consistency", "setting_time_h", "colder_by_k")


@dataclass(frozen=True)
class Kind:
    """The calculator that proves a kind of formwork, and those of its inputs that describe the formwork itself."""

    calculator_kind: str
    own_inputs: tuple[str, ...]

    @property
    def calculator(self) -> Calculator[Any]:
        return calculator(self.calculator_kind)

    @property
    def inputs(self) -> tuple[str, ...]:
        """What an entry of the catalogue holds."""
        return (*_OF_THE_POUR, *self.own_inputs)


KINDS = {
    "system": Kind("fresh-pressure", ("permitted_pressure_kn_per_m2",)),
    EPS: Kind(
        "eps-formwork", ("web_area_mm2_per_m", "permitted_web_stress_mpa", "course_height_m", "approved_rise_m_per_h")
    ),
    "single-sided": Kind("single-sided-formwork", FORMWORK_INPUTS),
}


class PourPlan(Protocol):
    @property
    def formwork(self) -> str: ...
    @property
    def consistency(self) -> str: ...
    @property
    def height_m(self) -> Decimal: ...
    @property
    def setting_time_h(self) -> Decimal: ...
    @property
    def colder_by_k(self) -> Decimal: ...
    @property
    def levelling_course(self) -> bool: ...
    @property
    def permitted_pressure_kn_per_m2(self) -> Decimal | None: ...
    @property
    def rise_limit_m_per_h(self) -> Decimal | None: ...

    @property
    def report(self) -> Result: ...


@dataclass(frozen=True)
class Limits:
    """`consistency` is the one that governs. A rise of 0 means that the formwork bears no such concrete."""

    max_rise_m_per_h: Decimal
    free_height_m: Decimal
    consistency: str


def formwork_result(pour: PourPlan, entry: Mapping[str, object] | None, consistency: str) -> Result:
    """`entry` holds the inputs of the plan's formwork from the catalogue."""
    kind = KINDS[pour.formwork]
    inputs = {name: getattr(pour, name) for name in _OF_THE_POUR} | {"consistency": consistency}
    if entry:
        inputs |= {name: entry[name] for name in kind.own_inputs}
    if pour.formwork == EPS:
        inputs["levelling_course"] = pour.levelling_course
    if pour.permitted_pressure_kn_per_m2 is not None:
        inputs["permitted_pressure_kn_per_m2"] = pour.permitted_pressure_kn_per_m2
    return kind.calculator.run(inputs)


def limits_of(pour: PourPlan, entry: Mapping[str, object] | None, consistencies: Iterable[str]) -> Limits:
    """The plan's limits or its own lower rise, unless one of the consistencies that were placed presses harder."""
    others = sorted(set(consistencies) - {pour.consistency})
    found = [_limits(pour.report, pour.consistency)]
    found += [_limits(formwork_result(pour, entry, other), other) for other in others]
    lowest = min(found, key=lambda limits: limits.max_rise_m_per_h)
    if pour.rise_limit_m_per_h and pour.rise_limit_m_per_h < lowest.max_rise_m_per_h:
        return replace(found[0], max_rise_m_per_h=pour.rise_limit_m_per_h)
    return lowest


def _limits(result: Result, consistency: str) -> Limits:
    # A wall within the free height passes whatever the rise, and the log needs some rise to judge by.
    rise = max(exact(result.values["max_rise_m_per_h"]), HUNDREDTH) if result.verdict == Verdict.PASS else Decimal(0)
    return Limits(rise, exact(result.values["free_height_m"]).quantize(Decimal("0.000001"), ROUND_FLOOR), consistency)
