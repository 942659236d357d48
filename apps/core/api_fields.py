"""API fields that refuse what DRF's own would guess at."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers

from apps.core.fields import require_plausible, require_plausible_day


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise exceptions.ValidationError(error.messages) from error


class Instant(serializers.DateTimeField):
    """A time must state its offset: a guessed zone could turn a pour's verdict."""

    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(value)
        if (parse_datetime(str(value)) or moment).tzinfo is None:
            raise exceptions.ValidationError(_("Give the offset too, such as 2026-06-10T08:00:00+02:00."))
        with _refusing():
            return require_plausible(moment)


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        with _refusing():
            return require_plausible_day(super().to_internal_value(value))


class Words(serializers.CharField):
    """Refuses a number, which DRF would rewrite: 1.10 as "1.1", and NaN as "nan"."""

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        return super().to_internal_value(data)
