"""Who may read what. A scoped model has no `objects`: a query either takes a user or says `unscoped`."""

import uuid
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self, TypeVar, final
from zoneinfo import ZoneInfo

from django.db import models
from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.urls import reverse

from apps.accounts.roles import Role

ResultT = TypeVar("ResultT")


@dataclass(frozen=True)
class Scope:
    """A user's roles by organisation, and the plants and projects that they hold a mandate for."""

    roles: Mapping[uuid.UUID, frozenset[str]]
    audited: frozenset[uuid.UUID]
    # The ids of the only rows in question, where they are known. A rule may save itself work by them.
    among: Any = None
    # What was found out during a request that only reads. None anywhere else, where a write could outdate it.
    memory: dict[Hashable, Any] | None = field(default=None, compare=False)

    def once(self, work: Callable[["Scope"], ResultT]) -> ResultT:
        """`work` must not depend on `among`."""
        if self.memory is None:
            return work(self)
        if work not in self.memory:
            self.memory[work] = work(self)
        return self.memory[work]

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
        rows = cls.visible_to(user, among=[pk])
        if user.scope.memory is None:
            return get_object_or_404(rows)
        row = get_object_or_404(cls.for_reading(rows))
        user.scope.memory[cls, row.pk] = True
        return row

    @classmethod
    def for_reading(cls, rows: Any) -> Any:
        """Fetches with them what their pages name."""
        return rows.select_related(*cls.named_relations()) if cls.named_relations() else rows

    @classmethod
    def named_relations(cls) -> list[str]:
        """The relations that a row's own page follows."""
        return [one.name for one in cls._meta.fields if one.is_relation and one.name in ("organisation", "project")]

    @classmethod
    def is_plainly_visible(cls, pk: uuid.UUID, organisation: uuid.UUID, scope: Scope) -> bool:
        """Where that is known without a query. It is not for a model with an `owned` of its own."""
        return cls.owned.__qualname__ == Scoped.owned.__qualname__ and organisation in scope.roles

    def is_visible_to(self, user: Any) -> bool:
        return self.pk in seen_among([self], user)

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


def seen_among(rows: Iterable[Any], user: Any) -> set[uuid.UUID]:
    """The ids of those that the user may see, in at most one query. A row may be a stand-in with `_meta`."""
    scope: Scope = user.scope
    known = {} if scope.memory is None else scope.memory
    asked = {(row._meta.model, row.pk): row.organisation_id for row in rows}
    unknown: dict[Any, list[uuid.UUID]] = defaultdict(list)
    for (model, pk), organisation in asked.items():
        if model.is_plainly_visible(pk, organisation, scope):
            known[model, pk] = True
        elif (model, pk) not in known:
            unknown[model].append(pk)
    if unknown:
        first, *others = (
            model.visible_to(user, among=ids).order_by().values_list("pk", models.Value(place))
            for place, (model, ids) in enumerate(unknown.items())
        )
        found = set(first.union(*others, all=True) if others else first)
        for place, (model, ids) in enumerate(unknown.items()):
            known.update(((model, pk), (pk, place) in found) for pk in ids)
    return {pk for model, pk in asked if known[model, pk]}
