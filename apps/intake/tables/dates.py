"""Dates and times in any usual spelling. Where day and month could be swapped, the user is asked."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo

from apps.engineering.text import Text
from apps.intake.tables.declaration import BadCell, DateOrder
from apps.intake.tables.zones import HOURS, mention, zone_named

YEARS = range(1950, 2101)
LONGEST = 80
EXCEL_DAY_ZERO = date(1899, 12, 30)

_MONTH_NAMES = (
    "januar january jänner", "februar february", "märz maerz march mrz", "april", "mai may", "juni june", "juli july",
    "august", "september", "oktober october", "november", "dezember december",
)  # fmt: skip
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in (3, 4, len(name))
}
# Before and after noon, also as a German or Czech Windows writes them.
_HALVES = r"(?P<am>a\.? ?m\.?|vorm\.?|dop\.?)|(?P<pm>p\.? ?m\.?|nachm\.?|odp\.?)"

_WEEKDAY = re.compile(
    r"^(?:mo|di|mi|do|fr|sa|so|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch"
    r"|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)\b[., ]+(?:den )?"
)
_CLOCK = re.compile(
    r"(?:^|,? (?:um |at )?|(?<=\d)t)(?P<hour>\d\d?)(?::|\.(?=\d\d uhr))(?P<minute>\d\d)"
    rf"(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d{{1,9}}))?)? ?(?:{_HALVES}|uhr|h)?"
    rf" ?(?P<zone>{'|'.join(HOURS)})?(?:(?P<sign>[+-])(?P<hours>\d\d)(?::?(?P<minutes>[0-5]\d))?)?$"
)
_SINCE_1970 = re.compile(r"(1\d{9})(?:\d{3})?")
_SERIAL = re.compile(r"(\d{5})(?:[.,](\d+))?")
_YEAR_FIRST = re.compile(r"(\d{4})[-./ ] ?(\d\d?)[-./ ] ?(\d\d?)|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-./ ]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_DAY, _MONTH, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[a-zä]{3,9})", r"(?P<year>\d{4}|\d\d)"
_NAMED = [re.compile(rf"{one}[-./ ]*{other}[-./, ]+{_YEAR}") for one, other in ((_DAY, _MONTH), (_MONTH, _DAY))]

_NO_DATE = Text("is not a date such as 2026-03-19.", "ist kein Datum wie 19.03.2026.")
_NO_TIME = Text("is not a time such as 14:30.", "ist keine Uhrzeit wie 14:30.")
_LACKS_TIME = Text("lacks the time of day.", "enthält keine Uhrzeit.")
WHICH_ORDER = Text(
    "can be read as more than one date. Choose the order of day, month and year.",
    "lässt sich als verschiedene Daten lesen. Bitte die Reihenfolge von Tag, Monat und Jahr wählen.",
)
_CLOCK_CHANGE = Text(
    "falls into a change of the clocks. Add its offset, such as +01:00.",
    "fällt in die Zeitumstellung. Bitte den Versatz ergänzen, etwa +01:00.",
)


class ClockChange(BadCell):
    """A `local` time that the clocks skip or repeat."""

    def __init__(self, local: datetime) -> None:
        super().__init__(_CLOCK_CHANGE)
        self.local = local


def proven_order(cells: Iterable[str]) -> DateOrder | None:
    """The order that dates such as 19/03/2026 show, if they all show the same."""
    found: set[DateOrder] = set()
    for cell in cells:
        parts = _YEAR_LAST.fullmatch(_split(cell)[0])
        if parts and parts[2] != "." and not _may_begin_with_year(parts) and max(int(parts[1]), int(parts[3])) > 12:
            found.add("dmy" if int(parts[1]) > 12 else "mdy")
    return found.pop() if len(found) == 1 else None


def day_part(cell: str) -> str:
    return _split(cell)[0]


def depends_on_order(day: str) -> bool:
    return bool(_YEAR_LAST.fullmatch(day))


def has_date(cell: str) -> bool:
    day = day_part(cell)
    return any(pattern.fullmatch(day) for pattern in (_YEAR_LAST, _YEAR_FIRST, _SERIAL, _SINCE_1970, *_NAMED))


def stated_zone(heading: str) -> tzinfo | None:
    """The fixed offset of "Time (UTC)" or "Date Time, GMT+01:00". `zones` reads other names too."""
    said = mention(heading)
    return zone_named(said) if said.lower().startswith(("utc", "gmt")) else None


def has_time(cell: str) -> bool:
    serial = _SERIAL.fullmatch(cell)
    return bool(serial[2] if serial else _split(cell)[1] or _SINCE_1970.fullmatch(cell))


def has_offset(cell: str) -> bool:
    clock = _split(cell)[1]
    return bool(clock["zone"] or clock["sign"] if clock else _SINCE_1970.fullmatch(cell))


def read_date(cell: str, chosen: DateOrder | None, proven: DateOrder | None) -> date:
    """The day as it is written, whatever time follows it."""
    try:
        day = _day(_split(cell)[0], chosen, proven)
    except ValueError:
        raise BadCell(_NO_DATE) from None
    if day.year not in YEARS:
        raise BadCell(_NO_DATE)
    return day


def read_time(cell: str, zone: tzinfo | None = None) -> time:
    """A time of day with no date and no offset. It carries the `zone` that its heading states."""
    if (found := read_clock(cell)).tzinfo:
        raise BadCell(_NO_TIME)
    return found.replace(tzinfo=zone)


def read_clock(cell: str) -> time:
    """A time of day, with its offset if it states one."""
    rest, clock = _split(cell)
    if rest or not clock:
        raise BadCell(_NO_TIME)
    return _time(clock)


def read_instant(
    cell: str, chosen: DateOrder | None, proven: DateOrder | None, zone: tzinfo, *, midnight: bool = False
) -> datetime:
    """In UTC. With `midnight`, a bare date is the start of its day."""
    if counted := _SINCE_1970.fullmatch(cell):
        return datetime.fromtimestamp(int(counted[1]), UTC)
    day, clock, serial = read_date(cell, chosen, proven), _split(cell)[1], _SERIAL.fullmatch(cell)
    if not (has_time(cell) or midnight):
        raise BadCell(_LACKS_TIME)
    found = _time(clock) if clock else time()
    moment = datetime.combine(day, found, found.tzinfo or zone)
    if serial and serial[2]:
        moment += timedelta(seconds=round(86400 * float(f"0.{serial[2]}")))
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise ClockChange(moment)
    return moment.astimezone(UTC)


def _split(cell: str) -> tuple[str, re.Match[str] | None]:
    written = _WEEKDAY.sub("", " ".join(cell.lower().replace("\u2013", "-").split())) if len(cell) <= LONGEST else ""
    clock = _CLOCK.search(written)
    return (written[: clock.start()] if clock else written), clock


def _may_begin_with_year(parts: re.Match[str]) -> bool:
    return parts[2] == "-" and len(parts[4]) == 2


def _day(written: str, chosen: DateOrder | None, proven: DateOrder | None) -> date:
    if serial := _SERIAL.fullmatch(written):
        return EXCEL_DAY_ZERO + timedelta(days=int(serial[1]))
    if parts := _YEAR_FIRST.fullmatch(written):
        return date(*(int(part) for part in parts.groups() if part))
    for pattern in _NAMED:
        if parts := pattern.fullmatch(written):
            return date(_year(parts["year"]), _MONTHS.get(parts["month"], 0), int(parts["day"]))
    if not (parts := _YEAR_LAST.fullmatch(written)):
        raise ValueError(written)
    first, second = int(parts[1]), int(parts[3])
    if chosen and (chosen != "ymd" or len(parts[4]) == 2):
        order = chosen
    elif parts[2] == ".":
        order = "dmy"
    elif _may_begin_with_year(parts) or not (proven or first == second or min(first, second) > 12):
        raise BadCell(WHICH_ORDER, "date_order")
    else:
        order = proven or "dmy"
    if order == "ymd":
        return date(_year(parts[1]), second, int(parts[4]))
    return date(_year(parts[4]), *((second, first) if order == "dmy" else (first, second)))


def _year(written: str) -> int:
    year = int(written)
    return year if len(written) == 4 else year + (2000 if year < 70 else 1900)


def _time(clock: re.Match[str]) -> time:
    hour = int(clock["hour"])
    if clock["am"] or clock["pm"]:
        if not 1 <= hour <= 12:
            raise BadCell(_NO_TIME)
        hour = hour % 12 + (12 if clock["pm"] else 0)
    offset = timedelta(hours=HOURS[clock["zone"]]) if clock["zone"] else None
    if clock["sign"]:
        offset = int(f"{clock['sign']}1") * timedelta(hours=int(clock["hours"]), minutes=int(clock["minutes"] or 0))
    microsecond = int((clock["fraction"] or "").ljust(6, "0")[:6])
    try:
        zone = None if offset is None else timezone(offset)
        return time(hour, int(clock["minute"]), int(clock["second"] or 0), microsecond, zone)
    except ValueError:
        raise BadCell(_NO_TIME) from None
