"""The order of day, month and year, where the user has not chosen one."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from apps.intake.tables import dates
from apps.intake.tables.declaration import BadCell, DateOrder

# Another order is in question if it brings the dates this many times nearer to the day expected.
_NEARER, _CLOSE_DAYS = 4, 30
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")


class Order(NamedTuple):
    """`shown` by days that follow each other, or `proven` by a day above 12. `doubted` is a date to ask about."""

    shown: DateOrder | None = None
    proven: DateOrder | None = None
    doubted: str = ""


def order_of(days: Sequence[str], *, logged: bool, near: date | None) -> Order:
    """`days` are the dates as they are written, each once, in the file's order."""
    proven = dates.proven_order(days)
    if not (unclear := [day for day in days if dates.depends_on_order(day)]):
        return Order(proven=proven)
    dotted = all("." in day for day in unclear)
    read = {order: _read(unclear, order) for order in _ORDERS}
    valid = {order: found for order, found in read.items() if len(found) == len(unclear)}
    usual: DateOrder | None = "dmy" if dotted else proven
    shown = None
    if logged and valid:
        steps = {order: sum(abs((b - a).days) == 1 for a, b in pairwise(found)) for order, found in valid.items()}
        best = max(steps, key=steps.__getitem__)
        # Year first is the same as day first where the year has four digits.
        alike = all(steps[order] < steps[best] or valid[order] == valid[best] for order in valid)
        shown = best if alike and 2 * steps[best] >= len(unclear) - 1 and steps[best] else None
    taken = shown or usual
    if taken is None:
        return Order()
    if not read[taken] and valid:
        return Order(doubted=unclear[0])
    if near and taken in valid:
        away = {order: max(abs((day - near).days) for day in found) for order, found in valid.items()}
        rivals = [order for order in valid if logged or order == "ymd"]
        if away[taken] > _CLOSE_DAYS and any(_NEARER * away[order] < away[taken] for order in rivals):
            return Order(doubted=unclear[0])
    return Order(shown if shown != usual else None, proven)


def _read(days: Sequence[str], order: DateOrder) -> list[date]:
    found = []
    for day in days:
        with suppress(BadCell):
            found.append(dates.read_date(day, order, "dmy"))
    return found
