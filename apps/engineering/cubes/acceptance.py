"""Acceptance of the concrete on site by its cubes. DIN 1045-3 before its 2023 edition."""

from decimal import Decimal
from statistics import stdev
from typing import Literal

from apps.engineering.calculator import Calculator, Clause, Evidence, Sheet, Verdict, entry
from apps.engineering.cubes import series
from apps.engineering.cubes.series import MEAN, MPA, CubeResults
from apps.engineering.cubes.strength import f_ck_cube_mpa, is_high_strength
from apps.engineering.text import Text

LEAST_RESULTS = 3
MARGINS_MPA = {3: 1, 4: 1, 5: 2, 6: 2}
ASSUMED_SIGMA_MPA = Decimal(4)

_CRITERIA = Clause("DIN 1045-3", Evidence.HANDBOOK)
_SIGMA = Clause("DIN 1045-3", Evidence.UNCONFIRMED)
_HIGH_STRENGTH = Text(
    "Concrete from C55/67 on normally belongs to supervision class 3.",
    "Beton ab C55/67 gehört in der Regel in die Überwachungsklasse 3.",
)


class AcceptanceInputs(CubeResults):
    supervision_class: Literal["2", "3"] = entry(Text("Supervision class", "Überwachungsklasse"), default="2")
    sigma_mpa: Decimal | None = entry(
        series.SIGMA,
        default=None,
        unit=MPA,
        help=Text(
            "Counts from seven results on. Left empty: 4, and from 35 results their own deviation.",
            "Zählt ab sieben Ergebnissen. Ohne Angabe: 4, ab 35 Ergebnissen deren eigene Standardabweichung.",
        ),
        ge=3,
        le=20,
    )


def calculate(inputs: AcceptanceInputs, sheet: Sheet) -> None:
    results = series.converted(inputs, sheet)
    sheet.heading(MEAN)
    if results:
        series.write_mean(inputs, inputs.strengths_mpa, _mean(results), sheet, clause=_CRITERIA)
    if len(results) >= LEAST_RESULTS:
        _check_mean(inputs, results, sheet)
    else:
        reason = series.TOO_FEW.format(needed=LEAST_RESULTS, count=len(results))
        sheet.check("mean", MEAN, Verdict.OPEN, reason, clause=_CRITERIA)
    series.check_single(inputs, results, sheet, clause=_CRITERIA, by_share=inputs.supervision_class == "3")
    if is_high_strength(inputs.concrete_class) and inputs.supervision_class != "3":
        sheet.warn(_HIGH_STRENGTH)


def _mean(results: list[Decimal]) -> Decimal:
    return sum(results, Decimal(0)) / len(results)


def _check_mean(inputs: AcceptanceInputs, results: list[Decimal], sheet: Sheet) -> None:
    count, mean = len(results), _mean(results)
    if count in MARGINS_MPA:
        margin, formula = Decimal(MARGINS_MPA[count]), str(MARGINS_MPA[count])
    else:
        margin = (Decimal("1.65") - Decimal("2.58") / Decimal(count).sqrt()) * _sigma(inputs, results, sheet)
        formula = "(1.65 − 2.58/√({n})) · {σ}"
    required, equation = f_ck_cube_mpa(inputs.concrete_class) + margin, f"erf f_cm = {{f_ck}} + {formula}"
    sheet.step("required_mean_mpa", series.REQUIRED_MEAN, equation, required, unit=MPA, digits=1, clause=_CRITERIA)
    sheet.at_most("mean", MEAN, ("erf f_cm", required), ("f_cm", mean), unit=MPA, digits=1, clause=_CRITERIA)


def _sigma(inputs: AcceptanceInputs, results: list[Decimal], sheet: Sheet) -> Decimal:
    sigma, equation = inputs.sigma_mpa or ASSUMED_SIGMA_MPA, "σ"
    if inputs.sigma_mpa is None and len(results) >= series.RESULTS_FOR_SIGMA:
        least = series.LEAST_SIGMA_HIGH_STRENGTH_MPA if inputs.supervision_class == "3" else series.LEAST_SIGMA_MPA
        measured = stdev(results)
        sheet.step("s_mpa", Text("Standard deviation", "Standardabweichung"), "s", measured, unit=MPA, clause=_SIGMA)
        sigma, equation = max(measured, least), f"σ = max({{s}}; {least})"
    sheet.step("sigma_mpa", series.SIGMA, equation, sigma, unit=MPA, clause=_SIGMA)
    return sigma


CALCULATOR = Calculator(
    kind="cube-acceptance",
    rule_version=1,
    title=Text("Cube acceptance on site", "Annahmeprüfung der Druckfestigkeit"),
    summary=Text(
        "Mean and single results of a site's cubes against the strength class, by DIN 1045-3.",
        "Mittelwert und Einzelwerte der Baustellenwürfel im Vergleich mit der Festigkeitsklasse nach DIN 1045-3.",
    ),
    inputs=AcceptanceInputs,
    calculate=calculate,
    example={"concrete_class": "C25/30", "strengths_mpa": [36.5, 38.2, 35.1], "storage": "dry"},
)
