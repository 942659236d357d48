"""An obligation, and the rulebook that lays it on a wall."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Any, Generic, TypeVar

from apps.cases.case import Case
from apps.cases.kinds.plant import Mix
from apps.cases.record import Record
from apps.engineering.calculator import Clause
from apps.engineering.text import Text
from apps.rulebooks.element import Element
from apps.rulebooks.lines import Line, Outcome, Party, Status, unproven
from apps.rulebooks.periods import Plan

SubjectT = TypeVar("SubjectT")
Rule = Callable[[SubjectT, Case], Outcome]


class Topic(StrEnum):
    """The checks of a wall's page, in their order. Each gathers the lines of some obligations."""

    CALCULATION = "calculation"
    CONCRETE = "concrete"
    RISE = "rise"
    DELIVERIES = "deliveries"
    WASHOUTS = "washouts"
    BEAM_SERIES = "beam_series"
    PERFORMANCE_CLASS = "performance_class"
    CONSISTENCY = "consistency"
    CUBES = "cubes"
    PRODUCTION = "production"
    CURING = "curing"
    SURVEILLANCE = "surveillance"
    LEDGER = "ledger"


@dataclass(frozen=True)
class Obligation(Generic[SubjectT]):
    """One thing that must be shown of each of its subjects. It is open until a line says otherwise."""

    name: str
    title: Text
    topic: Topic
    clause: Clause
    owed_by: Party
    # Gives its subjects: the wall, its loads, its testing periods, or the days on which its mixes were made.
    on: Callable[[Element], Sequence[SubjectT]]
    rule: Rule[SubjectT]
    # It must use or exclude each current record of these kinds that concerns the wall.
    accounts_for: tuple[type[Record], ...]
    # Kinds of which a further record can lift its failure, as more cubes can raise a mean.
    lifted_by: tuple[type[Record], ...]
    # Whether it is met where there is nothing to apply it to.
    optional: bool

    def lines(self, element: Element) -> list[Line]:
        subjects = self.on(element)
        if not subjects and not self.optional:
            return [unproven("no-concrete").owed(by=Party.SITE)]
        return list(dict.fromkeys(line for subject in subjects for line in self.of(subject, element.case)))

    def of(self, subject: SubjectT, case: Case) -> list[Line]:
        found = list(self.rule(subject, case))
        decided = any(line.status.verdict or line.status == Status.NOT_APPLICABLE for line in found)
        return found if decided or self.optional else [*found, unproven("nothing-shown", duty=self.title)]


def obligation(
    title: Text,
    *,
    on: Callable[[Element], Sequence[SubjectT]],
    topic: Topic,
    clause: Clause,
    owed_by: Party,
    accounts_for: Iterable[type[Record]] = (),
    lifted_by: Iterable[type[Record]] = (),
    optional: bool = False,
) -> Callable[[Rule[SubjectT]], Obligation[SubjectT]]:
    """The function's name is stored with judgements and decisions, so it must not change."""

    def declare(rule: Rule[SubjectT]) -> Obligation[SubjectT]:
        kinds = tuple(accounts_for), tuple(lifted_by)
        return Obligation(rule.__name__, title, topic, clause, owed_by, on, rule, *kinds, optional)

    return declare


@dataclass(frozen=True)
class Rulebook:
    """`version` rises whenever the same records would give other lines."""

    name: str
    version: int
    title: Text
    applies_to: Callable[[Element], bool]
    obligations: tuple[Obligation[Any], ...]
    plans: tuple[Plan, ...] = ()
    # Obligations of the rulebooks before it that it takes the place of.
    replaces: tuple[Obligation[Any], ...] = ()
    # The last day of an approval.
    expired_on: date | None = None
    # Whether it governs the making of a mix, whatever that is for.
    applies_to_mix: Callable[[Mix], bool] = lambda mix: False
    # What it asks of the plant besides. These show in the plant's papers, lapses and audit, and bear on no wall.
    plant_duties: tuple[Obligation[Any], ...] = ()
