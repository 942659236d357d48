"""The stretches of a mix's history that decide the periods of some days, each from one mark to another."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from math import inf, isfinite
from typing import Any
from uuid import UUID

from django.db.models import Q

from apps.engineering.z_71_2_34.periods import Period
from apps.lab.periods.days import Days
from apps.lab.periods.marks import MarkedMix, marked_mixes
from apps.lab.periods.tickets import Counting, Ticket, tickets_of
from apps.plant.models import Delivery

# In Unix time, without its end.
Stretch = tuple[float, float]
_DAY = 86_400
# More of them for one mix are read as one, to keep the query short.
_MOST_STRETCHES = 12


@dataclass
class History:
    """What is read of one mix.

    The periods of `asked` are the answer. Those of `counted` reach two days and a period further, since a sample is
    placed by its day and its neighbours.
    """

    mix: MarkedMix
    counting: Counting
    asked: list[Stretch]
    counted: list[Stretch]
    tickets: list[Ticket]

    def periods(self, stretch: Stretch) -> list[Period]:
        tickets = [ticket for ticket in self.tickets if stretch[0] <= ticket.at < stretch[1]]
        return self.counting.periods(tickets, self.mix.zone, outside=self.mix.outside)

    def asked_deliveries(self) -> set[Any]:
        return {ticket.lineage for ticket in self.counting.counted(self.tickets) if _holds(self.asked, ticket.at)}

    def crossed_by(self, moments: list[float]) -> bool:
        bounds = (self.asked, self.counted)
        return any(len({_holds(stretches, at) for at in moments}) > 1 for stretches in bounds)


def histories(days: Days, counting: Counting, *, periods_before: int = 0) -> dict[UUID, History]:
    """A correction that moved a ticket across an edge takes its samples along, so both its days are asked for."""
    mixes = marked_mixes(days.spans)
    lineage_of = {version: lineage for lineage, mix in mixes.items() for version in mix.versions}
    while True:
        found = {key: _planned(mix, days.spans[key], counting, periods_before) for key, mix in mixes.items()}
        tickets = tickets_of(Delivery.unscoped.filter(_within(found.values(), "loaded_at")))
        for ticket in tickets:
            found[lineage_of[ticket.mix_id]].tickets.append(ticket)
        moved = Days(
            (lineage_of[mix], at.date(), at.date())
            for versions in _corrected(tickets, lineage_of)
            if found[lineage_of[versions[0][0]]].crossed_by([at.timestamp() for _mix, at in versions])
            for mix, at in versions
        )
        if not moved.spans:
            return found
        days |= moved


def cast_within(found: Iterable[History]) -> Q:
    """The samples that were cast on the days read."""
    return _within(found, "cast_on")


def _planned(mix: MarkedMix, spans: set[tuple[date, date]], counting: Counting, periods_before: int) -> History:
    marks = mix.marks(counting)
    asked = _widened([(_midnight(first), _midnight(last) + _DAY) for first, last in spans], marks, _DAY)
    counted = _widened(asked, marks, 2 * _DAY, periods_before)
    return History(mix, counting, asked, counted, [])


def _widened(stretches: list[Stretch], marks: list[int], seconds: int, more_before: int = 0) -> list[Stretch]:
    """By some seconds and on to the next marks. Those that then meet become one."""
    merged: list[Stretch] = []
    for start, end in sorted(stretches):
        before, after = bisect_right(marks, start - seconds) - 1 - more_before, bisect_right(marks, end + seconds)
        start, end = marks[before] if before >= 0 else -inf, marks[after] if after < len(marks) else inf
        if merged and start <= merged[-1][1]:
            start, end = merged[-1][0], max(end, merged.pop()[1])
        merged.append((start, end))
    return merged if len(merged) <= _MOST_STRETCHES else [(merged[0][0], merged[-1][1])]


def _within(found: Iterable[History], field: str) -> Q:
    either = Q(pk__in=[])
    for history in found:
        for start, end in history.counted:
            bounds: dict[str, Any] = {
                f"{field}__{lookup}": datetime.fromtimestamp(at, history.mix.zone)
                for lookup, at in (("gte", start), ("lt" if field == "loaded_at" else "lte", end))
                if isfinite(at)
            }
            if field == "cast_on":
                bounds = {lookup: moment.date() for lookup, moment in bounds.items()}
            either |= Q(mix__in=history.mix.versions, **bounds)
    return either


def _corrected(tickets: list[Ticket], lineage_of: dict[UUID, UUID]) -> Iterable[list[tuple[UUID, datetime]]]:
    """The versions of each corrected ticket, mix by mix."""
    corrected = {ticket.lineage for ticket in tickets if not (ticket.is_first and ticket.is_last)}
    versions = defaultdict(list)
    rows = Delivery.unscoped.signed().filter(lineage__in=corrected).values_list("lineage", "mix", "loaded_at")
    for lineage, mix, loaded_at in rows:
        if mix in lineage_of:
            versions[lineage, lineage_of[mix]].append((mix, loaded_at))
    return versions.values()


def _holds(stretches: list[Stretch], at: float) -> bool:
    return any(start <= at < end for start, end in stretches)


def _midnight(day: date) -> float:
    return datetime.combine(day, time.min, UTC).timestamp()
