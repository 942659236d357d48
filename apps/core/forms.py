"""The base of every form: one look, units beside fields, and a service's refusals beside their fields."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.db import models

from apps.core.display import unit_of
from apps.core.fields import DayField, InstantField, NumberField

NO_CHOICE = "—"
_WIDE_WIDGETS = (forms.Textarea, forms.CheckboxSelectMultiple, forms.FileInput)


@dataclass
class Block:
    """A part of a form under one heading. `folded` fields stay out of the way until they are needed."""

    heading: str = ""
    fields: list[forms.BoundField] = field(default_factory=list)
    folded: list[forms.BoundField] = field(default_factory=list)
    help: str = ""
    row: bool = False
    add_row: str = ""

    @property
    def unfolded(self) -> bool:
        return any(bound.errors or (bound.value() and bound.value() != bound.field.initial) for bound in self.folded)


class StyledField(forms.BoundField):
    @property
    def unit(self) -> str:
        return getattr(self.field, "unit", None) or unit_of(self.name)

    @property
    def wide(self) -> bool:
        is_long_text = type(self.field) is forms.CharField and (self.field.max_length or 0) >= 200
        return is_long_text or isinstance(self.field.widget, _WIDE_WIDGETS)

    def build_widget_attrs(self, attrs: Any, widget: Any = None) -> Any:
        kinds = {"checkbox": "form-check-input", "radio": "form-check-input", "select": "form-select"}
        style = kinds.get(getattr(widget or self.field.widget, "input_type", ""), "form-control")
        if self.use_fieldset:
            style = "choices"
        return {**super().build_widget_attrs(attrs, widget), "class": f"{style} is-invalid" if self.errors else style}


class Form(forms.Form):
    """`Meta.model` and `Meta.fields` borrow labels and limits from a model; only services write to it."""

    template_name = "core/form.html"
    bound_field_class = StyledField
    use_required_attribute = False
    # The field at which each part of the form begins, and that part's heading.
    headings: dict[str, Any] = {}
    # Fields that are seldom needed.
    folded: tuple[str, ...] = ()

    def __init__(self, data: Any = None, *, instance: Any = None, **options: Any) -> None:
        super().__init__(data, label_suffix="", **options)
        if meta := getattr(self, "Meta", None):
            borrowed = forms.fields_for_model(meta.model, meta.fields, formfield_callback=_form_field)
            self.fields = {**borrowed, **self.fields}
            if instance:
                self.initial = {**forms.model_to_dict(instance, meta.fields), **self.initial}

    def offer(
        self, name: str, choices: models.QuerySet[Any], label: Callable[[Any], str] = str, *, if_none: Any = ""
    ) -> None:
        """Fill a relation's choices. Until this is called it has none, so nothing leaks by default.

        `if_none` says how to get something to choose from.
        """
        relation: Any = self.fields[name]
        relation.queryset, relation.label_from_instance = choices, label
        if if_none and not choices.exists():
            relation.help_text = if_none
        if relation.required and not self.is_bound and name not in self.initial and len(only := choices[:2]) == 1:
            self.initial[name] = list(only) if isinstance(relation, forms.ModelMultipleChoiceField) else only[0]

    def values(self) -> dict[str, Any]:
        """What the service takes."""
        return {
            name: list(value) if isinstance(value, models.QuerySet) else value
            for name, value in self.cleaned_data.items()
        }

    def blocks(self) -> list[Block]:
        return self._blocks_of(self.visible_fields())

    def _blocks_of(self, fields: Iterable[forms.BoundField]) -> list[Block]:
        blocks: list[Block] = []
        for bound in fields:
            if not blocks or bound.name in self.headings:
                blocks.append(Block(self.headings.get(bound.name, "")))
            (blocks[-1].folded if bound.name in self.folded else blocks[-1].fields).append(bound)
        return blocks

    def field_for(self, path: str) -> str | None:
        """The field beside which a service's message about `path` belongs."""
        return path if path in self.fields and not self[path].is_hidden else None

    def add_refusal(self, error: ValidationError) -> None:
        for path, messages in (error.message_dict if hasattr(error, "error_dict") else {"": error.messages}).items():
            self.add_error(self.field_for(path), ValidationError(messages))


def _form_field(model_field: Any, **options: Any) -> forms.Field | None:
    if model_field.is_relation:
        options["queryset"] = model_field.related_model._base_manager.none()
        if model_field.many_to_many:
            options["widget"] = forms.CheckboxSelectMultiple
    elif model_field.name == "version":
        options["widget"] = forms.HiddenInput
    elif isinstance(model_field, models.DecimalField):
        options["form_class"] = NumberField
    elif isinstance(model_field, models.DateTimeField):
        options["form_class"] = InstantField
    elif isinstance(model_field, models.DateField):
        options["form_class"] = DayField
    elif isinstance(model_field, models.TextField):
        options["widget"] = forms.Textarea({"rows": 2})
    made = model_field.formfield(**options)
    if isinstance(made, forms.ModelChoiceField):
        made.empty_label = made.empty_label and NO_CHOICE
    elif isinstance(made, forms.ChoiceField):
        made.choices = [(value, label if value != "" else NO_CHOICE) for value, label in cast(Any, made.choices)]
    return made
