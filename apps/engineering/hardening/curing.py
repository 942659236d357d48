"""How long concrete must be cured, from its strength development, its exposure and the logged temperatures."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Literal
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime

from apps.engineering.calculator import (
    Calculator,
    Clause,
    Conflicts,
    Evidence,
    Sheet,
    Verdict,
    cross_check,
    entry,
)
from apps.engineering.clock import clock, in_utc, zone_named
from apps.engineering.hardening.log import DAY, HOUR, LogInputs, Span, gap_warnings
from apps.engineering.text import Text

Development = Literal["fast", "medium", "slow", "very-slow"]

_TABLE = Clause("DIN 1045-3, Nachbehandlung", Evidence.HANDBOOK)
_OUR_READING = Clause(_TABLE.citation, Evidence.UNCONFIRMED)
_ISORAST = Clause("isorast Typenstatik", Evidence.SOURCE)
_CURING = Text("Curing", "Nachbehandlung")

COLD_C, _WARM_C = Decimal(5), Decimal(25)
BANDS_C = (_WARM_C, Decimal(15), Decimal(10), COLD_C)
_DAYS = {"fast": (1, 1, 2, 3), "medium": (2, 2, 4, 6), "slow": (2, 4, 7, 10), "very-slow": (3, 5, 10, 15)}
_EXPOSURE = re.compile(r"X0|X[CF][1-4]|X[DSAM][1-3]|W[OFAS]")
_LONGEST_SPAN = 26 * HOUR  # A reading a day, with room for a clock change.


class CuringInputs(LogInputs):
    strength_development: Development = entry(
        Text("Strength development", "Festigkeitsentwicklung"),
        choices={
            "fast": Text("fast", "schnell"),
            "medium": Text("medium", "mittel"),
            "slow": Text("slow", "langsam"),
            "very-slow": Text("very slow", "sehr langsam"),
        },
        help=Text("As the delivery ticket states it.", "Laut Lieferschein."),
    )
    exposure_classes: list[str] = entry(Text("Exposure classes", "Expositionsklassen"), min_length=1, max_length=20)
    isorast: bool = entry(Text("Poured in isorast blocks", "In isorast-Steinen betoniert"), default=False)
    cured_until: AwareDatetime | None = entry(Text("End of curing", "Ende der Nachbehandlung"), default=None)

    @property
    def exposures(self) -> set[str]:
        """Without the moisture classes, which tickets list with them and which do not bear on curing."""
        return {name for name in map(str.upper, self.exposure_classes) if not name.startswith("W")}

    @cross_check
    def _exposures_are_classes(self) -> Conflicts:
        if not self.exposures or not all(_EXPOSURE.fullmatch(name.upper()) for name in self.exposure_classes):
            why = Text("Enter classes such as XC4 and XF1.", "Bitte Klassen wie XC4 und XF1 angeben.")
            yield "exposure_classes", why

    @cross_check
    def _curing_follows_the_pour(self) -> Conflicts:
        if self.cured_until and in_utc(self.cured_until, "cured_until") < self.start:
            yield "cured_until", Text("This is before the end of the pour.", "Das liegt vor dem Betonierende.")


@dataclass(frozen=True)
class CuringPeriod:
    """`ends_at` is in UTC, and None while no temperature is known or it stays below 5 °C.

    `spans` are the parts of the log that count. With `forecast`, the period runs beyond the log.
    """

    ends_at: datetime | None
    coldest_c: Decimal | None
    cold: timedelta
    spans: tuple[Span, ...]
    forecast: bool


def curing_days(inputs: CuringInputs, temperature_c: Decimal) -> float:
    """Before time below 5 °C is added."""
    if inputs.exposures <= {"X0", "XC1"}:
        return 0.5
    band = next(place for place, least in enumerate(BANDS_C) if max(temperature_c, COLD_C) >= least)
    return _DAYS[inputs.strength_development][band] * (2 if _wears(inputs) else 1)


def curing_period(inputs: CuringInputs) -> CuringPeriod:
    """The coldest reading so far picks the table's row, and a span counts with the colder of its two ends."""
    if inputs.isorast:
        return CuringPeriod(inputs.start, None, timedelta(0), (), forecast=False)
    spans, cold = inputs.spans(longest=_LONGEST_SPAN), timedelta(0)
    coldest = spans[0].lower_c if spans else inputs.forecast_c
    if coldest is None:
        return CuringPeriod(None, None, cold, (), forecast=True)
    for count, span in enumerate(spans, start=1):
        coldest = min(coldest, span.lower_c)
        if span.lower_c < COLD_C:
            cold += span.length
        elif (end := inputs.start + cold + curing_days(inputs, coldest) * DAY) <= span.end:
            return CuringPeriod(end, coldest, cold, tuple(spans[:count]), forecast=False)
    expected = coldest if inputs.forecast_c is None else inputs.forecast_c
    coldest = min(coldest, expected)
    end = inputs.start + cold + curing_days(inputs, coldest) * DAY
    return CuringPeriod(end if expected >= COLD_C else None, coldest, cold, tuple(spans), forecast=True)


