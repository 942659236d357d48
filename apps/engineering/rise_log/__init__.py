"""Judges the level readings of a pour, and says how high the concrete may stand when.

Between any two readings the level may differ by the free height, or by the permitted rise over the time between
them, whichever is more. Limits are compared as products of decimals, so a pour exactly at the limit passes.
"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from pydantic import AwareDatetime

from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Sheet, Verdict, entry
from apps.engineering.din_18218 import terms
from apps.engineering.rise_log.levels import (
    Point,
    Reading,
    Stretch,
    allowed_level_m,
    binding_point,
    earliest_time,
    points_of,
    reached_at_s,
    reached_too_fast,
    tall_stretches,
)
from apps.engineering.text import Text, join, number, telling_digits

__all__ = ["CALCULATOR", "Reading", "allowed_level_m", "earliest_time", "reached_too_fast"]

_RULE = Clause("Betonbuch, Δh ≤ max(h_zul; v_zul · Δt)", Evidence.UNCONFIRMED)

_FELL = Text(
    "The level fell from {start} m to {end} m in {minutes} min. Check the reading and the formwork.",
    "Die Füllhöhe sank in {minutes} min von {start} m auf {end} m. Ablesung und Schalung prüfen.",
)
_SAME_INSTANT = Text(
    "{start} m and {end} m are logged for the same instant.",
    "{start} m und {end} m sind für denselben Zeitpunkt eingetragen.",
)
_TOO_FAR_APART = Text(
    "No reading lies between {start} m and {end} m ({minutes} min), which is more than the free height.",
    "Zwischen {start} m und {end} m ({minutes} min) fehlt eine Ablesung; das ist mehr als die freie Schütthöhe.",
)
_SILENCE = Text(
    "The level rose from {start} m to {end} m during {minutes} min without a reading.",
    "Die Füllhöhe stieg während {minutes} min ohne Ablesung von {start} m auf {end} m.",
)
_UNFINISHED = Text("The log ends at {last} m of {height} m.", "Das Protokoll endet bei {last} m von {height} m.")


class LoggedReading(Inputs):
    at: AwareDatetime = entry(Text("Time", "Zeit"))
    level_m: Decimal = entry(Text("Level", "Füllhöhe"), unit="m", ge=0, le=100)


class RiseLogInputs(Inputs):
    max_rise_m_per_h: Decimal = entry(terms.MAX_RISE, unit="m/h", symbol="v_zul", gt=0, le=100)
    free_height_m: Decimal = entry(terms.FREE_HEIGHT, unit="m", symbol="h_zul", gt=0, le=200)
    readings: list[LoggedReading] = entry(
        Text("Reading", "Ablesung"),
        max_length=1000,
        help=Text(
            "Begin with 0 m, and log the start and the end of every lift.",
            "Mit 0 m beginnen, dann Beginn und Ende jeder Schüttlage eintragen.",
        ),
    )
    next_level_m: Decimal | None = entry(
        Text("Next level", "Nächste Füllhöhe"),
        default=None,
        unit="m",
        symbol="h_neu",
        ge=0,
        le=100,
        help=Text("Gives the time to wait after the last reading.", "Ergibt die Wartezeit ab der letzten Ablesung."),
    )
    height_m: Decimal | None = entry(
        Text("Height of the pour", "Betonierhöhe"),
        default=None,
        unit="m",
        symbol="H",
        gt=0,
        le=100,
        help=Text("A log that ends below it stays open.", "Ein Protokoll, das darunter endet, bleibt offen."),
    )


def calculate(inputs: RiseLogInputs, sheet: Sheet) -> None:
    points = points_of(Reading(reading.at, reading.level_m) for reading in inputs.readings)
    tall = sorted(tall_stretches(points, inputs.free_height_m), key=lambda stretch: stretch.start.seconds)
    longest_silence = 60 * inputs.free_height_m / inputs.max_rise_m_per_h
    label = Text("Longest gap in the log while the level rises", "Längste Lücke im Protokoll bei steigender Füllhöhe")
    sheet.step(
        "max_silence_min", label, "Δt_max = 60 · {h_zul}/{v_zul}", longest_silence, unit="min", digits=1, clause=_RULE
    )
    peak = max(
        (stretch for stretch in tall if stretch.rise_m > 0), key=lambda stretch: stretch.rise_m_per_h, default=None
    )
    if peak:
        sheet.let("h_1", peak.start.level_m)
        sheet.let("h_2", peak.end.level_m)
        sheet.let("Δt", peak.seconds / 60)
        label = Text(
            "Highest rise over more than the free height",
            "Größte Steiggeschwindigkeit über mehr als die freie Schütthöhe",
        )
        equation = "v_max = 60 · ({h_2} − {h_1})/{Δt}"
        sheet.step("peak_rise_m_per_h", label, equation, peak.rise_m_per_h, unit="m/h", digits=3, clause=_RULE)
    _judge(inputs, points, tall, sheet)
    if points and inputs.next_level_m is not None:
        _write_wait(inputs, points, inputs.next_level_m, sheet)


def _judge(inputs: RiseLogInputs, points: list[Point], tall: list[Stretch], sheet: Sheet) -> None:
    limit = inputs.max_rise_m_per_h
    fastest = max(tall, key=lambda stretch: abs(stretch.rise_m_per_h), default=None)
    gaps = list(_gaps(inputs, points))
    if fastest and 3600 * abs(fastest.rise_m) > limit * fastest.seconds:
        speed = abs(fastest.rise_m_per_h)
        text = Text(
            "From {start} m to {end} m in {minutes} min is {speed} m/h; {limit} m/h is permitted.",
            "Von {start} m auf {end} m in {minutes} min sind {speed} m/h; zulässig sind {limit} m/h.",
        )
        verdict = Verdict.FAIL
        reason = _told(text, fastest, speed=number(speed, telling_digits(speed, limit, 2)), limit=limit)
    elif gaps:
        verdict, reason = Verdict.OPEN, join(gaps)
    else:
        verdict = Verdict.PASS
        reason = Text(
            "No stretch of more than {free} m rose faster than {limit} m/h.",
            "Kein Abschnitt von mehr als {free} m stieg schneller als {limit} m/h.",
        ).format(free=number(inputs.free_height_m, 2), limit=limit)
    utilisation = float(abs(fastest.rise_m_per_h) / limit) if fastest else None
    sheet.check("rise", terms.RISE, verdict, reason, clause=_RULE, utilisation=utilisation)
    steps = (Stretch(start, end) for start, end in pairwise(points))
    sheet.warnings += [_told(_FELL, stretch) for stretch in steps if stretch.rise_m < 0]


def _gaps(inputs: RiseLogInputs, points: list[Point]) -> Iterator[Text]:
    """Why a log that shows no breach still proves nothing."""
    if len(points) < 2:
        yield Text("The log has fewer than two readings.", "Das Protokoll hat weniger als zwei Ablesungen.")
    if points and points[0].level_m != 0:
        yield Text("The log does not start at 0 m.", "Das Protokoll beginnt nicht bei 0 m.")
    if points and inputs.height_m is not None and points[-1].level_m < inputs.height_m:
        yield _UNFINISHED.format(last=_level(points[-1].level_m), height=_level(inputs.height_m))
    for stretch in (Stretch(start, end) for start, end in pairwise(points)):
        if not stretch.seconds:
            yield _told(_SAME_INSTANT, stretch)
        elif abs(stretch.rise_m) > inputs.free_height_m:
            yield _told(_TOO_FAR_APART, stretch)
        elif stretch.rise_m > 0 and inputs.max_rise_m_per_h * stretch.seconds > 3600 * inputs.free_height_m:
            yield _told(_SILENCE, stretch)


def _told(text: Text, stretch: Stretch, **more: object) -> Text:
    levels = {"start": _level(stretch.start.level_m), "end": _level(stretch.end.level_m)}
    return text.format(**levels, minutes=round(stretch.seconds / 60, 1), **more)


def _level(level_m: Decimal) -> Text:
    return number(level_m, 2 if level_m == round(level_m, 2) else None)


def _write_wait(inputs: RiseLogInputs, points: list[Point], level_m: Decimal, sheet: Sheet) -> None:
    label = Text("Wait after the last reading", "Wartezeit ab der letzten Ablesung")
    binding = binding_point(points, level_m, inputs.max_rise_m_per_h, inputs.free_height_m)
    wait, equation = Decimal(0), "t_w"
    if binding:
        sheet.let("h_i", binding.level_m)
        sheet.let("Δt_i", (points[-1].seconds - binding.seconds) / 60)
        wait = max((reached_at_s(binding, level_m, inputs.max_rise_m_per_h) - points[-1].seconds) / 60, wait)
        equation = "t_w = max(60 · ({h_neu} − {h_i})/{v_zul} − {Δt_i}; 0)"
    sheet.step("wait_min", label, equation, wait, unit="min", digits=1, clause=_RULE)


CALCULATOR = Calculator(
    kind="rise-log",
    rule_version=1,
    title=Text("Rise log", "Füllhöhenprotokoll"),
    summary=Text(
        "Whether a logged pour kept the permitted rate of rise, and how long to wait for the next lift.",
        "Ob eine Betonage die zulässige Steiggeschwindigkeit einhielt und wie lange die nächste Lage warten muss.",
    ),
    inputs=RiseLogInputs,
    calculate=calculate,
    example={
        "max_rise_m_per_h": 0.77,
        "free_height_m": 1.2,
        "readings": [
            {"at": "2026-06-10T08:00:00+02:00", "level_m": 0},
            {"at": "2026-06-10T08:15:00+02:00", "level_m": 1.2},
        ],
        "next_level_m": 1.75,
    },
)
