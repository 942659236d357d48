"""What a case needs besides its records. The installation states it, and a dossier carries it under its signature."""

from datetime import date
from decimal import Decimal
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict

from apps.cases.record import Id


class Stated(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class WallFacts(Stated):
    """Signed as `WallData`. A wall from before those were signed has only this."""

    id: Id
    organisation: Id
    project: Id
    name: str
    system: str
    height_m: Decimal
    length_m: Decimal
    thickness_m: Decimal
    openings_m2: Decimal
    time_zone: str

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def volume_m3(self) -> Decimal:
        return (self.length_m * self.height_m - self.openings_m2) * self.thickness_m

    def geometry(self) -> dict[str, str]:
        """As a calculation keeps it. A new key here would open every stored wall."""
        sizes = ("height_m", "length_m", "thickness_m", "openings_m2")
        return {"system": self.system, **{name: f"{getattr(self, name):.3f}" for name in sizes}}


class PlantFacts(Stated):
    """Neither can change once the plant exists."""

    time_zone: str
    outside: bool

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class EarlierCube(Stated):
    """A result from before a period, which counts toward the plant's running mean and σ."""

    age_days: int
    measured_mpa: Decimal
    storage: str
    edge_mm: int


class Period(Stated):
    """The bounds and sums of a testing period, which counts other customers' tickets too."""

    days: tuple[date, ...]
    volume_m3: Decimal
    truck_count: int
    # No later day can join it.
    is_full: bool
    # By lineage, and only those that the case's records name.
    trucks: tuple[Id, ...]
    earlier: tuple[EarlierCube, ...] = ()

    def spans(self, day: date) -> bool:
        return self.days[0] <= day and (day <= self.days[-1] or not self.is_full)


class Counting(Stated):
    """One mix's periods under one test plan, around the wall's trucks."""

    mix: Id
    plan: str
    periods: tuple[Period, ...]
    # The first and last day of casting for which the case holds all samples.
    days: tuple[date, date]
    # The lineage of each ticket version that a sample names, if that ticket is of this mix.
    sampled: dict[Id, Id]
    # The versions that samples name, of tickets of this mix that were withdrawn.
    withdrawn: tuple[Id, ...]
    # For a counting of the past: the ticket or test whose signing changed it.
    ended_by: Id | None = None


class Statement(Stated):
    wall: Id
    # The wall, and those that share its pour or its trucks.
    walls: dict[Id, WallFacts]
    plants: dict[Id, PlantFacts]
    countings: tuple[Counting, ...] = ()
    # Records that differ from their entry, or whose files are gone.
    altered: tuple[Id, ...] = ()
    ledger_damaged: bool = False
