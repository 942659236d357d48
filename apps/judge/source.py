"""Where a case's records come from: the ledger on the server, or a dossier's records in the verifier."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple, Protocol

from apps.cases.case import RecordT
from apps.cases.kinds.plant import Delivery
from apps.cases.kinds.tests import CubeTest, Sample
from apps.cases.record import Id
from apps.cases.statement import PlantFacts, WallFacts
from apps.engineering.z_71_2_34.periods import Frequency

# From a moment up to another. None is without bound.
Span = tuple[datetime | None, datetime | None]


class Ticket(NamedTuple):
    """As much of a delivery's version as counting periods needs."""

    id: Id
    lineage: Id
    revision: int
    withdrawn: bool
    signed_at: datetime
    mix: Id
    number: str
    loaded_at: datetime
    volume_m3: Decimal

    @property
    def place(self) -> tuple[datetime, int, Id]:
        return self.signed_at, self.revision, self.id


class Source(Protocol):
    """Whatever finds one signed version of a record gives all of them."""

    def walls(self, ids: Collection[Id]) -> Mapping[Id, WallFacts]: ...

    def plants(self, ids: Collection[Id]) -> Mapping[Id, PlantFacts]: ...

    def naming(self, kind: type[RecordT], relation: str, ids: Collection[Id]) -> Sequence[RecordT]:
        """The records whose `relation` holds one of these ids. It may be "id"."""

    def cast_between(
        self, kind: type[Sample], mixes: Collection[Id], first: date, last: date, method: str = ""
    ) -> Sequence[Sample]:
        """The plant's samples of these versions of a mix. `method` is that of a beam series."""

    def cubes_before(self, mixes: Collection[Id], day: date, ages: range, count: int) -> Sequence[CubeTest]:
        """The last `count` versions, by day of casting, number and id, that were tested at one of these ages."""

    def withdrawn_tickets(self, plant: Id, loaded: Span, numbers: Collection[str]) -> Sequence[Delivery]:
        """Those that by any of their versions were loaded then, or had one of these numbers."""

    def whole_periods(self, mix: Id, frequency: Frequency, first: datetime, last: datetime) -> Span:
        """From the start of a period to the end of one, with a whole period before `first` and after `last`."""

    def tickets(
        self, mixes: Collection[Id], project: Id | None, loaded: Span, changed_since: datetime | None = None
    ) -> Sequence[Ticket]:
        """Of these versions of a mix. With `changed_since`, only those with a version signed since then."""

    def tickets_with(self, ids: Collection[Id]) -> Sequence[Ticket]: ...
