from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require, require_writer
from apps.accounts.models import User
from apps.core.errors import reject, require_past
from apps.core.models import saved
from apps.designs.models import Project
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Delivery, Mix, Plant, Supply
from apps.plant.selectors import mixes_of, projects_supplied_by


@transaction.atomic
def add_supplier(*, project: Project, plant: Plant, by: User) -> Supply:
    require(by, Supply.writers, project.organisation)
    lock(project.organisation)
    found = {"organisation": project.organisation, "project": project, "plant": plant}
    return Supply.unscoped.update_or_create(**found, defaults={"active": True})[0]


@transaction.atomic
def end_supply(*, supply: Supply, by: User) -> Supply:
    """The plant can issue no more deliveries. If it has issued any, it still sees the project."""
    require_writer(by, supply)
    supply.active = False
    return saved(supply)


@transaction.atomic
def record_mix(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Mix:
    mix = ledger.prepare(Mix, plant, by=by, revision=revision, **details)
    if mix.has_fibres and mix.fibre_content_kg_per_m3 is None:
        reject("fibre_content_kg_per_m3", _("A fibre mix needs its fibre content."))
    if not mix.has_fibres and (mix.fibre_content_kg_per_m3 or mix.f_eq_ctk_2_mpa or mix.fibre_product):
        reject("fibre_shape", _("Choose the fibre shape, or leave all fibre fields empty."))
    if mixes_of(plant).filter(code__iexact=mix.code).exclude(lineage=mix.lineage).exists():
        reject("code", _("This plant already has a mix with this number."))
    return ledger.seal(mix, by=by)


@transaction.atomic
def withdraw_mix(mix: Mix, *, reason: str, by: User) -> Mix:
    require_writer(by, mix)
    lock(mix.organisation)
    if Delivery.unscoped.current().filter(mix__lineage=mix.lineage).exists():
        reject("", _("This mix has deliveries. Correct it instead."))
    return ledger.withdraw(mix, reason=reason, by=by)


@transaction.atomic
def issue_delivery(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Delivery:
    delivery = ledger.prepare(Delivery, plant, by=by, revision=revision, **details)
    if revision and revision.of.project_id != delivery.project_id:
        reject("project", _("This cannot be changed. Withdraw the record and enter a new one."))
    if not revision and not projects_supplied_by(plant).filter(pk=delivery.project_id).exists():
        reject("project", _("The contractor has not named this plant as a supplier of this project."))
    if delivery.mix.plant_id != plant.pk:
        reject("mix", _("This mix belongs to another plant."))
    delivery.mix = ledger.require_current("mix", delivery.mix)
    require_past("loaded_at", delivery.loaded_at)
    namesakes = Delivery.unscoped.current().filter(plant=plant, ticket=delivery.ticket)
    if namesakes.exclude(lineage=delivery.lineage).exists():
        reject("ticket", _("This plant has already issued this ticket number."))
    return ledger.seal(delivery, by=by)
