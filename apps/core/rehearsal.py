"""Finds what else a service would refuse in a form that already has errors, so that all of them come in one round.

A service stops at its first refusal, and cannot run with a value missing. So it is tried with a stand-in in each faulty
field, and stopped before its first write. A field that it refuses gets a stand-in too, which lets it go on to its next
check. That is done twice, with low and with high stand-ins. What it refuses both times does not hang on them,
unless a third try, with the values that the form opened with, gets through without that refusal.
"""

import logging
import re
from collections.abc import Callable
from copy import copy
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, PermissionDenied, ValidationError
from django.db import connection, models, transaction

from apps.core.forms import Form
from apps.core.stand_ins import StandIns

logger = logging.getLogger(__name__)

MOST_ROUNDS = 6
_WRITE = re.compile(r"\s*(INSERT|UPDATE|DELETE)\b", re.IGNORECASE)

Refusals = list[tuple[str | None, str]]


class _WouldWrite(BaseException):
    """No Exception, so that no service can take it for a failure of its own and carry on."""


def add_further_refusals(form: Form, save: Callable[..., Any]) -> None:
    low, _through = _walk(form, save, lambda ends: ends.low)
    found = [(name, text) for name, text in low if text not in form.errors.get(name or NON_FIELD_ERRORS, [])]
    if found:
        high, _through = _walk(form, save, lambda ends: ends.high)
        found = [one for one in found if one in high]
    if found:
        usual, through = _walk(form, save, lambda ends: ends.usual)
        found = [one for one in found if one in usual or not through]
    for name, text in found:
        form.add_error(name, text)


def _walk(form: Form, save: Callable[..., Any], choose: Callable[[StandIns], Any]) -> tuple[Refusals, bool]:
    """The refusals of what was typed, one check after another, and whether the service got past its last check."""
    found: Refusals = []
    stand_ins: dict[str, Any] = {}
    faulty = set(form.errors) - {NON_FIELD_ERRORS}
    for _round in range(MOST_ROUNDS):
        ends = {name: form.stand_ins(name) for name in faulty}
        if not ends or None in ends.values():
            break
        stand_ins |= {name: choose(one) for name, one in ends.items() if one}
        if not (refused := _refusals(form, save, form.cleaned_data | stand_ins)):
            return found, True
        found += [(name, text) for name, text in refused if name not in stand_ins]
        faulty = {name for name, _text in refused if name and name not in stand_ins}
    return found, False


def _refusals(form: Form, save: Callable[..., Any], values: dict[str, Any]) -> Refusals:
    # A service may set the new values on the row that it is given, which the page is about to show.
    rows = {name: copy(row) for name, row in getattr(save, "keywords", {}).items() if isinstance(row, models.Model)}
    typed, form.cleaned_data = form.cleaned_data, values
    # In front of any other wrapper, which must not hear of a statement that is never sent.
    connection.execute_wrappers.insert(0, _only_read)
    try:
        with transaction.atomic():
            save(**rows | form.values())
    except ValidationError as error:
        return form.placed(error)
    except (_WouldWrite, PermissionDenied):
        pass
    except Exception:
        # The form has errors to show and typing to keep, which an error page would lose.
        logger.exception("The rehearsal of %s failed", type(form).__name__)
    finally:
        connection.execute_wrappers.remove(_only_read)
        form.cleaned_data = typed
    return []


def _only_read(execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
    if _WRITE.match(sql):
        raise _WouldWrite
    return execute(sql, *rest)
