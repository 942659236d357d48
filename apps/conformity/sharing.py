"""Everything that one party may read of another's. docs/access.md has the same as a table.

"Near" a user are the projects and plants that their organisations own or audit. Drafts are never shared.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import Any, cast
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from apps.accounts.models import Workplace
from apps.accounts.scope import Scope, Scoped, shares
from apps.conformity.models import Closing, Finding, Measure, Notice
from apps.designs.models import Approval, Calculation, Project, Review, Wall
from apps.lab.coverage import Coverage
from apps.lab.cube_periods import CubePeriods
from apps.lab.models import (
    DAFSTB,
    BeamSeries,
    ConsistencyTest,
    CubeTest,
    SeriesCheck,
    SiteCubeTest,
    SiteSpecimens,
    Specimens,
    Washout,
)
from apps.lab.periods.days import Days
from apps.plant import models as works
from apps.plant.models import Delivery, Mix, Plant, Supply
from apps.pours.models import (
    CallOff,
    Curing,
    Declaration,
    Formwork,
    Observation,
    Pour,
    PourRecord,
    Reading,
    Receipt,
    Release,
    SiteNote,
    Training,
)


def _near(scope: Scope) -> Any:
    return Workplace.unscoped.filter(Q(organisation__in=scope.organisations) | Q(pk__in=scope.audited)).values("pk")


def _near_plants(scope: Scope) -> list[UUID]:
    """As a list, since they are few, and without any the rules that name them fall away."""
    near = Plant.unscoped.filter(Q(organisation__in=scope.organisations) | Q(pk__in=scope.audited))
    return list(near.order_by().values_list("pk", flat=True))


def _supplied_by(plants: Collection[UUID], project: str) -> Q:
    """An ended supply still counts once the plant has delivered: it must be able to follow its concrete."""
    if not plants:
        return Q(pk__in=[])
    supplies = Supply.unscoped.filter(plant__in=plants)
    delivered = Exists(Delivery.unscoped.filter(plant=OuterRef("plant"), project=OuterRef("project")))
    producers = Workplace.unscoped.filter(pk__in=plants).values("organisation")
    customers = Project.unscoped.filter(organisation__in=producers).exclude(customer="")
    served = customers.filter(Exists(Delivery.unscoped.filter(plant__in=plants, project=OuterRef("pk"))))
    supplied = supplies.filter(Q(active=True) | delivered).values("project")
    return Q(**{f"{project}__in": supplied}) | Q(**{f"{project}__in": served.values("pk")})


def _audited(scope: Scope, project: str) -> Q:
    """Projects under a mandate of their own, or supplied by a plant that is."""
    return Q(**{f"{project}__in": scope.audited}) | _supplied_by(scope.audited, project)


def _delivered_mixes(scope: Scope) -> Any:
    """The lineages of the mixes that other organisations' plants delivered to near projects."""
    delivered = Delivery.unscoped.signed().filter(mix=OuterRef("pk"), project__in=_near(scope))
    return Mix.unscoped.filter(Exists(delivered), plant__in=_supplies_near(scope).values("plant")).values("lineage")


def _supplies_near(scope: Scope) -> Any:
    return Supply.unscoped.filter(project__in=_near(scope)).exclude(plant__organisation__in=scope.organisations)


def _near_projects(scope: Scope, project: str) -> Q:
    """What the user's own plants delivered is theirs anyway, so most plants need no such rule."""
    supplied = _supplies_near(scope).values("project")
    others = Q(**{f"{project}__in": supplied}) if supplied.exists() else Q(pk__in=[])
    return Q(**{f"{project}__in": scope.audited}) | others


def _received(scope: Scope, model: Any, periods_on: Callable[[Days], Any]) -> set[Any]:
    """The periods that deliveries to near projects from other organisations' plants fall in."""
    if not (projects := list(_supplies_near(scope).values_list("project", flat=True))):
        return set()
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


@shares(Project)
def _projects(scope: Scope) -> Q:
    return Q(pk__in=scope.audited) | _supplied_by(_near_plants(scope), "pk")


