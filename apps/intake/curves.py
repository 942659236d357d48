"""Reading a load-deflection curve from a testing machine's file. Importing this loads neither numpy nor pandas."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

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

    return assemble(content, options)
