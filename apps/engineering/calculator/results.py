"""What a calculation gives. These shapes are stored in signed records: add fields with defaults, never change one."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from apps.engineering.text import Text, number


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    OPEN = "open"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """One failure fails; anything unproven, or nothing checked at all, stays open."""
    found = set(verdicts)
    if Verdict.FAIL in found:
        return Verdict.FAIL
    return Verdict.PASS if found == {Verdict.PASS} else Verdict.OPEN


class Evidence(StrEnum):
    SOURCE = "S"
    HANDBOOK = "H"
    UNCONFIRMED = "U"


EVIDENCE_MEANINGS = {
    Evidence.SOURCE: Text(
        "Stated in the source document, or fitted to its tables",
        "Im Quelldokument angegeben oder an dessen Tabellen angepasst",
    ),
    Evidence.HANDBOOK: Text(
        "From a handbook; to be checked against the standard", "Aus der Fachliteratur; an der Norm zu prüfen"
    ),
    Evidence.UNCONFIRMED: Text(
        "Unconfirmed: Betonbuch's own model or reading, to be confirmed by the person responsible",
        "Unbestätigt: Modell oder Auslegung von Betonbuch, von der verantwortlichen Person zu bestätigen",
    ),
}


@dataclass(frozen=True)
class Clause:
    """Where a rule stands, and how sure we are of it."""

    citation: str
    evidence: Evidence


@dataclass(frozen=True)
class Given:
    """An input as the report shows it."""

    name: str
    label: Text
    symbol: str
    value: Text
    unit: str


@dataclass(frozen=True)
class Step:
    name: str
    section: Text
    label: Text
    symbol: str
    formula: Text
    substituted: Text
    value: float
    digits: int
    unit: str
    clause: Clause


@dataclass(frozen=True)
class Check:
    name: str
    label: Text
    verdict: Verdict
    reason: Text
    clause: Clause
    utilisation: float | None = None


@dataclass(frozen=True)
class Diagram:
    """A quantity along a wall, as (height above the foot in m, value) from foot to head."""

    name: str
    label: Text
    unit: str
    points: list[tuple[float, float]]


@dataclass(frozen=True)
class Section:
    """What a drawing of the wall's cross-section needs. Heights count from the foot."""

    height_m: float
    thickness_m: float
    fill_height_m: float = 0
    groundwater_height_m: float = 0
    water_inside_m: float = 0
    slab_thickness_m: float = 0
    held_at_head: bool = True


@dataclass(frozen=True)
class Frame:
    """The frame behind single-sided formwork, with the forces on it. The lever arm counts from the pivot."""

    base_m: float
    pivot_height_m: float
    anchor_angle_deg: float
    lever_arm_m: float
    resultant_kn_per_m: float
    anchor_force_kn_per_m: float
    front_support_kn_per_m: float
    rear_support_kn_per_m: float


@dataclass(frozen=True)
class Formwork:
    """What a drawing of filled formwork needs. The pressure grows over the hydrostatic height, from the top."""

    height_m: float
    pressure_kn_per_m2: float
    hydrostatic_height_m: float
    permitted_pressure_kn_per_m2: float | None = None
    frame: Frame | None = None


@dataclass(frozen=True)
class Column:
    label: Text
    unit: str = ""
    digits: int = 2

    def show(self, cell: Text | float | None) -> Text:
        if cell is None:
            return Text("", "")
        return cell if isinstance(cell, Text) else number(cell, self.digits)


@dataclass(frozen=True)
class Table:
    name: str
    label: Text
    columns: list[Column]
    rows: list[list[Text | float | None]]

    def shown_rows(self) -> list[list[Text]]:
        return [[column.show(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows]


@dataclass(frozen=True)
class Requirement:
    """What a wall's design asks of its concrete."""

    concrete_class: str
    softest_consistency: str | None = None
    stiffest_consistency: str | None = None
    f_eq_ctk_2_mpa: float | None = None
    fibre_content_kg_per_m3: float | None = None
    max_grain_mm: int | None = None
    approval: str = ""
    dafstb_l1: float | None = None
    dafstb_l2: float | None = None


@dataclass(frozen=True)
class Result:
    kind: str
    rule_version: int
    title: Text
    inputs: dict[str, Any]
    given: list[Given] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)
    section: Section | None = None
    requirement: Requirement | None = None
    formwork: Formwork | None = None

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks)

    @property
    def values(self) -> dict[str, float]:
        return {step.name: step.value for step in self.steps}

    @property
    def evidence_levels(self) -> list[Evidence]:
        used = {step.clause.evidence for step in self.steps} | {check.clause.evidence for check in self.checks}
        return [level for level in Evidence if level in used]

    def check(self, name: str) -> Check:
        return {check.name: check for check in self.checks}[name]

    def stored(self) -> dict[str, Any]:
        """JSON in both languages. Order lies in lists alone, as PostgreSQL does not keep the order of keys."""
        return _adapter().dump_python(self, mode="json")

    @staticmethod
    def from_stored(data: dict[str, Any]) -> "Result":
        return _adapter().validate_python(data)

    def published(self, language: str | None = "en") -> dict[str, Any]:
        """JSON in one language, as the command line and the API give it."""
        data = in_one_language(self.stored(), language)
        checks = {check.pop("name"): check for check in data["checks"]}
        return {"kind": self.kind, "verdict": self.verdict.value, "values": self.values, **data, "checks": checks}


@cache
def _adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)


def in_one_language(data: Any, language: str | None) -> Any:
    """Replace each stored Text in a JSON structure by its wording in `language`."""
    if isinstance(data, list):
        return [in_one_language(item, language) for item in data]
    if not isinstance(data, dict):
        return data
    if data.keys() == {"en", "de"}:
        return Text(**data).in_language(language)
    return {key: in_one_language(value, language) for key, value in data.items()}
