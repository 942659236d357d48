"""What acceptance and conformity share: the test results, their conversion, and the criterion for each of them."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from apps.engineering.calculator import Clause, Evidence, Inputs, Sheet, Verdict, entry
from apps.engineering.concrete import ConcreteClass
from apps.engineering.cubes import strength
from apps.engineering.cubes.strength import CubeSize, Storage
from apps.engineering.text import Text

MPA = "N/mm²"
LEAST_SIGMA_MPA, LEAST_SIGMA_HIGH_STRENGTH_MPA = Decimal(3), Decimal(5)
RESULTS_FOR_SIGMA = 35

MEAN = Text("Mean strength", "Mittelwert der Druckfestigkeit")
SINGLE = Text("Lowest single result", "Kleinster Einzelwert")
SIGMA = Text("Standard deviation of the population", "Standardabweichung der Grundgesamtheit")
REQUIRED_MEAN = Text("Required mean", "Erforderlicher Mittelwert")
TOO_FEW = Text(
    "The mean needs {needed} results, and there are {count}.",
    "Für den Mittelwert sind {needed} Ergebnisse nötig, es liegen {count} vor.",
)
_CONVERSION = Clause("DIN 1045-2", Evidence.HANDBOOK)

# No wall system here goes beyond C60/75, but the criteria for cubes do.
CubeClass = Literal[ConcreteClass, "C70/85", "C80/95", "C90/105", "C100/115"]


class CubeResults(Inputs):
    concrete_class: CubeClass = entry(Text("Strength class", "Druckfestigkeitsklasse"))
    strengths_mpa: list[Annotated[Decimal, Field(ge=0, le=250)]] = entry(
        Text("Compressive strength", "Druckfestigkeit"),
        unit=MPA,
        symbol="f_c",
        help=Text(
            "One result for each sample, as measured, in the order of sampling.",
            "Ein Ergebnis je Probe, wie gemessen, in der Reihenfolge der Entnahme.",
        ),
        max_length=2000,
    )
    storage: Storage = entry(Text("Storage", "Lagerung"), default="water", choices=strength.STORAGES)
    cube_size: CubeSize = entry(Text("Edge of the cubes", "Kantenlänge der Würfel"), default="150", unit="mm")

    @property
    def need_converting(self) -> bool:
        return (self.storage, self.cube_size) != ("water", "150")

    def converted_term(self, term: str) -> str:
        """A formula's term in the measured results, with their factor if they have one."""
        return f"{{k}} · {term}" if self.need_converting else term


def converted(inputs: CubeResults, sheet: Sheet) -> list[Decimal]:
    """The results as those of 150 mm cubes stored under water. Puts f_ck and any k on the sheet."""
    sheet.heading(Text("Strength class", "Druckfestigkeitsklasse"))
    label = Text("Characteristic cube strength", "Charakteristische Würfeldruckfestigkeit")
    f_ck = strength.f_ck_cube_mpa(inputs.concrete_class)
    sheet.step("f_ck_cube_mpa", label, "f_ck", f_ck, unit=MPA, digits=0, clause=Clause("EN 206", Evidence.HANDBOOK))
    if not inputs.need_converting:
        return list(inputs.strengths_mpa)
    sheet.heading(Text("Conversion", "Umrechnung"))
    for_storage = strength.storage_factor(storage=inputs.storage, concrete_class=inputs.concrete_class)
    for_size = strength.SIZE_FACTORS[int(inputs.cube_size)]
    sheet.step("storage_factor", Text("Factor for storage", "Lagerungsfaktor"), "k_L", for_storage, clause=_CONVERSION)
    sheet.step("size_factor", Text("Factor for size", "Größenfaktor"), "k_G", for_size, clause=_CONVERSION)
    label, factor = Text("Conversion factor", "Umrechnungsfaktor"), for_storage * for_size
    sheet.step("conversion_factor", label, "k = {k_L} · {k_G}", factor, digits=4, clause=_CONVERSION)
    return [factor * result for result in inputs.strengths_mpa]


def write_mean(
    inputs: CubeResults, measured: Sequence[Decimal], mean: Decimal, sheet: Sheet, *, clause: Clause
) -> None:
    """`mean` is that of the `measured` results once they are converted."""
    sheet.let("n", len(measured))
    sheet.let("Σf_c", sum(measured, Decimal(0)))
    equation = f"f_cm = {inputs.converted_term('{Σf_c}/{n}')}"
    sheet.step("mean_mpa", MEAN, equation, mean, unit=MPA, digits=1, clause=clause)


def check_single(
    inputs: CubeResults, results: list[Decimal], sheet: Sheet, *, clause: Clause, by_share: bool = False
) -> None:
    """Each result is at least f_ck - 4, or with `by_share` 0.9 f_ck."""
    sheet.heading(Text("Single results", "Einzelwerte"))
    f_ck = Decimal(strength.f_ck_cube_mpa(inputs.concrete_class))
    formula, least = ("0.9 · {f_ck}", Decimal("0.9") * f_ck) if by_share else ("{f_ck} − 4", f_ck - 4)
    label = Text("Required single result", "Erforderlicher Einzelwert")
    sheet.step("required_single_mpa", label, f"erf f_ci = {formula}", least, unit=MPA, digits=1, clause=clause)
    if not results:
        sheet.check("single", SINGLE, Verdict.OPEN, Text("No results.", "Keine Ergebnisse."), clause=clause)
        return
    sheet.let("min f_c", min(inputs.strengths_mpa))
    equation = f"f_ci = {inputs.converted_term('{min f_c}')}"
    sheet.step("lowest_mpa", SINGLE, equation, min(results), unit=MPA, digits=1, clause=clause)
    sheet.at_most("single", SINGLE, ("erf f_ci", least), ("f_ci", min(results)), unit=MPA, digits=1, clause=clause)
