"""Marks the judgements that a signature may have changed, in the signature's own transaction."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, timedelta
from functools import partial
from typing import Any
from uuid import UUID, uuid5

from django.db import connection, transaction
from django.db.models import Min, Q

from apps.accounts.models import Organisation
from apps.designs.models import WallData
from apps.ledger.models import Record
from apps.plant.models import Delivery
from apps.verdicts.models import ChangeConfirmation, StaleMark, Watch

# The relations by which `judge.selection` finds each kind. It also finds a record by its own lineage.
_FOUND_BY = {
    "designs.walldata": ("wall",),
    "designs.calculation": ("walls",),
    "designs.review": ("calculation",),
    "designs.approval": ("organisation",),
    "pours.formwork": (),
    "pours.pour": ("walls",),
    "pours.receipt": ("pour", "walls", "delivery"),
    "pours.reading": ("pour",),
    "pours.sitenote": ("pour",),
    "pours.release": ("pour",),
    "pours.curing": ("pour",),
    "pours.observation": ("pour",),
    "pours.temperaturelog": ("pour",),
    "pours.pourrecord": ("pour",),
    "plant.mix": ("replaces",),
    "plant.delivery": (),
    "plant.batch": ("delivery",),
    "plant.composition": ("mix",),
    "plant.initialtest": ("mix",),
    "plant.changejudgement": ("mix",),
    "plant.confirmation": ("initial_test",),
    "plant.fibre": (),
    "plant.fibrelot": ("fibre",),
    "plant.certificate": ("plant",),
    "lab.washout": ("delivery",),
    "lab.consistencytest": ("delivery",),
    "lab.seriescheck": ("series",),
    "verdicts.changeconfirmation": (),
    "verdicts.decision": ("wall",),
}
# These fall in testing periods. They bear on the walls of their mix or project from the period before theirs.
_SAMPLED_FOR = {
    "lab.beamseries": "mix",
    "lab.cubetest": "mix",
    "lab.specimens": "mix",
    "audit.auditseries": "mix",
    "lab.sitecubetest": "project",
    "lab.sitespecimens": "project",
}
WATCHED_KINDS = frozenset({*_FOUND_BY, *_SAMPLED_FOR})
_KEYS_AT_ONCE = 2000

Keys = dict[UUID, date]


def keys_of(records: Sequence[Record]) -> Keys:
    """Of all versions of each, since a correction also changes what it no longer names."""
    keys: Keys = {}
    for record in (one for one in records if one._meta.label_lower in WATCHED_KINDS):
        for version in record.versions().signed() if record.revision > 1 else [record]:
            for key, day in _keys_of(version):
                keys[key] = min(day, keys.get(key, day))
    return keys


def mark_signed(records: Sequence[Record], keys: Keys) -> bool:
    """True if any wall is marked."""
    # A new wall watches nothing yet.
    new = [StaleMark(wall_id=one.wall_id) for one in records if isinstance(one, WallData) and one.revision == 1]
    return bool(StaleMark.unscoped.bulk_create(new)) | _mark(keys)


def mark_resting_on(organisation: Organisation) -> bool:
    return _mark({organisation.pk: date.min})


def confirmation_key(change: UUID) -> UUID:
    """Not the change's own id, under which a mix's every new ticket would mark the wall."""
    return uuid5(change, "confirmed")


def _keys_of(version: Any) -> Iterator[tuple[UUID, date]]:
    kind = version._meta.label_lower
    if version.revision > 1:
        yield version.lineage, date.min
    for field in map(version._meta.get_field, _FOUND_BY.get(kind, ())):
        if field.many_to_many:
            yield from ((row.pk, date.min) for row in getattr(version, field.name).all())
        elif key := getattr(version, field.attname):
            yield key, date.min
    if isinstance(version, ChangeConfirmation):
        yield confirmation_key(version.change), date.min
    elif isinstance(version, Delivery):
        yield from ((key, _day_before(version.loaded_at)) for key in (version.mix_id, version.project_id))
        if version.withdrawn:  # It may have been issued again to any wall, under any time that it once had.
            yield version.plant_id, _day_before(min(one.loaded_at for one in version.versions()))
    elif scope := _SAMPLED_FOR.get(kind):
        if key := getattr(version, f"{scope}_id", None):
            yield key, version.cast_on
        if version.delivery_id:
            ticket = Delivery.unscoped.filter(
                lineage__in=Delivery.unscoped.filter(pk=version.delivery_id).values("lineage")
            )
            for key, loaded_at in ticket.order_by().values_list(scope).annotate(Min("loaded_at")):
                yield key, _day_before(loaded_at)


def _day_before(moment: datetime) -> date:
    """No local day begins more than a day before the same one in UTC."""
    return moment.astimezone(UTC).date() - timedelta(days=1)


def _mark(keys: Keys) -> bool:
    if keys and connection.features.has_select_for_update:
        # Where transactions overlap, a wall may begin to watch these keys before this one commits, and not see it.
        transaction.on_commit(partial(_insert_marks, keys))
    return _insert_marks(keys)


def _insert_marks(keys: Keys) -> bool:
    marked, listed = 0, list(keys.items())
    for start in range(0, len(listed), _KEYS_AT_ONCE):
        by_day = defaultdict(list)
        for key, day in listed[start : start + _KEYS_AT_ONCE]:
            by_day[day].append(key)
        touched = Q.create([Q(key__in=own, until__gte=day) for day, own in by_day.items()], connector=Q.OR)
        select, values = Watch.unscoped.filter(touched).values("wall").distinct().query.sql_with_params()
        # The database copies them by itself, which the ORM cannot ask for.
        with connection.cursor() as cursor:
            cursor.execute(f"INSERT INTO {StaleMark._meta.db_table} (wall_id) {select}", values)
            marked += cursor.rowcount
    return marked > 0
