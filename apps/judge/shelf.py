"""A source that holds its records in memory, as the verifier has them from a dossier."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date, datetime
from typing import Any

from apps.cases.case import RecordT
from apps.cases.kinds.plant import Delivery
from apps.cases.kinds.tests import CubeTest, Sample
from apps.cases.record import Id, Record
from apps.cases.statement import PlantFacts, WallFacts
from apps.engineering.z_71_2_34.periods import Frequency
from apps.intake.ticket_numbers import ticket_key
from apps.judge.source import Span, Ticket


class Shelf:
    def __init__(self, records: Iterable[Record], walls: Mapping[Id, WallFacts], plants: Mapping[Id, PlantFacts]):
        self._walls, self._plants = walls, plants
        self._kinds: dict[type[Record], list[Any]] = defaultdict(list)
        self._versions: dict[Id, list[Any]] = defaultdict(list)
        self._indexes: dict[tuple[type[Record], str], dict[Id, list[Any]]] = {}
        for record in records:
            self._kinds[type(record)].append(record)
            self._versions[record.lineage].append(record)

    def walls(self, ids: Collection[Id]) -> dict[Id, WallFacts]:
        return {id: self._walls[id] for id in ids if id in self._walls}

    def plants(self, ids: Collection[Id]) -> dict[Id, PlantFacts]:
        return {id: self._plants[id] for id in ids if id in self._plants}

    def naming(self, kind: type[RecordT], relation: str, ids: Collection[Id]) -> list[RecordT]:
        return self._whole(self._found(kind, relation, ids))

    def cast_between(
        self, kind: type[Sample], mixes: Collection[Id], first: date, last: date, method: str = ""
    ) -> list[Sample]:
        found = (one for one in self._found(kind, "mix", mixes) if first <= one.cast_on <= last)
        return self._whole(one for one in found if not method or getattr(one, "method", "") == method)

    def cubes_before(self, mixes: Collection[Id], day: date, ages: range, count: int) -> list[CubeTest]:
        found = [one for one in self._found(CubeTest, "mix", mixes) if one.cast_on < day and one.age_days in ages]
        return self._whole(sorted(found, key=lambda one: (one.cast_on, one.number, one.id))[-count:])

    def withdrawn_tickets(self, plant: Id, loaded: Span, numbers: Collection[str]) -> list[Delivery]:
        keys = set(map(ticket_key, numbers))
        withdrawn = self._whole(one for one in self._found(Delivery, "withdrawn", [True]) if one.plant == plant)
        return self._whole(one for one in withdrawn if _within(one, loaded) or ticket_key(one.ticket) in keys)

    def whole_periods(self, mix: Id, frequency: Frequency, first: datetime, last: datetime) -> Span:
        return None, None

    def tickets(
        self, mixes: Collection[Id], project: Id | None, loaded: Span, changed_since: datetime | None = None
    ) -> list[Ticket]:
        found = (one for one in self._found(Delivery, "mix", mixes) if project in (None, one.project))
        found = (one for one in found if _within(one, loaded))
        if changed_since:
            found = (
                one for one in found if any(each.signed_at >= changed_since for each in self._versions[one.lineage])
            )
        return list(map(_ticket, self._whole(found)))

    def tickets_with(self, ids: Collection[Id]) -> list[Ticket]:
        return list(map(_ticket, self.naming(Delivery, "id", ids)))

    def _found(self, kind: type[RecordT], field: str, values: Iterable[object]) -> list[RecordT]:
        if (kind, field) not in self._indexes:
            index = self._indexes[kind, field] = defaultdict(list)
            for record in self._kinds[kind]:
                held = getattr(record, field)
                for value in held if isinstance(held, frozenset) else [held]:
                    index[value].append(record)
        by_value: dict[Any, list[RecordT]] = self._indexes[kind, field]
        return [record for value in values for record in by_value.get(value, ())]

    def _whole(self, found: Iterable[RecordT]) -> list[RecordT]:
        return [one for lineage in dict.fromkeys(each.lineage for each in found) for one in self._versions[lineage]]


def _within(ticket: Delivery, span: Span) -> bool:
    start, end = span
    return (start is None or start <= ticket.loaded_at) and (end is None or ticket.loaded_at < end)


def _ticket(one: Delivery) -> Ticket:
    signed = (one.id, one.lineage, one.revision, one.withdrawn, one.signed_at)
    return Ticket(*signed, one.mix, one.ticket, one.loaded_at, one.volume_m3)
