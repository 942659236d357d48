"""The few versions whose signing can have removed a failure. Only around these is the past judged again.

So an ordinary history, in which entries come in order and are seldom corrected, costs time in proportion to its length.
"""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.kinds.site import Observation, Reading, Receipt, TemperatureLog
from apps.cases.record import Record
from apps.rulebooks.table import OBLIGATIONS

_LIFTING = tuple({kind for one in OBLIGATIONS.values() for kind in one.lifted_by})


def turning_points(case: Case) -> Iterator[Record]:
    recounts, log = {counting.ended_by for counting in case.statement.countings}, _Timeline(case.statement.wall)
    for record in case.records:
        in_order = log.continues_with(record)
        if record.id in recounts:
            yield record
        elif record.revision > 1:
            older = [one for one in case.versions_of(record) if one.revision < record.revision]
            if not isinstance(record, ChangeConfirmation | Decision) and (not older or record.takes_back(older[-1])):
                yield record
        elif isinstance(record, _LIFTING) and not in_order:
            yield record


class _Timeline:
    """Follows a wall's log. An entry that only continues it can add a failure, but remove none."""

    def __init__(self, wall: str) -> None:
        self._wall = wall
        self._last: dict[type[Record], datetime] = {}
        self._level_m = Decimal(0)
        self._has_logger = False

    def continues_with(self, record: Record) -> bool:
        self._has_logger |= isinstance(record, TemperatureLog)
        if isinstance(record, Reading | Receipt) and self._wall not in record.walls:
            return True
        if isinstance(record, Reading):
            is_first, rises = Reading not in self._last, record.level_m >= self._level_m
            self._level_m = max(self._level_m, record.level_m)
            return self._is_latest(Reading, record.at) and rises and not is_first
        if isinstance(record, Receipt):
            return self._is_latest(Receipt, record.arrived_at)
        return isinstance(record, Observation) and self._is_latest(Observation, record.at) and not self._has_logger

    def _is_latest(self, kind: type[Record], at: datetime) -> bool:
        self._last[kind] = max(at, self._last.get(kind, at))
        return at == self._last[kind]
