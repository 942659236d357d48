"""How services refuse: a ValidationError by field, which forms and the API both put beside that field."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any, NoReturn

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.core.display import local
from apps.engineering.errors import InputError

CLOCK_TOLERANCE = timedelta(minutes=5)


class Conflict(ValidationError):
    """Someone else changed, signed or corrected the record first."""


def reject(field: str, message: Any) -> NoReturn:
    raise ValidationError({field or NON_FIELD_ERRORS: message})


@contextmanager
def problems_under(prefix: str = "") -> Iterator[None]:
    """Turn a calculator's or reader's refusal into errors on the fields below `prefix`."""
    try:
        yield
    except InputError as error:
        raise ValidationError(
            {
                ".".join(filter(None, [prefix, name])) or NON_FIELD_ERRORS: local(text)
                for name, text in error.problems.items()
            }
        ) from error


def require_past(field: str, moment: datetime | None) -> None:
    if moment and moment > timezone.now() + CLOCK_TOLERANCE:
        reject(field, _("This time is in the future."))


def require_version(stored: int, given: int | None) -> None:
    if given != stored:
        raise Conflict({"version": _("Someone changed this in the meantime. Open it again to see their changes.")})
