"""A column of dates with times. A long log has few different days and times of day, and each is read once."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, time, timedelta, tzinfo
from functools import cache
from itertools import groupby, pairwise
from operator import itemgetter

from apps.engineering.text import Text
from apps.intake.tables import dates
from apps.intake.tables.declaration import BadCell, DateOrder
from apps.intake.tables.grids import Typed, Unknown

_HOUR = timedelta(hours=1)
_PLAIN_CLOCK = re.compile(r"([01]\d|2[0-3]):([0-5]\d):([0-5]\d)")
_KEPT_ITS_TIME = Text(
    "falls into a change of the clocks, which the logger seems to have ignored. Choose the offset of its clock.",
    "fällt in die Zeitumstellung, der der Logger wohl nicht gefolgt ist. Bitte den Versatz seiner Uhr wählen.",
)


class Instants:
    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells
        first = next(filter(None, cells), "")
        self._cut = "T" if first[10:11] == "T" else " "

    def days(self) -> list[str]:
        """The dates as they are written, each once."""
        # The start of a cell holds its date and, at most, the hour.
        samples = dict(zip(map(itemgetter(slice(11)), self.cells), self.cells, strict=True)).values()
        return list(dict.fromkeys(map(dates.day_part, samples)))

    def state_their_offset(self) -> bool:
        return all(map(dates.has_offset, filter(None, self.cells)))

    def read(
        self, chosen: DateOrder | None, proven: DateOrder | None, zones: Sequence[tzinfo], *, logged: bool
    ) -> tuple[list[datetime | None], dict[int, BadCell]]:
        """In UTC, and the faults by the cell's place. `zones` has one for all cells, or one for each."""
        values: list[datetime | None] = (
            self._ordinary(chosen, proven, zones[0]) if len(zones) == 1 else [None] * len(self.cells)
        )
        faults: dict[int, BadCell] = {}
        left = [] if all(values) else [at for at, value in enumerate(values) if value is None and self.cells[at]]
        # A workbook stores midnight as a bare date. Only times in the other rows show that midnight is meant.
        timed = bool(left) and any(map(dates.has_time, self.cells))
        for place in left:
            cell = self.cells[place]
            midnight = timed and (isinstance(cell, Typed) or (len(cell) == 5 and cell.isdecimal()))
            try:
                if isinstance(cell, Unknown):
                    raise cell.fault
                values[place] = dates.read_instant(cell, chosen, proven, zones[place % len(zones)], midnight=midnight)
            except BadCell as fault:
                faults[place] = fault
        if logged:
            _follow_clock_changes(values, faults)
        return values, faults

    def _ordinary(self, chosen: DateOrder | None, proven: DateOrder | None, zone: tzinfo) -> list[datetime | None]:
        """None for whatever needs a closer look."""

        @cache
        def starts_of(written: str) -> tuple[datetime | None, datetime | None]:
            """Local midnight unless the clocks change that day, and midnight in UTC."""
            try:
                day = dates.read_date(written, chosen, proven)
            except BadCell:
                return None, None
            if dates.has_time(written):
                return None, None
            start, end = datetime.combine(day, time.min, zone), datetime.combine(day, time.max.replace(fold=1), zone)
            steady = start.utcoffset() == end.utcoffset()
            return start.astimezone(UTC) if steady else None, start.replace(tzinfo=UTC)

        cut, since_midnight = self._cut, cache(_since_midnight)
        values: list[datetime | None] = []
        for cell in self.cells:
            day, _cut, clock = cell.partition(cut)
            passed, has_offset = since_midnight(clock)
            start = starts_of(day)[has_offset]
            values.append(None if start is None or passed is None else start + passed)
        return values


def _since_midnight(written: str) -> tuple[timedelta | None, bool]:
    """With an offset, since midnight in UTC."""
    if plain := _PLAIN_CLOCK.fullmatch(written):
        return timedelta(0, int(plain[1]) * 3600 + int(plain[2]) * 60 + int(plain[3])), False
    try:
        clock = dates.read_clock(written)
    except BadCell:
        return None, False
    passed = timedelta(0, clock.hour * 3600 + clock.minute * 60 + clock.second, clock.microsecond)
    return passed - (clock.utcoffset() or timedelta(0)), clock.tzinfo is not None


def _follow_clock_changes(values: list[datetime | None], faults: dict[int, BadCell]) -> None:
    """A log that passes twice through the hour that the clocks repeat shows which reading is which."""
    unclear = {place: fault.local for place, fault in faults.items() if isinstance(fault, dates.ClockChange)}
    known = [value for value in values if value] if unclear else []
    descends = bool(known) and known[0] > known[-1]
    for _key, group in groupby(enumerate(unclear), lambda pair: pair[1] - pair[0]):
        places = sorted((place for _count, place in group), reverse=descends)
        before, after = (places[0] + 1, places[-1] - 1) if descends else (places[0] - 1, places[-1] + 1)
        earlier, later = (values[place] if 0 <= place < len(values) else None for place in (before, after))
        turn = _turn([unclear[place] for place in places], earlier, later, known)
        for count, place in enumerate(places):
            if turn is None:
                faults[place] = BadCell(_KEPT_ITS_TIME, "zone")
            else:
                values[place] = unclear[place].replace(fold=count >= turn).astimezone(UTC)
                del faults[place]


def _turn(run: list[datetime], earlier: datetime | None, later: datetime | None, known: list[datetime]) -> int | None:
    """How many of these local times come before the clocks went back."""
    first = run[0].astimezone(UTC)
    if first > run[0].replace(fold=1).astimezone(UTC):
        return None  # in spring, an hour that does not exist
    back = [count for count, (one, following) in enumerate(pairwise(run), start=1) if following < one]
    if back:
        return back[0] if len(back) == 1 else None
    at_a_time = max(known.count(beside), 1) if (beside := earlier or later) else 1
    if run[0] == run[-1] and len(run) == 2 * at_a_time:
        return at_a_time
    return len(run) if earlier and not later and first - earlier <= _HOUR else None
