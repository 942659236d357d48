"""One cube test by itself, as its page shows it. `rulebooks.ordinary.cubes` has the rules."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from apps.engineering.calculator import Check, Column, Result, Table, Verdict
from apps.engineering.cubes.series import MPA
from apps.engineering.text import Text, as_text
from apps.lab.models import Cubes, SiteCubeTest
from apps.plant.models import Mix
from apps.rulebooks.ordinary import cubes as rules
from apps.rulebooks.ordinary.clauses import EN_206
from apps.rulebooks.ordinary.cubes import LEAST_SAMPLES as LEAST_SAMPLES
from apps.rulebooks.wording import worded
from apps.rulebooks.z_71_2_34.series import AGE

_EARLY = Text(
    "Early cubes show how the concrete hardens. They do not count toward its class.",
    "Früh geprüfte Würfel zeigen die Erhärtung. Für die Festigkeitsklasse zählen sie nicht.",
)


def is_of_age(test: Cubes, mix: Mix) -> bool:
    return test.age_days >= mix.test_age_days


def is_late(test: Cubes, mix: Mix) -> bool:
    return rules.is_late(age_days=test.age_days, due_days=mix.test_age_days)


def strengths_of(test: Cubes, mix: Mix) -> list[Decimal]:
    return rules.strengths_of(test, mix.concrete_class)


def judge_strengths(strengths: list[Decimal], mix: Mix, *, on_site: bool, earlier: Sequence[Decimal] = ()) -> Result:
    return rules.judge_strengths(strengths, mix.concrete_class, on_site, earlier)


def judge_cubes(test: Cubes, mix: Mix) -> Result:
    """What counts for a wall is its whole period: see `cube_periods`."""
    result = judge_strengths(strengths_of(test, mix), mix, on_site=isinstance(test, SiteCubeTest))
    result = replace(result, tables=[_table(test, mix)], warnings=[*result.warnings, *rules.confirmed_doubts(test)])
    if is_late(test, mix):
        return replace(result, checks=[*result.checks, lateness_of(test, mix)])
    if is_of_age(test, mix):
        return result
    age = _unproven_by_age(AGE.format(age=test.age_days, due=mix.test_age_days))
    return replace(result, checks=[age], steps=[], warnings=[*result.warnings, _EARLY])


def lateness_of(test: Cubes, mix: Mix) -> Check:
    """Late cubes can still fail, but prove nothing."""
    days = [("age", as_text(test.age_days)), ("due", as_text(mix.test_age_days))]
    return _unproven_by_age(worded("tested-late", days))


def _unproven_by_age(reason: Text) -> Check:
    return Check("age", Text("Age at testing", "Prüfalter"), Verdict.OPEN, reason, EN_206)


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
        values = (
            *entered,
            cube.measured_mpa(test.edge_mm),
            rules.conversion_factor(test, mix.concrete_class),
            strength,
        )
        rows.append([Text(name, name), *(None if value is None else float(value) for value in values)])
    return Table("cubes", Text("Cubes", "Würfel"), columns, rows)
