"""Specimens and tests, whoever made them."""

from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar

from apps.cases.record import Id, Record
from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.engineering.beams.tested import EvaluatedBeam, beams_with, evaluated_beams
from apps.engineering.cubes.specimen import Cube
from apps.engineering.text import Text


class Washout(Record):
    kind = "lab.washout"
    is_shared = True

    delivery: Id
    samples: list[dict[str, Any]]


class ConsistencyTest(Record):
    kind = "lab.consistencytest"
    is_shared = True

    delivery: Id
    look: str
    flow_mm: Decimal | None


class Sample(Record):
    """Hardened concrete that stands for a testing period. The plant's names its mix, any other its ticket."""

    harmless = frozenset({"number"})
    is_shared = True
    names_its_mix: ClassVar[bool] = False

    number: str
    cast_on: date
    mix: Id | None = None
    delivery: Id | None = None

    @property
    def label(self) -> str:
        return self.number


class Casting(Sample):
    """Specimens that wait for their test."""

    shape: str
    count: int
    due_on: date


class Specimens(Casting):
    kind = "lab.specimens"
    names_its_mix = True


class SiteSpecimens(Casting):
    kind = "lab.sitespecimens"


class HardenedTest(Sample):
    tested_on: date
    specimens: Id | None = None

    @property
    def age_days(self) -> int:
        return (self.tested_on - self.cast_on).days


class Cubes(HardenedTest):
    storage: str
    edge_mm: int
    cubes: list[dict[str, Any]]

    @cached_property
    def tested_cubes(self) -> list[Cube]:
        return [Cube.parse(cube) for cube in self.cubes]


class CubeTest(Cubes):
    kind = "lab.cubetest"
    names_its_mix = True


class SiteCubeTest(Cubes):
    kind = "lab.sitecubetest"


class BeamSeries(HardenedTest):
    kind = "lab.beamseries"
    names_its_mix = True

    method: str
    beams: list[dict[str, Any]]
    evaluations: list[dict[str, Any]]
    required: dict[str, str]
    covers_from: date | None
    covers_to: date | None
    result: dict[str, Any]

    @cached_property
    def tested_beams(self) -> list[EvaluatedBeam]:
        return evaluated_beams(self.beams, self.evaluations)

    @property
    def signed_warnings(self) -> list[Text]:
        return [Text(**warning) for warning in self.result.get("warnings", [])]


class SeriesCheck(Record):
    kind = "lab.seriescheck"
    is_shared = True

    series: Id
    outcome: str

    @property
    def objects(self) -> bool:
        return self.outcome == "objected"


class AuditSeries(HardenedTest):
    """The surveillance body's own beams. It offers what a plant's series does, so that the same rule judges both."""

    kind = "audit.auditseries"

    strengths_mpa: list[Decimal]

    @property
    def method(self) -> str:
        return DEFAULT_METHOD

    @property
    def required(self) -> dict[str, str]:
        return {}

    @cached_property
    def tested_beams(self) -> list[EvaluatedBeam]:
        return beams_with(self.strengths_mpa)

    @property
    def signed_warnings(self) -> list[Text]:
        return []
