"""Who may confirm a change that removed a failure, and which changes wait for a user."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db.models import UUIDField, Value

from apps.accounts.models import Mandate, Membership, User, Workplace
from apps.accounts.roles import Role
from apps.designs.models import Wall
from apps.judge.judgement import Change, Judgement
from apps.ledger.models import Record
from apps.ledger.selectors import authors_of
from apps.pours.models import Receipt
from apps.verdicts.models import AwaitedConfirmation, StaleMark
from apps.verdicts.selectors import MOST_JUDGED_ON_READING, judgements_of


@dataclass(frozen=True)
class Confirmer:
    """The capacity in which a user can confirm."""

    organisation: UUID
    mandate_for: Workplace | None = None
    alone: bool = False


def unconfirmed(judgement: Judgement, change: UUID) -> list[Change]:
    """One for each organisation whose word is awaited."""
    return [one for one in judgement.changes if one.record.id == str(change) and one.confirmation is None]


def confirmer_of(waiting: Iterable[Change], change: Record, wall: Wall, user: User) -> Confirmer | None:
    """A colleague who had no hand in the change; its author, if there is none; or the surveillance body."""
    authors = authors_of(change)
    for one in waiting:
        model: Any = apps.get_model(one.confirmed_like.kind)
        organisation = UUID(one.confirmed_like.organisation)
        if organisation in user.scope.holding(model.writers):
            if user.pk not in authors:
                return Confirmer(organisation)
            if _signers(organisation, model.writers) <= authors:
                return Confirmer(organisation, alone=True)
    if user.pk in authors or not user.scope.audited or not change.is_visible_to(user):
        return None
    plants = Receipt.unscoped.filter(walls=wall).values_list("delivery__plant", flat=True)
    mandates = Mandate.unscoped.filter(
        Mandate.in_force(), body__in=user.scope.holding([Role.AUDITOR]), workplace__in=[wall.project_id, *plants]
    )
    # The plant's mandate first: it reaches the walls of every customer.
    mandate = min(
        mandates.select_related("workplace"), key=lambda one: one.workplace_id == wall.project_id, default=None
    )
    return mandate and Confirmer(mandate.body_id, mandate.workplace)


def _signers(organisation: UUID, roles: Iterable[str]) -> set[UUID]:
    members = Membership.unscoped.filter(organisation=organisation, active=True, user__is_active=True)
    return {user for user, held in members.values_list("user", "roles") if set(held) & set(roles)}


def changed_record(change: Change) -> Record:
    model: Any = apps.get_model(change.record.kind)
    return model.unscoped.get(pk=change.record.id)


class Waiting:
    """The walls that a user can see and that wait for a confirmation, by the change's id.

    A wall that is marked as stale is judged here, so that a change shows before the worker has stored it.
    """

    def __init__(self, user: User, **narrowed: Any) -> None:
        """`narrowed` filters the stored `AwaitedConfirmation`s."""
        stored = AwaitedConfirmation.unscoped.filter(**narrowed)
        nothing = Value(None, output_field=UUIDField())
        rows = list(stored.values_list("wall", "change").union(StaleMark.unscoped.values_list("wall", nothing)))
        among = stored.values("wall").union(StaleMark.unscoped.values("wall"))
        self.walls: dict[UUID, Wall] = Wall.visible_to(user).filter(pk__in=among).in_bulk() if rows else {}
        self._rows = [(wall, change) for wall, change in rows if wall in self.walls]
        marked = sorted(wall for wall, change in self._rows if change is None)
        self._judged = _judgements(marked[:MOST_JUDGED_ON_READING])

    @cached_property
    def by_change(self) -> dict[UUID, list[Wall]]:
        found: dict[UUID, set[UUID]] = defaultdict(set)
        for wall, change in self._rows:
            if change and wall not in self._judged:
                found[change].add(wall)
        for wall, judgement in self._judged.items():
            for one in (one for one in judgement.changes if one.confirmation is None):
                found[UUID(one.record.id)].add(wall)
        return {change: sorted((self.walls[pk] for pk in own), key=str) for change, own in found.items()}

    def judgements(self, walls: Collection[Wall]) -> dict[UUID, Judgement]:
        self._judged |= _judgements([wall.pk for wall in walls if wall.pk not in self._judged])
        return {wall.pk: self._judged[wall.pk] for wall in walls}


def _judgements(walls: Collection[UUID]) -> dict[UUID, Judgement]:
    return {wall: judgement for wall, (judgement, _summary) in judgements_of(walls).items()} if walls else {}


@dataclass(frozen=True)
class Awaiting:
    """A change that a user can confirm, with one of the walls that wait for it."""

    change: Record
    # Empty for another party's record, whose name the user may not be allowed to read.
    label: str
    wall: Wall
    wall_count: int


def awaiting(user: User) -> Iterator[Awaiting]:
    """The oldest change first."""
    own = user.scope.organisations
    waiting = Waiting(user, **{} if user.scope.audited else {"organisation__in": own})
    by_change = waiting.by_change
    judged = waiting.judgements([walls[0] for walls in by_change.values()])
    found = []
    for pk, walls in by_change.items():
        if cited := next((one for one in judged[walls[0].pk].changes if one.record.id == str(pk)), None):
            found.append((changed_record(cited), cited.record.label, walls))
    for change, label, walls in sorted(found, key=lambda one: (one[0].signed_at, one[0].pk)):
        wanted = unconfirmed(judged[walls[0].pk], change.pk)
        if wanted and (confirmer := confirmer_of(wanted, change, walls[0], user)):
            is_readable = change.organisation_id in own or confirmer.mandate_for
            yield Awaiting(change, label if is_readable else "", walls[0], len(walls))
