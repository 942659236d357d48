"""The base of every form: one look, units beside fields, and a service's refusals beside their fields."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, cast

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.forms.utils import ErrorDict
from django.utils.translation import get_language

from apps.core.display import unit_of
from apps.core.fields import DayField, InstantField, NumberField, Question, WholeNumberField, holds_numbers
from apps.core.stand_ins import StandIns, stand_ins_for
from apps.core.typed_numbers import translated

NO_CHOICE = "—"
# Sent with every form: the language of the page on which it was filled in.
TYPED_IN = "typed_in"
# Sent to get a form back as it was filled in, neither checked nor saved.
REDRAW = "redraw"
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
        return any(bound.errors or hasattr(bound.field, "replaced") or _is_set(bound) for bound in self.folded)


def _is_set(bound: forms.BoundField) -> bool:
    """Whether it holds something other than its default. What was sent is text, so both are compared as text."""
    return bool(bound.value()) and str(bound.value()) != str(bound.field.prepare_value(bound.field.initial))


class StyledField(forms.BoundField):
    form: "Form"

    @property
    def data(self) -> Any:
        """Numbers keep their meaning if the language has changed since they were typed."""
        sent = super().data
        if isinstance(sent, str) and holds_numbers(self.field):
            return translated(sent, self.form.typed_in, get_language())
        return sent

    @property
    def question(self) -> Question | None:
        return next((error for error in self.errors.as_data() if isinstance(error, Question)), None)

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

    def __getitem__(self, name: str) -> forms.BoundField:
        plain = self.fields.get(name)
        if type(plain) is forms.IntegerField and not plain.widget.is_hidden:
            self.fields[name] = WholeNumberField.like(plain)
        return super().__getitem__(name)

    @property
    def typed_in(self) -> str | None:
        sent = self.data.get(TYPED_IN, "")
        return sent if sent in dict(settings.LANGUAGES) else get_language()

    @property
    def is_redrawn(self) -> bool:
        """Asking for another row, a preset or another language is no submission."""
        return "add" in self.data or REDRAW in self.data

    def is_valid(self) -> bool:
        return super().is_valid() and not self.is_redrawn

    def full_clean(self) -> None:
        if not self.is_redrawn:
            super().full_clean()
            return
        # Nothing is refused, but a page may show what follows from the values that can be read.
        self._errors, self.cleaned_data = ErrorDict(), dict.fromkeys(self.fields)
        for bound in self:
            if isinstance(bound.field, InstantField):
                bound.field.keep_answer(bound.data)
            else:
                with suppress(ValidationError):
                    self.cleaned_data[bound.name] = bound.field.clean(bound.data)

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        """A number that code gives as text has a decimal point, whatever the page's language."""
        initial = super().get_initial_for_field(field, field_name)
        return Decimal(initial) if isinstance(field, NumberField) and isinstance(initial, str) and initial else initial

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

    def placed(self, error: ValidationError) -> list[tuple[str | None, str]]:
        """Each message of a service's refusal, with the field that it belongs beside."""
        by_path = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        return [(self.field_for(path), message) for path, messages in by_path.items() for message in messages]

    def add_refusal(self, error: ValidationError) -> None:
        for name, message in self.placed(error):
            self.add_error(name, message)

    @property
    def can_rehearse(self) -> bool:
        """Whether its service may be tried out. One that checks a password or a code counts every attempt."""
        asks_password = any(isinstance(one.widget, forms.PasswordInput) for one in self.fields.values())
        return hasattr(self, "Meta") and not asks_password

    def stand_ins(self, name: str) -> StandIns | None:
        """What to try the service with in place of a faulty field."""
        return stand_ins_for(self[name])


def _form_field(model_field: Any, **options: Any) -> forms.Field | None:
    if model_field.is_relation:
        options["queryset"] = model_field.related_model._base_manager.none()
        if model_field.many_to_many:
            options["widget"] = forms.CheckboxSelectMultiple
    elif model_field.name == "version":
        options["widget"] = forms.HiddenInput
    elif isinstance(model_field, models.DecimalField | models.IntegerField):
        options["form_class"] = NumberField if isinstance(model_field, models.DecimalField) else WholeNumberField
        limits = MinValueValidator | MaxValueValidator
        options["validators"] = [one for one in model_field.validators if isinstance(one, limits)]
        options |= {"min_value": None} if options["form_class"] is WholeNumberField else {}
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
