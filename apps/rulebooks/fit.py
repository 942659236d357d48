"""Whether a calculator's result holds for a given wall, and whether today's formulas still give it."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Protocol

from apps.engineering.calculator import Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.errors import InputError
from apps.engineering.limits import exact
from apps.rulebooks.lines import Line, unproven

# These design a whole wall. Other calculators add a detail.
MAIN_CALCULATORS = frozenset({"fibre-wall", "icf-wall", "basin", "external"})
_STEEL_UNITS = ("cm²/m", "cm²")
# Openings are typed to a hundredth of a square metre.
_ROUNDING_M2 = Decimal("0.01")


class Sizes(Protocol):
    @property
    def length_m(self) -> Decimal: ...
    @property
    def openings_m2(self) -> Decimal: ...


def misfits(result: Result, wall: Sizes) -> Iterator[Line]:
    """What the wall has, and the result did not check."""
    if result.kind not in MAIN_CALCULATORS:
        return
    openings = result.inputs.get("openings") or []
    checked = sum((exact(one["width_m"]) * exact(one["height_m"]) for one in openings), Decimal(0))
    if wall.openings_m2 > checked + _ROUNDING_M2:
        yield unproven("openings-unchecked", wall=wall.openings_m2, checked=checked)
    if result.kind == "basin":
        length, width, thickness = (exact(result.inputs[name]) for name in ("length_m", "width_m", "wall_thickness_m"))
        one_side, inside = max(length, width) + 2 * thickness, 2 * (length + width)
        if wall.length_m > one_side and not inside <= wall.length_m <= inside + 8 * thickness:
            yield unproven("not-of-this-basin", wall=wall.length_m, length=length, width=width)


def is_outdated(stored: Result, inputs: object) -> bool:
    """Whether a corrected formula now asks more than the stored result does."""
    if stored.rule_version == calculator(stored.kind).rule_version:
        return False
    try:
        return asks_more(calculator(stored.kind).run(inputs), stored)
    except InputError:
        return True


def asks_more(other: Result, result: Result) -> bool:
    if result.verdict == Verdict.PASS and other.verdict != Verdict.PASS:
        return True
    stated = _demands(result)
    return any(needed > stated.get(name, needed) for name, needed in _demands(other).items())


def _demands(result: Result) -> dict[str, float]:
    """What the wall must be built with. A calculator that designs its bars passes however many it needs."""
    asked = result.requirement
    return {
        "concrete_class": f_ck_mpa(asked.concrete_class) if asked else 0,
        "f_eq_ctk_2_mpa": (asked and asked.f_eq_ctk_2_mpa) or 0,
        "fibre_content_kg_per_m3": (asked and asked.fibre_content_kg_per_m3) or 0,
        **{step.name: step.value for step in result.steps if step.unit in _STEEL_UNITS},
    }
