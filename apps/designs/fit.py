"""Whether a calculator's result holds for a given wall, and whether today's rules still give it."""

from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.errors import problems_under, reject
from apps.designs.models import Calculation, Wall
from apps.designs.systems import USES
from apps.engineering.calculator import Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.errors import InputError

_STEEL_UNITS = ("cm²/m", "cm²")


def require_fit(result: Result, wall: Wall) -> None:
    """Height and thickness must be the wall's. Another length must need no more than was calculated."""
    use = USES[result.kind]
    for name, size in use.sizes.items():
        if size != "length_m" and Decimal(str(result.inputs[name])) != getattr(wall, size):
            reject(
                f"inputs.{name}",
                _("%(wall)s measures %(size)s.") % {"wall": wall, "size": show(getattr(wall, size), "m")},
            )
    core = result.section and Decimal(str(round(result.section.thickness_m, 3)))
    if use.main and core and core != wall.thickness_m:
        reject(
            "walls",
            _("This calculation is for a thickness of %(core)s, but %(wall)s measures %(size)s.")
            % {"core": show(core, "m"), "wall": wall, "size": show(wall.thickness_m, "m")},
        )
    if use.main and wall.openings_m2 and result.inputs.get("openings") == []:
        reject("inputs.openings", _("%(wall)s has openings. Enter them, so that they are checked.") % {"wall": wall})
    length = result.inputs.get("length_m") if "length_m" in use.sizes else None
    if length is not None and Decimal(str(length)) != wall.length_m:
        with problems_under("inputs"):
            at_its_length = calculator(result.kind).run({**result.inputs, "length_m": wall.length_m})
        if _asks_more(at_its_length, result):
            reject(
                "walls",
                _("At its length of %(size)s, %(wall)s needs more than this calculation shows. Calculate it apart.")
                % {"wall": wall, "size": show(wall.length_m, "m")},
            )


def is_outdated(calculation: Calculation) -> bool:
    """Whether a corrected formula now asks more than the stored result does."""
    stored = calculation.report
    if stored is None or stored.rule_version == calculator(stored.kind).rule_version:
        return False
    try:
        return _asks_more(calculator(stored.kind).run(calculation.inputs), stored)
    except InputError:
        return True


def _asks_more(other: Result, result: Result) -> bool:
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
