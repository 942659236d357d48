"""Instants as inputs and as wording. Calculations run in UTC; only the wording knows the site's zone."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from apps.engineering.calculator import entry, refuse
from apps.engineering.text import Text


def zone_entry() -> str:
    return entry(
        Text("Time zone of the site", "Zeitzone der Baustelle"), default="Europe/Berlin", folded=True, max_length=64
    )


def zone_named(name: str) -> ZoneInfo:
    """The zone of the input `time_zone`."""
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        refuse("time_zone", Text("Enter a zone such as Europe/Berlin.", "Bitte eine Zone wie Europe/Berlin angeben."))


def in_utc(at: datetime, field: str) -> datetime:
    """Two times of one zone would subtract by the wall clock, which is wrong across a clock change."""
    if not 1970 <= at.year <= 2200:
        refuse(field, Text("Check the year.", "Bitte das Jahr prüfen."))
    return at.astimezone(UTC)


def clock(at: datetime, zone: ZoneInfo) -> Text:
    """Day and time on site. In the hour that occurs twice, the offset tells which is meant."""
    local = at.astimezone(zone)
    twice = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
    time = f"{local:%H:%M %z}" if twice else f"{local:%H:%M}"
    return Text(f"{local:%Y-%m-%d} {time}", f"{local:%d.%m.%Y} {time}")
