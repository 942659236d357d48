"""Reading ledgers, and a record's history."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Q, QuerySet, Subquery

from apps.accounts.models import Organisation, User, Workplace
from apps.core.display import NOTHING, Fact
from apps.ledger import chain
from apps.ledger.models import Record, Verification
from apps.ledger.verification import Fault


def ledger_keepers(user: User) -> QuerySet[Organisation]:
    """The organisations whose chain a user may verify: their own, and those that they audit."""
    audited = Workplace.unscoped.filter(pk__in=user.scope.audited).values("organisation")
    return Organisation.unscoped.filter(Q(pk__in=user.scope.organisations) | Q(pk__in=audited))


@dataclass(frozen=True)
class LedgerState:
    organisation: Organisation
    head: dict[str, Any] | None
    verification: Verification | None

    @property
    def entries(self) -> int:
        return self.head["number"] if self.head else 0

    @property
    def faults(self) -> list[str]:
        return [str(Fault(**fault)) for fault in self.verification.faults] if self.verification else []

    @property
    def verdict(self) -> str:
        """Open until a verification has seen every entry."""
        if self.faults:
            return "fail"
        return "pass" if self.verification and self.verification.entries == self.entries else "open"


def ledger_state(organisation: Organisation) -> LedgerState:
    last = Verification.unscoped.filter(organisation=organisation).order_by("created_at").last()
    return LedgerState(organisation, chain.head_of(organisation), last)


def damaged_ledgers(organisations: Iterable[UUID]) -> set[UUID]:
    """Those whose last verification found a fault."""
    last = Verification.unscoped.filter(organisation=OuterRef("pk")).order_by("-created_at").values("pk")[:1]
    ids = Organisation.unscoped.filter(pk__in=organisations).annotate(last=Subquery(last)).values("last")
    return {one.organisation_id for one in Verification.unscoped.filter(pk__in=ids) if one.faults}


@dataclass(frozen=True)
class Difference:
    label: str
    old: str
    new: str

    @property
    def changed(self) -> bool:
        return self.old != self.new


def differences(old: Iterable[Fact], new: Iterable[Fact]) -> list[Difference]:
    before, after = (_by_label(facts) for facts in (old, new))
    rows = (Difference(key[0], before.get(key, NOTHING), after.get(key, NOTHING)) for key in after | before)
    return [row for row in rows if (row.old, row.new) != (NOTHING, NOTHING)]


def _by_label(facts: Iterable[Fact]) -> dict[tuple[str, int], str]:
    """Facts that share a label are told apart by their order."""
    found: dict[tuple[str, int], str] = {}
    for fact in facts:
        found[fact.label, sum(label == fact.label for label, _place in found)] = fact.text
    return found


def versions_seen(record: Record, user: User) -> Any:
    return type(record).visible_to(user, among=list(record.versions().values_list("pk", flat=True)))


def history(record: Record, user: User) -> list[tuple[Record, list[Difference]]]:
    """Each version that the user may see, newest first, with what it changed."""
    versions = [record] if record.versions().count() == 1 else list(versions_seen(record, user).order_by("revision"))
    changes = [
        (new, [row for row in differences(old.facts(), new.facts()) if row.changed]) for old, new in pairwise(versions)
    ]
    return [*reversed(changes), (versions[0], [])]
