"""Who may confirm a change that removed a failure."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.apps import apps

from apps.accounts.models import Mandate, Membership, Organisation, User, Workplace
from apps.accounts.roles import Role
from apps.designs.models import Wall
from apps.judge.judgement import Change, Judgement
from apps.ledger.models import Record
from apps.ledger.selectors import authors_of
from apps.pours.models import Receipt


@dataclass(frozen=True)
class Confirmer:
    """The capacity in which a user can confirm."""

    organisation: Organisation
    mandate_for: Workplace | None = None
    alone: bool = False


def unconfirmed(judgement: Judgement, change: Record) -> list[Change]:
    """One for each organisation whose word is awaited."""
    return [one for one in judgement.changes if one.record.id == str(change.pk) and one.confirmation is None]


def confirmer_of(waiting: Iterable[Change], change: Record, wall: Wall, user: User) -> Confirmer | None:
    """A colleague who had no hand in the change; its author, if there is none; or the surveillance body."""
    authors = authors_of(change)
    for one in waiting:
        model: Any = apps.get_model(one.confirmed_like.kind)
        signers = _signers(UUID(one.confirmed_like.organisation), model.writers)
        if user.pk in signers and (user.pk not in authors or signers <= authors):
            return Confirmer(Organisation.unscoped.get(pk=one.confirmed_like.organisation), alone=user.pk in authors)
    if user.pk in authors or not change.is_visible_to(user):
        return None
    plants = Receipt.unscoped.filter(walls=wall).values_list("delivery__plant", flat=True)
    mandates = Mandate.unscoped.filter(
        Mandate.in_force(), body__in=user.scope.holding([Role.AUDITOR]), workplace__in=[wall.project_id, *plants]
    )
    # The plant's mandate first: it reaches the walls of every customer.
    mandate = min(
        mandates.select_related("body", "workplace"), key=lambda one: one.workplace_id == wall.project_id, default=None
    )
    return mandate and Confirmer(mandate.body, mandate.workplace)


def _signers(organisation: UUID, roles: Iterable[str]) -> set[UUID]:
    members = Membership.unscoped.filter(organisation=organisation, active=True, user__is_active=True)
    return {user for user, held in members.values_list("user", "roles") if set(held) & set(roles)}
