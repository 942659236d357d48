"""A wall as its case shows it, and the subjects that obligations are laid on."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from itertools import takewhile
from typing import Protocol

from apps.cases.case import Case, RecordT
from apps.cases.kinds.design import Calculation
from apps.cases.kinds.plant import Delivery, Mix
from apps.cases.kinds.site import Pour, Reading, Receipt
from apps.cases.record import Id
from apps.cases.statement import PlantFacts, WallFacts
from apps.engineering.calculator import Requirement
from apps.engineering.limits import round_down
from apps.rulebooks.requirement import needs_fibres, requirement_for


class Ticketed(Protocol):
    """A truck with its ticket and mix as they stand, in a wall or not."""

    @property
    def ticket(self) -> Delivery: ...

    @property
    def mix(self) -> Mix: ...


class Level(Protocol):
    @property
    def at(self) -> datetime: ...

    @property
    def level_m(self) -> Decimal: ...


def full_since(readings: Sequence[Level], height_m: Decimal) -> datetime | None:
    """From when a log, in order of time, shows the wall full to its end."""
    top = round_down(height_m)
    return min((one.at for one in takewhile(lambda one: one.level_m >= top, reversed(readings))), default=None)


@dataclass(frozen=True)
class Load:
    """A truck in the wall: its receipt, and its ticket and mix as they stand. The ticket may be withdrawn."""

    receipt: Receipt
    ticket: Delivery
    mix: Mix
    plant: PlantFacts
    element: "Element" = field(compare=False, repr=False)

    @property
    def day(self) -> date:
        """The production day, by the plant's clock."""
        return self.ticket.loaded_at.astimezone(self.plant.zone).date()


@dataclass(frozen=True)
class Production:
    """A mix as it was made on a day. `lot` is the fibre delivery that a ticket names."""

    mix: Mix
    day: date
    outside: bool
    lot: Id | None = None


@dataclass(frozen=True)
class Element:
    case: Case
    # The day in the wall's zone for which it is judged.
    today: date

    @cached_property
    def wall(self) -> WallFacts:
        return self.case.wall()

    @cached_property
    def calculations(self) -> list[Calculation]:
        return [one for one in self.case.current(Calculation) if self.wall.id in one.walls]

    @cached_property
    def requirement(self) -> Requirement | None:
        return requirement_for(self.wall.system, self.calculations)

    @property
    def needs_fibres(self) -> bool:
        return needs_fibres(self.wall.system, self.requirement)

    @cached_property
    def pour(self) -> Pour | None:
        return next((one for one in self.case.current(Pour) if self.wall.id in one.walls), None)

    def entries(self, kind: type[RecordT]) -> list[RecordT]:
        """The current entries of its pour, for all the pour's walls."""
        return self.case.under(kind, "pour", self.pour) if self.pour else []

    @cached_property
    def readings(self) -> list[Reading]:
        own = (one for one in self.entries(Reading) if self.wall.id in one.walls)
        return sorted(own, key=lambda one: (one.at, one.level_m))

    @cached_property
    def loads(self) -> list[Load]:
        own = (one for one in self.entries(Receipt) if self.wall.id in one.walls)
        return [self._load(receipt) for receipt in sorted(own, key=lambda one: (one.arrived_at, one.lineage))]

    def _load(self, receipt: Receipt) -> Load:
        ticket = self.case.latest(Delivery, receipt.delivery)
        return Load(receipt, ticket, self.case.latest(Mix, ticket.mix), self.case.statement.plants[ticket.plant], self)

    @cached_property
    def mixes(self) -> list[Mix]:
        return list(dict.fromkeys(load.mix for load in self.loads))

    @cached_property
    def top_m(self) -> Decimal:
        return max((reading.level_m for reading in self.readings), default=Decimal(0))

    @property
    def holds_concrete(self) -> bool:
        return bool(self.loads or self.top_m)

    @cached_property
    def began_at(self) -> datetime | None:
        """By its first reading or, without one, its first truck."""
        return min([one.at for one in self.readings] or [one.receipt.arrived_at for one in self.loads], default=None)

    @cached_property
    def full_at(self) -> datetime | None:
        return full_since(self.readings, self.wall.height_m)

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(self.wall.zone).date()


def the_wall(element: Element) -> list[Element]:
    return [element]


def each_load(element: Element) -> list[Load]:
    return element.loads


def each_production(element: Element) -> list[Production]:
    made = (Production(one.mix, one.day, one.plant.outside, one.ticket.fibre_lot) for one in element.loads)
    return list(dict.fromkeys(made))
