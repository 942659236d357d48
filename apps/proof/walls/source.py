"""A dossier's records as the judge's source. They stay in the shelf's file, so memory grows only with one case."""

import json
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Mapping
from copy import copy
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any, Self
from zoneinfo import ZoneInfo

from apps.cases.case import RecordT
from apps.cases.kinds import decode
from apps.cases.kinds.design import WallData
from apps.cases.kinds.plant import Delivery, Mix
from apps.cases.kinds.tests import CubeTest, Sample
from apps.cases.record import Id, Record
from apps.cases.statement import PlantFacts, Statement, WallFacts
from apps.engineering.z_71_2_34.periods import Frequency, Load, Period
from apps.intake.ticket_numbers import ticket_key
from apps.judge.source import Span, Ticket
from apps.proof.shelf import Shelf

# The walls of one pour follow each other, and share most of their records.
_KEPT_DECODED = 5000
_AMONG = "IN (SELECT value FROM json_each(?))"
_TICKET = "id, lineage, revision, withdrawn, signed_at, mix, number, loaded_at, volume_m3"
# Signed times are UTC with six places, and signed days are ISO dates, so both sort as text.
_TABLES = f"""
    CREATE TABLE link (kind, relation, value, lineage);
    CREATE INDEX links ON link (kind, relation, value);
    CREATE TABLE ticket ({_TICKET}, plant, project, changed_at);
    CREATE INDEX ticket_ids ON ticket (id);
    CREATE INDEX ticket_versions ON ticket (lineage, revision);
    CREATE INDEX loaded ON ticket (mix, loaded_at);
    CREATE INDEX delivered ON ticket (project, mix);
    CREATE INDEX changed ON ticket (mix, changed_at);
    CREATE INDEX withdrawn ON ticket (plant) WHERE withdrawn;
    CREATE TABLE sample (kind, mix, cast_on, number, id, lineage, method, age_days);
    CREATE INDEX samples ON sample (kind, mix, cast_on, number, id);
"""


def _field(name: str) -> str:
    return f"json_extract(content, '$.fields.{name}')"


