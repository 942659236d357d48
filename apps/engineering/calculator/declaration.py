"""The one declaration from which a calculator's form, API schema, command line and report come."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from apps.engineering.calculator.inputs import FieldSpec, Inputs, describe
from apps.engineering.calculator.results import Result
from apps.engineering.calculator.sheet import Sheet
from apps.engineering.errors import InputError
from apps.engineering.text import Text

InputsT = TypeVar("InputsT", bound=Inputs)

_OUT_OF_RANGE = Text(
    "These values are too extreme to calculate with. Check their units.",
    "Mit diesen Werten lässt sich nicht rechnen. Bitte die Einheiten prüfen.",
)


@dataclass(frozen=True)
class Preset:
    """Inputs that a source names together, such as one of its load cases."""

    label: Text
    inputs: Mapping[str, Any]


@dataclass(frozen=True)
class Calculator(Generic[InputsT]):
    """`rule_version` rises whenever the same inputs would give another value or verdict."""

    kind: str
    rule_version: int
    title: Text
    summary: Text
    inputs: type[InputsT]
    calculate: Callable[[InputsT, Sheet], None]
    example: Mapping[str, Any]
    presets: Mapping[str, Preset] = field(default_factory=dict)

    @property
    def fields(self) -> tuple[FieldSpec, ...]:
        inputs: Any = self.inputs
        return describe(inputs)

    def run(self, data: object) -> Result:
        """Calculate from JSON-like data, or raise InputError."""
        inputs = self.inputs.parse(data)
        try:
            sheet = Sheet(inputs)
            self.calculate(inputs, sheet)
        except ArithmeticError as error:
            raise InputError({"": _OUT_OF_RANGE}) from error
        return Result(
            kind=self.kind,
            rule_version=self.rule_version,
            title=self.title,
            inputs=inputs.model_dump(mode="json"),
            given=sheet.given,
            steps=sheet.steps,
            checks=sheet.checks,
            warnings=sheet.warnings,
            notes=sheet.notes,
            tables=sheet.tables,
            diagrams=sheet.diagrams,
            section=sheet.section,
            requirement=sheet.requirement,
            formwork=sheet.formwork,
        )
