"""Judges cubes against the mix as it stands today: EN 206 at the plant, DIN 1045-3 on site."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_FLOOR, Decimal

from apps.engineering.calculator import Check, Clause, Column, Evidence, Result, Table, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.cubes.series import MPA, RESULTS_FOR_SIGMA
from apps.engineering.cubes.strength import SIZE_FACTORS, storage_factor
from apps.engineering.text import Text
from apps.lab.cubes import doubts_of
from apps.lab.judging import AGE, LATE_AFTER_DAYS
from apps.lab.models import Cubes, SiteCubeTest
from apps.plant.models import Mix

LEAST_SAMPLES = 3

_SAMPLES = Text("{count} of {least} samples are tested.", "{count} von {least} Proben sind geprüft.")
_CONFIRMED = Text("Cube {place}, confirmed as entered: {doubt}", "Würfel {place}, wie eingegeben bestätigt: {doubt}")
_EARLY = Text(
    "Early cubes show how the concrete hardens. They do not count toward its class.",
    "Früh geprüfte Würfel zeigen die Erhärtung. Für die Festigkeitsklasse zählen sie nicht.",
)
_CONVERTED = Text(
    "Each strength is referred to a 150 mm cube stored under water before it is judged.",
    "Jede Festigkeit wird vor der Beurteilung auf den wassergelagerten 150-mm-Würfel umgerechnet.",
)
_REFERRED = Text("Compressive strength, after conversion", "Druckfestigkeit, nach Umrechnung")


def is_of_age(test: Cubes, mix: Mix) -> bool:
    return test.age_days >= mix.test_age_days


def strengths_of(test: Cubes, mix: Mix) -> list[Decimal]:
    """As 150 mm cubes stored under water, so that tests of different size and storage can be judged together."""
    factor = _factor(test, mix)
    return [
        (factor * cube.measured_mpa(test.edge_mm)).quantize(Decimal("0.001"), ROUND_FLOOR) for cube in test.tested_cubes
    ]


def judge_strengths(strengths: list[Decimal], mix: Mix, *, on_site: bool, earlier: Sequence[Decimal] = ()) -> Result:
    """With 35 `earlier` results, the plant's production is continuous. Before that, a period stands alone."""
    history = list(earlier[-RESULTS_FOR_SIGMA:]) if len(earlier) >= RESULTS_FOR_SIGMA and not on_site else []
    inputs = {"concrete_class": mix.concrete_class, "strengths_mpa": [*history, *strengths]}
    if on_site:
        result = calculator("cube-acceptance").run(inputs)
    else:
        result = calculator("cube-conformity").run({**inputs, "earlier_results": len(history)})
    count = Check(
        "samples",
        Text("Number of samples", "Anzahl der Proben"),
        Verdict.PASS if len(strengths) >= LEAST_SAMPLES else Verdict.OPEN,
        _SAMPLES.format(count=len(strengths), least=LEAST_SAMPLES),
        Clause("DIN 1045-3", Evidence.HANDBOOK),
    )
    # The calculator sees converted strengths, so the storage and size that it lists are not those of the test.
    given = [
        replace(each, label=_REFERRED) if each.name == "strengths_mpa" else each
        for each in result.given
        if each.name not in ("storage", "cube_size")
    ]
    return replace(result, given=given, checks=[*result.checks, count], notes=[_CONVERTED, *result.notes])


def judge_cubes(test: Cubes, mix: Mix) -> Result:
    """One test by itself. What counts for a wall is its whole period: see `cube_periods`."""
    result = judge_strengths(strengths_of(test, mix), mix, on_site=isinstance(test, SiteCubeTest))
    result = replace(result, tables=[_table(test, mix)], warnings=[*result.warnings, *cube_cautions(test, mix)])
    if is_of_age(test, mix):
        return result
    reason = AGE.format(age=test.age_days, due=mix.test_age_days)
    age = Check("age", Text("Age at testing", "Prüfalter"), Verdict.OPEN, reason, Clause("EN 206", Evidence.HANDBOOK))
    return replace(result, checks=[age], steps=[], warnings=[*result.warnings, _EARLY])


def cube_cautions(test: Cubes, mix: Mix) -> Iterator[Text]:
    for place, _name, doubt in doubts_of(test.tested_cubes, test.edge_mm):
        yield _CONFIRMED.format(place=place + 1, doubt=doubt)
    if test.age_days > mix.test_age_days + LATE_AFTER_DAYS:
        yield AGE.format(age=test.age_days, due=mix.test_age_days)


def _factor(test: Cubes, mix: Mix) -> Decimal:
    return SIZE_FACTORS[test.edge_mm] * storage_factor(storage=test.storage, concrete_class=mix.concrete_class)


def _table(test: Cubes, mix: Mix) -> Table:
    columns = [
        Column(Text("Specimen", "Probekörper")),
        Column(Text("Length", "Länge"), "mm", 1),
        Column(Text("Width", "Breite"), "mm", 1),
        Column(Text("Height", "Höhe"), "mm", 1),
        Column(Text("Mass", "Masse"), "g", 0),
        Column(Text("Failure load", "Bruchlast"), "kN", 1),
        Column(Text("Measured", "Gemessen"), MPA, 1),
        Column(Text("Factor", "Faktor"), digits=3),
        Column(Text("f_c,cube", "f_c,cube"), MPA, 1),
    ]
    rows: list[list[Text | float | None]] = []
    for place, (cube, strength) in enumerate(zip(test.tested_cubes, strengths_of(test, mix), strict=True), start=1):
        name = cube.label or str(place)
        entered = (cube.length_mm, cube.width_mm, cube.height_mm, cube.mass_g, cube.load_kn)
        values = (*entered, cube.measured_mpa(test.edge_mm), _factor(test, mix), strength)
        rows.append([Text(name, name), *(None if value is None else float(value) for value in values)])
    return Table("cubes", Text("Cubes", "Würfel"), columns, rows)
