"""Every record of a case is used, or excluded for a reason. One that is neither holds the wall open."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.kinds.design import Calculation, WallData
from apps.cases.kinds.plant import Delivery, Mix
from apps.cases.kinds.site import Pour, Reading, Receipt, SiteEntry
from apps.cases.kinds.tests import Sample
from apps.cases.record import Record
from apps.rulebooks.element import Element
from apps.rulebooks.lines import Line, Status
from apps.rulebooks.obligation import Obligation, Topic


@dataclass
class Account:
    used: dict[Topic, set[Record]] = field(default_factory=dict)
    # With the code of the reason.
    excluded: dict[Record, str] = field(default_factory=dict)

    def enter(self, topic: Topic, lines: Iterable[Line]) -> None:
        for line in lines:
            if line.status == Status.EXCLUDED:
                for record in line.records:
                    self.excluded.setdefault(record, line.code)
            else:
                self.used.setdefault(topic, set()).update(line.records, filter(None, [line.about]))

    def close(self, element: Element, applied: list[Obligation[Any]]) -> list[tuple[Obligation[Any], Record]]:
        """Excludes what no rule had to look at. Gives the rest, each with an obligation that should have."""
        case, used = element.case, {record for own in self.used.values() for record in own}
        self.excluded = {record: code for record, code in self.excluded.items() if record not in used}
        reasons, unaccounted = _Reasons(element), []
        responsible = {kind: one for one in applied if one.on(element) for kind in one.accounts_for}
        for record in (one for one in case.signed(Record) if one not in used and one not in self.excluded):
            if code := reasons.of(record) or (type(record) not in responsible and "not-asked"):
                self.excluded[record] = code
            else:
                unaccounted.append((responsible[type(record)], record))
        return unaccounted


class _Reasons:
    """Why a record is none of this wall's evidence, whatever the rules."""

    def __init__(self, element: Element) -> None:
        self._case, self._wall, self._pour = element.case, element.wall.id, element.pour
        self._trucks = {load.ticket.lineage for load in element.loads}
        self._mixes = {mix.lineage for mix in element.mixes}

    def of(self, record: Record) -> str:
        case = self._case
        if record != case.latest(Record, record.id):
            return "superseded"
        if record.withdrawn:
            return "withdrawn"
        if isinstance(record, ChangeConfirmation | Decision):
            return "answers-nothing-here"
        if isinstance(record, WallData):
            return "" if record.wall == self._wall else "other-wall"
        if isinstance(record, Calculation | Pour | Reading | Receipt):
            return "" if self._wall in record.walls else "other-wall"
        if isinstance(record, SiteEntry):
            return "" if self._pour and case.lineage_of(record.pour) == self._pour.lineage else "other-pour"
        return self._of_concrete(record)

    def _of_concrete(self, record: Record) -> str:
        lineage_of = self._case.lineage_of
        ticket = record.lineage if isinstance(record, Delivery) else getattr(record, "delivery", None)
        if ticket and lineage_of(ticket) in self._trucks:
            return ""
        if ticket and not (isinstance(record, Sample) and record.mix):
            return "other-truck"
        mix = record.lineage if isinstance(record, Mix) else getattr(record, "mix", None)
        return "other-mix" if mix and lineage_of(mix) not in self._mixes else ""
