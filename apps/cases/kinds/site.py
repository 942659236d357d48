"""What the site signs."""

import re
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from apps.cases.record import Id, Record
from apps.engineering.calculator import Result

# How the script of release 0.1.0 words a refused entry: the reason, and then a line that sums the entry up.
_KEPT_AS_WORDS = re.compile(
    r"(?:Not saved|Nicht gespeichert): .*\n"
    r"(?:(?P<truck>.* (?:accepted|rejected|angenommen|zurückgewiesen) · )|(?P<level>[\d.,]+\sm\b)|(?P<discharge>))"
)


def refused_entry_in(words: str) -> str:
    """The kind of entry that a note stands for, where a phone said so only in its words."""
    found = _KEPT_AS_WORDS.match(words)
    return (found and found.lastgroup) or ""


class Formwork(Record):
    kind = "pours.formwork"

    name: str
    inputs: dict[str, Any]

    @property
    def label(self) -> str:
        return self.name


class Pour(Record):
    kind = "pours.pour"
    harmless = frozenset({"name", "planned_at", "mix"})

    name: str
    walls: frozenset[Id]
    planned_at: datetime
    catalogue_entry: Id | None
    formwork: str
    permitted_pressure_kn_per_m2: Decimal | None
    levelling_course: bool
    rise_limit_m_per_h: Decimal | None
    mix: Id | None
    consistency: str
    setting_time_h: Decimal
    colder_by_k: Decimal
    height_m: Decimal
    result: dict[str, Any]

    @property
    def label(self) -> str:
        return self.name

    @cached_property
    def report(self) -> Result:
        return Result.from_stored(self.result)


class SiteEntry(Record):
    pour: Id


class Reading(SiteEntry):
    kind = "pours.reading"

    walls: frozenset[Id]
    at: datetime
    level_m: Decimal


class Receipt(SiteEntry):
    kind = "pours.receipt"
    harmless = frozenset({"pour", "discharge_started_at", "discharged_at", "admixture_added"})
    is_shared = True

    delivery: Id
    accepted: bool
    walls: frozenset[Id]
    arrived_at: datetime
    discharge_started_at: datetime | None
    discharged_at: datetime | None
    consistency_look: str
    fibres_look: str
    flow_mm: Decimal | None
    temperature_c: Decimal | None
    water_added_l: Decimal
    fibres_added: bool
    admixture_added: str

    def takes_back(self, old: Record) -> bool:
        """A look, a flow or a temperature that is added later can only add a failure."""
        return super().takes_back(old) and not self.only_fills_in(old)


class SiteNote(SiteEntry):
    kind = "pours.sitenote"
    harmless = frozenset({"pour", "at", "note", "refused_entry"})

    at: datetime
    note: str = ""
    # The kind of entry that the server refused, and that was kept as this note.
    refused_entry: str = ""
    # That entry, once it has been recorded properly.
    reading: Id | None = None
    receipt: Id | None = None

    @property
    def stands_for(self) -> str:
        return self.refused_entry or refused_entry_in(self.note)

    def only_fills_in(self, old: Record) -> bool:
        """Only a person can tell that the record which it names says what the note said."""
        return False


class Release(SiteEntry):
    kind = "pours.release"
    harmless = frozenset({"pour", "released_at", "supervisor", "pressure_acknowledged", "calculations"})

    released_at: datetime
    supervisor: str
    pressure_acknowledged: bool
    calculations: frozenset[Id]


class Curing(SiteEntry):
    kind = "pours.curing"

    strength_development: str
    exposure_classes: str
    cement_class: str
    stripping_strength_mpa: Decimal | None


class Observation(SiteEntry):
    kind = "pours.observation"

    at: datetime
    air_c: Decimal | None
    concrete_c: Decimal | None
    measure: str
    stripped: bool


class TemperatureLog(SiteEntry):
    kind = "pours.temperaturelog"

    probes: list[dict[str, str]]


class PourRecord(SiteEntry):
    kind = "pours.pourrecord"
    harmless = frozenset({"pour", "left_over_m3"})

    left_over_m3: Decimal | None
