from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from apps.accounts.models import Organisation
from apps.designs.models import Project
from apps.plant.models import Mix, Plant, Supply


def plant_directory() -> QuerySet[Plant]:
    """What a contractor picks a supplier from. Show no more of these than name, address and producer."""
    return Plant.unscoped.filter(outside=False).select_related("organisation").order_by("name")


def outside_plants_of(contractor: Organisation) -> QuerySet[Plant]:
    return Plant.unscoped.filter(organisation=contractor, outside=True).order_by("name")


def projects_supplied_by(plant: Plant) -> QuerySet[Project]:
    """Those that name it as a supplier, and its producer's outside customers."""
    supplies = Supply.unscoped.filter(plant=plant, active=True)
    own_customers = Q(organisation=plant.organisation_id) & ~Q(customer="")
    return (
        Project.unscoped.filter(Q(pk__in=supplies.values("project")) | own_customers)
        .select_related("organisation")
        .order_by("name")
    )


def mixes_of(plant: Plant) -> Any:
    return Mix.unscoped.current().filter(plant=plant).order_by("code")


def last_signed_mixes(mixes: Iterable[Mix]) -> dict[UUID, Mix]:
    """These mixes as they stand today, by lineage."""
    return {mix.lineage: mix for mix in Mix.unscoped.last_signed().filter(lineage__in={mix.lineage for mix in mixes})}


def mixes_offered_to(project: Project) -> Any:
    """The current mixes of a project's suppliers, outside plants included."""
    suppliers = Supply.unscoped.filter(project=project, active=True).values("plant")
    return Mix.unscoped.current().filter(plant__in=suppliers).select_related("plant").order_by("plant__name", "code")
