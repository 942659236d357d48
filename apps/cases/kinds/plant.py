"""A plant's mixes, tickets and registers."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from apps.cases.record import Id, Record


class Mix(Record):
    kind = "plant.mix"
    is_shared = True

    plant: Id
    code: str
    concrete_class: str
    consistency: str
    max_grain_mm: Decimal
    exposure_classes: str
    strength_development: str
    fibre: Id | None
    fibre_shape: str
    fibre_product: str
    fibre_content_kg_per_m3: Decimal | None
    f_eq_ctk_2_mpa: Decimal | None
    test_age_days: int
    edition: int
    replaces: Id | None
    valid_from: date | None

    @property
    def label(self) -> str:
        name = f"{self.code} v{self.edition}" if self.edition > 1 else self.code
        return f"{name} ({self.concrete_class} {self.consistency})"

    @property
    def has_fibres(self) -> bool:
        return bool(self.fibre_shape)


class Delivery(Record):
    kind = "plant.delivery"
    is_shared = True

    plant: Id
    project: Id
    mix: Id
    ticket: str
    loaded_at: datetime
    volume_m3: Decimal
    vehicle: str
    agitator: bool
    fibre_lot: Id | None
    document: Id | None

    @property
    def label(self) -> str:
        return self.ticket


class Batch(Record):
    kind = "plant.batch"

    delivery: Id
    fibres_kg: Decimal | None
    constituents: list[dict[str, Any]]


class Composition(Record):
    kind = "plant.composition"

    mix: Id
    constituents: list[dict[str, str]]
    fibre_dosing: str

    @property
    def water_cement_ratio(self) -> Decimal:
        """Additions are not counted as cement."""
        water, cement = (
            sum(Decimal(one["content_kg_per_m3"]) for one in self.constituents if one["kind"] == kind)
            for kind in ("water", "cement")
        )
        return Decimal(water) / cement

    @property
    def recipe(self) -> list[tuple[str, str, Decimal]]:
        return [(one["kind"], one["name"], Decimal(one["content_kg_per_m3"])) for one in self.constituents]


class InitialTest(Record):
    kind = "plant.initialtest"

    mix: Id
    composition: Id | None
    number: str
    tested_on: date
    water_cement_ratio: Decimal
    cube_strength_mpa: Decimal
    f_eq_ctm_2_mpa: Decimal | None
    f_eq_ctk_2_mpa: Decimal | None
    pump: str
    pump_suitable: bool
    confirmed_on: date | None

    @property
    def label(self) -> str:
        return self.number


class Confirmation(Record):
    """A surveillance body's word on an initial test."""

    kind = "plant.confirmation"

    initial_test: Id
    decision: str
    decided_on: date

    @property
    def refuses(self) -> bool:
        return self.decision == "refused"


class ChangeJudgement(Record):
    kind = "plant.changejudgement"

    mix: Id
    composition: Id | None
    judged_on: date


class Fibre(Record):
    kind = "plant.fibre"

    product: str
    shape: str
    diameter_mm: Decimal
    length_mm: Decimal
    strength_mpa: Decimal
    loose_wire: bool
    proof: str

    @property
    def label(self) -> str:
        return self.product


class FibreLot(Record):
    kind = "plant.fibrelot"
    harmless = frozenset({"fibre", "number", "received_on", "mark"})

    fibre: Id
    number: str
    received_on: date
    mark: str

    @property
    def label(self) -> str:
        return self.number

    @property
    def is_marked(self) -> bool:
        return self.mark != "none"


class Certificate(Record):
    kind = "plant.certificate"
    harmless = frozenset({"number", "scope", "valid_from", "valid_until"})
    is_shared = True

    plant: Id
    number: str
    scope: str
    valid_from: date
    valid_until: date | None

    @property
    def label(self) -> str:
        return self.number

    def covers(self, day: date, *, fibres: bool) -> bool:
        return self.scope != ("plain" if fibres else "fibre") and self.valid_from <= day <= (self.valid_until or day)
