"""Judges as much of a wall as one party's dossier shows, and finds out which obligations needed more.

No table says what an obligation reads: each is run, and the kinds of record that it asks for are noted. One that
asks for no withheld kind would have got the same answers from the whole case, so its lines must be the same.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property, partial
from typing import Any, Self, cast

from apps.cases.case import Case, RecordT
from apps.cases.kinds.site import Receipt
from apps.cases.record import Id, Record
from apps.engineering.calculator import Requirement
from apps.judge.judgement import Judgement
from apps.judge.judging import judge
from apps.proof.walls.stated import Withheld
from apps.proof.walls.withholding import BLIND_TO
from apps.rulebooks.element import Element
from apps.rulebooks.obligation import Obligation
from apps.rulebooks.table import obligations_of


class ShownCase(Case):
    def __init__(self, case: Case, withheld: Collection[Withheld]) -> None:
        super().__init__(case.statement, case.records)
        self.withheld = frozenset(withheld)
        self.blind_to = frozenset(kind for part in withheld for kind in BLIND_TO.get(part, ()))
        self.asked_for: set[type[Record]] = set()
        self.is_past = False

    def before(self, change: Record) -> Self:
        return super().before(change)._view(is_past=True)

    def after(self, change: Record) -> Self:
        return super().after(change)._view(is_past=True)

    def version(self, kind: type[RecordT], id: Id) -> RecordT:
        """A withheld record proves nothing, just as a withdrawn one."""
        self.asked_for.add(kind)
        if kind in self.blind_to and self.find(id) is None:
            known: dict[str, Any] = {"id": id, "lineage": id, "withdrawn": True}
            return cast(RecordT, kind.model_construct(**known))
        return super().version(kind, id)

    def signed(self, kind: type[RecordT]) -> list[RecordT]:
        self.asked_for.add(kind)
        return super().signed(kind)

    def current(self, kind: type[RecordT]) -> list[RecordT]:
        self.asked_for.add(kind)
        return super().current(kind)

    def under(self, kind: type[RecordT], relation: str, parent: Record) -> list[RecordT]:
        self.asked_for.add(kind)
        return super().under(kind, relation, parent)


@dataclass(frozen=True)
class SuppliedElement(Element):
    """As a plant knows a wall: by the receipts of its trucks, and by the requirement that it is told."""

    case: ShownCase
    stated: Requirement | None

    @cached_property
    def requirement(self) -> Requirement | None:
        """Of the past it is not known. What failed without any requirement failed under every one."""
        return None if self.case.is_past else self.stated

    def entries(self, kind: type[RecordT]) -> list[RecordT]:
        return self.case.current(kind) if kind is Receipt else super().entries(kind)


@dataclass(frozen=True)
class Shown:
    element: Element
    judgement: Judgement
    asked_for: Mapping[Obligation[Any], frozenset[type[Record]]]


def judge_shown(case: ShownCase, as_of: datetime, stated: Requirement | None) -> Shown:
    """The `stated` requirement is used only where the calculations are withheld."""
    element_of: Any = partial(SuppliedElement, stated=stated) if Withheld.SITE in case.withheld else Element
    today = as_of.astimezone(case.wall().zone).date()
    element, asked_for = element_of(case, today), {}
    for obligation in obligations_of(element):
        case.asked_for.clear()
        # A new element for each, since one remembers what it has read.
        obligation.lines(replace(element))
        asked_for[obligation] = frozenset(case.asked_for)
    return Shown(element, judge(case, as_of, element_of=element_of), asked_for)
