"""Keeps what was worked out for a workplace and some days, for as long as nothing behind it has changed."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any

from django.db import DatabaseError, transaction
from django.utils import timezone, translation
from django.utils.crypto import constant_time_compare, salted_hmac

from apps.accounts.models import Workplace
from apps.conformity.models import Snapshot
from apps.conformity.stamps import stamp_of

KEPT_FOR = timedelta(days=2)


@dataclass(frozen=True)
class Kept:
    # Decoded JSON.
    content: Any
    made_at: datetime
    # Nothing behind it has changed since.
    holds: bool


@dataclass(frozen=True)
class Question:
    """In the active language. Raise the number in `topic` when the shape of its content changes."""

    topic: str
    workplace: Workplace
    first: date
    last: date

    @cached_property
    def _key(self) -> str:
        return f"{self.topic}:{self.workplace.pk}:{self.first}:{self.last}:{translation.get_language()}"

    @cached_property
    def _stamp(self) -> str:
        return stamp_of(self.workplace)

    def last_answer(self) -> Kept | None:
        """One that this installation did not write counts as none."""
        row = Snapshot.unscoped.filter(pk=self._key).first()
        if row is None or not constant_time_compare(row.seal, _seal_of(row)):
            return None
        return Kept(json.loads(row.content), row.made_at, row.stamp == self._stamp)

    def answer(self, work: Callable[[], object]) -> Kept:
        kept = self.last_answer()
        return kept if kept and kept.holds else self.answer_afresh(work)

    def answer_afresh(self, work: Callable[[], object], *, must_keep: bool = False) -> Kept:
        """The stamp is taken first, so whatever is signed during the work leaves the answer stale."""
        row = Snapshot(key=self._key, stamp=self._stamp, made_at=timezone.now())
        row.content = json.dumps(work(), default=str, separators=(",", ":"))
        row.seal = _seal_of(row)
        # A busy or full database must not keep a reader from the answer.
        with suppress(*([] if must_keep else [DatabaseError])), transaction.atomic():
            row.save()
        return Kept(json.loads(row.content), row.made_at, holds=True)


def forget_old_snapshots() -> None:
    Snapshot.unscoped.filter(made_at__lt=timezone.now() - KEPT_FOR).delete()


def _seal_of(row: Snapshot) -> str:
    sealed = f"{row.key} {row.stamp} {row.made_at.timestamp()} {row.content}"
    return salted_hmac("snapshot", sealed, algorithm="sha256").hexdigest()
