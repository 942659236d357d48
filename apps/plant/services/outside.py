"""Parties that do not use Betonbuch: a plant whose papers the contractor copies, and a producer's own customers."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require
from apps.accounts.models import User
from apps.accounts.services import saved_workplace
from apps.core.display import fact_of
from apps.core.errors import reject, require_version
from apps.designs.models import Project
from apps.ledger.models import Record, StoredFile
from apps.plant.models import CUSTOMER_WRITERS, Delivery, Plant, Supply
from apps.plant.selectors import mixes_of, numbered, outside_plants_of
from apps.plant.services.deliveries import LARGEST_TRUCK_M3, issue_delivery
from apps.plant.services.mixes import record_mix
from apps.plant.services.supplies import add_supplier


@transaction.atomic
def add_outside_plant(*, project: Project, name: str, address: str = "", by: User) -> Plant:
    """Name an outside plant as the project's supplier. One that the contractor already keeps is used again."""
    require(by, Supply.writers, project.organisation)
    lock(project.organisation)
    name = " ".join(name.split())
    kept = (plant for plant in outside_plants_of(project.organisation) if plant.name.casefold() == name.casefold())
    plant = next(kept, None) or saved_workplace(
        Plant(organisation=project.organisation, name=name, address=address, time_zone=project.time_zone, outside=True)
    )
    add_supplier(project=project, plant=plant, by=by)
    return plant


@transaction.atomic
def copy_ticket(
    *,
    project: Project,
    plant_name: str,
    mix: Mapping[str, Any],
    ticket: Mapping[str, Any],
    photo: StoredFile | None = None,
    confirmed: bool = True,
    by: User,
) -> Delivery:
    """Copy a paper ticket: find or make its plant, supply, mix and delivery.

    `mix` and `ticket` hold fields of a Mix and of a Delivery, and refusals name those fields. A mix that is known
    needs only its `code`. Copying the same ticket again gives the same delivery. Unless it is `confirmed`, more
    than a truck holds is questioned. The pour screen never asks: its entry may arrive hours later.
    """
    require(by, Delivery.writers, project.organisation)
    try:
        plant = add_outside_plant(project=project, name=plant_name, by=by)
    except ValidationError as error:
        reject("plant_name", error.messages)
    known = mixes_of(plant).filter(code__iexact=mix.get("code", "")).last()
    if known:
        _require_as_recorded(known, {name: value for name, value in mix.items() if name != "code"})
    copied = known or record_mix(plant=plant, by=by, **mix)
    number, wanted = ticket.get("ticket") or "", (plant.pk, project.pk, copied.lineage)
    versions = numbered([number]).current().select_related("mix")
    if same := [one for one in versions if (one.plant_id, one.project_id, one.mix.lineage) == wanted]:
        delivery = next((one for one in same if one.ticket == number), same[0])
        _require_as_recorded(delivery, {name: value for name, value in ticket.items() if name != "ticket"})
        return delivery
    checks: dict[str, Any] = {"confirmed": confirmed, "largest_m3": LARGEST_TRUCK_M3}
    return issue_delivery(plant=plant, project=project, mix=copied, document=photo, by=by, **checks, **ticket)


def _require_as_recorded(record: Record, typed: Mapping[str, Any]) -> None:
    """A ticket must never borrow the class or the fibres of a namesake."""
    for name, value in typed.items():
        field: Any = record._meta.get_field(name)
        if value not in (None, "") and field.to_python(value) != getattr(record, name):
            recorded = {"record": record, "value": fact_of(record, name).text}
            reject(name, _("%(record)s is already recorded, with %(value)s here.") % recorded)


@transaction.atomic
def add_customer(*, plant: Plant, by: User, **details: Any) -> Project:
    """An outside customer's site. Every plant of the producer may deliver to it."""
    require(by, CUSTOMER_WRITERS, plant.organisation)
    lock(plant.organisation)
    return _saved_customer(Project(organisation=plant.organisation, time_zone=plant.time_zone, **details))


@transaction.atomic
def change_customer(*, project: Project, version: int, by: User, **details: Any) -> Project:
    require(by, CUSTOMER_WRITERS, project.organisation)
    lock(project.organisation)
    project.refresh_from_db()
    require_version(project.version, version)
    ordered = project.f_eq_ctk_2_mpa
    for name, value in {**details, "version": version + 1}.items():
        setattr(project, name, value)
    # This row is not signed, so lowering it could make a failed series pass without a trace.
    if ordered and (project.f_eq_ctk_2_mpa or 0) < ordered and Delivery.unscoped.filter(project=project).exists():
        reject("f_eq_ctk_2_mpa", _("Concrete was delivered on this order. Enter a new site for a lower strength."))
    return _saved_customer(project)


def _saved_customer(project: Project) -> Project:
    if not project.customer.strip():
        reject("customer", _("Give the customer's name."))
    return saved_workplace(project)
