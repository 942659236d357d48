"""Whether a calculator's result holds for a given wall, and whether today's rules still give it."""

from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.display import local, show
from apps.core.errors import problems_under, reject
from apps.designs.models import Calculation, Wall
from apps.designs.systems import USES
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.rulebooks import fit
from apps.rulebooks.wording import worded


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
    for misfit in fit.misfits(result, wall):
        field = "inputs.openings" if misfit.code == "openings-unchecked" and "openings" in result.inputs else "walls"
        reject(field, f"{wall}: {local(worded(misfit.code, misfit.values))}")
    length = result.inputs.get("length_m") if "length_m" in use.sizes else None
    if length is not None and Decimal(str(length)) != wall.length_m:
        with problems_under("inputs"):
            at_its_length = calculator(result.kind).run({**result.inputs, "length_m": wall.length_m})
        if fit.asks_more(at_its_length, result):
            reject(
                "walls",
                _("At its length of %(size)s, %(wall)s needs more than this calculation shows. Calculate it apart.")
                % {"wall": wall, "size": show(wall.length_m, "m")},
            )


def is_outdated(calculation: Calculation) -> bool:
    """Whether a corrected formula now asks more than the stored result does."""
    return calculation.report is not None and fit.is_outdated(calculation.report, calculation.inputs)