@shares(Wall)
def _walls(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | _supplied_by(_near_plants(scope), "project")


@shares(Calculation)
@shares(Pour)
def _of_projects(scope: Scope) -> Q:
    return _audited(scope, "project")


@shares(Review)
def _reviews(scope: Scope) -> Q:
    return _audited(scope, "calculation__project")


@shares(Approval)
def _approvals(scope: Scope) -> Q:
    return Q(organisation__in=Project.unscoped.filter(_audited(scope, "pk")).values("organisation"))


@shares(Curing)
@shares(Observation)
@shares(PourRecord)
@shares(Release)
@shares(Reading)
@shares(SiteNote)
def _readings(scope: Scope) -> Q:
    return _audited(scope, "pour__project")


@shares(Formwork)
def _formwork(scope: Scope) -> Q:
    used = Pour.unscoped.filter(_audited(scope, "project"))
    return Q(lineage__in=used.values("catalogue_entry__lineage"))


@shares(Training)
def _trainings(scope: Scope) -> Q:
    """Personal data: only of those who supervised a pour that is audited."""
    relied_on = Release.unscoped.filter(_audited(scope, "pour__project"))
    return Q(lineage__in=relied_on.values("trainings__lineage"))


@shares(CallOff)
def _call_offs(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | Q(plant__in=_near_plants(scope))


@shares(Declaration)
def _declarations(scope: Scope) -> Q:
    """It names the tickets of every supplier, so a mandate for one plant is not enough."""
    return Q(project__in=scope.audited)


@shares(Receipt)
def _receipts(scope: Scope) -> Q:
    return Q(pour__project__in=scope.audited) | Q(delivery__plant__in=_near_plants(scope))


@shares(Supply)
def _supplies(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | Q(plant__in=_near_plants(scope))


@shares(Plant)
def _plants(scope: Scope) -> Q:
    return Q(pk__in=scope.audited) | Q(pk__in=Supply.unscoped.filter(project__in=_near(scope)).values("plant"))


@shares(Mix)
def _mixes(scope: Scope) -> Q:
    """A customer sees what was delivered, and what a supplier offers. The composition is a record of its own."""
    suppliers = Supply.unscoped.filter(project__in=_near(scope), active=True).values("plant")
    return Q(plant__in=scope.audited) | Q(plant__in=suppliers) | Q(lineage__in=_delivered_mixes(scope))


def _audited_plant(scope: Scope, plant: str) -> Q:
    """An outside plant's papers are the contractor's records, so a project's auditor reads them too."""
    outside = Supply.unscoped.filter(project__in=scope.audited, plant__outside=True).values("plant")
    return Q(**{f"{plant}__in": scope.audited}) | Q(**{f"{plant}__in": outside})


for _model, _plant in {
    works.Fibre: "plant",
    works.FibreLot: "fibre__plant",
    works.Vehicle: "plant",
    works.Equipment: "plant",
    works.Calibration: "equipment__plant",
    works.Composition: "mix__plant",
    works.InitialTest: "mix__plant",
    works.ChangeJudgement: "mix__plant",
    works.Batch: "delivery__plant",
    works.Handover: "delivery__plant",
}.items():
    shares(cast(type[Scoped], _model))(partial(_audited_plant, plant=_plant))


@shares(works.Confirmation)
def _confirmations(scope: Scope) -> Q:
    return Q(initial_test__organisation__in=scope.organisations) | _audited_plant(scope, "initial_test__mix__plant")


@shares(works.Certificate)
def _certificates(scope: Scope) -> Q:
    return Q(plant__in=Plant.unscoped.filter(_plants(scope)).values("pk"))


@shares(Delivery)
def _deliveries(scope: Scope) -> Q:
    return Q(plant__in=scope.audited) | _near_projects(scope, "project")


@shares(ConsistencyTest)
@shares(Washout)
def _washouts(scope: Scope) -> Q:
    return Q(delivery__plant__in=scope.audited) | _near_projects(scope, "delivery__project")


@shares(BeamSeries)
def _series(scope: Scope) -> Q:
    """A customer sees the series of the periods that their deliveries fall in."""
    covers = _received(scope, BeamSeries, Coverage)
    covering = [series.lineage for cover in covers for series in (*cover.series, *cover.former)]
    by_guideline = Q(method=DAFSTB, mix__lineage__in=_delivered_mixes(scope))
    return Q(mix__plant__in=scope.audited) | Q(lineage__in=covering) | by_guideline


@shares(SeriesCheck)
def _second_checks(scope: Scope) -> Q:
    among = None if scope.among is None else SeriesCheck.unscoped.filter(pk__in=scope.among).values("series")
    return Q(series__in=BeamSeries.unscoped.filter(_series(replace(scope, among=among))))


@shares(CubeTest)
def _cubes(scope: Scope) -> Q:
    """As with series, a customer sees those of the periods that their deliveries fall in."""
    periods = _received(scope, CubeTest, CubePeriods)
    tests = [test.lineage for period in periods for test in (*period.tests, *period.set_aside)]
    return Q(mix__plant__in=scope.audited) | Q(lineage__in=tests)


@shares(Specimens)
def _specimens(scope: Scope) -> Q:
    waiting = [specimens.lineage for period in _received(scope, Specimens, CubePeriods) for specimens in period.waiting]
    return Q(mix__plant__in=scope.audited) | Q(lineage__in=waiting)


@shares(SiteCubeTest)
@shares(SiteSpecimens)
def _site_cubes(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | Q(delivery__plant__in=_near_plants(scope))


@shares(Finding)
def _findings(scope: Scope) -> Q:
    """A finding names every customer, so each of them gets a notice instead."""
    return Q(workplace__in=scope.audited)


@shares(Measure)
@shares(Closing)
def _answers(scope: Scope) -> Q:
    return Q(finding__workplace__in=scope.audited)


@shares(Notice)
def _notices(scope: Scope) -> Q:
    return Q(project__in=scope.audited)
