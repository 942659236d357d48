"""Tickets, their batch weights and their hand-over."""

from collections.abc import Iterable
from functools import cache
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import problems_under, reject, require_past
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import (
    Batch,
    Delivery,
    FibreLot,
    Handover,
    Plant,
)
from apps.plant.recipes import Weights
from apps.plant.selectors import projects_supplied_by, versions_numbered
from apps.plant.services.guards import require_in_order, require_only


@transaction.atomic
def issue_delivery(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Delivery:
    dispatch = Dispatch(plant, by=by)
    dispatch.add(revision=revision, **details)
    (delivery,) = dispatch.issue()
    return delivery


class Dispatch:
    """Deliveries that are checked one by one, and issued together. It lives within one transaction.

    It holds the organisation's lock, so it asks only once about each project and mix.
    """

    def __init__(self, plant: Plant, *, by: User) -> None:
        ledger.begin(Delivery, plant.organisation, by=by)
        self._plant, self._by = plant, by
        self._added: list[Delivery] = []
        self._holders: dict[str, set[UUID]] = {}
        self._supplies = cache(lambda project_id: projects_supplied_by(plant).filter(pk=project_id).exists())
        self._current = cache(lambda mix: ledger.require_current("mix", mix))

    def look_up(self, tickets: Iterable[str]) -> None:
        """Ask about many ticket numbers at once, ahead of `add`."""
        unknown = set(tickets) - self._holders.keys()
        self._holders |= {ticket: set() for ticket in unknown}
        if used := lineages_numbered(self._plant, unknown):
            standing = Delivery.unscoped.current().filter(lineage__in={lineage for _ticket, lineage in used})
            for ticket, lineage in used & set(standing.values_list("ticket", "lineage")):
                self._holders[ticket].add(lineage)

    def add(self, *, revision: Revision | None = None, **details: Any) -> Delivery:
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
        if delivery.ticket not in self._holders:
            self.look_up([delivery.ticket])
        if self._holders[delivery.ticket] - {delivery.lineage}:
            reject("ticket", _("This plant has already issued this ticket number."))
        if mix.valid_from and delivery.day < mix.valid_from:
            reject("mix", _("This version of the mix is in use only from %(day)s.") % {"day": show(mix.valid_from)})
        project = delivery.project
        if project.is_outside and mix.has_fibres and not delivery.wall_sections.strip():
            reject("wall_sections", _("Z-71.2-34 asks which walls each delivery of fibre concrete is for."))
        if delivery.fibre_lot:
            delivery.fibre_lot = _lot_of(delivery, delivery.fibre_lot)
        delivery.buyer, delivery.site = project.buyer, ", ".join(filter(None, [project.name, project.address]))
        self._holders[delivery.ticket].add(delivery.lineage)
        self._added.append(delivery)
        return delivery

    def issue(self) -> list[Delivery]:
        added, self._added = self._added, []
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
    """Each of these numbers with the lineage of every delivery of the plant that has it, or once had it."""
    return {(one.ticket, one.lineage) for one in versions_numbered([plant.pk], tickets)}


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