class DossierSource:
    """A record of another shape than its kind's raises ValueError when it is first wanted."""

    def __init__(self, shelf: Shelf) -> None:
        self._store = shelf.store
        self._decoded = lru_cache(_KEPT_DECODED)(self._decode)
        self._linked: set[tuple[str, str]] = set()
        self._starts: dict[tuple[Id, Frequency, ZoneInfo], list[datetime]] = {}
        self._walls: Mapping[Id, WallFacts] = {}
        self._plants: Mapping[Id, PlantFacts] = {}
        self._store.executescript(_TABLES)
        columns = ", ".join(map(_field, (*_TICKET.replace("number", "ticket").split(", "), "plant", "project")))
        changed_at = "(SELECT max(signed_at) FROM record AS version WHERE version.lineage = record.lineage)"
        self._store.execute(
            f"INSERT INTO ticket SELECT {columns}, {changed_at} FROM record WHERE kind = ?", [Delivery.kind]
        )
        mix, cast_on, number, method, tested_on = map(_field, ("mix", "cast_on", "number", "method", "tested_on"))
        self._store.execute(
            f"INSERT INTO sample SELECT kind, {mix}, {cast_on}, {number}, id, lineage, {method},"
            f" julianday({tested_on}) - julianday({cast_on}) FROM record WHERE kind != ? AND {cast_on} IS NOT NULL",
            [Delivery.kind],
        )

    def under(self, statement: Statement) -> Self:
        """With what only the installation can say: the plants, and the walls that have no signed data."""
        view = copy(self)
        view._walls, view._plants = statement.walls, statement.plants
        return view

    def walls(self, ids: Collection[Id]) -> dict[Id, WallFacts]:
        signed = sorted(self.naming(WallData, "wall", ids), key=lambda one: one.revision)
        return {id: self._walls[id] for id in ids if id in self._walls} | {one.wall: one.facts for one in signed}

    def plants(self, ids: Collection[Id]) -> dict[Id, PlantFacts]:
        return {id: self._plants[id] for id in ids if id in self._plants}

    def naming(self, kind: type[RecordT], relation: str, ids: Collection[Id]) -> list[RecordT]:
        if relation == "id":
            return self._whole(kind, f"SELECT lineage FROM record WHERE id {_AMONG}", _listed(ids))
        self._link(kind, relation)
        found = f"SELECT lineage FROM link WHERE kind = ? AND relation = ? AND value {_AMONG}"
        return self._whole(kind, found, kind.kind, relation, _listed(ids))

    def named_by(self, kind: type[Record], relation: str) -> set[Id]:
        """Every id that a record of this kind holds in that relation."""
        self._link(kind, relation)
        found = "SELECT DISTINCT value FROM link WHERE kind = ? AND relation = ? AND value IS NOT NULL"
        return {value for (value,) in self._store.execute(found, [kind.kind, relation])}

    def cast_between(
        self, kind: type[Sample], mixes: Collection[Id], first: date, last: date, method: str = ""
    ) -> list[Sample]:
        found = f"SELECT lineage FROM sample WHERE kind = ? AND mix {_AMONG} AND cast_on BETWEEN ? AND ?"
        values = (kind.kind, _listed(mixes), first.isoformat(), last.isoformat(), method)
        return self._whole(kind, f"{found} AND ? IN ('', method)", *values)

    def cubes_before(self, mixes: Collection[Id], day: date, ages: range, count: int) -> list[CubeTest]:
        found = (
            f"SELECT lineage FROM sample WHERE kind = ? AND mix {_AMONG} AND cast_on < ?"
            " AND age_days >= ? AND age_days < ? ORDER BY cast_on DESC, number DESC, id DESC LIMIT ?"
        )
        return self._whole(CubeTest, found, CubeTest.kind, _listed(mixes), str(day), ages.start, ages.stop, count)

    def withdrawn_tickets(self, plant: Id, loaded: Span, numbers: Collection[str]) -> list[Delivery]:
        keys, (start, end) = set(map(ticket_key, numbers)), _bounds(loaded)
        withdrawn = "SELECT lineage FROM ticket WHERE withdrawn AND plant = ?"
        rows = self._store.execute(f"SELECT id, number, loaded_at FROM ticket WHERE lineage IN ({withdrawn})", [plant])
        ids = [id for id, number, loaded_at in rows if start <= loaded_at < end or ticket_key(number) in keys]
        return self.naming(Delivery, "id", ids)

    def whole_periods(self, mix: Id, frequency: Frequency, first: datetime, last: datetime) -> Span:
        """Each mix is counted through once, so that a wall then reads only the periods around its own."""
        versions = self.naming(Mix, "id", [mix])
        key = (mix, frequency, self._plants[versions[0].plant].zone)
        if key not in self._starts:
            self._starts[key] = list(self._period_starts([one.id for one in versions], *key[1:]))
        starts = self._starts[key]
        # Some more on each side, since a period can end on the day on which the next begins.
        before, after = bisect_right(starts, first) - 3, bisect_right(starts, last) + 2
        return starts[before] if before >= 0 else None, starts[after] if after < len(starts) else None

    def tickets(
        self, mixes: Collection[Id], project: Id | None, loaded: Span, changed_since: datetime | None = None
    ) -> list[Ticket]:
        index = "delivered" if project else "changed" if changed_since else "loaded"
        found = (
            f"SELECT lineage FROM ticket INDEXED BY {index} WHERE mix {_AMONG} AND loaded_at >= ? AND loaded_at < ?"
            f" AND changed_at >= ? AND {'project = ?' if project else '? IS NULL'}"
        )
        return self._tickets(found, _listed(mixes), *_bounds(loaded), _bounds((changed_since, None))[0], project)

    def tickets_with(self, ids: Collection[Id]) -> list[Ticket]:
        return self._tickets(f"SELECT lineage FROM ticket WHERE id {_AMONG}", _listed(ids))

    def tickets_of(self, plant: Id, loaded: Span) -> list[Id]:
        found = "SELECT id FROM ticket WHERE plant = ? AND loaded_at >= ? AND loaded_at < ?"
        return [id for (id,) in self._store.execute(found, [plant, *_bounds(loaded)])]

    def _period_starts(self, mixes: list[Id], frequency: Frequency, zone: ZoneInfo) -> Iterator[datetime]:
        """Without those whose first truck was loaded at the same moment as the last of the period before."""
        standing = (
            f"SELECT loaded_at, volume_m3 FROM ticket WHERE mix {_AMONG} AND NOT withdrawn AND NOT EXISTS"
            " (SELECT 1 FROM ticket AS later WHERE later.lineage = ticket.lineage AND later.revision + 0"
            " > ticket.revision + 0) ORDER BY loaded_at, number, lineage"
        )
        period, previous = Period(frequency=frequency), None
        for loaded_at, volume_m3 in self._store.execute(standing, [_listed(mixes)]):
            moment = datetime.fromisoformat(loaded_at)
            load = Load(None, moment.astimezone(zone).date(), Decimal(volume_m3))
            if not period.takes(load):
                period = Period(frequency=frequency)
                if moment != previous:
                    yield moment
            period.volume_m3 += load.volume_m3
            period.days += [] if load.day in period.days else [load.day]
            previous = moment

    def _link(self, kind: type[Record], relation: str) -> None:
        if (kind.kind, relation) not in self._linked:
            self._linked.add((kind.kind, relation))
            self._store.execute(
                "INSERT INTO link SELECT kind, ?, held.value, lineage FROM record, json_each(content, ?) AS held"
                " WHERE kind = ?",
                [relation, f"$.fields.{relation}", kind.kind],
            )

    def _whole(self, kind: type[RecordT], lineages: str, *values: object) -> list[RecordT]:
        found = f"SELECT id FROM record INDEXED BY versions WHERE lineage IN ({lineages}) AND kind = ?"
        return [self._decoded(id) for (id,) in self._store.execute(found, [*values, kind.kind]).fetchall()]

    def _decode(self, id: Id) -> Any:
        return decode(self._store.execute("SELECT content FROM record WHERE id = ?", [id]).fetchone()[0])

    def _tickets(self, lineages: str, *values: object) -> list[Ticket]:
        rows = self._store.execute(f"SELECT {_TICKET} FROM ticket WHERE lineage IN ({lineages})", values)
        moment = datetime.fromisoformat
        return [
            Ticket(id, lineage, int(revision), bool(gone), moment(signed), mix, number, moment(loaded), Decimal(volume))
            for id, lineage, revision, gone, signed, mix, number, loaded, volume in rows
        ]


def _listed(ids: Iterable[Id]) -> str:
    return json.dumps(list(ids))


def _bounds(span: Span) -> tuple[str, str]:
    start, end = (moment and moment.astimezone(UTC).isoformat(timespec="microseconds") for moment in span)
    return start or "", end or "~"
