"""A log of temperatures, as spans of real time from the end of the pour."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime

from apps.engineering.calculator import Inputs, entry
from apps.engineering.clock import clock, in_utc, zone_entry
from apps.engineering.text import Text, number

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
MOST_READINGS = 1_000_000

_GAP = Text(
    "No temperature is logged from {start} to {end} ({hours} h). {assumed} °C is assumed.",
    "Von {start} bis {end} ({hours} h) ist keine Temperatur eingetragen. Angenommen sind {assumed} °C.",
)


class TemperatureReading(Inputs):
    at: AwareDatetime = entry(Text("Time", "Zeit"))
    temperature_c: Decimal = entry(Text("Temperature", "Temperatur"), unit="°C", ge=-50, le=80)


@dataclass(frozen=True)
class Span:
    """From one reading to the next, in UTC. A `gap` is too long to say what happened in between."""

    start: datetime
    end: datetime
    start_c: Decimal
    end_c: Decimal
    gap: bool

    @property
    def length(self) -> timedelta:
        return self.end - self.start

    @property
    def lower_c(self) -> Decimal:
        return min(self.start_c, self.end_c)


class LogInputs(Inputs):
    placed_at: AwareDatetime = entry(Text("End of the pour", "Betonierende"))
    expected_temperature_c: Decimal | None = entry(
        Text("Temperature expected after the last reading", "Erwartete Temperatur nach der letzten Messung"),
        default=None,
        unit="°C",
        ge=-50,
        le=80,
        help=Text("For the forecast. Leave empty to use the last reading.", "Für die Prognose. Leer: letzte Messung."),
    )
    time_zone: str = zone_entry()
    readings: list[TemperatureReading] = entry(
        Text("Reading", "Messung"),
        default=[],
        max_length=MOST_READINGS,
        help=Text(
            "Of the concrete's surface, or else of the air. Include the coldest time of the day.",
            "An der Betonoberfläche, ersatzweise Lufttemperatur. Auch zur kältesten Tageszeit messen.",
        ),
    )

    @property
    def start(self) -> datetime:
        return in_utc(self.placed_at, "placed_at")

    @property
    def forecast_c(self) -> Decimal | None:
        if self.expected_temperature_c is not None:
            return self.expected_temperature_c
        return next((temperature for _, temperature in reversed(self._points())), None)

    def spans(self, *, longest: timedelta) -> list[Span]:
        """The first reading also stands for the time before it."""
        points = self._points()
        if points and points[0][0] > self.start:
            points.insert(0, (self.start, points[0][1]))
        return [
            Span(max(start, self.start), end, start_c, end_c, gap=end - start > longest)
            for (start, start_c), (end, end_c) in pairwise(points)
            if end > self.start
        ]

    def _points(self) -> list[tuple[datetime, Decimal]]:
        """In order of time. Of two readings at one instant, the colder counts."""
        coldest: dict[datetime, Decimal] = {}
        for place, reading in enumerate(self.readings):
            at = in_utc(reading.at, f"readings.{place}.at")
            coldest[at] = min(reading.temperature_c, coldest.get(at, reading.temperature_c))
        return sorted(coldest.items())


def gap_warnings(spans: Iterable[Span], zone: ZoneInfo) -> list[Text]:
    return [
        _GAP.format(
            start=clock(span.start, zone),
            end=clock(span.end, zone),
            hours=number(span.length / HOUR, 1),
            assumed=span.lower_c,
        )
        for span in spans
        if span.gap
    ]
