"""Form fields for numbers and times as people type them."""

import re
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.dateparse import parse_datetime
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.core.display import local
from apps.engineering.errors import InputError
from apps.intake.numbers import parse_decimal

EARLIEST = datetime(1990, 1, 1, tzinfo=UTC)
LATEST = datetime(2200, 1, 1, tzinfo=UTC)


def require_plausible(moment: datetime) -> datetime:
    if not EARLIEST <= moment <= LATEST:
        raise ValidationError(_("Check the year."))
    return moment


def require_plausible_day(day: date) -> date:
    require_plausible(datetime(day.year, day.month, day.day, tzinfo=UTC))
    return day


def _parsed(text: str) -> Decimal:
    try:
        return parse_decimal(text)
    except InputError as error:
        raise ValidationError([local(problem) for problem in error.problems.values()]) from error


def _typed(value: Any) -> str:
    """A stored number as the user would type it, with every digit."""
    written = f"{Decimal(str(value)).normalize():f}"
    return written.replace(".", ",") if get_language() == "de" else written


class NumberField(forms.DecimalField):
    """Takes a comma or a point, which a browser's own number input does not do reliably."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{**options, "widget": forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})})

    def to_python(self, value: Any) -> Any:
        return None if value is None or not str(value).strip() else _parsed(str(value))

    def prepare_value(self, value: Any) -> Any:
        return _typed(value) if isinstance(value, Decimal | float | int) else value


class ListField(forms.CharField):
    """Several values in one field, parted by semicolons or line ends; numbers by spaces too."""

    def __init__(self, *, numbers: bool, **options: Any) -> None:
        super().__init__(**options)
        self.numbers = numbers

    def clean(self, value: Any) -> list[Any]:
        parts = re.split(r"[;\s]+" if self.numbers else r"[;\n]", super().clean(value))
        return [_parsed(part) if self.numbers else part.strip() for part in parts if part.strip()]

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return "; ".join(_typed(item) if self.numbers else item for item in value)
        return value


class InstantField(forms.DateTimeField):
    """A time in the site's zone. In the hour that the clocks repeat, it asks which of the two is meant."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{**options, "widget": forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")})
        self.stored: datetime | None = None

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        self.stored = form.initial.get(field_name)
        return super().get_bound_field(form, field_name)

    def to_python(self, value: Any) -> datetime | None:
        if isinstance(value, datetime):
            return value
        try:
            typed = parse_datetime(value or "")
        except ValueError:
            typed = None
        if typed and typed.tzinfo is None:
            # The input shows whole minutes. Left as it is, it must not move the stored time.
            if self.stored and typed == timezone.make_naive(self.stored).replace(second=0, microsecond=0):
                return self.stored
            self._ask_if_repeated(typed)
        elif typed:
            self.widget = forms.Select({"class": "form-select"}, [(value, value)])
        moment = super().to_python(value)
        return require_plausible(moment).astimezone(UTC) if moment else None

    def _ask_if_repeated(self, typed: datetime) -> None:
        both = [typed.replace(tzinfo=timezone.get_current_timezone(), fold=fold) for fold in (0, 1)]
        if both[0].timestamp() < both[1].timestamp():
            choices = [(moment.isoformat(), f"{moment:%H:%M %Z}") for moment in both]
            self.widget = forms.Select({"class": "form-select"}, choices)
            raise ValidationError(_("The clocks went back, so this time came twice. Choose which one is meant."))


class DayField(forms.DateField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{**options, "widget": forms.DateInput({"type": "date"}, "%Y-%m-%d")})

    def to_python(self, value: Any) -> date | None:
        day = super().to_python(value)
        return require_plausible_day(day) if day else None