def calculate(inputs: CuringInputs, sheet: Sheet) -> None:
    sheet.heading(_CURING)
    zone, total = zone_named(inputs.time_zone), Text("Curing time", "Nachbehandlungsdauer")
    step = partial(sheet.step, unit="d", clause=_TABLE)
    if inputs.isorast:
        step("curing_days", total, "t", 0, clause=_ISORAST)
        reason = Text(
            "Walls in isorast blocks need no curing.", "Wände in isorast-Steinen brauchen keine Nachbehandlung."
        )
        sheet.check("curing", _CURING, Verdict.PASS, reason, clause=_ISORAST)
        return
    period = curing_period(inputs)
    if period.coldest_c is not None:
        label = Text("Lowest temperature", "Niedrigste Temperatur")
        step("coldest_c", label, "θ_min", period.coldest_c, unit="°C", digits=1, clause=_OUR_READING)
        label = Text("Least time at that temperature", "Mindestdauer bei dieser Temperatur")
        days = curing_days(inputs, period.coldest_c)
        sheet.let("t_Tab", days / 2)
        step("basic_days", label, "t_0 = 2 · {t_Tab}" if _wears(inputs) else "t_0", days, digits=1)
        step("cold_days", Text("Time below 5 °C", "Zeit unter 5 °C"), "t_kalt", period.cold / DAY)
    if period.ends_at:
        step("curing_days", total, "t = {t_0} + {t_kalt}", (period.ends_at - inputs.start) / DAY)
    sheet.warnings += gap_warnings(period.spans, zone)
    verdict, reason = _judge(inputs, period, zone)
    sheet.check("curing", _CURING, verdict, reason, clause=_TABLE)


def _wears(inputs: CuringInputs) -> bool:
    return any(name.startswith("XM") for name in inputs.exposures)


def _judge(inputs: CuringInputs, period: CuringPeriod, zone: ZoneInfo) -> tuple[Verdict, Text]:
    needed = _needed(period, zone)
    if inputs.cured_until is None:
        text = Text("{needed} The end of curing is not recorded.", "{needed} Ihr Ende ist nicht eingetragen.")
        return Verdict.OPEN, text.format(needed=needed)
    until = in_utc(inputs.cured_until, "cured_until")
    logged = bool(period.spans) and not any(span.gap for span in period.spans if span.start < until)
    if logged and period.ends_at and not period.forecast and until >= period.ends_at:
        verdict, text = Verdict.PASS, Text("{needed} It lasted until {end}.", "{needed} Sie dauerte bis {end}.")
    elif until < _earliest_end(inputs, period, until) or (logged and until <= period.spans[-1].end):
        verdict, text = Verdict.FAIL, Text("{needed} It ended early, at {end}.", "{needed} Sie endete schon am {end}.")
    else:
        verdict = Verdict.OPEN
        text = Text(
            "{needed} It lasted until {end}, but the temperatures do not cover the time needed.",
            "{needed} Sie dauerte bis {end}, doch die Temperaturen decken die nötige Zeit nicht ab.",
        )
    return verdict, text.format(needed=needed, end=clock(until, zone))


def _earliest_end(inputs: CuringInputs, period: CuringPeriod, until: datetime) -> datetime:
    """If it was warm wherever the log is silent."""
    known = [span for span in period.spans if not span.gap and span.start < until]
    cold = sum((span.length for span in known if span.lower_c < COLD_C), timedelta(0))
    return inputs.start + cold + curing_days(inputs, min((span.lower_c for span in known), default=_WARM_C)) * DAY


def _needed(period: CuringPeriod, zone: ZoneInfo) -> Text:
    if period.coldest_c is None:
        return Text(
            "Without a temperature, the curing time is unknown.",
            "Ohne Temperatur ist die Dauer der Nachbehandlung unbekannt.",
        )
    if period.ends_at is None:
        return Text(
            "Curing goes on while it stays below 5 °C.", "Die Nachbehandlung dauert an, solange es unter 5 °C bleibt."
        )
    text = Text("Curing is needed until {end}.", "Nachbehandlung ist bis {end} nötig.")
    if period.forecast:
        text = Text(
            "Curing is forecast to be needed until {end}.", "Nachbehandlung ist voraussichtlich bis {end} nötig."
        )
    return text.format(end=clock(period.ends_at, zone))


CALCULATOR = Calculator(
    kind="curing",
    rule_version=1,
    title=_CURING,
    summary=Text(
        "How long to cure, from strength development, exposure classes and logged temperatures.",
        "Dauer der Nachbehandlung aus Festigkeitsentwicklung, Expositionsklassen und gemessenen Temperaturen.",
    ),
    inputs=CuringInputs,
    calculate=calculate,
    example={
        "placed_at": "2026-06-10T12:00:00+02:00",
        "strength_development": "medium",
        "exposure_classes": ["XC4", "XF1"],
        "cured_until": "2026-06-13T07:00:00+02:00",
        "readings": [
            {"at": "2026-06-11T07:00:00+02:00", "temperature_c": 16},
            {"at": "2026-06-12T07:00:00+02:00", "temperature_c": 15},
            {"at": "2026-06-13T07:00:00+02:00", "temperature_c": 17},
        ],
    },
)
