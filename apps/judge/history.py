"""Finds the failures that the records once showed, or would show but for a change, and the change that removed each.

A doubt that a record casts counts as a failure here, but further evidence may settle it. Taking evidence away must not
give a pass either, so any open line that a withdrawal removes is treated alike.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import pairwise

from apps.cases.case import Case
from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.kinds.design import Calculation, Review, WallData
from apps.cases.kinds.plant import Batch, Delivery, Mix
from apps.cases.kinds.site import Curing, Pour, Receipt
from apps.cases.kinds.tests import ConsistencyTest, HardenedTest, SeriesCheck, Washout
from apps.cases.record import Record
from apps.judge.accounting import Account
from apps.judge.failures import AUDITOR, Failure, Vanished
from apps.judge.reissues import former_tickets
from apps.judge.turning_points import turning_points
from apps.rulebooks.element import Element
from apps.rulebooks.lines import Status, unproven
from apps.rulebooks.table import obligations_of

# What was found of the concrete, and what it is measured against.
_FINDINGS = (Washout, ConsistencyTest, Batch, HardenedTest, Receipt)
_YARDSTICKS = (Mix, Delivery, Pour, Curing, Calculation, WallData)
# Only their author can take these back, who is a second person already.
_SECOND_WORDS = (Review, SeriesCheck, ChangeConfirmation, Decision)


def vanished_failures(element: Element) -> list[Vanished]:
    # As if everything were due, so that what once vanished does not depend on the day of judging.
    element = replace(element, today=date.max)
    changes = [
        pair for one in element.case.records if one.revision == 2 for pair in pairwise(element.case.versions_of(one))
    ]
    found = [*_taken_away(element, changes), *_in_the_past(element), *_but_for_a_change(element, changes)]
    standing = {failure.fingerprint() for failure in _failures_of(element)} if found else set()
    gone = (one for one in found if one.failure.fingerprint() not in standing)
    return list({(one.failure.subject(), one.change): one for one in gone}.values())


def _failures_of(element: Element, case: Case | None = None, lifted_by: Record | None = None) -> list[Failure]:
    """None without concrete in the wall. With `lifted_by`, only those that such a further record could remove."""
    element = replace(element, case=case) if case else element
    if not element.holds_concrete:
        return []
    obligations = [one for one in obligations_of(element) if lifted_by is None or isinstance(lifted_by, one.lifted_by)]
    lines = ((one, line) for one in obligations for line in one.lines(element))
    return [Failure(one, line) for one, line in lines if line.status == Status.FAIL or line.is_doubt]


def _removed(element: Element, before: Case, after: Case, old: Record, new: Record) -> list[Failure]:
    """By a correction or withdrawal. One that only fills in what was empty may settle a doubt."""
    found = [one for one in _failures_of(element, before) if not (one.line.is_doubt and new.only_fills_in(old))]
    left = {failure.fingerprint() for failure in _failures_of(element, after)} if found else set()
    return [failure for failure in found if failure.fingerprint() not in left]


def _in_the_past(element: Element) -> Iterator[Vanished]:
    case = element.case
    recounts = {counting.ended_by for counting in case.statement.countings}
    for change in turning_points(case):
        before, after = case.before(change), case.after(change)
        if change.revision > 1:
            old = before.latest(type(change), change.id)
            yield from (Vanished(failure, change) for failure in _removed(element, before, after, old, change))
        elif change.capacity != AUDITOR:  # The surveillance body's own new word needs nobody's confirmation.
            only = None if change.id in recounts else change
            failed = [one for one in _failures_of(element, before, only) if not one.line.is_doubt]
            left = [one for one in _failures_of(element, after, only) if not one.line.is_doubt] if failed else []
            # A further record may change the figures of a failure, but takes none back.
            yield from (Vanished(one, change) for one in failed if not any(map(one.lives_on_in, left)))


def _but_for_a_change(element: Element, changes: list[tuple[Record, Record]]) -> Iterator[Vanished]:
    """Today's records, with one change undone. So it does not help to make the change before a record is entered."""
    case = element.case
    reissued = {
        withdrawal.lineage: (
            withdrawal,
            case.with_reissued({truck: frozenset([withdrawal.lineage]) for truck in trucks}),
        )
        for withdrawal, trucks in former_tickets(element, case).items()
    }
    for withdrawal, view in reissued.values():
        yield from (Vanished(one, withdrawal) for one in _removed(element, view, case, withdrawal, withdrawal))
    for old, new in (pair for pair in changes if pair[1].takes_back(pair[0])):
        if isinstance(old, _FINDINGS):
            former = reissued.get(case.lineage_of(getattr(old, "delivery", None) or ""))
            view, found = former[1] if former else case, _as_found(old, new)
            removed = _removed(element, view.with_restored(found), view.with_restored(new), old, new)
        elif isinstance(old, _YARDSTICKS) and not new.withdrawn:
            removed = _removed(element, case.with_restored(old), case.with_restored(new), old, new)
            if removed and not _stood_at_the_pour(element, old, new):
                removed = [one for one in removed if any(test.place < new.place for test in _tests_of(one, case))]
        else:
            continue
        yield from (Vanished(failure, new) for failure in removed)


def _as_found(old: Record, new: Record) -> Record:
    """What a receipt said of a truck holds wherever a correction then put that truck."""
    if isinstance(old, Receipt) and isinstance(new, Receipt):
        return old.model_copy(update={"walls": old.walls | new.walls})
    return old


def _stood_at_the_pour(element: Element, old: Record, new: Record) -> bool:
    """By the log's own times or, for a pour that is entered afterwards, by the order of entry."""
    if element.began_at and old.signed_at <= element.began_at < new.signed_at:
        return True
    return replace(element, case=element.case.before(new)).holds_concrete


def _tests_of(failure: Failure, case: Case) -> list[Record]:
    """The tests that failed. A line about batch weights cites only their ticket."""
    cited = failure.line.records
    weighed = (
        batch
        for one in cited
        if Batch in failure.obligation.accounts_for
        for batch in case.under(Batch, "delivery", one)
    )
    return [*(one for one in cited if isinstance(one, _FINDINGS)), *weighed]


def _taken_away(element: Element, changes: list[tuple[Record, Record]]) -> Iterator[Vanished]:
    """Such as a truck without its wash-out that is taken off the wall."""
    case, wall = element.case, element.wall.id
    for old, new in changes:
        leaves_wall = wall in getattr(old, "walls", ()) and wall not in getattr(new, "walls", ())
        if (new.withdrawn or leaves_wall) and not isinstance(new, _SECOND_WORDS):
            before, after = (_open_lines(replace(element, case=view)) for view in (case.before(new), case.after(new)))
            if before is None or after is None:
                continue
            for name, lines in before.items():
                left = {one.subject() for one in after.get(name, ())}
                # Where other open lines take their place, evidence must still be added.
                if left <= {one.subject() for one in lines}:
                    yield from (Vanished(one, new) for one in lines if one.subject() not in left)


def _open_lines(element: Element) -> dict[str, list[Failure]] | None:
    """By obligation, or None without concrete in the wall."""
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
