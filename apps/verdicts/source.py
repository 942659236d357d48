"""The ledger as the judge's source. Rows only say where to look: what is judged are the signed bytes.

It is unscoped, as a verdict must be the same for every reader. It remembers what it has read, so use one for a
single batch of walls.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from datetime import UTC, date, datetime, timedelta
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db.models import Exists, F, OuterRef, Q, Subquery

from apps.cases.case import RecordT
from apps.cases.kinds import decode
from apps.cases.kinds.plant import Delivery
from apps.cases.kinds.tests import CubeTest, Sample
from apps.cases.record import Id, Record
from apps.cases.statement import PlantFacts, WallFacts
from apps.designs.models import Wall
from apps.engineering.z_71_2_34.periods import Frequency
from apps.judge.source import Span, Ticket
from apps.lab.periods.marks import MarkedMix, marked_mixes
from apps.lab.periods.tickets import Counting
from apps.ledger import canonical
from apps.ledger.completeness import plainly_incomplete_ledgers
from apps.ledger.models import Entry
from apps.ledger.selectors import damaged_ledgers
from apps.ledger.verification import unproven
from apps.plant.models import Plant
from apps.plant.selectors import numbered

_TICKET_COLUMNS = ("pk", "lineage", "revision", "withdrawn", "signed_at", "mix", "ticket", "loaded_at", "volume_m3")
_WALL_COLUMNS = ("name", "system", "height_m", "length_m", "thickness_m", "openings_m2")


def rows_of(kind: type[Record]) -> Any:
    model: Any = apps.get_model(kind.kind)
    return model.unscoped.signed().order_by()


class LedgerSource:
    def __init__(self) -> None:
        self._answers: dict[Hashable, Any] = {}
        self._decoded: dict[UUID, Any] = {}
        self._is_altered: dict[Id, bool] = {}

    def rows(self, kind: type[Record]) -> Any:
        return rows_of(kind)

    def walls(self, ids: Collection[Id]) -> dict[Id, WallFacts]:
        def read() -> dict[Id, WallFacts]:
            columns = ("pk", "organisation", "project", "project__time_zone", *_WALL_COLUMNS)
            return {
                str(pk): WallFacts(
                    id=str(pk),
                    organisation=str(organisation),
                    project=str(project),
                    time_zone=zone,
                    **{name: canonical.plain(value) for name, value in zip(_WALL_COLUMNS, values, strict=True)},
                )
                for pk, organisation, project, zone, *values in Wall.unscoped.filter(pk__in=ids).values_list(*columns)
            }

        return self._once(("walls", frozenset(ids)), read)

    def plants(self, ids: Collection[Id]) -> dict[Id, PlantFacts]:
        rows = Plant.unscoped.filter(pk__in=ids).values_list("pk", "time_zone", "outside")
        return self._once(
            ("plants", frozenset(ids)),
            lambda: {str(pk): PlantFacts(time_zone=zone, outside=outside) for pk, zone, outside in rows},
        )

    def naming(self, kind: type[RecordT], relation: str, ids: Collection[Id]) -> list[RecordT]:
        if not ids:
            return []
        key = (kind, relation, frozenset(ids))
        return self._once(key, lambda: self._whole(kind, self.rows(kind).filter(**{f"{relation}__in": ids})))

    def cast_between(
        self, kind: type[Sample], mixes: Collection[Id], first: date, last: date, method: str = ""
    ) -> list[Sample]:
        wanted = {"mix__in": mixes, "cast_on__range": (first, last)} | ({"method": method} if method else {})
        key = (kind, frozenset(mixes), first, last, method)
        return self._once(key, lambda: self._whole(kind, self.rows(kind).filter(**wanted)))

    def cubes_before(self, mixes: Collection[Id], day: date, ages: range, count: int) -> list[CubeTest]:
        tested = (F("cast_on") + timedelta(days=ages.start), F("cast_on") + timedelta(days=ages.stop))
        found = self.rows(CubeTest).filter(
            mix__in=mixes, cast_on__lt=day, tested_on__gte=tested[0], tested_on__lt=tested[1]
        )
        key = ("cubes", frozenset(mixes), day, ages, count)
        return self._once(key, lambda: self._whole(CubeTest, found.order_by("-cast_on", "-number", "-pk")[:count]))

    def withdrawn_tickets(self, plant: Id, loaded: Span, numbers: Collection[str]) -> list[Delivery]:
        is_withdrawn = Exists(self.rows(Delivery).filter(lineage=OuterRef("lineage"), withdrawn=True))
        namesakes = numbered(numbers).filter(is_withdrawn).values_list("pk", "plant")
        ids = [pk for pk, at in namesakes if str(at) == plant]
        ids += self.rows(Delivery).filter(_loaded(loaded), is_withdrawn, plant=plant).values_list("pk", flat=True)
        return self.naming(Delivery, "id", ids)

    def whole_periods(self, mix: Id, frequency: Frequency, first: datetime, last: datetime) -> Span:
        """From the cached starts of periods. Without any, the mix's whole history is counted."""
        marked: MarkedMix = self._once(("marks", mix), lambda: marked_mixes([UUID(mix)])[UUID(mix)])
        starts = marked.marks(Counting(frequency))
        # One more on each side, since a period can end on the day on which the next begins.
        before, after = bisect_right(starts, first.timestamp()) - 2, bisect_right(starts, last.timestamp()) + 1
        return (
            datetime.fromtimestamp(starts[before], UTC) if before >= 0 else None,
            datetime.fromtimestamp(starts[after], UTC) if after < len(starts) else None,
        )

    def tickets(
        self, mixes: Collection[Id], project: Id | None, loaded: Span, changed_since: datetime | None = None
    ) -> list[Ticket]:
        def read() -> list[Ticket]:
            of_site = Q(project=project) if project else Q()
            found = self.rows(Delivery).filter(of_site, _loaded(loaded), mix__in=mixes)
            if changed_since is None:
                return self._tickets(found)
            # Corrections are few, so they are found first, and what they corrected afterwards.
            corrections = self.rows(Delivery).filter(supersedes__isnull=False, signed_at__gte=changed_since)
            corrected = found.filter(lineage__in=corrections.values("lineage"))
            return list({*self._tickets(found.filter(signed_at__gte=changed_since)), *self._tickets(corrected)})

        return self._once(("tickets", frozenset(mixes), project, loaded, changed_since), read)

    def tickets_with(self, ids: Collection[Id]) -> list[Ticket]:
        return self._tickets(self.rows(Delivery).filter(pk__in=ids)) if ids else []

    def altered(self, records: Iterable[Record]) -> list[Id]:
        """Those whose row differs from its entry, whose entry is unsound, or whose files are gone."""
        records, unchecked = list(records), defaultdict(list)
        for record in (one for one in records if one.id not in self._is_altered):
            unchecked[type(record)].append(record.id)
        rows = [row for kind, ids in unchecked.items() for row in self.rows(kind).filter(pk__in=ids)]
        self._is_altered |= {id: True for ids in unchecked.values() for id in ids}
        faulty = unproven(rows)
        self._is_altered |= {str(row.pk): row.pk in faulty for row in rows}
        return [record.id for record in records if self._is_altered[record.id]]

    def is_damaged(self, organisations: Collection[Id]) -> bool:
        ids = set(map(UUID, organisations))
        return self._once(
            ("damage", frozenset(ids)), lambda: bool(damaged_ledgers(ids) | plainly_incomplete_ledgers(ids))
        )

    def _once(self, key: Hashable, read: Callable[[], Any]) -> Any:
        if key not in self._answers:
            self._answers[key] = read()
        return self._answers[key]

    def _whole(self, kind: type[RecordT], found: Any) -> list[RecordT]:
        content = Subquery(Entry.unscoped.filter(record_id=OuterRef("pk")).values("content"))
        rows = self.rows(kind).filter(lineage__in=found.values("lineage")).values_list("pk", content)
        for pk, signed in rows:
            if pk not in self._decoded:
                self._decoded[pk] = _decoded(kind, pk, signed)
        return [self._decoded[pk] for pk, _signed in rows]

    def _tickets(self, found: Any) -> list[Ticket]:
        rows = self.rows(Delivery).filter(lineage__in=found.values("lineage")).values_list(*_TICKET_COLUMNS)
        return [
            Ticket(str(pk), str(lineage), revision, withdrawn, signed_at, str(mix), *rest)
            for pk, lineage, revision, withdrawn, signed_at, mix, *rest in rows
        ]


def _loaded(span: Span) -> Q:
    start, end = span
    return (Q(loaded_at__gte=start) if start else Q()) & (Q(loaded_at__lt=end) if end else Q())


def _decoded(kind: type[RecordT], pk: UUID, signed: str | None) -> Record:
    """Where the entry is gone or ruined, the row stands in. `altered` then reports it, which holds the wall open."""
    try:
        record = decode(signed or "")
        if isinstance(record, kind) and record.id == str(pk):
            return record
    except ValueError:
        pass
    return decode(canonical.content_of(rows_of(kind).get(pk=pk)))
