"""The periods to which a sample may belong when none holds its day."""

from collections.abc import Sequence
from datetime import date
from typing import Protocol, TypeVar


class Dated(Protocol):
    @property
    def first_day(self) -> date: ...

    @property
    def last_day(self) -> date: ...


DatedT = TypeVar("DatedT", bound=Dated)


def beside(day: date, periods: Sequence[DatedT]) -> list[DatedT]:
    """Of periods in their order, the last before the day and the first after it."""
    return [one for one in periods if one.last_day < day][-1:] + [one for one in periods if one.first_day > day][:1]
