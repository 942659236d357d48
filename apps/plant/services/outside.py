"""Parties that do not use Betonbuch: a plant whose papers the contractor copies, and a producer's own customers."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require
from apps.accounts.models import User
from apps.accounts.services import saved_workplace
from apps.core.display import fact_of
from apps.core.errors import reject, require_version
from apps.designs.models import Project
from apps.ledger.models import Record, StoredFile
from apps.plant.models import CUSTOMER_WRITERS, Delivery, Mix, Plant, Supply
from apps.plant.selectors import mixes_of, numbered, outside_plants_of
from apps.plant.services.deliveries import LARGEST_TRUCK_M3, issue_delivery
from apps.plant.services.mixes import record_mix
from apps.plant.services.supplies import add_supplier

# What a site reads from a paper ticket.
PRINTED_MIX = ("code", "concrete_class", "consistency", "max_grain_mm", "fibre_shape", "fibre_content_kg_per_m3")
PRINTED_TICKET = ("ticket", "loaded_at", "volume_m3", "vehicle", "agitator")
_LONGEST_NUMBER = 60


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
    than a truck holds is questioned. A paper that contradicts the records is refused: see `copy_as_printed`.
    """
    plant = _plant_named(plant_name, project, by)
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


@transaction.atomic
def copy_as_printed(
    *,
    project: Project,
    plant_name: str,
    mix: Mapping[str, Any],
    ticket: Mapping[str, Any],
    photo: StoredFile | None = None,
    confirmed: bool = False,
    by: User,
) -> tuple[Delivery, str]:
    """Like `copy_ticket`, for a truck that is on site. Once `confirmed`, nothing on record can refuse its paper.

    A mix or ticket that differs from its namesake is recorded beside it, as "7 (2)". So such a mix has no initial test.
    With the delivery comes how its paper differs from another ticket of that number, if it does.
    """
    plant = _plant_named(plant_name, project, by)
    printed = _mix_as_printed(plant, mix, ticket, confirmed, by)
    details, difference = {name: value for name, value in ticket.items() if name != "ticket"}, ""
    numbers = _spellings(ticket.get("ticket") or "")
    while True:
        number = next(numbers)
        taken = [one for one in numbered([number]).current().select_related("mix") if one.plant_id == plant.pk]
        found = {one: next(_ticket_differences(one, project, printed, details), "") for one in taken}
        if same := next((one for one, differs in found.items() if not differs), None):
            return same, difference
        if not found:
            break
        difference = difference or found[taken[0]]
        _ask(difference, confirmed)
    checks: dict[str, Any] = {"confirmed": confirmed, "largest_m3": LARGEST_TRUCK_M3, "document": photo}
    issued = issue_delivery(plant=plant, project=project, mix=printed, ticket=number, by=by, **checks, **details)
    return issued, difference


def _mix_as_printed(plant: Plant, mix: Mapping[str, Any], ticket: Mapping[str, Any], confirmed: bool, by: User) -> Mix:
    details = {name: value for name, value in mix.items() if name != "code"}
    day = timezone.localdate(ticket.get("loaded_at"), plant.zone)
    codes = _spellings(mix.get("code", ""))
    while editions := list(mixes_of(plant).filter(code__iexact=(code := next(codes))).reverse()):
        found = {one: next(_differences(one, details), ("", ""))[1] for one in editions}
        for one in editions:
            if one.valid_from and day < one.valid_from:
                found[one] = _recorded(one, "valid_from")
            elif details.get("fibre_shape") == "" and one.has_fibres:
                found[one] = _recorded(one, "fibre_shape")
            elif not found[one]:
                return one
        _ask(found[editions[0]], confirmed)
    return record_mix(plant=plant, code=code, by=by, **details)


def _spellings(number: str) -> Iterator[str]:
    yield number
    for suffix in (f" ({each})" for each in count(2)):
        yield number[: _LONGEST_NUMBER - len(suffix)] + suffix


def _ask(difference: str, confirmed: bool) -> None:
    if not confirmed:
        question = _("Check the paper. Confirm to record it as it is; its walls then fail or stay open.")
        reject("confirmed", f"{difference} {question}")


def _ticket_differences(recorded: Delivery, project: Project, mix: Mix, typed: Mapping[str, Any]) -> Iterator[str]:
    if recorded.project_id != project.pk:
        yield _recorded(recorded, "project")
    if recorded.mix.lineage != mix.lineage:
        yield _recorded(recorded, "mix")
    yield from (text for _name, text in _differences(recorded, typed))


def _plant_named(name: str, project: Project, by: User) -> Plant:
    require(by, Delivery.writers, project.organisation)
    try:
        return add_outside_plant(project=project, name=name, by=by)
    except ValidationError as error:
        reject("plant_name", error.messages)


def _require_as_recorded(record: Record, typed: Mapping[str, Any]) -> None:
    """A ticket must never borrow the class or the fibres of a namesake."""
    for name, text in _differences(record, typed):
        reject(name, text)


def _differences(record: Record, typed: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Each field that was typed otherwise, and what is on record there."""
    for name, value in typed.items():
        field: Any = record._meta.get_field(name)
        if value not in (None, "") and field.to_python(value) != getattr(record, name):
            yield name, _recorded(record, name)


def _recorded(record: Record, name: str) -> str:
    fact = fact_of(record, name)
    words = {"record": record, "value": fact.text, "field": fact.label}
    return _("%(record)s is already recorded, with %(value)s under “%(field)s”.") % words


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
