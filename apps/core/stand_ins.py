"""Values that stand in for one that is missing or wrong, while a service is tried out."""

from contextlib import suppress
from datetime import timedelta
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone

from apps.core.fields import EARLIEST, NumberField, WholeNumberField

_LONG_AGO = EARLIEST + timedelta(days=2)
# Texts that no name or number in a register is likely to equal.
_TEXTS = ("0q7zx", "z9x0q")


class StandIns(NamedTuple):
    """Cleaned values: two as far apart as the field allows, and the one that the form opened with, if any."""

    low: Any
    high: Any
    usual: Any


def stand_ins_for(bound: forms.BoundField) -> StandIns | None:
    """None for a file or a hidden field, or if the field has nothing to choose from."""
    field = bound.field
    if field.widget.is_hidden or isinstance(field.widget, forms.FileInput) or not (ends := _ends(field)):
        return None
    try:
        low, high = field.clean(ends[0]), field.clean(ends[-1])
    except ValidationError:
        return None
    opened_with = field.prepare_value(bound.initial) if isinstance(field, forms.ChoiceField) else bound.initial
    with suppress(ValidationError):
        return StandIns(low, high, field.clean(opened_with))
    return StandIns(low, high, high)


def _ends(field: forms.Field) -> list[Any]:
    if isinstance(field, NumberField | WholeNumberField):
        return [field.allowed.ge or 0, field.allowed.le or 1000]
    if isinstance(field, forms.DateTimeField):
        return [_LONG_AGO, timezone.now()]
    if isinstance(field, forms.DateField):
        return [_LONG_AGO.date(), timezone.localdate()]
    if isinstance(field, forms.BooleanField):
        return [field.required, True]
    if isinstance(field, forms.ChoiceField):
        return _choices(field)
    if isinstance(field, forms.EmailField):
        return [f"{text}@example.invalid" for text in _TEXTS]
    return [text[: field.max_length] for text in _TEXTS] if isinstance(field, forms.CharField) else []


def _choices(field: Any) -> list[Any]:
    if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
        offered = list(field.queryset.values_list("pk", flat=True))
    else:
        offered = [value for value, _label in field.choices if value != ""]
    if isinstance(field, forms.MultipleChoiceField | forms.ModelMultipleChoiceField):
        offered = [[value] for value in offered]
    return offered if field.required else [None, *offered]
