"""The ledgers as they stood when a dossier was begun.

People go on signing while it is built. Its verdicts must follow from its records, so both stop at the same entries.
"""

from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Q, Subquery
from django.utils import timezone

from apps.accounts.models import Organisation
from apps.cases.case import Case
from apps.cases.kinds import decode
from apps.cases.kinds.design import WallData
from apps.cases.kinds.plant import Delivery
from apps.cases.record import Id, Record
from apps.cases.statement import WallFacts
from apps.engineering.z_71_2_34.periods import Frequency
from apps.judge.source import Span
from apps.ledger import canonical, keys
from apps.ledger.models import Entry
from apps.verdicts.loading import load_case, organisations_of
from apps.verdicts.source import LedgerSource, rows_of


class Moment:
    def __init__(self) -> None:
        self._lengths = _lengths(Organisation.unscoped.all())
        self.at = timezone.now().replace(microsecond=0)
        # The ledgers that are known to have grown since, with their lengths then.
        self._grown: dict[UUID, int] = {}

    def head_of(self, organisation: Organisation) -> dict[str, Any] | None:
        last = Entry.unscoped.filter(organisation=organisation, number=self._lengths.get(organisation.pk, 0))
        head = last.values("number", "hash", "signature").first()
        return head and {"organisation": str(organisation.pk), **head, "public_key": keys.public_key()}

    def cases(self, walls: Collection[UUID]) -> list[Case]:
        """They are read again if one of their ledgers grew unnoticed."""
        while True:
            source = _Until(self._grown) if self._grown else LedgerSource()
            cases = [load_case(wall, source) for wall in walls]
            signers = Organisation.unscoped.filter(pk__in={id for case in cases for id in organisations_of(case)})
            then = {
                id: self._lengths.get(id, 0) for id, now in _lengths(signers).items() if now > self._lengths.get(id, 0)
            }
            if then.keys() <= self._grown.keys():
                return cases
            self._grown |= then


def _lengths(organisations: Any) -> dict[UUID, int]:
    last = Entry.unscoped.filter(organisation=OuterRef("pk")).order_by("-number").values("number")[:1]
    return {id: number or 0 for id, number in organisations.order_by().values_list("pk", Subquery(last))}


class _Until(LedgerSource):
    def __init__(self, lengths: Mapping[UUID, int]) -> None:
        super().__init__()
        later = Q.create([Q(organisation=id, number__gt=length) for id, length in lengths.items()], connector=Q.OR)
        self._later = Entry.unscoped.filter(later).values("record_id")

    def rows(self, kind: type[Record]) -> Any:
        return rows_of(kind).exclude(pk__in=self._later)

    def walls(self, ids: Collection[Id]) -> dict[Id, WallFacts]:
        """A wall that was edited since has the data that was signed before, or else its first."""
        found = dict(super().walls(ids))
        for row in rows_of(WallData).filter(pk__in=self._later, wall__in=ids).order_by("-revision"):
            data: Any = decode(canonical.content_of(row.supersedes or row))
            found[data.wall] = data.facts
        return found

    def whole_periods(self, mix: Id, frequency: Frequency, first: datetime, last: datetime) -> Span:
        """The cached starts of periods count the later tickets too."""
        span = super().whole_periods(mix, frequency, first, last)
        later = rows_of(Delivery).filter(Q(mix__lineage=mix) | Q(supersedes__mix__lineage=mix), pk__in=self._later)
        return (None, None) if later.exists() else span
