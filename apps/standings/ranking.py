"""Verdicts of deliveries and series as expressions, so that a list is filtered and sorted by them over all its rows."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Case, CharField, Exists, Expression, F, OuterRef, Q, Value, When

from apps.accounts.models import User
from apps.engineering.calculator import Verdict
from apps.standings.models import StoredDelivery, StoredSeries
from apps.standings.selectors import Afresh, TruckStanding, needs_no_standing, uses_seen_by

# A list works out at most so many stale rows itself. Any more wait for the worker, and count as open.
MOST_RENEWED_ON_READING = 100


def with_renewed(renewed: Mapping[UUID, Verdict | None], *otherwise: When) -> Expression:
    """A row that is neither renewed nor matched by `otherwise` is open."""
    rows = {verdict: [pk for pk, own in renewed.items() if own == verdict] for verdict in set(renewed.values())}
    known = (When(pk__in=ids, then=Value(verdict.value if verdict else "")) for verdict, ids in rows.items())
    return Case(*known, *otherwise, default=Value(Verdict.OPEN.value), output_field=CharField())


def stored_series_verdict(user: User) -> When:
    """The worst of its own, and of those for each wall and order that the user may see."""
    uses = uses_seen_by(user).filter(series=OuterRef("lineage"))
    worst = Case(
        *(
            When(Q(stored_standing__verdict=verdict) | Exists(uses.filter(verdict=verdict)), then=Value(verdict))
            for verdict in (Verdict.FAIL.value, Verdict.OPEN.value)
        ),
        default=F("stored_standing__verdict"),
        output_field=CharField(),
    )
    return When(StoredSeries.holds(), then=worst)


class DeliveryVerdicts:
    """Of all deliveries of a query, however many."""

    def __init__(self, deliveries: Any, user: User) -> None:
        self._deliveries, self._user = deliveries, user

    @cached_property
    def _stale(self) -> list[UUID]:
        is_known = Case(When(StoredDelivery.holds() | needs_no_standing(), then=True), default=False)
        stale = self._deliveries.alias(is_known=is_known).filter(is_known=False)
        return list(stale.values_list("pk", flat=True)[: MOST_RENEWED_ON_READING + 1])

    @cached_property
    def _renewed(self) -> dict[UUID, TruckStanding]:
        return Afresh(self._stale[:MOST_RENEWED_ON_READING], self._user).standings() if self._stale else {}

    @property
    def has_waiting(self) -> bool:
        return len(self._stale) > MOST_RENEWED_ON_READING

    def verdict(self, test: str) -> Expression:
        """`test` is "washout" or "series"."""
        return with_renewed(
            {pk: getattr(standing, test) for pk, standing in self._renewed.items()},
            When(StoredDelivery.holds(), then=F(f"stored_standing__{test}")),
            When(needs_no_standing(), then=Value("")),
        )
