"""Conformity of one mix's compressive strength at the plant, in initial and continuous production. EN 206."""

from collections.abc import Iterator
from decimal import Decimal
from statistics import mean, stdev
from typing import NamedTuple

from apps.engineering.calculator import Calculator, Clause, Column, Evidence, Sheet, Table, Verdict, entry, refuse
from apps.engineering.cubes import series
from apps.engineering.cubes.series import MEAN, MPA, RESULTS_FOR_SIGMA, CubeResults
from apps.engineering.cubes.strength import f_ck_cube_mpa, is_high_strength
from apps.engineering.text import Text, join, number

INITIAL_GROUP, CONTINUOUS_GROUP = 3, 15
INITIAL_MARGIN_MPA, INITIAL_MARGIN_HIGH_STRENGTH_MPA = 4, 5
SIGMA_FACTOR = Decimal("1.48")
SCATTER_LIMIT = Decimal("1.37")

_CRITERIA = Clause("EN 206, 8.2.1", Evidence.HANDBOOK)
_HIGH_STRENGTH = Clause("EN 206, 8.2.1; DIN 1045-2", Evidence.UNCONFIRMED)

_INITIAL = Text("Initial production", "Erstherstellung")
_CONTINUOUS = Text("Continuous production", "Stetige Herstellung")
_GOVERNING = Text(
    "{production}: governing group, results {first} to {last}",
    "{production}: maßgebende Gruppe, Ergebnisse {first} bis {last}",
)
_WAITING = Text(
    "Results that are not yet part of a complete group: {count}.",
    "Ergebnisse, die noch zu keiner vollständigen Gruppe gehören: {count}.",
)
_SET_ANEW = Text(
    "At result {place} the last 15 scattered by more than 1.37 σ. σ was set anew, from {old} to {new} N/mm².",
    "Bei Ergebnis {place} streuten die letzten 15 um mehr als 1,37 σ. σ wurde von {old} auf {new} N/mm² neu gesetzt.",
)
_NOT_CHECKED = Text(
    "Not checked: concrete families, the sampling rate, and the time over which the results were gathered.",
    "Nicht geprüft: Betonfamilien, die Häufigkeit der Probenahme und der Zeitraum, aus dem die Ergebnisse stammen.",
)


class ConformityInputs(CubeResults):
    sigma_mpa: Decimal | None = entry(
        series.SIGMA,
        default=None,
        unit=MPA,
        help=Text(
            "Only if production is already continuous. Left empty, the results begin with initial production.",
            "Nur bei schon stetiger Herstellung. Ohne Angabe beginnen die Ergebnisse mit der Erstherstellung.",
        ),
        gt=0,
        le=20,
    )
    overlapping: bool = entry(
        Text("Overlapping groups of three in initial production", "Überlappende Dreiergruppen in der Erstherstellung"),
        default=True,
    )
    earlier_results: int = entry(
        Text("Results that were judged before", "Bereits beurteilte Ergebnisse"),
        default=0,
        help=Text(
            "So many at the start count only toward σ and the means of the later ones.",
            "So viele am Anfang zählen nur für σ und die Mittelwerte der späteren.",
        ),
        ge=0,
    )


class Group(NamedTuple):
    """Results `first` to `last`, counted from 1. Initial production has no σ."""

    first: int
    last: int
    mean: Decimal
    required: Decimal
    sigma: Decimal | None = None


def calculate(inputs: ConformityInputs, sheet: Sheet) -> None:
    results = series.converted(inputs, sheet)
    groups = [*_initial_groups(inputs, results), *_continuous_groups(inputs, results, sheet)]
    if (earlier := inputs.earlier_results) and earlier >= len(results):
        refuse("earlier_results", Text("No result is left to judge.", "Es bleibt kein Ergebnis zu beurteilen."))
    groups = [group for group in groups if group.last > earlier]
    clause = _HIGH_STRENGTH if is_high_strength(inputs.concrete_class) else _CRITERIA
    if groups:
        _check_mean(inputs, min(reversed(groups), key=lambda group: group.mean - group.required), sheet, clause)
        sheet.tables.append(_table(groups))
        if waiting := len(results) - groups[-1].last:
            label = Text("Complete groups", "Vollständige Gruppen")
            sheet.check("complete", label, Verdict.OPEN, _WAITING.format(count=waiting), clause=clause)
        if (sigma := groups[-1].sigma) is not None:
            label = Text("σ for the next results", "σ für die nächsten Ergebnisse")
            sheet.step("next_sigma_mpa", label, "σ_neu", sigma, unit=MPA, clause=clause)
    else:
        needed = INITIAL_GROUP if inputs.sigma_mpa is None else CONTINUOUS_GROUP
        reason = series.TOO_FEW.format(needed=needed, count=len(results))
        if len(results) >= needed:
            reason = _WAITING.format(count=len(results) - earlier)
        sheet.check("mean", MEAN, Verdict.OPEN, reason, clause=clause)
    later = inputs.model_copy(update={"strengths_mpa": inputs.strengths_mpa[earlier:]})
    series.check_single(later, results[earlier:], sheet, clause=_CRITERIA)
    sheet.note(_NOT_CHECKED)


