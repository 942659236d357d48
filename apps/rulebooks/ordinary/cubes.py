"""Cubes against a strength class: by EN 206 at the plant, and by DIN 1045-3 on site."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_FLOOR, Decimal
from typing import Protocol, TypeVar

from apps.engineering.calculator import Check, Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.cubes.series import RESULTS_FOR_SIGMA
from apps.engineering.cubes.specimen import Cube, doubts_of
from apps.engineering.cubes.strength import SIZE_FACTORS, storage_factor
from apps.engineering.text import Text
from apps.rulebooks.ordinary.clauses import DIN_1045_3

TestT = TypeVar("TestT")

LEAST_SAMPLES = 3
# Our own reading: cubes that are tested later than this can still fail, but prove no class.
MOST_DAYS_LATE = 3

_SAMPLES = Text("{count} of {least} samples are tested.", "{count} von {least} Proben sind geprüft.")
_CONFIRMED = Text("Cube {place}, confirmed as entered: {doubt}", "Würfel {place}, wie eingegeben bestätigt: {doubt}")
_CONVERTED = Text(
    "Each strength is referred to a 150 mm cube stored under water before it is judged.",
    "Jede Festigkeit wird vor der Beurteilung auf den wassergelagerten 150-mm-Würfel umgerechnet.",
)
_REFERRED = Text("Compressive strength, after conversion", "Druckfestigkeit, nach Umrechnung")


class Stored(Protocol):
    @property
    def storage(self) -> str: ...
    @property
    def edge_mm(self) -> int: ...


class TestedCubes(Stored, Protocol):
    @property
    def tested_cubes(self) -> list[Cube]: ...


def conversion_factor(cubes: Stored, concrete_class: str) -> Decimal:
    return SIZE_FACTORS[cubes.edge_mm] * storage_factor(storage=cubes.storage, concrete_class=concrete_class)


def converted(measured_mpa: Decimal, cubes: Stored, concrete_class: str) -> Decimal:
    """As a 150 mm cube stored under water, so that tests of different size and storage can be judged together."""
    return (conversion_factor(cubes, concrete_class) * measured_mpa).quantize(Decimal("0.001"), ROUND_FLOOR)


def strengths_of(test: TestedCubes, concrete_class: str) -> list[Decimal]:
    return [converted(cube.measured_mpa(test.edge_mm), test, concrete_class) for cube in test.tested_cubes]


def judge_strengths(
    strengths: Sequence[Decimal], concrete_class: str, on_site: bool, earlier: Sequence[Decimal] = ()
) -> Result:
    """With 35 `earlier` results, the plant's production is continuous. Before that, a period stands alone."""
    history = list(earlier[-RESULTS_FOR_SIGMA:]) if len(earlier) >= RESULTS_FOR_SIGMA and not on_site else []
    inputs = {"concrete_class": concrete_class, "strengths_mpa": [*history, *strengths]}
    if on_site:
        result = calculator("cube-acceptance").run(inputs)
    else:
        result = calculator("cube-conformity").run({**inputs, "earlier_results": len(history)})
    count = Check(
        "samples",
        Text("Number of samples", "Anzahl der Proben"),
        Verdict.PASS if len(strengths) >= LEAST_SAMPLES else Verdict.OPEN,
        _SAMPLES.format(count=len(strengths), least=LEAST_SAMPLES),
        DIN_1045_3,
    )
    # The calculator sees converted strengths, so the storage and size that it lists are not those of the test.
    given = [
        replace(each, label=_REFERRED) if each.name == "strengths_mpa" else each
        for each in result.given
        if each.name not in ("storage", "cube_size")
    ]
    return replace(result, given=given, checks=[*result.checks, count], notes=[_CONVERTED, *result.notes])


def is_late(*, age_days: int, due_days: int) -> bool:
    return age_days > due_days + MOST_DAYS_LATE


def deciding_cubes(counted: list[TestT], proving: list[TestT], judged: Callable[[list[TestT]], Result]) -> list[TestT]:
    """Late cubes are stronger, and must not make up for weak ones that were tested in time."""
    return counted if counted and judged(counted).verdict == Verdict.FAIL else proving


def trucks_sampled(samples: Iterable[tuple[Hashable | None, int]]) -> int:
    """From each sample's truck and number of cubes. Cubes that name no ticket are, by their signer's word, each
    from a truck of its own."""
    samples = list(samples)
    return len({truck for truck, _count in samples if truck}) + sum(count for truck, count in samples if not truck)


def trucks_needed(truck_count: int) -> int:
    return min(LEAST_SAMPLES, truck_count)


def confirmed_doubts(test: TestedCubes) -> Iterator[Text]:
    for place, _name, doubt in doubts_of(test.tested_cubes, test.edge_mm):
        yield _CONFIRMED.format(place=place + 1, doubt=doubt)
