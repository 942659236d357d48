"""Tells the example's threads in the order of time, so that each record is signed on the day of its event.

Signing takes no time as an argument, and must never. So the story replaces Django's clock, in this process only,
and only on an installation that nobody has joined.
"""

import heapq
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from itertools import count
from typing import Any
from unittest.mock import patch

from django.utils import timezone

from apps.accounts.models import User

# It yields the moment at which it wants to go on.
Thread = Generator[datetime, None, Any]

_TICK = timedelta(milliseconds=1)


def after(moment: datetime, minutes: int = 0, *, days: int = 0) -> datetime:
    return moment + timedelta(days=days, minutes=minutes)


class Clock:
    def __init__(self, *, days_back: int) -> None:
        self.present = timezone.now()
        self._now = self.ago(days_back)
        self._waiting: list[tuple[datetime, int, Thread]] = []
        self._order = count()

    def ago(self, days: int, hour: int = 8) -> datetime:
        day = timezone.localdate(self.present) - timedelta(days=days)
        return timezone.make_aware(datetime.combine(day, time(hour)))

    def start(self, *threads: Thread) -> None:
        for thread in threads:
            self._wait(self._now, thread)

    @contextmanager
    def turned_back(self) -> Iterator[None]:
        """On leaving, the threads that were started are told up to the present."""
        if User.objects.exists():
            raise RuntimeError("The clock is turned back only on an empty installation.")
        with patch.object(timezone, "now", self._tick):
            yield
            while self._waiting and self._waiting[0][0] < self.present:
                moment, _place, thread = heapq.heappop(self._waiting)
                self._now = max(self._now, moment)
                if until := next(thread, None):
                    self._wait(until, thread)

    def _wait(self, until: datetime, thread: Thread) -> None:
        heapq.heappush(self._waiting, (until, next(self._order), thread))

    def _tick(self) -> datetime:
        self._now += _TICK
        return self._now.astimezone(self.present.tzinfo)
