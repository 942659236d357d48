from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from apps.designs.models import Project
from apps.plant.models import Mix, Plant, Supply


def plant_directory() -> QuerySet[Plant]:
    """What a contractor picks a supplier from. Show no more of these than name, address and producer."""
    return Plant.unscoped.select_related("organisation").order_by("name")


def projects_supplied_by(plant: Plant) -> QuerySet[Project]:
    supplies = Supply.unscoped.filter(plant=plant, active=True)
    return Project.unscoped.filter(pk__in=supplies.values("project")).select_related("organisation").order_by("name")


def mixes_of(plant: Plant) -> Any:
    return Mix.unscoped.current().filter(plant=plant).order_by("code")


def last_signed_mixes(mixes: Iterable[Mix]) -> dict[UUID, Mix]:
    """These mixes as they stand today, by lineage."""
    return {mix.lineage: mix for mix in Mix.unscoped.last_signed().filter(lineage__in={mix.lineage for mix in mixes})}
