"""Form fields made from a calculator's declared inputs. Nested inputs are named by dotted paths."""

import re
from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.core.display import local, show
from apps.core.fields import InstantField, ListField, NumberField
from apps.core.forms import Block, Form
from apps.core.stand_ins import StandIns
from apps.engineering.calculator.inputs import FieldSpec

MOST_ROWS = 60
# In place of a misspelt input. Every declaration refuses it, and so checks the others without it.
_UNREADABLE = Decimal("NaN")


class InputsForm(Form):
    """Checks only spelling. Ranges and missing values are the declaration's to refuse, through the service."""

    most_rows = MOST_ROWS

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self._roots: dict[str, Iterable[FieldSpec]] = {}
        self._parts: list[Block] = []
        self._rows: dict[str, int] = {}
        # Blank rows are skipped, so the service's "samples.1" may be the form's "samples.2".
        self._row_names: dict[str, str] = {}

    def add_inputs(self, specs: Iterable[FieldSpec], initial: Any, *, under: str = "", rows: int = 1) -> None:
        self._roots[under] = specs
        parts: dict[str, Block] = {}
        heading = ""
        for spec in specs:
            path, value = _joined(under, spec.name), (initial or {}).get(spec.name)
            heading = local(spec.about.heading) if spec.about.heading else heading
            if spec.kind != "group":
                block = parts.setdefault(heading, Block(heading))
                (block.folded if spec.about.folded else block.fields).append(self._add_field(spec, path, value))
            elif spec.many:
                parts |= self._add_rows(spec, path, value or [], rows if spec.required else 0)
            else:
                parts |= self._add_group(spec, path, value or {}, local(spec.about.label))
        self._parts += parts.values()

    def make_field(self, spec: FieldSpec) -> forms.Field:
        if spec.many:
            return ListField(numbers=spec.kind != "text", allowed=spec.allowed, required=False)
        if spec.kind == "choice":
            labels = [(str(option), show(spec.about.choices.get(option, option))) for option in spec.options]
            by_text = {str(option): option for option in spec.options}
            choices = labels if spec.default is not None else [("", "—"), *labels]
            return forms.TypedChoiceField(choices=choices, coerce=by_text.get, empty_value=None, required=False)
        if spec.kind == "flag":
            return forms.BooleanField(required=False)
        if spec.kind == "instant":
            return InstantField(required=False)
        if spec.kind == "text":
            return forms.CharField(required=False)
        return NumberField(allowed=spec.allowed, required=False)

    def inputs(self) -> tuple[dict[str, Any], dict[str, ValidationError]]:
        """The declared inputs alone, and what is wrong with those that are misspelt. Other fields may be empty."""
        typed, misspelt = {}, {}
        for name, bound in self._declared().items():
            try:
                typed[name] = bound.field.clean(bound.value())
            except ValidationError as error:
                typed[name], misspelt[name] = _UNREADABLE, error
        return {under: self._gather(specs, under, typed) for under, specs in self._roots.items()}, misspelt

    @property
    def can_rehearse(self) -> bool:
        return True

    def stand_ins(self, name: str) -> StandIns | None:
        if name not in self._declared():
            return super().stand_ins(name)
        # The declaration has told all that it knows if the refusal was its own.
        misspelt = name in self.inputs()[1] and not isinstance(self.fields[name].widget, forms.FileInput)
        return StandIns(_UNREADABLE, _UNREADABLE, _UNREADABLE) if misspelt else None

    def values(self) -> dict[str, Any]:
        declared = self._declared()
        values = {name: value for name, value in super().values().items() if name not in declared}
        for under, specs in self._roots.items():
            gathered = self._gather(specs, under, self.cleaned_data)
            values |= {under: gathered} if under else gathered
        return values

    def blocks(self) -> list[Block]:
        declared = self._declared()
        own = self._blocks_of(bound for bound in self.visible_fields() if bound.name not in declared)
        return [*own, *self._parts]

    def field_for(self, path: str) -> str | None:
        for given, shown in self._row_names.items():
            if path == given or path.startswith(f"{given}."):
                path = shown + path.removeprefix(given)
                break
        inside = next((name for name in self.fields if name.startswith(f"{path}.")), None)
        return super().field_for(path) or super().field_for(path.rpartition(".")[0]) or inside

    def _declared(self) -> dict[str, forms.BoundField]:
        return {bound.name: bound for block in self._parts for bound in block.fields + block.folded}

    def _add_field(self, spec: FieldSpec, path: str, value: Any) -> forms.BoundField:
        field: Any = self.make_field(spec)
        field.label, field.unit, field.symbol = local(spec.about.label), spec.about.unit, spec.about.symbol
        field.help_text = local(spec.about.help) if spec.about.help else ""
        field.initial, field.needed = spec.default, spec.required and spec.kind != "flag"
        self.fields[path] = field
        if value is not None:
            self.initial[path] = _initial(spec, value)
        return self[path]

    def _add_group(self, spec: FieldSpec, path: str, value: Any, heading: str) -> dict[str, Block]:
        block = Block(heading, help=local(spec.about.help) if spec.about.help else "")
        blocks = {path: block}
        for part in spec.fields:
            name, given = f"{path}.{part.name}", value.get(part.name)
            if part.kind == "group":
                blocks |= self._add_group(part, name, given or {}, f"{heading}: {local(part.about.label)}")
            else:
                (block.folded if part.about.folded else block.fields).append(self._add_field(part, name, given))
        return blocks

    def _add_rows(self, spec: FieldSpec, path: str, value: list[Any], least: int) -> dict[str, Block]:
        count = max(len(value), least)
        if self.is_bound:
            posted = (re.match(rf"{re.escape(path)}\.(\d{{1,3}})\.", name) for name in self.data)
            count = max([least, *(int(match[1]) + 1 for match in posted if match)]) + (self.data.get("add") == path)
        self._rows[path] = min(count, MOST_ROWS)
        label = local(spec.about.label)
        blocks = {path: Block(label, help=local(spec.about.help) if spec.about.help else "")}
        for index in range(self._rows[path]):
            row = value[index] if index < len(value) else {}
            blocks |= self._add_group(spec, f"{path}.{index}", row, _("No. %(number)d") % {"number": index + 1})
            blocks[f"{path}.{index}"].help, blocks[f"{path}.{index}"].row = "", True
        list(blocks.values())[-1].add_row = path
        return blocks

    def _gather(self, specs: Iterable[FieldSpec], under: str, typed: dict[str, Any]) -> dict[str, Any]:
        gathered: dict[str, Any] = {}
        for spec in specs:
            path = _joined(under, spec.name)
            if spec.kind == "group" and spec.many:
                rows = [f"{path}.{index}" for index in range(self._rows[path])]
                filled = [row for row in rows if _filled(spec, row, typed)]
                self._row_names |= {f"{path}.{index}": row for index, row in enumerate(filled)}
                gathered[spec.name] = [self._gather(spec.fields, row, typed) for row in filled]
            elif spec.kind == "group":
                if spec.required or _filled(spec, path, typed):
                    gathered[spec.name] = self._gather(spec.fields, path, typed)
            elif typed[path] not in (None, "", []):
                gathered[spec.name] = typed[path]
        return gathered


def _filled(group: FieldSpec, path: str, typed: dict[str, Any]) -> bool:
    """Whether anything in a group differs from what an empty form shows."""
    for part in group.fields:
        name = f"{path}.{part.name}"
        if part.kind == "group":
            if _filled(part, name, typed):
                return True
        elif typed[name] not in (None, "", []) and not _same(typed[name], part.default):
            return True
    return False


def _joined(under: str, name: str) -> str:
    return f"{under}.{name}" if under else name


def _same(typed: Any, default: Any) -> bool:
    return (
        typed == default or (isinstance(default, float) and float(typed) == default) or (typed is False and not default)
    )


def _initial(spec: FieldSpec, value: Any) -> Any:
    """Stored JSON holds decimals and times as strings."""
    if isinstance(value, str) and spec.kind == "instant":
        return datetime.fromisoformat(value)
    return Decimal(value) if isinstance(value, str) and spec.kind == "number" else value
