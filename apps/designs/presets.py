"""A calculator's form with its presets. A preset changes the inputs that it names, and no others."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils import translation

from apps.core.display import NOTHING, show
from apps.core.forms import REDRAW
from apps.core.input_forms import InputsForm
from apps.engineering.calculator import Calculator


class PresetsForm(InputsForm):
    def add_calculator(
        self, declared: Calculator[Any], inputs: Mapping[str, Any], *, preset: str | None, rows: int = 1
    ) -> None:
        """`preset` is the one that the link names. One that is chosen on the page goes over what was typed."""
        self.calculator, self.preset = declared, self.data.get("preset", preset)
        chosen = declared.presets.get(self.preset or "")
        if not (chosen and self.data.get(REDRAW) == "preset"):
            self.add_inputs(declared.fields, {**inputs, **(chosen.inputs if chosen else {})}, under="inputs", rows=rows)
            return
        before = InputsForm(self.data)
        before.add_inputs(declared.fields, {}, under="inputs", rows=rows)
        self._put(chosen.inputs)
        self.add_inputs(declared.fields, inputs, under="inputs", rows=rows)
        for bound in before:
            if bound.name in self.fields and (old := _text(bound)) not in (NOTHING, _text(self[bound.name])):
                vars(self.fields[bound.name])["replaced"] = old

    def _put(self, inputs: Mapping[str, Any]) -> None:
        """Write these inputs into what was sent, as if they had been typed."""
        data: Any = self.data
        self.data = data = data.copy()
        for name in [name for name in data if name.startswith("inputs.") and name.split(".")[1] in inputs]:
            del data[name]
        with translation.override(self.typed_in):
            filled = InputsForm()
            filled.add_inputs([spec for spec in self.calculator.fields if spec.name in inputs], inputs, under="inputs")
            for bound in filled:
                if isinstance(bound.field, forms.BooleanField):
                    data[bound.name] = "on" if bound.value() else ""
                elif bound.value() is not None:
                    is_choice = isinstance(bound.field, forms.ChoiceField)
                    data[bound.name] = str(
                        bound.value() if is_choice else bound.field.widget.format_value(bound.value()) or ""
                    )


def _text(bound: forms.BoundField) -> str:
    choices: Any = getattr(bound.field, "choices", ())
    return show(dict(choices).get(bound.data, bound.data) if bound.data != "" else None)
