"""A record's canonical bytes. They are what is signed, so format 1 must never change."""

import json
from datetime import UTC, date, datetime
from decimal import Context, Decimal
from functools import cache
from typing import Any
from uuid import UUID

from django.db import models

from apps.ledger.models import Record, StoredFile

FORMAT = 1
_KEPT = frozenset({str, bool, type(None)})
_EXACT = Context(prec=400)
_JSON = json.JSONEncoder(ensure_ascii=False, sort_keys=True, separators=(",", ":"))


def content_of(record: Record) -> str:
    return _JSON.encode(_document(record))


def matches(record: Record, content: str) -> bool:
    """Whether a row still says what was signed. A column added since must hold its default."""
    document = _document(record)
    try:
        signed = json.loads(content)
        added = (field for field in _fields(type(record)) if field.name not in signed["fields"])
        signed["fields"] = {**{field.name: _default(field) for field in added}, **signed["fields"]}
    except (ValueError, KeyError, TypeError):
        return False
    return signed == document


def relations_of(model: type[Record]) -> list[str]:
    """What to prefetch before comparing many rows."""
    files = [field.name for field in model._meta.fields if field.related_model is StoredFile]
    return [*files, *(field.name for field in model._meta.many_to_many)]


def _document(record: Record) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "type": record._meta.label_lower,
        "fields": {field.name: _value(record, field) for field in _fields(type(record))},
        "files": {str(file.pk): {"name": file.name, "sha256": file.sha256} for file in record.attachments()},
    }


@cache
def _fields(model: Any) -> list[Any]:
    return [field for field in (*model._meta.fields, *model._meta.many_to_many) if field.name != "version"]


def _value(record: Record, field: Any) -> Any:
    if field.many_to_many:
        return sorted(str(row.pk) for row in getattr(record, field.name).all())
    return plain(getattr(record, field.attname))


def _default(field: Any) -> Any:
    return [] if isinstance(field, models.ManyToManyField) else plain(field.get_default())


def plain(value: Any) -> Any:
    """Numbers become their shortest decimal string, as databases differ in the zeros and exponents they keep."""
    if type(value) in _KEPT:
        return value
    if isinstance(value, dict):
        return {key: item if type(item) is str else plain(item) for key, item in value.items()}
    if isinstance(value, (str, UUID)):
        return str(value)
    if isinstance(value, (int, float, Decimal)):
        return f"{Decimal(str(value)).normalize(_EXACT):f}" if value else "0"
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    if isinstance(value, date):
        return value.isoformat()
    return [plain(item) for item in value]
