"""Everything that one party may read of another's. docs/access.md has the same as a table.

Drafts are never shared.
"""

from dataclasses import replace
from functools import partial
from typing import Any, cast

from django.apps import apps
from django.db.models import Exists, OuterRef, Q

from apps.accounts.models import Workplace
from apps.accounts.scope import Scope, Scoped, shares
from apps.conformity.models import Closing, Finding, Measure, Notice
from apps.conformity.nearness import (
    audited,
    delivered_mixes,
    near,
    near_plants,
    received_samples,
    to_near_projects,
)
from apps.designs.models import Approval, Calculation, Project, Review, Wall, WallData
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
    TemperatureLog,
    Training,
)
from apps.standings.selectors import samples_of_cover, samples_of_cube_period
from apps.verdicts.models import ChangeConfirmation, Decision


@shares(Project)
def _projects(scope: Scope) -> Q:
    return audited(scope, "pk", plants=near_plants(scope))


@shares(Wall)
def _walls(scope: Scope) -> Q:
    return audited(scope, "project", plants=near_plants(scope))


@shares(WallData)
def _wall_data(scope: Scope) -> Q:
    return audited(scope, "project", plants=near_plants(scope))


@shares(Calculation)
@shares(Pour)
def _of_projects(scope: Scope) -> Q:
    return audited(scope, "project")


@shares(Review)
def _reviews(scope: Scope) -> Q:
    return audited(scope, "calculation__project")


@shares(Approval)
def _approvals(scope: Scope) -> Q:
    return Q(organisation__in=Project.unscoped.filter(audited(scope, "pk")).values("organisation"))


@shares(Curing)
@shares(Observation)
@shares(PourRecord)
@shares(Release)
@shares(Reading)
@shares(SiteNote)
@shares(TemperatureLog)
def _readings(scope: Scope) -> Q:
    return audited(scope, "pour__project")


@shares(Formwork)
def _formwork(scope: Scope) -> Q:
    used = Pour.unscoped.filter(audited(scope, "project"))
    return Q(lineage__in=used.values("catalogue_entry__lineage"))


@shares(Training)
def _trainings(scope: Scope) -> Q:
    """Personal data: only of those who supervised a pour that is audited."""
    relied_on = Release.unscoped.filter(audited(scope, "pour__project"))
    return Q(lineage__in=relied_on.values("trainings__lineage"))


@shares(CallOff)
def _call_offs(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | Q(plant__in=near_plants(scope))


@shares(Declaration)
def _declarations(scope: Scope) -> Q:
    """It names the tickets of every supplier, so a mandate for one plant is not enough."""
    return Q(project__in=scope.audited)


@shares(Receipt)
def _receipts(scope: Scope) -> Q:
    return Q(pour__project__in=scope.audited) | Q(delivery__plant__in=near_plants(scope))


@shares(Supply)
def _supplies(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | Q(plant__in=near_plants(scope))


@shares(Plant)
def _plants(scope: Scope) -> Q:
    return Q(pk__in=scope.audited) | Q(pk__in=Supply.unscoped.filter(project__in=near(scope)).values("plant"))


@shares(Mix)
def _mixes(scope: Scope) -> Q:
    """A customer sees what was delivered, and what a supplier offers. The composition is a record of its own."""
    suppliers = Supply.unscoped.filter(project__in=near(scope), active=True).values("plant")
    return Q(plant__in=scope.audited) | Q(plant__in=suppliers) | Q(lineage__in=delivered_mixes(scope))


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
    return Q(plant__in=scope.audited) | to_near_projects(scope, "project")


@shares(ConsistencyTest)
@shares(Washout)
def _washouts(scope: Scope) -> Q:
    return Q(delivery__plant__in=scope.audited) | to_near_projects(scope, "delivery__project")


@shares(BeamSeries)
def _series(scope: Scope) -> Q:
    """A customer sees the series of the periods that their deliveries fall in."""
    covering = received_samples(scope, BeamSeries, Coverage, samples_of_cover)
    by_guideline = Q(method=DAFSTB, mix__lineage__in=delivered_mixes(scope))
    return Q(mix__plant__in=scope.audited) | Q(lineage__in=covering) | by_guideline


@shares(SeriesCheck)
def _second_checks(scope: Scope) -> Q:
    among = None if scope.among is None else SeriesCheck.unscoped.filter(pk__in=scope.among).values("series")
    return Q(series__in=BeamSeries.unscoped.filter(_series(replace(scope, among=among))))


@shares(CubeTest)
def _cubes(scope: Scope) -> Q:
    """As with series, a customer sees those of the periods that their deliveries fall in."""
    tests = received_samples(scope, CubeTest, CubePeriods, samples_of_cube_period)
    return Q(mix__plant__in=scope.audited) | Q(lineage__in=tests)


@shares(Specimens)
def _specimens(scope: Scope) -> Q:
    waiting = received_samples(scope, Specimens, CubePeriods, samples_of_cube_period)
    return Q(mix__plant__in=scope.audited) | Q(lineage__in=waiting)


@shares(SiteCubeTest)
@shares(SiteSpecimens)
def _site_cubes(scope: Scope) -> Q:
    return Q(project__in=scope.audited) | Q(delivery__plant__in=near_plants(scope))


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


@shares(Decision)
def _decisions(scope: Scope) -> Q:
    """It names the failures of every supplier, so a mandate for one plant is not enough."""
    return Q(wall__project__in=scope.audited)


@shares(ChangeConfirmation)
def _change_confirmations(scope: Scope) -> Q:
    """With the change itself. One customer does not learn that another confirmed a change of the plant's."""
    others = ChangeConfirmation.unscoped.exclude(organisation__in=scope.organisations)
    others = others if scope.among is None else others.filter(pk__in=scope.among)
    overseen = Workplace.unscoped.filter(pk__in=near(scope)).values("organisation")
    concerns_them = Q(organisation__in=overseen) | Q(mandate_for__in=near(scope)) | Q(mandate_for__plant__isnull=False)
    shared = Q(pk__in=[])
    for kind in others.order_by().values_list("change_type", flat=True).distinct():
        model: Any = apps.get_model(kind)
        among = replace(scope, among=others.filter(change_type=kind).values("change"))
        seen = model.unscoped.filter(model.owned(scope) | model.shared(among), pk=OuterRef("change"))
        at_home = seen.filter(Q(organisation=OuterRef("organisation")) | Q(organisation__in=overseen))
        shared |= Q(change_type=kind) & (Exists(at_home) | (concerns_them & Exists(seen)))
    return shared
