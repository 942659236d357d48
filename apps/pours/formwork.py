"""Which calculator proves which kind of formwork, and which of its inputs describe the formwork itself."""

from dataclasses import dataclass
from typing import Any

from apps.engineering.calculator import Calculator
from apps.engineering.catalogue import calculator
from apps.engineering.single_sided import FORMWORK_INPUTS
from apps.pours.models import FormworkKind

_OF_THE_POUR = ("height_m", "consistency", "setting_time_h", "colder_by_k")


@dataclass(frozen=True)
class Kind:
    calculator_kind: str
    own_inputs: tuple[str, ...]

    @property
    def calculator(self) -> Calculator[Any]:
        return calculator(self.calculator_kind)

    @property
    def inputs(self) -> tuple[str, ...]:
        """What an entry of the catalogue holds."""
        return (*_OF_THE_POUR, *self.own_inputs)


KINDS: dict[str, Kind] = {
    FormworkKind.SYSTEM: Kind("fresh-pressure", ("permitted_pressure_kn_per_m2",)),
    FormworkKind.EPS: Kind(
        "eps-formwork", ("web_area_mm2_per_m", "permitted_web_stress_mpa", "course_height_m", "approved_rise_m_per_h")
    ),
    FormworkKind.SINGLE_SIDED: Kind("single-sided-formwork", FORMWORK_INPUTS),
}
