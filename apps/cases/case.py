"""Every version of every record that may bear on a wall, and how they stood at any moment."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from copy import copy
from typing import Any, Self, TypeVar

from apps.cases.kinds.design import WallData
from apps.cases.record import Id, Record
from apps.cases.statement import Counting, Statement, WallFacts

RecordT = TypeVar("RecordT", bound=Record)
ResultT = TypeVar("ResultT")


class Case:
    """As the records stand now. `before`, `after` and `with_restored` give views of other states."""

    def __init__(self, statement: Statement, records: Iterable[Record]) -> None:
        self.statement = statement
        # In the order of signing.
        self.records = sorted(set(records), key=lambda record: record.place)
        self._by_id = {record.id: record for record in self.records}
        self._places = {record.id: place for place, record in enumerate(self.records)}
        self._versions: dict[Id, list[Record]] = defaultdict(list)
        self._lineages: dict[type[Record], list[Id]] = defaultdict(list)
        for record in sorted(self.records, key=lambda record: record.revision):
            if record.lineage not in self._versions:
                self._lineages[type(record)].append(record.lineage)
            self._versions[record.lineage].append(record)
        self._results: dict[Hashable, Any] = {}
        # What a view changes.
        self._end = len(self.records)
        self._restored: Record | None = None
        self._reissued: Mapping[Id, frozenset[Id]] = {}
        self._indexes: dict[Hashable, Any] = {}

    def digest(self) -> str:
        """Versions never change, so their ids stand for their content."""
        ids = " ".join(record.id for record in self.records)
        return hashlib.sha256(f"{self.statement.model_dump_json()} {ids}".encode()).hexdigest()

    def before(self, change: Record) -> Self:
        return self._view(_end=self._places[change.id])

    def after(self, change: Record) -> Self:
        return self._view(_end=self._places[change.id] + 1)

    def with_restored(self, version: Record) -> Self:
        """As if this version had never been corrected or withdrawn."""
        return self._view(_restored=version)

    def with_reissued(self, former: Mapping[Id, frozenset[Id]]) -> Self:
        """As if what stands under the `former` tickets of a truck stood under that truck. All by lineage."""
        return self._view(_reissued=former)

    def _view(self, **changes: object) -> Self:
        view = copy(self)
        vars(view).update(changes, _indexes={})
        return view

    def find(self, id: Id | None) -> Record | None:
        return self._by_id.get(id or "")

    def version(self, kind: type[RecordT], id: Id) -> RecordT:
        """Exactly the version that a relation points at. Raises LookupError if the case lacks it."""
        record = self._by_id[id]
        if not isinstance(record, kind):
            raise LookupError(id)
        return record

    def lineage_of(self, id: Id) -> Id:
        return self._by_id[id].lineage if id in self._by_id else id

    def versions_of(self, record: RecordT) -> list[RecordT]:
        """All of them, whatever the view."""
        versions: list[Any] = self._versions[record.lineage]
        return versions

    def latest(self, kind: type[RecordT], id: Id) -> RecordT:
        """The latest version of what a relation points at, which may be its withdrawal."""
        named = self.version(kind, id)
        return self._latest(named.lineage) or named

    def _latest(self, lineage: Id) -> Any:
        if self._restored and self._restored.lineage == lineage:
            return self._restored
        return next((one for one in reversed(self._versions[lineage]) if self._places[one.id] < self._end), None)

    def signed(self, kind: type[RecordT]) -> list[RecordT]:
        """Every version signed so far."""
        return [one for one in self.records[: self._end] if isinstance(one, kind)]

    def current(self, kind: type[RecordT]) -> list[RecordT]:
        """What counts: neither corrected nor withdrawn. In the order of first signing."""
        if kind not in self._indexes:
            latest = map(self._latest, self._lineages.get(kind, ()))
            self._indexes[kind] = [one for one in latest if one and not one.withdrawn]
        return self._indexes[kind]

    def under(self, kind: type[RecordT], relation: str, parent: Record) -> list[RecordT]:
        """The current records whose relation points at any version of `parent`."""
        if (kind, relation) not in self._indexes:
            index = self._indexes[kind, relation] = defaultdict(list)
            for record in self.current(kind):
                index[self.lineage_of(getattr(record, relation) or "")].append(record)
        parents = (parent.lineage, *sorted(self._reissued.get(parent.lineage, ())))
        return [record for lineage in parents for record in self._indexes[kind, relation].get(lineage, ())]

    def wall(self, id: Id | None = None) -> WallFacts:
        """The case's own, or another. Its first signed data also stands for the time before it."""
        id = id or self.statement.wall
        if WallData not in self._results:
            firsts = (self.version(WallData, lineage) for lineage in self._lineages.get(WallData, ()))
            self._results[WallData] = {first.wall: first for first in firsts}
        first = self._results[WallData].get(id)
        return self.latest(WallData, first.id).facts if first else self.statement.walls[id]

    def counting(self, mix: Record, plan: str) -> Counting | None:
        """The periods as they were counted in this state."""
        stated = (one for one in self.statement.countings if (one.mix, one.plan) == (mix.lineage, plan))
        ends = {self._places.get(one.ended_by or "", -1) if one.ended_by else len(self.records): one for one in stated}
        return next((ends[end] for end in sorted(ends) if end >= self._end), None)

    def once(self, work: Callable[..., ResultT], *arguments: Hashable) -> ResultT:
        """The result of a pure function, worked out once for all views of the case."""
        key = (work, *arguments)
        if key not in self._results:
            self._results[key] = work(*arguments)
        return self._results[key]
