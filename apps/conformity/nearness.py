"""How a user stands to other parties. "Near" them are the projects and plants that their organisations own or audit."""

from collections.abc import Callable, Collection
from functools import wraps
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from apps.accounts.models import Workplace
from apps.accounts.scope import Scope
from apps.designs.models import Project
from apps.lab.periods.days import Days
from apps.plant.models import Delivery, Mix, Plant, Supply
from apps.standings.models import SharedSample, StaleDay


def _built_once(build: Callable[[Scope], Any]) -> Callable[[Scope], Any]:
    """For a subquery that many rules share. Building it takes longer than the database takes to answer it."""
    return wraps(build)(lambda scope: scope.once(build))


@_built_once
def near(scope: Scope) -> Any:
    return Workplace.unscoped.filter(Q(organisation__in=scope.organisations) | Q(pk__in=scope.audited)).values("pk")


def _plants_around(scope: Scope) -> list[Any]:
    """The near plants, and other organisations' plants that supply near projects."""
    supplies = Exists(_supplies_near(scope).filter(plant=OuterRef("pk")))
    around = Q(organisation__in=scope.organisations) | Q(pk__in=scope.audited) | Q(supplies=True)
    is_stale = Exists(Mix.unscoped.filter(plant=OuterRef("pk"), lineage__in=StaleDay.unscoped.values("mix")))
    plants = Plant.unscoped.annotate(supplies=supplies, is_stale=is_stale).filter(around)
    return list(plants.order_by().values_list("pk", "organisation", "supplies", "is_stale", named=True))


def own_plants(scope: Scope) -> list[UUID]:
    return [one.pk for one in scope.once(_plants_around) if one.organisation in scope.roles]


def near_plants(scope: Scope) -> list[UUID]:
    """As a list, since they are few, and without any the rules that name them fall away."""
    return [one.pk for one in scope.once(_plants_around) if one.organisation in scope.roles or one.pk in scope.audited]


def suppliers(scope: Scope) -> list[UUID]:
    """Other organisations' plants that supply near projects, or did."""
    return [one.pk for one in scope.once(_plants_around) if one.supplies]


def _supplied_by(plants: Collection[UUID]) -> Any:
    """An ended supply still counts once the plant has delivered: it must be able to follow its concrete."""
    delivered = Exists(Delivery.unscoped.filter(plant=OuterRef("plant"), project=OuterRef("project")))
    return Supply.unscoped.filter(Q(active=True) | delivered, plant__in=plants).values("project")


@_built_once
def _supplied_by_audited(scope: Scope) -> Any:
    return _supplied_by(scope.audited)


@_built_once
def _outside_customers_of_audited(scope: Scope) -> Any:
    producers = Workplace.unscoped.filter(pk__in=scope.audited).values("organisation")
    served = Exists(Delivery.unscoped.filter(plant__in=scope.audited, project=OuterRef("pk")))
    return Project.unscoped.filter(served, organisation__in=producers).exclude(customer="").values("pk")


def audited(scope: Scope, project: str, *, plants: Collection[UUID] | None = None) -> Q:
    """Projects under a mandate of their own, or served by a plant that is. `plants` must include those."""
    within = f"{project}__in"
    if plants is None or set(plants) == scope.audited:
        supplied = Q(**{within: _supplied_by_audited(scope)}) if scope.audited else Q(pk__in=[])
    else:
        supplied = Q(**{within: _supplied_by(plants)}) if plants else Q(pk__in=[])
    if not scope.audited:
        return supplied
    return Q(**{within: scope.audited}) | supplied | Q(**{within: _outside_customers_of_audited(scope)})


@_built_once
def delivered_mixes(scope: Scope) -> Any:
    """The lineages of the mixes that other organisations' plants delivered to near projects."""
    delivered = Delivery.unscoped.signed().filter(mix=OuterRef("pk"), project__in=near(scope))
    return Mix.unscoped.filter(Exists(delivered), plant__in=suppliers(scope)).values("lineage")


@_built_once
def _supplies_near(scope: Scope) -> Any:
    return Supply.unscoped.filter(project__in=near(scope)).exclude(plant__organisation__in=scope.organisations)


def to_near_projects(scope: Scope, project: str) -> Q:
    """What the user's own plants delivered is theirs anyway, so most plants need no such rule."""
    supplied = _supplies_near(scope).values("project")
    others = Q(**{f"{project}__in": supplied}) if suppliers(scope) else Q(pk__in=[])
    return Q(**{f"{project}__in": scope.audited}) | others


def received_samples(scope: Scope, model: Any, periods_on: Callable[[Days], Any], of: Callable[[Any], Any]) -> Any:
    """The lineages of the samples in the periods of what suppliers delivered. Stored, unless any of that is stale."""
    if not suppliers(scope):
        return []
    if any(one.supplies and one.is_stale for one in scope.once(_plants_around)):
        return [sample for period in _received_periods(scope, model, periods_on) for sample in of(period)]
    return SharedSample.unscoped.filter(project__in=_supplies_near(scope).values("project")).values("sample")


def _received_periods(scope: Scope, model: Any, periods_on: Callable[[Days], Any]) -> set[Any]:
    """The periods that deliveries to near projects from other organisations' plants fall in."""
    projects = _supplies_near(scope).values("project")
    deliveries = Delivery.unscoped.current().filter(project__in=projects).exclude(organisation__in=scope.organisations)
    if scope.among is None:
        rows = list(deliveries.values_list("lineage", "mix__lineage", "loaded_at"))
        periods = periods_on(Days((mix, at.date(), at.date()) for _key, mix, at in rows))
        return {period for key, _mix, _at in rows if (period := periods.of_delivery(key))}
    versions = model.unscoped.filter(lineage__in=model.unscoped.filter(pk__in=scope.among).values("lineage"))
    days = Days((mix, day, day) for mix, day in versions.values_list("mix__lineage", "cast_on"))
    periods = periods_on(days)
    keys = [key for mix in days.spans for period in periods.of_mix(mix) for key in period.deliveries]
    return set(map(periods.of_delivery, deliveries.filter(lineage__in=keys).values_list("lineage", flat=True)))
