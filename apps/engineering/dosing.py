"""A batch's weights against their targets."""

from decimal import Decimal

from apps.engineering.calculator import Calculator, Clause, Column, Evidence, Inputs, Sheet, Table, Verdict, entry
from apps.engineering.text import Text, as_text
from apps.engineering.z_71_2_34.clauses import APPROVAL

TOLERANCE_PERCENT = 3

# The approval states the tolerance for the fibres; for the other constituents it is that of EN 206.
_CLAUSE = Clause(f"{APPROVAL}, 2.2.1; EN 206, 9.7", Evidence.HANDBOOK)
_CONSTITUENT = Text("Constituent", "Ausgangsstoff")
_TARGET = Text("Target weight", "Sollgewicht")
_ACTUAL = Text("Batched weight", "Istgewicht")
_DOSING = Text("Dosing of {name}", "Dosierung {name}")
_DEVIATION = Text("Deviation of {name}", "Abweichung {name}")


class Constituent(Inputs):
    name: str = entry(_CONSTITUENT, min_length=1, max_length=100)
    target_kg: Decimal = entry(_TARGET, unit="kg", ge=Decimal("0.001"), le=100_000)
    actual_kg: Decimal | None = entry(_ACTUAL, default=None, unit="kg", ge=0, le=100_000)


class DosingInputs(Inputs):
    constituents: list[Constituent] = entry(_CONSTITUENT, max_length=50)


def deviation_percent(*, actual_kg: Decimal, target_kg: Decimal) -> Decimal:
    return 100 * (actual_kg - target_kg) / target_kg


def calculate(inputs: DosingInputs, sheet: Sheet) -> None:
    if not inputs.constituents:
        reason = Text("No batch weights.", "Keine Chargengewichte.")
        sheet.check("weights", Text("Batch weights", "Chargengewichte"), Verdict.OPEN, reason, clause=_CLAUSE)
        return
    rows = [_check(place, constituent, sheet) for place, constituent in enumerate(inputs.constituents, start=1)]
    columns = [
        Column(_CONSTITUENT),
        Column(_TARGET, "kg"),
        Column(_ACTUAL, "kg"),
        Column(Text("Deviation", "Abweichung"), "%"),
    ]
    sheet.tables.append(Table("weights", Text("Batch weights", "Chargengewichte"), columns, rows))


def _check(place: int, constituent: Constituent, sheet: Sheet) -> list[Text | float | None]:
    name, target, actual = as_text(constituent.name), constituent.target_kg, constituent.actual_kg
    check, label = f"constituent_{place}", _DOSING.format(name=name)
    if actual is None:
        sheet.check(check, label, Verdict.OPEN, Text("No weight recorded.", "Kein Gewicht erfasst."), clause=_CLAUSE)
        return [name, float(target), None, None]
    deviation = deviation_percent(actual_kg=actual, target_kg=target)
    sheet.let("m_ist", actual)
    sheet.let("m_soll", target)
    equation = f"Δ_{place} = 100 · ({{m_ist}} − {{m_soll}})/{{m_soll}}"
    sheet.step(
        f"deviation_{place}_percent", _DEVIATION.format(name=name), equation, deviation, unit="%", clause=_CLAUSE
    )
    sheet.at_most(check, label, (f"|Δ_{place}|", abs(deviation)), ("", TOLERANCE_PERCENT), unit="%", clause=_CLAUSE)
    return [name, float(target), float(actual), float(deviation)]


CALCULATOR = Calculator(
    kind="dosing",
    rule_version=1,
    title=Text("Dosing check", "Dosierkontrolle"),
    summary=Text(
        "The weights of a batch against their targets, within 3 %.",
        "Gewichte einer Charge im Vergleich mit den Sollwerten, auf 3 % genau.",
    ),
    inputs=DosingInputs,
    calculate=calculate,
    example={
        "constituents": [
            {"name": "CEM II/A-LL 42,5 N", "target_kg": 2560, "actual_kg": 2548},
            {"name": "Stahlfasern", "target_kg": 240, "actual_kg": 243},
        ]
    },
)