def _initial_groups(inputs: ConformityInputs, results: list[Decimal]) -> Iterator[Group]:
    if inputs.sigma_mpa is not None:
        return
    margin = INITIAL_MARGIN_HIGH_STRENGTH_MPA if is_high_strength(inputs.concrete_class) else INITIAL_MARGIN_MPA
    required = Decimal(f_ck_cube_mpa(inputs.concrete_class) + margin)
    stride = 1 if inputs.overlapping else INITIAL_GROUP
    for last in range(INITIAL_GROUP, min(len(results), RESULTS_FOR_SIGMA - 1) + 1, stride):
        yield Group(last - INITIAL_GROUP + 1, last, mean(results[last - INITIAL_GROUP : last]), required)


def _continuous_groups(inputs: ConformityInputs, results: list[Decimal], sheet: Sheet) -> Iterator[Group]:
    start = RESULTS_FOR_SIGMA if inputs.sigma_mpa is None else CONTINUOUS_GROUP
    if len(results) < start:
        return
    high = is_high_strength(inputs.concrete_class)
    least = series.LEAST_SIGMA_HIGH_STRENGTH_MPA if high else series.LEAST_SIGMA_MPA
    sigma = max(inputs.sigma_mpa or stdev(results[:RESULTS_FOR_SIGMA]), least)
    for last in range(start, len(results) + 1):
        latest = results[last - CONTINUOUS_GROUP : last]
        if stdev(latest) > SCATTER_LIMIT * sigma:
            anew = stdev(results[last - RESULTS_FOR_SIGMA : last] if last >= RESULTS_FOR_SIGMA else latest)
            # More scatter must never lower the requirement.
            if anew > sigma:
                sheet.warn(_SET_ANEW.format(place=last, old=number(sigma, 2), new=number(anew, 2)))
                sigma = anew
        required = f_ck_cube_mpa(inputs.concrete_class) + SIGMA_FACTOR * sigma
        yield Group(last - CONTINUOUS_GROUP + 1, last, mean(latest), required, sigma)


def _check_mean(inputs: ConformityInputs, group: Group, sheet: Sheet, clause: Clause) -> None:
    production = _INITIAL if group.sigma is None else _CONTINUOUS
    sheet.heading(_GOVERNING.format(production=production, first=group.first, last=group.last))
    series.write_mean(inputs, inputs.strengths_mpa[group.first - 1 : group.last], group.mean, sheet, clause=clause)
    if group.sigma is None:
        equation = f"erf f_cm = {{f_ck}} + {group.required - f_ck_cube_mpa(inputs.concrete_class)}"
    else:
        sheet.step("sigma_mpa", series.SIGMA, "σ", group.sigma, unit=MPA, clause=clause)
        equation = "erf f_cm = {f_ck} + 1.48 · {σ}"
    sheet.step("required_mean_mpa", series.REQUIRED_MEAN, equation, group.required, unit=MPA, digits=1, clause=clause)
    sheet.at_most("mean", MEAN, ("erf f_cm", group.required), ("f_cm", group.mean), unit=MPA, digits=1, clause=clause)


def _table(groups: list[Group]) -> Table:
    columns = [
        Column(Text("Results", "Ergebnisse")),
        Column(Text("Production", "Herstellung")),
        Column(MEAN, MPA),
        Column(Text("σ", "σ"), MPA),
        Column(series.REQUIRED_MEAN, MPA),
        Column(Text("Met", "Erfüllt")),
    ]
    rows: list[list[Text | float | None]] = [
        [
            join([group.first, group.last], "–"),
            _INITIAL if group.sigma is None else _CONTINUOUS,
            float(group.mean),
            None if group.sigma is None else float(group.sigma),
            float(group.required),
            Text("yes", "ja") if group.mean >= group.required else Text("no", "nein"),
        ]
        for group in groups
    ]
    return Table("groups", Text("Groups of results", "Gruppen von Ergebnissen"), columns, rows)


CALCULATOR = Calculator(
    kind="cube-conformity",
    rule_version=1,
    title=Text("Strength conformity at the plant", "Konformität der Druckfestigkeit im Werk"),
    summary=Text(
        "A mix's cube results against the criteria of EN 206 for initial and continuous production.",
        "Würfelergebnisse einer Betonsorte nach den Kriterien der EN 206 für Erstherstellung und stetige Herstellung.",
    ),
    inputs=ConformityInputs,
    calculate=calculate,
    example={"concrete_class": "C25/30", "strengths_mpa": [38.5, 41.2, 36.8, 39.4, 37.7, 40.3]},
)
