"""Signed content as people read it. It comes from the ledger's entries, so it says what the JSON beside it says."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from typing import Any

from django.apps import apps
from django.db import models
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from apps.accounts.models import Organisation
from apps.accounts.scope import Scoped
from apps.core.display import unit_of
from apps.dossier.picking import BATCH, Picks
from apps.engineering.calculator import Verdict, worst
from apps.ledger.models import Record, StoredFile
from apps.proof.layout import original_path

Content = dict[str, Any]
_BOOKKEEPING = {field.name for field in Record._meta.fields}
_SIGNATURE = ("signer_name", "capacity", "organisation", "signed_at", "revision", "reason")
_MOST_NAMES = 20_000


@cache
def fields_of(label: str) -> list[Any]:
    """What pages show first, then the rest, then the signature. Nested data is in the JSON alone."""
    meta = apps.get_model(label)._meta
    own = [field.name for field in (*meta.fields, *meta.many_to_many) if field.name not in _BOOKKEEPING]
    shown = [name for name in meta.model.shown if name in own]
    fields = map(meta.get_field, dict.fromkeys([*shown, *own, *_SIGNATURE]))
    return [field for field in fields if not isinstance(field, models.JSONField)]


def heading_of(field: Any) -> str:
    unit = unit_of(field.name)
    return capfirst(str(field.verbose_name)) + (f" [{unit}]" if unit else "")


def kind_of(label: str) -> str:
    return capfirst(str(apps.get_model(label)._meta.verbose_name))


def signed_verdict(content: Content) -> Verdict | None:
    result = content["fields"].get("result")
    has_checks = isinstance(result, dict) and "checks" in result
    return worst(Verdict(check["verdict"]) for check in result["checks"]) if has_checks else None


class Reader:
    """Turns a batch of contents into values. A related row is named only if the requester may see it."""

    def __init__(self, picks: Picks) -> None:
        self._picks = picks
        self._names: dict[str, str] = {}
        self._superseded: set[str] = set()
        self._zone = timezone.get_current_timezone()
        self._choices = cache(lambda field: {str(key): str(label) for key, label in field.flatchoices})

    def prepare(self, contents: Iterable[Content]) -> None:
        if len(self._names) > _MOST_NAMES:
            self._names.clear()
        related, own = defaultdict(set), defaultdict(list)
        for content in contents:
            own[content["type"]].append(content["fields"]["id"])
            for field in fields_of(content["type"]):
                if field.related_model and field.related_model is not StoredFile:
                    related[field.related_model].update(_ids(content, field))
        for model, ids in related.items():
            unnamed = [id for id in ids if id not in self._names]
            for start in range(0, len(unnamed), BATCH):
                self._name(model, unnamed[start : start + BATCH])
        self._superseded = {id for label, ids in own.items() for id in self._followed(apps.get_model(label), ids)}

    def standing(self, content: Content) -> str:
        if content["fields"]["withdrawn"]:
            return _("Withdrawn")
        return _("Superseded") if content["fields"]["id"] in self._superseded else ""

    def value(self, content: Content, field: Any) -> Any:
        value = content["fields"].get(field.name)
        if value in (None, "", []):
            return None
        if field.related_model is StoredFile:
            files = [content["files"][id] for id in _ids(content, field)]
            return ", ".join(f"{one['name']} ({original_path(one['sha256'], one['name'])})" for one in files)
        if field.related_model:
            return ", ".join(sorted(self._names[id] for id in _ids(content, field)))
        if field.choices:
            return self._choices(field).get(value, value)
        if isinstance(field, models.DateTimeField):
            return datetime.fromisoformat(value).astimezone(self._zone)
        if isinstance(field, models.DateField):
            return date.fromisoformat(value)
        is_number = isinstance(field, models.DecimalField | models.IntegerField | models.FloatField)
        return Decimal(value) if is_number else value

    def _name(self, model: Any, ids: list[str]) -> None:
        if issubclass(model, Record):
            parents = [field.name for field in fields_of(model._meta.label_lower) if field.many_to_one]
            picked = self._picks.ids(model).filter(row_id__in=ids)
            rows = model.unscoped.filter(pk__in=picked).prefetch_related(*parents)
        elif issubclass(model, Scoped) and model is not Organisation:
            rows = self._picks.readable(model).filter(pk__in=ids)
        else:
            # Signers and their organisations are named on every record's page.
            rows = model._base_manager.filter(pk__in=ids)
        self._names |= dict.fromkeys(ids, _("not shared")) | {str(row.pk): str(row) for row in rows}

    def _followed(self, model: Any, ids: list[str]) -> Iterable[str]:
        return map(str, model.unscoped.signed().filter(supersedes__in=ids).values_list("supersedes", flat=True))


def _ids(content: Content, field: Any) -> list[str]:
    value = content["fields"].get(field.name) or []
    return value if isinstance(value, list) else [value]
