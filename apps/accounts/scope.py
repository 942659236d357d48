"""Who may read what. A scoped model has no `objects`: a query either takes a user or says `unscoped`."""

import uuid
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self, final
from zoneinfo import ZoneInfo

from django.db import models
from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.urls import reverse

from apps.accounts.roles import Role


@dataclass(frozen=True)
class Scope:
    """A user's roles by organisation, and the plants and projects that they hold a mandate for."""

    roles: Mapping[uuid.UUID, frozenset[str]]
    audited: frozenset[uuid.UUID]
    # The ids of the only rows in question, where they are known. A rule may save itself work by them.
    among: Any = None

    @property
    def organisations(self) -> list[uuid.UUID]:
        return list(self.roles)

    def holding(self, roles: Iterable[str]) -> list[uuid.UUID]:
        wanted = set(roles)
        return [organisation for organisation, held in self.roles.items() if held & wanted]


Rule = Callable[[Scope], Q]
_SHARED: dict[type, Rule] = {}


def shares(model: type["Scoped"]) -> Callable[[Rule], Rule]:
    """Declare which rows of `model` others may read. Without a rule, only their own organisation does."""

    def declare(rule: Rule) -> Rule:
        _SHARED[model] = rule
        return rule

    return declare


class Scoped(models.Model):
    """A row that belongs to an organisation."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    unscoped: ClassVar[Any] = models.Manager()

    # Every subclass has an organisation, in which these roles may write it.
    organisation: Any
    organisation_id: Any
    writers: ClassVar[tuple[Role, ...]] = (Role.ADMIN,)
    # Whether a route with the model's name shows it.
    has_page: ClassVar[bool] = True

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        return reverse(self._meta.model_name, args=[self.pk])

    @classmethod
    def owned(cls, scope: Scope) -> Q:
        return Q(organisation__in=scope.organisations)

    @classmethod
    def shared(cls, scope: Scope) -> Q:
        return _SHARED[cls](scope) if cls in _SHARED else Q(pk__in=[])

    @classmethod
    @final
    def visible_to(cls, user: Any, *, among: Any = None) -> Any:
        """`among` takes ids, and is quicker than filtering by them afterwards."""
        scope = replace(user.scope, among=among)
        if among == [] or not (scope.roles or scope.audited):
            return cls.unscoped.none()
        rows = cls.unscoped.filter(cls.owned(scope) | cls.shared(scope))
        return rows if among is None else rows.filter(pk__in=among)

    @classmethod
    def find(cls, user: Any, pk: uuid.UUID) -> Self:
        """The row, or 404 whether it is missing or merely not theirs."""
        return get_object_or_404(cls.visible_to(user, among=[pk]))

    def is_visible_to(self, user: Any) -> bool:
        return self.visible_to(user, among=[self.pk]).exists()

    def is_writable_by(self, user: Any) -> bool:
        return self.organisation_id in user.scope.holding(self.writers)

    @property
    def parent(self) -> Any:
        """What this stands under in the breadcrumbs."""
        return None

    @property
    def zone(self) -> ZoneInfo:
        """The zone in which its times are typed and shown."""
        return (self.parent or self.organisation).zone
