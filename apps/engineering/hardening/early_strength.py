"""An estimate of young concrete's strength from logged temperatures. EN 1992-1-1, 3.1.2 and annex B."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import partial
from math import exp, log, sqrt
from typing import Literal
from zoneinfo import ZoneInfo

from apps.engineering.calculator import Calculator, Clause, Column, Evidence, Sheet, Table, Verdict, entry, refuse
from apps.engineering.clock import clock, zone_named
from apps.engineering.concrete import ConcreteClass, f_ck_mpa
from apps.engineering.hardening.log import DAY, HOUR, LogInputs, Span, gap_warnings
from apps.engineering.text import Text, join, number

CEMENT_COEFFICIENTS = {"R": 0.20, "N": 0.25, "S": 0.38}

_AGE, _MEAN, _GROWTH, _CLASSES = (
    Clause(f"EN 1992-1-1, {place}", Evidence.HANDBOOK) for place in ("(B.10)", "(3.1)", "(3.2)", "Tabelle 3.1")
)
_TITLE = Text("Early strength", "Frühfestigkeit")
_STRENGTH = Text("Estimated mean strength", "Geschätzte mittlere Druckfestigkeit")
_EFFECTIVE_AGE = Text("Effective age", "Wirksames Betonalter")
_NO_PROOF = Text(
    "An estimate of the mean, never proof: test the strength before stripping depends on it.",
    "Eine Schätzung des Mittelwerts, kein Nachweis: die Festigkeit prüfen, wenn das Ausschalen davon abhängt.",
)
_FROST = Text(
    "The log shows frost. That time earns no strength, and frost damage to young concrete is not estimated.",
    "Das Protokoll zeigt Frost. Diese Zeit bringt keine Festigkeit; Frostschäden am jungen Beton sind nicht erfasst.",
)
_YOUNG = Text(
    "Below an effective age of 3 days the formula is rough, and it knows nothing of retarders.",
    "Unter 3 Tagen wirksamen Alters ist die Formel grob, und Verzögerer erfasst sie nicht.",
)


class EarlyStrengthInputs(LogInputs):
    concrete_class: ConcreteClass = entry(Text("Strength class", "Festigkeitsklasse"))
    cement_class: Literal["R", "N", "S"] = entry(
        Text("Cement class", "Zementklasse"),
        choices={
            "R": Text("R: 42.5 R, 52.5 N, 52.5 R", "R: 42,5 R, 52,5 N, 52,5 R"),
            "N": Text("N: 32.5 R, 42.5 N", "N: 32,5 R, 42,5 N"),
            "S": Text("S: 32.5 N", "S: 32,5 N"),
        },
    )
    wanted_strength_mpa: Decimal | None = entry(
        Text("Strength wanted for stripping", "Gewünschte Ausschalfestigkeit"),
        default=None,
        unit="N/mm²",
        symbol="f_erf",
        ge=1,
        le=100,
        help=Text("As a mean cylinder strength.", "Als mittlere Zylinderdruckfestigkeit."),
    )
    max_gap_h: int = entry(
        Text("Longest time between readings", "Längster Abstand der Messungen"),
        default=12,
        unit="h",
        folded=True,
        ge=1,
        le=48,
        help=Text("A longer gap counts with its colder end.", "Eine längere Lücke zählt mit ihrem kälteren Ende."),
    )

    @property
    def f_cm_mpa(self) -> int:
        return f_ck_mpa(self.concrete_class) + 8

    @property
    def s(self) -> float:
        return CEMENT_COEFFICIENTS[self.cement_class]


@dataclass(frozen=True)
class Stage:
    """The estimate at the end of a span of the log."""

    span: Span
    age_d: float
    strength_mpa: float


@dataclass(frozen=True)
class Estimate:
    """`reached_at` is when the wanted strength is reached, in UTC. With `forecast`, that lies beyond the log."""

    stages: tuple[Stage, ...]
    reached_at: datetime | None = None
    forecast: bool = False


def maturity_rate(temperature_c: Decimal) -> float:
    """Days of effective age per day, (B.10). The equation starts at 0 °C; frost earns nothing."""
    return exp(13.65 - 4000 / (273 + float(temperature_c))) if temperature_c >= 0 else 0


def beta_cc(*, age_d: float, s: float) -> float:
    """The share of the 28-day strength, (3.2). No gain beyond 28 days is counted."""
    return exp(s * (1 - sqrt(28 / min(age_d, 28)))) if age_d > 0 else 0


def estimate(inputs: EarlyStrengthInputs) -> Estimate:
    stages, age = [], 0.0
    for span in inputs.spans(longest=inputs.max_gap_h * HOUR):
        age += maturity_rate(_counted_c(span)) * (span.length / DAY)
        stages.append(Stage(span, age, inputs.f_cm_mpa * beta_cc(age_d=age, s=inputs.s)))
    if inputs.wanted_strength_mpa is None:
        return Estimate(tuple(stages))
    needed = _needed_age_d(inputs, inputs.wanted_strength_mpa)
    if stage := next((stage for stage in stages if stage.age_d >= needed), None):
        spare = (stage.age_d - needed) / maturity_rate(_counted_c(stage.span))
        return Estimate(tuple(stages), stage.span.end - spare * DAY)
    rate = 0 if inputs.forecast_c is None else maturity_rate(inputs.forecast_c)
    last = stages[-1].span.end if stages else inputs.start
    return Estimate(tuple(stages), last + (needed - age) / rate * DAY if rate else None, forecast=True)


def _counted_c(span: Span) -> Decimal:
    return span.lower_c if span.gap or span.lower_c < 0 else (span.start_c + span.end_c) / 2


def _needed_age_d(inputs: EarlyStrengthInputs, strength_mpa: Decimal) -> float:
    if strength_mpa > inputs.f_cm_mpa:
        why = Text("This class reaches {most} N/mm² in 28 days.", "Diese Klasse erreicht {most} N/mm² in 28 Tagen.")
        refuse("wanted_strength_mpa", why.format(most=inputs.f_cm_mpa))
    return 28 / (1 - log(strength_mpa / inputs.f_cm_mpa) / inputs.s) ** 2


def calculate(inputs: EarlyStrengthInputs, sheet: Sheet) -> None:
    zone, found = zone_named(inputs.time_zone), estimate(inputs)
    sheet.heading(_TITLE)
    sheet.let("f_ck", f_ck_mpa(inputs.concrete_class))
    label = Text("Mean strength at 28 days", "Mittlere Druckfestigkeit nach 28 Tagen")
    sheet.step("f_cm_mpa", label, "f_cm = {f_ck} + 8", inputs.f_cm_mpa, unit="N/mm²", digits=0, clause=_CLASSES)
    sheet.step("s", Text("Coefficient of the cement", "Beiwert des Zements"), "s", inputs.s, clause=_GROWTH)
    said = [_write_log(inputs, found.stages, zone, sheet)]
    if inputs.wanted_strength_mpa is not None:
        said.append(_write_wanted(inputs, inputs.wanted_strength_mpa, found, zone, sheet))
    if any(step.value < 3 for step in sheet.steps if step.name in ("effective_age_d", "needed_age_d")):
        sheet.warn(_YOUNG)
    sheet.check("strength", _TITLE, Verdict.OPEN, join([*said, _NO_PROOF]), clause=_GROWTH)


def _write_log(inputs: EarlyStrengthInputs, stages: tuple[Stage, ...], zone: ZoneInfo, sheet: Sheet) -> Text:
    if not stages:
        return Text("No temperature is logged after the pour.", "Nach der Betonage ist keine Temperatur eingetragen.")
    last = stages[-1]
    sheet.step("effective_age_d", _EFFECTIVE_AGE, "t_T", last.age_d, unit="d", digits=3, clause=_AGE)
    equation = "β_cc = exp({s} · (1 − √(28/min({t_T}; 28))))" if last.age_d else "β_cc"
    label = Text("Share of the 28-day strength", "Anteil der 28-Tage-Festigkeit")
    sheet.step("beta_cc", label, equation, beta_cc(age_d=last.age_d, s=inputs.s), digits=3, clause=_GROWTH)
    equation = "f_cm(t) = {β_cc} · {f_cm}"
    sheet.step("strength_mpa", _STRENGTH, equation, last.strength_mpa, unit="N/mm²", digits=1, clause=_MEAN)
    sheet.tables.append(_table(stages, zone))
    sheet.note(Text("t_T = Σ exp(13.65 − 4000/(273 + T)) · Δt", "t_T = Σ exp(13,65 − 4000/(273 + T)) · Δt"))
    sheet.warnings += gap_warnings((stage.span for stage in stages), zone)
    if any(stage.span.lower_c < 0 for stage in stages):
        sheet.warn(_FROST)
    text = Text("About {strength} N/mm² at {at}.", "Etwa {strength} N/mm² am {at}.")
    return text.format(strength=number(last.strength_mpa, 1), at=clock(last.span.end, zone))


def _write_wanted(inputs: EarlyStrengthInputs, wanted: Decimal, found: Estimate, zone: ZoneInfo, sheet: Sheet) -> Text:
    step = partial(sheet.step, clause=_GROWTH)
    label = Text("Effective age for the wanted strength", "Wirksames Alter für die gewünschte Festigkeit")
    step("needed_age_d", label, "t_erf = 28/(1 − ln({f_erf}/{f_cm})/{s})²", _needed_age_d(inputs, wanted), unit="d")
    if found.reached_at is None:
        text = Text(
            "{wanted} N/mm² is not reached, and cannot be forecast without a temperature of at least 0 °C.",
            "{wanted} N/mm² sind nicht erreicht; eine Prognose braucht eine Temperatur von mindestens 0 °C.",
        )
        return text.format(wanted=wanted)
    hours = (found.reached_at - inputs.start) / HOUR
    if found.forecast:
        name, label = "forecast_after_h", Text("Forecast to be reached after", "Voraussichtlich erreicht nach")
        text = Text(
            "If it stays at {temperature} °C, {wanted} N/mm² is forecast for {at}.",
            "Bleibt es bei {temperature} °C, sind {wanted} N/mm² am {at} zu erwarten.",
        )
    else:
        name, label = "reached_after_h", Text("Reached after", "Erreicht nach")
        text = Text("{wanted} N/mm² was reached at about {at}.", "{wanted} N/mm² waren etwa am {at} erreicht.")
    step(name, label, "t", hours, unit="h", digits=1)
    return text.format(wanted=wanted, temperature=inputs.forecast_c, at=clock(found.reached_at, zone))


def _table(stages: tuple[Stage, ...], zone: ZoneInfo) -> Table:
    columns = [
        Column(Text("Until", "Bis")),
        Column(Text("Duration", "Dauer"), "h", digits=1),
        Column(Text("Temperature counted", "Angesetzte Temperatur"), "°C", digits=1),
        Column(_EFFECTIVE_AGE, "d"),
        Column(_STRENGTH, "N/mm²", digits=1),
    ]
    table = Table("maturity", Text("Growth of strength", "Festigkeitsverlauf"), columns, [])
    for stage in stages:
        figures = (stage.span.length / HOUR, float(_counted_c(stage.span)), stage.age_d, stage.strength_mpa)
        table.rows.append([clock(stage.span.end, zone), *figures])
    return table


CALCULATOR = Calculator(
    kind="early-strength",
    rule_version=1,
    title=_TITLE,
    summary=Text(
        "An estimate of the strength from logged temperatures, and of when the formwork may be stripped.",
        "Schätzung der Festigkeit aus gemessenen Temperaturen und des Zeitpunkts zum Ausschalen.",
    ),
    inputs=EarlyStrengthInputs,
    calculate=calculate,
    example={
        "placed_at": "2026-06-10T12:00:00+02:00",
        "concrete_class": "C25/30",
        "cement_class": "N",
        "wanted_strength_mpa": 15,
        "readings": [
            {"at": "2026-06-10T19:00:00+02:00", "temperature_c": 22},
            {"at": "2026-06-11T07:00:00+02:00", "temperature_c": 16},
            {"at": "2026-06-11T17:00:00+02:00", "temperature_c": 23},
        ],
    },
)
