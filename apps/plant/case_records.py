"""The plant's rows as the rulebooks read them."""

from collections.abc import Callable, Iterable
from functools import cache
from operator import attrgetter
from typing import Any, cast

from django.db import models

from apps.cases.case import Case, RecordT
from apps.cases.record import Record
from apps.cases.statement import Statement
from apps.ledger.canonical import plain

_NO_WALL = Statement(wall="", walls={}, plants={})


def as_read(kind: type[RecordT], row: models.Model) -> RecordT:
    """From the row and not from its entry, so a draft will do. The Ü mark compares the two itself."""
    values: dict[str, Any] = {name: read(row) for name, read in _readers(kind, type(row))}
    return cast("RecordT", kind.model_construct(None, **values))


def case_of(records: Iterable[Record]) -> Case:
    return Case(_NO_WALL, records)


@cache
def _readers(kind: type[Record], model: Any) -> list[tuple[str, Callable[[Any], object]]]:
    return [(name, _reader(model._meta.get_field(name))) for name in kind.model_fields]


def _reader(field: Any) -> Callable[[Any], object]:
    value = attrgetter(field.attname)
    if field.is_relation or isinstance(field, models.UUIDField | models.JSONField):
        return lambda row: plain(value(row))
    return value
