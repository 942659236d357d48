"""A failure, and the second person's word on the change that made it vanish."""

import hashlib
import json
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from apps.cases.case import Case
from apps.cases.kinds.answers import ChangeConfirmation
from apps.cases.kinds.site import Receipt
from apps.cases.record import Record
from apps.rulebooks.lines import Line, Status
from apps.rulebooks.obligation import Obligation

AUDITOR = "auditor"


@dataclass(frozen=True)
class Failure:
    """A failed line, or an open one that must not simply go away."""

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

    def lives_on_in(self, other: "Failure") -> bool:
        """Whether the same evidence still fails the same obligation there, perhaps with more."""
        cited = {record.lineage for record in other.line.records}
        return other.obligation.name == self.obligation.name and self.line.records[0].lineage in cited


@dataclass(frozen=True)
class Vanished:
    failure: Failure
    change: Record

    def confirmed_like(self, case: Case) -> Record:
        """Whoever may sign this record confirms: the owner of the failed evidence, if they can read the change."""
        line = self.failure.line
        evidence = line.records[0] if line.status == Status.FAIL else self.change
        # Another customer, who once had the truck, knows nothing of this wall.
        is_stranger = isinstance(evidence, Receipt) and evidence.organisation != case.wall().organisation
        is_others = evidence.organisation != self.change.organisation and not is_stranger
        return evidence if is_others and self.change.is_shared else self.change

    def confirmation(self, case: Case) -> ChangeConfirmation | None:
        """One by a second person, if there is one."""
        workplaces = {case.wall().project, *case.statement.plants}
        found = [
            word
            for word in case.current(ChangeConfirmation)
            if word.change == self.change.id
            and (word.organisation == self.confirmed_like(case).organisation or word.mandate_for in workplaces)
            and (word.alone or word.signed_by not in (self.change.signed_by, self.change.created_by))
        ]
        return min(found, key=lambda word: word.alone, default=None)
