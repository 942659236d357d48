"""Reading a load-deflection curve from a testing machine's file. Importing this loads neither numpy nor pandas."""

from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake.units import TO_KN, TO_MM

if TYPE_CHECKING:
    import numpy as np

LOAD_UNITS = tuple(TO_KN)
DEFLECTION_UNITS = tuple(TO_MM)


@dataclass(frozen=True)
class CurveOptions:
    """What the user settles. Columns go by name or by number from 1; loads are summed, deflections averaged.

    For a `notched` beam, the crack-mouth opening is preferred to the deflection.
    """

    load_columns: tuple[str, ...] = ()
    deflection_columns: tuple[str, ...] = ()
    load_unit: str | None = None
    deflection_unit: str | None = None
    notched: bool = False


@dataclass(frozen=True, eq=False)
class Curve:
    """The readings in the file's order, both counted positive. Columns and units can be given back as options."""

    deflection_mm: "np.ndarray"
    load_kn: "np.ndarray"
    load_columns: tuple[str, ...]
    deflection_columns: tuple[str, ...]
    load_unit: str
    deflection_unit: str
    width_mm: float | None
    height_mm: float | None
    span_mm: float | None
    warnings: list[Text]
    is_opening: bool = False  # whether `deflection_mm` holds a notched beam's crack-mouth opening
    columns: tuple[str, ...] = ()  # all that the table has, each with its number


_NOTHING_SETTLED = CurveOptions()


def read_curve(content: bytes, options: CurveOptions = _NOTHING_SETTLED) -> Curve:
    """Read a file, or raise InputError under the option that would settle the doubt, or under "file"."""
    from apps.intake.assembly import assemble
    from apps.intake.code_pages import CODE_PAGES
    from apps.intake.decoding import is_in_a_code_page
    from apps.intake.workbooks import is_workbook

    try:
        return assemble(content, options)
    except InputError as refusal:
        # A column may have been chosen by its name in another code page, as an earlier release read it.
        is_by_name = not "".join((*options.load_columns, *options.deflection_columns)).isascii()
        if is_by_name and "file" not in refusal.problems and not is_workbook(content) and is_in_a_code_page(content):
            for page in CODE_PAGES:
                with suppress(InputError):
                    return assemble(content.decode(page, "replace").encode(), options)
        raise
