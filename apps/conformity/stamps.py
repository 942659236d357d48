"""A hash of the state of everything that a workplace's lapses and audit are worked out from.

Nothing has to remember to mark a snapshot stale: any signature by a party to the workplace changes its stamp.
"""

from hashlib import sha256
from uuid import UUID

from django.db.models import Count, OuterRef, Q, Subquery, Sum, TextField
from django.db.models.functions import Cast, Length
from django.utils import timezone

from apps.accounts.models import Mandate, Organisation, Workplace
from apps.conformity.lapses.production import today_at
from apps.conformity.models import Finding
from apps.judge.versions import VERSION
from apps.ledger.completeness import plainly_incomplete_ledgers
from apps.ledger.models import Entry, Verification
from apps.plant.models import Supply


def stamp_of(workplace: Workplace) -> str:
    """It also changes with every hour, for what falls due in a partner's time zone."""
    supplies = Supply.unscoped.filter(Q(plant=workplace.pk) | Q(project=workplace.pk))
    trade = list(supplies.order_by("pk").values_list("organisation", "plant__organisation", "active"))
    parties = {workplace.organisation_id, *(party for *ends, _active in trade for party in ends)}
    mandates = Mandate.unscoped.filter(organisation__in=parties).order_by("pk")
    oversight = list(mandates.values_list("body", "workplace", "starts_on", "ends_on", "ended_at"))
    signers = parties | {body for body, *_terms in oversight}
    state = [
        (VERSION, today_at(workplace), _hour()),
        trade,
        oversight,
        _ledgers(signers),
        sorted(plainly_incomplete_ledgers(signers)),
        # Names, and what an outside customer ordered, are not signed.
        Workplace.unscoped.filter(organisation__in=parties).aggregate(Count("pk"), Sum("version")),
        # A review opens them some time after the signature.
        Finding.unscoped.filter(workplace=workplace).aggregate(
            Count("pk"), Sum("round"), size=Sum(Length(Cast("deliveries", TextField())))
        ),
    ]
    return sha256(repr(state).encode()).hexdigest()


def _hour() -> str:
    return f"{timezone.now():%Y-%m-%d %H}"


def _ledgers(organisations: set[UUID]) -> list[tuple[object, ...]]:
    """The head of each, and its last verification."""
    head = Entry.unscoped.filter(organisation=OuterRef("pk")).order_by("-number").values("hash")[:1]
    verified = Verification.unscoped.filter(organisation=OuterRef("pk")).order_by("-created_at").values("pk")[:1]
    rows = Organisation.unscoped.filter(pk__in=organisations).order_by("pk")
    return list(rows.values_list("pk", "name", Subquery(head), Subquery(verified)))
