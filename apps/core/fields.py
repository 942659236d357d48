"""Form fields for numbers and times as people type them."""

import re
from collections.abc import Callable
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone
from django.utils.dateparse import parse_datetime
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.core.display import local
from apps.core.typed_numbers import readings, written
from apps.engineering.calculator.inputs import Range
from apps.engineering.errors import InputError

EARLIEST = datetime(1990, 1, 1, tzinfo=UTC)
LATEST = datetime(2200, 1, 1, tzinfo=UTC)
_LISTED = re.compile(r"[1-9][0-9]{0,2}[ \u00a0\u202f][0-9]{3}(?:[.,][0-9]{1,2})?(?![^;\s])|[^;\s]+")


def require_plausible(moment: datetime) -> datetime:
    if not EARLIEST <= moment <= LATEST:
        raise ValidationError(_("Check the year."))
    return moment


def require_plausible_day(day: date) -> date:
    require_plausible(datetime(day.year, day.month, day.day, tzinfo=UTC))
    return day


class Question(ValidationError):
    """What was typed can be read in two ways. `answers` gives each way's name, and the field's text that says it."""

    def __init__(self, typed: str, answers: dict[str, str]) -> None:
        one, other = answers
        values = {"typed": typed, "one": one, "other": other}
        super().__init__(_("Does “%(typed)s” mean %(one)s or %(other)s?") % values)
        self.answers = answers


def _typed(value: Decimal | float | str) -> str:
    return written(value, get_language())


def _meant(text: str, allowed: Range, in_place: Callable[[str], str] = str) -> Decimal:
    """The one reading that the range allows. `in_place` puts an answer where the number stands in its field."""
    try:
        possible = readings(text, get_language(), whole=allowed.whole)
    except InputError as error:
        raise ValidationError([local(problem) for problem in error.problems.values()]) from error
    fitting = [value for value in possible if value in allowed]
    if len(fitting) > 1:
        raise Question(text.strip(), {_typed(value): in_place(_typed(value)) for value in reversed(fitting)})
    return fitting[0] if fitting else possible[-1]


class NumberField(forms.DecimalField):
    """Takes a comma or a point, which a browser's own number input does not do reliably.

    `allowed` only settles what a number means. Whoever declared that range refuses what lies outside it.
    """

    def __init__(self, *, allowed: Range | None = None, **options: Any) -> None:
        super().__init__(**{**options, "widget": forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})})
        self.allowed = allowed or _range_of(self.validators)

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        number = _meant(value if isinstance(value, str) else _typed(value), self.allowed)
        # Zeros at the end are no reason to refuse a number for its decimal places.
        if self.decimal_places is not None and -int(number.as_tuple().exponent) > self.decimal_places:
            shorter = Decimal(f"{number:.{self.decimal_places}f}")
            return shorter if shorter == number else number
        return number

    def prepare_value(self, value: Any) -> Any:
        return _typed(value) if isinstance(value, Decimal | float | int) else value


class WholeNumberField(forms.IntegerField):
    """Django's own field, and a browser's number input, take "1.000" for 1."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{**options, "widget": forms.TextInput({"inputmode": "numeric", "autocomplete": "off"})})
        self.allowed = _range_of(self.validators, whole=True)

    @classmethod
    def like(cls, field: forms.IntegerField) -> "WholeNumberField":
        kept = ("label", "help_text", "required", "initial", "validators")
        return cls(**{name: getattr(field, name) for name in kept})

    def to_python(self, value: Any) -> int | None:
        if value is None or not str(value).strip():
            return None
        number = _meant(str(value), self.allowed)
        if number != int(number):
            raise ValidationError(self.error_messages["invalid"], code="invalid")
        return int(number)


def _range_of(validators: list[Any], *, whole: bool = False) -> Range:
    def limits(kind: type) -> list[Decimal]:
        found = (one.limit_value for one in validators if isinstance(one, kind))  # type: ignore[attr-defined]
        return [Decimal(str(limit() if callable(limit) else limit)) for limit in found]

    least, most = max(limits(MinValueValidator), default=None), min(limits(MaxValueValidator), default=None)
    return Range(ge=least, le=most, whole=whole)


class ListField(forms.CharField):
    """Several values in one field, parted by semicolons or line ends; numbers by spaces too."""

    def __init__(self, *, numbers: bool, allowed: Range | None = None, **options: Any) -> None:
        super().__init__(**options)
        self.numbers, self.allowed = numbers, allowed or Range()

    def clean(self, value: Any) -> list[Any]:
        text = super().clean(value)
        if not self.numbers:
            return [part.strip() for part in re.split(r"[;\n]", text) if part.strip()]
        return [number for part in _LISTED.finditer(text) for number in self._numbers_in(part)]

    def _numbers_in(self, part: re.Match[str]) -> list[Decimal]:
        """A space, as in "1 200", parts two numbers unless it may part thousands."""

        def in_place(answer: str) -> str:
            return part.string[: part.start()] + answer + part.string[part.end() :]

        apart = [_meant(piece, self.allowed, in_place) for piece in part[0].split()]
        if len(apart) == 1 or (joined := _meant(part[0], self.allowed)) not in self.allowed:
            return apart
        if all(number in self.allowed for number in apart):
            answers = (_typed(joined), self.prepare_value(apart))
            raise Question(part[0], {answer: in_place(answer) for answer in answers})
        return [joined]

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return "; ".join(_typed(item) if self.numbers else item for item in value)
        return value


def holds_numbers(field: forms.Field) -> bool:
    return isinstance(field, NumberField) or (isinstance(field, ListField) and field.numbers)


def _moment(text: str | None) -> datetime | None:
    try:
        return parse_datetime(text or "")
    except ValueError:
        return None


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
        typed = _moment(value)
        if typed and typed.tzinfo is None:
            # The input shows whole minutes. Left as it is, it must not move the stored time.
            if self.stored and typed == timezone.make_naive(self.stored).replace(second=0, microsecond=0):
                return self.stored
            self._ask_if_repeated(typed)
        self.keep_answer(value)
        moment = super().to_python(value)
        return require_plausible(moment).astimezone(UTC) if moment else None

    def keep_answer(self, value: str | None) -> None:
        """A time with its offset answers the question below, and a browser's time input would drop it."""
        if (typed := _moment(value)) and typed.tzinfo:
            self.widget = forms.Select({"class": "form-select"}, [(value, value)])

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
