"""The time zone that a heading, a note or a column states."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

HOURS = {
    "z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "mez": 1, "cet": 1, "mesz": 2, "cest": 2, "eet": 2,
    "eest": 3, "est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
}  # fmt: skip

# A logger that follows the change of the clocks names both halves of the year. People write MEZ in summer too.
_WITH_SUMMER = {
    "Europe/Berlin": "cet mez cet/cest mez/mesz",
    "Europe/London": "gmt/bst",
    "Europe/Lisbon": "wet/west",
    "Europe/Athens": "eet/eest",
    "America/New_York": "est/edt",
    "America/Chicago": "cst/cdt",
    "America/Denver": "mst/mdt",
    "America/Los_Angeles": "pst/pdt",
}
_BY_HALVES = {frozenset(one.split("/")): key for key, spelt in _WITH_SUMMER.items() for one in spelt.split()}
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-]) ?([01]?\d)(?::?([0-5]\d))?")
# WEST and WET are words too, and so are TEST and IST.
_LETTERS = r"ME[S]?Z|[CE]ES?T|[A-HJ-Z][SD]T|A[CEW][SD]T|AK[SD]T|NZ[SD]T|MSK|HKT|SGT"
_MENTION = re.compile(
    r"(?<![A-Za-z])(?:"
    r"(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)(?:/[A-Za-z_-]+){1,2}"
    rf"|(?:{_LETTERS}|GMT|WET|WEST) ?/ ?(?:{_LETTERS}|GMT|WET|WEST)"
    r"|(?i:utc|gmt)(?: ?[+−-] ?\d\d?(?::?\d\d)?(?!\d))?"
    rf"|{_LETTERS}|(?<=[(\[])(?:WES?T|Z|[ECMP]T|Eastern|Central|Mountain|Pacific|[+−-]\d\d:?\d\d)(?=[)\]])"
    r"|(?:[A-Z][a-z]+ ){1,3}(?:Standard|Daylight|Summer) Time|(?:Eastern|Central|Mountain|Pacific) Time"
    r"|(?<=[_(\[])(?:[ecmp][sd]t|[ce]es?t|mes?z)|(?<=[Tt]ime [(\[])IST|(?:Sommer|Winter|Normal)zeit"
    r")(?![A-Za-z])"
)
_ABOUT_ZONE = re.compile(r"time ?zone|zeitzone|utc[ _-]?offset|\btimes\b|zeiten\b|zeitangaben", re.IGNORECASE)
_BARE_OFFSET = re.compile(r"[+-]\d\d?(?::?\d\d)?\b")


def mention(text: str) -> str:
    """The words in `text` that name a zone, known or not."""
    found = _MENTION.search(text[:300])
    return found[0] if found else ""


def without_zone(heading: str) -> str:
    return heading.replace(said, "").replace("()", "").rstrip(" ,_") if (said := mention(heading)) else heading


def zone_named(written: str) -> tzinfo | None:
    """Of "UTC+01:00", "-5", "EST" or "Europe/Vienna". None for what is unknown, or means several, as CST does."""
    name = written.strip().lower().replace("\u2212", "-")
    if offset := _OFFSET.fullmatch(name):
        return timezone(int(f"{offset[1]}1") * timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0)))
    if key := _BY_HALVES.get(frozenset(name.replace(" ", "").split("/"))):
        return ZoneInfo(key)
    if name in HOURS:
        return timezone(timedelta(hours=HOURS[name]))
    return ZoneInfo(_keys()[name]) if "/" in name and name in _keys() else None


def in_notes(lines: Iterable[str], local: tzinfo) -> tuple[str, bool]:
    """A zone that the lines around a table name, and whether they say that it is that of the table's times."""
    passing = ""
    own = {datetime(2026, month, 1, tzinfo=local).utcoffset() for month in (1, 7)}
    for line in lines:
        said, about = mention(line), _ABOUT_ZONE.search(line[:300])
        if about and not said and (offset := _BARE_OFFSET.search(line[about.end() : about.end() + 12])):
            said = offset[0]
        if said and about:
            return said, True
        zone = zone_named(said)
        if said and not passing and not (zone and datetime(2026, 1, 1, tzinfo=zone).utcoffset() in own):
            passing = said
    return passing, False


@cache
def _keys() -> dict[str, str]:
    return {key.lower(): key for key in available_timezones()}
