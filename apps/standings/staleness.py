"""Marks the days that a signature may have changed, in its own transaction, by the keys that mark walls."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import Any
from uuid import UUID

from django.db import connection, transaction

from apps.designs.models import Project
from apps.lab.models import BeamSeries
from apps.ledger.models import Record
from apps.plant.models import Delivery, Mix
from apps.standings.models import DayWatch, StaleDay
from apps.verdicts.models import Watch
from apps.verdicts.staleness import Keys

_KEYS_AT_ONCE = 2000


def mark_signed(records: Sequence[Record], keys: Keys) -> bool:
    """True if any day is marked."""
    days = {day for record in records for day in _own_days(record)}
    return _mark_days(days) | _mark_watching(keys)


def mark_deliveries_to(project: Project) -> bool:
    """For a change of what an outside customer ordered, which is not signed."""
    return _mark_watching({project.pk: date.min})


def mark_mixes(lineages: Iterable[UUID]) -> bool:
    return _mark_days({(mix, None) for mix in lineages})


def _own_days(record: Record) -> Iterator[tuple[UUID, date | None]]:
    """Those on which a record now stands, since a day on which nothing stood watches nothing."""
    if isinstance(record, Delivery):
        # A plain load for an outside customer has no tests of its own, no wall and no other reader.
        if record.revision > 1 or record.mix.has_fibres or not record.project.is_outside:
            yield record.mix.lineage, record.day
    elif isinstance(record, BeamSeries):
        yield record.mix.lineage, record.cast_on
    elif isinstance(record, Mix) and record.revision > 1:
        yield record.lineage, None


def _mark_days(days: set[tuple[UUID, date | None]]) -> bool:
    return bool(StaleDay.unscoped.bulk_create([StaleDay(mix=mix, day=day) for mix, day in days]))


def _mark_watching(keys: Keys) -> bool:
    if keys and connection.features.has_select_for_update:
        # Where transactions overlap, a day may begin to watch these keys before this one commits, and not see it.
        transaction.on_commit(partial(_insert_marks, keys))
    return _insert_marks(keys)


def _insert_marks(keys: Keys) -> bool:
    """In SQL: every signature pays for this, and the ORM would take longer to build it than the database to run it."""
    marked, listed = 0, list(keys.items())
    days, walls, key_field = DayWatch._meta.db_table, Watch._meta.db_table, DayWatch._meta.get_field("key")
    for start in range(0, len(listed), _KEYS_AT_ONCE):
        by_day: dict[date, list[Any]] = defaultdict(list)
        for key, day in listed[start : start + _KEYS_AT_ONCE]:
            by_day[day].append(key_field.get_db_prep_value(key, connection))
        touched = " OR ".join(f'("key" IN ({", ".join(["%s"] * len(own))}) AND until >= %s)' for own in by_day.values())
        values = [one for day, own in by_day.items() for one in (*own, connection.ops.adapt_datefield_value(day))]
        with connection.cursor() as cursor:
            cursor.execute(
                f"INSERT INTO {StaleDay._meta.db_table} (mix, day) SELECT mix, day FROM {days} WHERE {touched} UNION"
                f' SELECT mix, day FROM {days} WHERE "key" IN (SELECT wall_id FROM {walls} WHERE {touched})',
                values * 2,
            )
            marked += cursor.rowcount
    return marked > 0
