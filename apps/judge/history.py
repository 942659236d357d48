"""Failures that the records once showed and no longer do, and who must confirm the change that removed each.

Taking evidence away must not give a pass either, so an open line that a withdrawal removes is treated alike.

The past is judged again only around the few versions that can remove a failure. So an ordinary history, in which
entries come in order and are seldom corrected, costs time in proportion to its length.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from itertools import pairwise
from typing import Any

from apps.cases.case import Case
from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.kinds.design import Review
from apps.cases.kinds.plant import Batch
from apps.cases.kinds.site import Observation, Reading, Receipt, TemperatureLog
from apps.cases.kinds.tests import ConsistencyTest, HardenedTest, SeriesCheck, Washout
from apps.cases.record import Record
from apps.judge.accounting import Account
from apps.judge.reissues import former_tickets
from apps.rulebooks.element import Element
from apps.rulebooks.lines import Line, Status, unproven
from apps.rulebooks.obligation import Obligation
from apps.rulebooks.table import OBLIGATIONS, obligations_of

AUDITOR = "auditor"
_MEASUREMENTS = (Washout, ConsistencyTest, Batch, HardenedTest)
# Only their author can take these back, who is a second person already.
_SECOND_WORDS = (Review, SeriesCheck, ChangeConfirmation, Decision)
_LIFTING = tuple({kind for one in OBLIGATIONS.values() for kind in one.lifted_by})


@dataclass(frozen=True)
class Failure:
    """A failed line or, where a record was taken away, an open one."""

    obligation: Obligation[Any]
    line: Line

    def fingerprint(self) -> str:
        """The same for as long as the same records fail by the same figures."""
        values = [[name, text.en] for name, text in self.line.values]
        told = [self.obligation.name, self.line.code, [record.lineage for record in self.line.records], values]
        return hashlib.sha256(json.dumps(told).encode()).hexdigest()[:32]

    def subject(self) -> Hashable:
        """The same for as long as this evidence fails the obligation at all."""
        return self.obligation.name, [*(record.lineage for record in self.line.records), self.line.code][0]


@dataclass(frozen=True)
class Vanished:
    failure: Failure
    change: Record

    @property
    def confirmed_like(self) -> Record:
        """Whoever may sign this record confirms: the owner of the failed evidence, if they can read the change."""
        line = self.failure.line
        evidence = line.records[0] if line.status == Status.FAIL else self.change
        return evidence if evidence.organisation != self.change.organisation and self.change.is_shared else self.change

    def confirmation(self, case: Case) -> ChangeConfirmation | None:
        """One by a second person, if there is one."""
        workplaces = {case.wall().project, *case.statement.plants}
        found = [
            word
            for word in case.current(ChangeConfirmation)
            if word.change == self.change.id
            and (word.organisation == self.confirmed_like.organisation or word.mandate_for in workplaces)
            and (word.alone or word.signed_by not in (self.change.signed_by, self.change.created_by))
        ]
        return min(found, key=lambda word: word.alone, default=None)


def failures_of(element: Element, lifted_by: Record | None = None) -> list[Failure]:
    """None without concrete in the wall. With `lifted_by`, only those that such a further record could remove."""
    if not element.holds_concrete:
        return []
    obligations = [one for one in obligations_of(element) if lifted_by is None or isinstance(lifted_by, one.lifted_by)]
    return [Failure(one, line) for one in obligations for line in one.lines(element) if line.status == Status.FAIL]


def vanished_failures(element: Element, failing: list[Failure]) -> list[Vanished]:
    """`failing` are the failures that stand."""
    found = [*_doubts_taken_away(element), *_in_the_past(element, failing), *_of_tests_taken_back(element, failing)]
    return list({(one.failure.subject(), one.change): one for one in found}.values())


def _in_the_past(element: Element, failing: list[Failure]) -> Iterator[Vanished]:
    case = element.case
    recounts = {counting.ended_by for counting in case.statement.countings}
    for change in turning_points(case):
        is_addition = change.revision == 1
        if is_addition and change.capacity == AUDITOR:
            continue  # The surveillance body's own new word needs nobody's confirmation.
        only = change if is_addition and change.id not in recounts else None
        if before := failures_of(replace(element, case=case.before(change)), only):
            after = failures_of(replace(element, case=case.after(change)), only)
            # A further record changes the figures of a failure without taking any back.
            key: Callable[[Failure], Hashable] = Failure.subject if is_addition else Failure.fingerprint
            standing = {key(failure) for failure in (*after, *failing)}
            yield from (Vanished(failure, change) for failure in before if key(failure) not in standing)


def _doubts_taken_away(element: Element) -> Iterator[Vanished]:
    """Such as a truck without its wash-out that is taken off the wall, or cubes that were cast and never tested."""
    case, wall = element.case, element.wall.id
    for old, new in (pair for one in case.records if one.revision == 2 for pair in pairwise(case.versions_of(one))):
        leaves_wall = wall in getattr(old, "walls", ()) and wall not in getattr(new, "walls", ())
        if (new.withdrawn or leaves_wall) and not isinstance(new, _SECOND_WORDS):
            before, after = (_doubts_of(replace(element, case=view)) for view in (case.before(new), case.after(new)))
            if before is None or after is None:
                continue
            for name, doubts in before.items():
                left = {one.subject() for one in after.get(name, ())}
                # Where other doubts take their place, evidence must still be added.
                if left <= {one.subject() for one in doubts}:
                    yield from (Vanished(one, new) for one in doubts if one.subject() not in left)


def _doubts_of(element: Element) -> dict[str, list[Failure]] | None:
    """The open lines by obligation, or None without concrete in the wall."""
    if not element.holds_concrete:
        return None
    obligations, account = obligations_of(element), Account()
    found: dict[str, list[Failure]] = defaultdict(list)
    for obligation in obligations:
        lines = obligation.lines(element)
        account.enter(obligation.topic, lines)
        found[obligation.name] += (Failure(obligation, line) for line in lines if line.status == Status.OPEN)
    for obligation, record in account.close(element, obligations):
        found[obligation.name].append(Failure(obligation, unproven("unaccounted", record)))
    return found


def turning_points(case: Case) -> Iterator[Record]:
    """The versions whose signing can have removed a failure."""
    recounts, log = {counting.ended_by for counting in case.statement.countings}, _Timeline(case.statement.wall)
    for record in case.records:
        in_order = log.continues_with(record)
        if record.id in recounts:
            yield record
        elif record.revision > 1:
            older = [one for one in case.versions_of(record) if one.revision < record.revision]
            if not isinstance(record, ChangeConfirmation | Decision) and (not older or record.differs_from(older[-1])):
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


def _of_tests_taken_back(element: Element, failing: list[Failure]) -> Iterator[Vanished]:
    """A test of this concrete counts even if it, or its ticket, was taken back before the site recorded the truck."""
    case, standing = element.case, {failure.fingerprint() for failure in failing}

    def failures_in(view: Case) -> list[Failure]:
        return [one for one in failures_of(replace(element, case=view)) if one.fingerprint() not in standing]

    reissued = {
        withdrawal: case.with_reissued({truck: frozenset([withdrawal.lineage]) for truck in trucks})
        for withdrawal, trucks in former_tickets(element, case).items()
    }
    for withdrawal, view in reissued.items():
        yield from (Vanished(failure, withdrawal) for failure in failures_in(view))
    tests = (one for one in case.records if isinstance(one, _MEASUREMENTS) and one.revision == 2)
    for old, new in (pair for test in tests for pair in pairwise(case.versions_of(test))):
        if new.differs_from(old):
            former = [
                view for ticket, view in reissued.items() if case.lineage_of(old.delivery or "") == ticket.lineage
            ]
            view = next(iter(former), case)
            after = {failure.fingerprint() for failure in failures_in(view.with_restored(new))}
            gone = (one for one in failures_in(view.with_restored(old)) if one.fingerprint() not in after)
            yield from (Vanished(failure, new) for failure in gone)
