import re
from collections.abc import Collection, Iterable
from datetime import date
from itertools import count
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from apps.accounts.models import Mandate, Membership, Organisation, User
from apps.accounts.roles import Role
from apps.designs.models import Project
from apps.intake.ticket_numbers import ticket_key
from apps.plant.models import Composition, Delivery, Mix, Plant, Supply, TicketSpelling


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
    return Mix.unscoped.current().filter(plant=plant).order_by("code", "edition")


def in_use(mixes: Any, day: date) -> Any:
    """Without the versions that a changed recipe had replaced before that day."""
    successors = Mix.unscoped.current().filter(replaces__lineage=OuterRef("lineage"), valid_from__lt=day)
    return mixes.filter(~Exists(successors))


def composition_of(mix: Mix) -> Composition | None:
    return Composition.unscoped.current().filter(mix__lineage=mix.lineage).first()


def auditing_bodies(user: User, plant: Plant) -> QuerySet[Organisation]:
    """Those for which the user audits this plant today."""
    memberships = Membership.unscoped.filter(user=user, active=True)
    bodies = [membership.organisation_id for membership in memberships if Role.AUDITOR in membership.roles]
    mandates = Mandate.unscoped.filter(Mandate.in_force(), workplace=plant.pk, body__in=bodies)
    return Organisation.unscoped.filter(pk__in=mandates.values("body"))


def latest_ticket(plant: Plant) -> Delivery | None:
    """The one issued last, as it was first typed."""
    return Delivery.unscoped.filter(plant=plant, revision=1).order_by("created_at").last()


def next_ticket_number(plant: Plant) -> str:
    """The latest number counted on, with its letters and leading zeros, past any that is taken."""
    latest = latest_ticket(plant)
    parts = latest and re.fullmatch(r"(.*?)([0-9]+)([^0-9]*)", latest.last_signed().ticket)
    if not parts:
        return ""
    head, digits, tail = parts.groups()
    numbers = (f"{head}{number:0{len(digits)}}{tail}" for number in count(int(digits) + 1))
    return next(one for one in numbers if not versions_numbered([plant.pk], [one]))


def last_signed_mixes(mixes: Iterable[Mix]) -> dict[UUID, Mix]:
    """These mixes as they stand today, by lineage."""
    return {mix.lineage: mix for mix in Mix.unscoped.last_signed().filter(lineage__in={mix.lineage for mix in mixes})}


def mixes_offered_to(project: Project) -> Any:
    """The current mixes of a project's suppliers, outside plants included."""
    suppliers = Supply.unscoped.filter(project=project, active=True).values("plant")
    mixes = in_use(Mix.unscoped.current().filter(plant__in=suppliers), timezone.localdate(timezone=project.zone))
    return mixes.select_related("plant").order_by("plant__name", "code", "edition")


def sees_all_of(user: User, plant: Plant) -> bool:
    """Its own people and its auditors do. A customer sees only what concerns their deliveries."""
    return plant.organisation_id in user.scope.organisations or plant.pk in user.scope.audited


def numbered(tickets: Iterable[str]) -> Any:
    """Every plant's delivery versions that have one of these numbers, whatever its case and spacing.

    Pick a plant's from the result: told the plant too, SQLite would go through all of its deliveries.
    """
    asked = set(tickets)
    spellings = TicketSpelling.unscoped.filter(key__in=set(map(ticket_key, asked))).values("ticket")
    return Delivery.unscoped.filter(Q(ticket__in=asked) | Q(ticket__in=spellings)).order_by()


def versions_numbered(plants: Collection[UUID], tickets: Iterable[str]) -> list[Any]:
    """Each signed version of these plants' deliveries with such a number: plant, ticket, lineage and withdrawn."""
    rows = numbered(tickets).values_list("plant", "ticket", "lineage", "withdrawn", "signed_at", named=True)
    return [row for row in rows if row.signed_at and row.plant in plants]


def recipe_histories(plant: UUID) -> dict[UUID, list[UUID]]:
    """By lineage: each mix of a plant, followed by the versions of its recipe that came before it."""
    links = Mix.unscoped.signed().filter(plant=plant).order_by("edition").values_list("lineage", "replaces__lineage")
    found: dict[UUID, list[UUID]] = {}
    for mix, earlier in links:
        found[mix] = [mix, *found.get(earlier, [])]
    return found


def replaced_on(mixes: Iterable[UUID]) -> dict[UUID, date]:
    """By lineage, the day from which a new recipe replaces each of these mixes that has one."""
    successors = Mix.unscoped.current().filter(replaces__lineage__in=mixes)
    return {mix: day for mix, day in successors.values_list("replaces__lineage", "valid_from") if day}
