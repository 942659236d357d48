from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require, require_writer
from apps.accounts.models import User
from apps.core.errors import reject
from apps.core.models import saved
from apps.designs.models import Project
from apps.plant.models import Plant, Supply


@transaction.atomic
def add_supplier(*, project: Project, plant: Plant, by: User) -> Supply:
    require(by, Supply.writers, project.organisation)
    lock(project.organisation)
    if project.is_outside:
        reject("project", _("An outside customer needs no supplier."))
    if plant.outside and plant.organisation_id != project.organisation_id:
        reject("plant", _("Choose a plant from the directory."))
    found = {"organisation": project.organisation, "project": project, "plant": plant}
    return Supply.unscoped.update_or_create(**found, defaults={"active": True})[0]


@transaction.atomic
def end_supply(*, supply: Supply, by: User) -> Supply:
    """The plant can issue no more deliveries. If it has issued any, it still sees the project."""
    require_writer(by, supply)
    supply.active = False
    return saved(supply)
