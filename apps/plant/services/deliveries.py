"""Tickets, their batch weights and their hand-over."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cache, cached_property
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import problems_under, reject, require_past
from apps.intake.ticket_numbers import control_character, ticket_key
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import (
    Batch,
    Delivery,
    FibreLot,
    Handover,
    Plant,
    TicketSpelling,
    Vehicle,
)
from apps.plant.recipes import Weights
from apps.plant.selectors import projects_supplied_by, versions_numbered
from apps.plant.services.guards import require_in_order, require_only

# Our own figures: more than any truck mixer holds, and how far a truck may be loaded past its nominal capacity.
LARGEST_TRUCK_M3 = 20
OVERLOAD = Decimal("1.1")


@transaction.atomic
def issue_delivery(
    *, plant: Plant, by: User, revision: Revision | None = None, largest_m3: int | None = None, **details: Any
) -> Delivery:
    dispatch = Dispatch(plant, by=by, largest_m3=largest_m3)
    dispatch.add(revision=revision, **details)
    (delivery,) = dispatch.issue()
    return delivery


class Dispatch:
    """Deliveries that are checked one by one, and issued together. It lives within one transaction.

    It holds the organisation's lock, so it asks only once about each project and mix.
    More than a listed vehicle holds must be `confirmed`, and for any other vehicle more than `largest_m3`.
    """

    def __init__(self, plant: Plant, *, by: User, largest_m3: int | None = None) -> None:
        ledger.begin(Delivery, plant.organisation, by=by)
        self._plant, self._by, self._largest_m3 = plant, by, largest_m3
        self._added: list[Delivery] = []
        # By key: the deliveries that have the number now, each with its spelling.
        self._holders: dict[str, dict[UUID, str]] = {}
        self._supplies = cache(lambda project_id: projects_supplied_by(plant).filter(pk=project_id).exists())
        self._current = cache(lambda mix: ledger.require_current("mix", mix))

    def look_up(self, tickets: Iterable[str]) -> None:
        """Ask about many ticket numbers at once, ahead of `add`."""
        unknown = {ticket for ticket in tickets if ticket_key(ticket) not in self._holders}
        self._holders |= {ticket_key(ticket): {} for ticket in unknown}
        if used := lineages_numbered(self._plant, unknown):
            standing = Delivery.unscoped.current().filter(lineage__in={lineage for _ticket, lineage in used})
            for ticket, lineage in used & set(standing.values_list("ticket", "lineage")):
                self._holders[ticket_key(ticket)][lineage] = ticket

    def add(self, *, revision: Revision | None = None, confirmed: bool = False, **details: Any) -> Delivery:
        """Refuses a delivery, or keeps it for `issue`. It writes nothing."""
        plant = self._plant
        delivery = ledger.drafted(Delivery, plant, plant.organisation, by=self._by, revision=revision, **details)
        if revision and revision.of.project_id != delivery.project_id:
            reject("project", _("This cannot be changed. Withdraw the record and enter a new one."))
        if not revision and not self._supplies(delivery.project_id):
            reject("project", _("The contractor has not named this plant as a supplier of this project."))
        if delivery.mix.plant_id != plant.pk:
            reject("mix", _("This mix belongs to another plant."))
        delivery.mix = mix = self._current(delivery.mix)
        require_past("loaded_at", delivery.loaded_at)
        self._require_free_number(delivery, revision)
        if mix.valid_from and delivery.day < mix.valid_from:
            reject("mix", _("This version of the mix is in use only from %(day)s.") % {"day": show(mix.valid_from)})
        project = delivery.project
        if project.is_outside and mix.has_fibres and not delivery.wall_sections.strip():
            reject("wall_sections", _("Z-71.2-34 asks which walls each delivery of fibre concrete is for."))
        if delivery.fibre_lot:
            delivery.fibre_lot = _lot_of(delivery, delivery.fibre_lot)
        delivery.buyer, delivery.site = project.buyer, ", ".join(filter(None, [project.name, project.address]))
        if not confirmed:
            self._question_volume(delivery, revision)
        self._holders[ticket_key(delivery.ticket)][delivery.lineage] = delivery.ticket
        self._added.append(delivery)
        return delivery

    def _require_free_number(self, delivery: Delivery, revision: Revision | None) -> None:
        number, key = delivery.ticket, ticket_key(delivery.ticket)
        if code := control_character(number):
            reject("ticket", _("This holds an invisible character (%(code)s). Type the number anew.") % {"code": code})
        if not key:
            reject("ticket", _("This value is required."))
        if key not in self._holders:
            self.look_up([number])
        others = {ticket for lineage, ticket in self._holders[key].items() if lineage != delivery.lineage}
        if number in others:
            reject("ticket", _("This plant has already issued this ticket number."))
        # Earlier releases let a plant issue both "LS 1" and "ls1", and either may need a correction.
        if others and not (revision and ticket_key(revision.of.ticket) == key):
            reject(
                "ticket",
                _("This plant has already issued this ticket number, as %(ticket)s.") % {"ticket": min(others)},
            )

    @cached_property
    def _vehicles(self) -> dict[str, list[Vehicle]]:
        found: dict[str, list[Vehicle]] = {}
        for vehicle in Vehicle.unscoped.current().filter(plant=self._plant).exclude(capacity_m3=None):
            for name in {_bare(vehicle.name), _bare(vehicle.plate)} - {""}:
                found.setdefault(name, []).append(vehicle)
        return found

    def _question_volume(self, delivery: Delivery, revision: Revision | None) -> None:
        volume = delivery.volume_m3
        if revision and (revision.of.volume_m3, revision.of.vehicle) == (volume, delivery.vehicle):
            return
        named = self._vehicles.get(_bare(delivery.vehicle), []) if delivery.vehicle else []
        in_use = [one for one in named if not one.retired_on or delivery.day <= one.retired_on]
        capacity = max((one.capacity_m3 for one in in_use if one.capacity_m3), default=None)
        if capacity and volume > capacity * OVERLOAD:
            said = {"vehicle": delivery.vehicle, "capacity": show(capacity, "m³"), "volume": show(volume, "m³")}
            reject("confirmed", _("%(vehicle)s holds %(capacity)s. Confirm %(volume)s if it is right.") % said)
        if not capacity and self._largest_m3 and volume > self._largest_m3:
            question = _("No truck holds %(volume)s. Confirm it if it is right.")
            reject("confirmed", question % {"volume": show(volume, "m³")})

    def issue(self) -> list[Delivery]:
        added, self._added = self._added, []
        TicketSpelling.unscoped.bulk_create(
            TicketSpelling(key=ticket_key(one.ticket), ticket=one.ticket) for one in added
        )
        issued = ledger.seal_together(added, by=self._by) if added else []
        for delivery, checked in zip(issued, added, strict=True):
            delivery.mix = checked.mix
        # What follows a new delivery looks at its mix from that day on, which takes in the later ones.
        begun = set()
        for delivery in sorted(issued, key=lambda delivery: delivery.loaded_at):
            if delivery.supersedes_id or delivery.mix_id not in begun:
                ledger.announce(delivery)
            begun.add(delivery.mix_id)
        return issued


def lineages_numbered(plant: Plant, tickets: Iterable[str]) -> set[tuple[str, UUID]]:
    """The number, as it is spelt there, and the lineage of each delivery of the plant that has or had one of these."""
    return {(one.ticket, one.lineage) for one in versions_numbered([plant.pk], tickets)}


def _bare(vehicle: str) -> str:
    """The same for "B-TB 123" and "btb123"."""
    return "".join(filter(str.isalnum, vehicle.casefold()))


def _lot_of(delivery: Delivery, lot: FibreLot) -> FibreLot:
    fibre = delivery.mix.fibre
    if fibre is None or lot.fibre.lineage != fibre.lineage:
        reject("fibre_lot", _("These are not the fibres of this mix."))
    lot = ledger.require_current("fibre_lot", lot)
    if lot.received_on > delivery.day:
        reject("fibre_lot", _("These fibres came in after the truck was loaded."))
    return lot


@transaction.atomic
def record_batch(
    *, delivery: Delivery, constituents: Any = (), by: User, revision: Revision | None = None, **details: Any
) -> Batch:
    """Weights out of tolerance are recorded too."""
    batch = ledger.prepare(Batch, delivery, by=by, revision=revision, **details)
    batch.delivery = ledger.require_current("delivery", delivery)
    mix = batch.delivery.mix.last_signed()
    require_only(batch, _("This delivery has its batch weights. Correct those."))
    if mix.has_fibres == (batch.fibres_kg is None):
        reject("fibres_kg", _("A fibre mix needs this value.") if mix.has_fibres else _("This mix has no fibres."))
    with problems_under():
        batch.constituents = Weights.parse({"constituents": list(constituents)}).model_dump(mode="json")["constituents"]
    if not mix.has_fibres and not any(row["actual_kg"] for row in batch.constituents):
        reject("constituents", _("Enter at least one weight."))
    return ledger.seal(batch, by=by)


@transaction.atomic
def record_handover(*, delivery: Delivery, by: User, revision: Revision | None = None, **details: Any) -> Handover:
    handover = ledger.prepare(Handover, delivery, by=by, revision=revision, **details)
    delivery = handover.delivery = ledger.require_current("delivery", delivery)
    if not delivery.project.is_outside:
        reject("", _("This site signs for its deliveries itself."))
    require_only(handover, _("This delivery has its hand-over. Correct that."))
    times = ("arrived_at", "discharge_from", "discharge_until")
    for name in times:
        require_past(name, getattr(handover, name))
    if handover.arrived_at < delivery.loaded_at:
        reject("arrived_at", _("This lies before %(earlier)s.") % {"earlier": show(delivery.loaded_at)})
    require_in_order(handover, *times)
    return ledger.seal(handover, by=by)
