"""Which records belong in a dossier. It follows the models' relations, so a new kind of record needs no rule here."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import reduce
from operator import or_
from typing import Any

from django.db import models
from django.db.models import Q

from apps.accounts.models import Organisation, Workplace
from apps.designs.models import Project, Wall
from apps.dossier.picking import Picks
from apps.dossier.subjects import Subject
from apps.lab.models import Casting, Test
from apps.ledger.models import Record, record_models
from apps.plant.models import Delivery, Mix, Plant
from apps.pours.models import Receipt

_BOOKKEEPING = {field.name for field in Record._meta.fields}
# A plant makes these day by day, so they belong to a dossier only through its period or its walls.
# Whatever else stands under a plant or a mix describes it, such as a certificate or an initial test.
_PRODUCTION = (Delivery, Test, Casting)
_NONE = Q(pk__in=[])


def pick_subject(picks: Picks, subject: Subject) -> None:
    """The walls, and the records that name the subject."""
    row = subject.row
    if row is None:
        for model in (Wall, *record_models()):
            picks.add(model, Q())
    elif isinstance(row, Plant):
        _pick_period(picks, subject)
    else:
        picks.add(Wall, Q(pk=row.pk) if isinstance(row, Wall) else Q(project=row))
        for model in record_models():
            picks.add(model, _any(Q(**{path: row.pk}) for path in _paths(model, type(row))))


def pick_related(picks: Picks) -> None:
    """What was noted under the picked records, what they refer to, and the registers of their plants and mixes."""
    _follow(picks, _below)
    _follow(picks, _referred_to)
    for holder in picks.models & {Mix, Delivery}:
        plants = picks.rows(holder).values("plant")
        for model in record_models():
            if model is not Mix and not issubclass(model, _PRODUCTION) and _parent(model) is Plant:
                picks.add(model, Q(**{f"{model.under}__in": plants}))
    _follow(picks, _describing)
    _follow(picks, _referred_to)


def _pick_period(picks: Picks, subject: Subject) -> None:
    for model in record_models():
        if paths := list(_paths(model, Plant, through=(Mix,))):
            is_dated = issubclass(model, _PRODUCTION) or _parent(model) not in (Plant, Mix)
            here = _any(Q(**{path: subject.row.pk}) for path in paths)
            picks.add(model, here & _during(model, subject) if is_dated else here)
    _follow(picks, _below)
    picks.add(Wall, Q(pk__in=picks.rows(Receipt).values("walls")))


def _during(model: Any, subject: Subject) -> Q:
    """Rows whose days, from the first to the last, touch the period."""
    assert subject.starts_on
    assert subject.ends_on
    days = (subject.starts_on, subject.ends_on + timedelta(days=1))
    moments = [datetime.combine(day, time(), subject.zone) for day in days]
    dated = [field for field in _own_fields(model) if isinstance(field, models.DateField)]
    bounds = {field.name: moments if isinstance(field, models.DateTimeField) else days for field in dated}
    bounds = bounds or {"signed_at": moments}
    begun = _any(Q(**{f"{name}__lt": end}) for name, (_start, end) in bounds.items())
    return begun & _any(Q(**{f"{name}__gte": start}) for name, (start, _end) in bounds.items())


def _follow(picks: Picks, step: Any) -> None:
    """Take `step` from every kind that has grown, until none does. A record always comes with all its versions."""
    grown = picks.models & set(record_models())
    while grown:
        source = min(grown, key=record_models().index)
        grown.remove(source)
        picks.add(source, Q(lineage__in=picks.rows(source).values("lineage")))
        grown |= {model for model, condition in step(picks, source) if picks.add(model, condition)}


def _below(picks: Picks, source: Any) -> Iterator[tuple[Any, Q]]:
    """What stands under a record, and whatever names a delivery. A mix's tests are of other concrete too."""
    for model in record_models() if source is not Mix else []:
        for field in _own_fields(model):
            if field.related_model is source and (field.name == model.under or source is Delivery):
                yield model, Q(**{f"{field.name}__in": picks.ids(source)})


def _describing(picks: Picks, source: Any) -> Iterator[tuple[Any, Q]]:
    """What stands under a register's entry, such as a mix's initial test or a scale's calibration."""
    if _is_register(source):
        for model in record_models():
            if _parent(model) is source and _is_register(model):
                yield model, Q(**{f"{model.under}__in": picks.ids(source)})


def _referred_to(picks: Picks, source: Any) -> Iterator[tuple[Any, Q]]:
    for field in _own_fields(source):
        if field.related_model in record_models():
            yield field.related_model, Q(pk__in=picks.rows(source).values(field.name))


def _is_register(model: Any) -> bool:
    if not issubclass(model, Record) or issubclass(model, _PRODUCTION):
        return False
    return _parent(model) is Plant or _is_register(_parent(model))


def _paths(model: Any, target: Any, through: tuple[Any, ...] = ()) -> Iterator[str]:
    """The lookups by which a row names a wall, project or plant: itself, or by an unsigned row that it stands under."""
    for field in _own_fields(model):
        related = field.related_model
        if related is target or (related is Workplace and target is not Wall):
            yield field.name
        elif related and field.name == getattr(model, "under", ""):
            is_unsigned = not issubclass(related, (Record, Project, Plant, Organisation))
            if is_unsigned or related in through:
                yield from (f"{field.name}__{path}" for path in _paths(related, target))


def _parent(model: Any) -> Any:
    return model._meta.get_field(model.under).related_model


def _own_fields(model: Any) -> list[Any]:
    return [field for field in (*model._meta.fields, *model._meta.many_to_many) if field.name not in _BOOKKEEPING]


def _any(conditions: Iterator[Q]) -> Q:
    return reduce(or_, conditions, _NONE)
