"""What was recorded under a withdrawn ticket whose number the plant then issued again. Unscoped.

A ticket to the wrong project can only be withdrawn and issued anew. That must not shake off the truck's failed tests.
"""

from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

from apps.lab.models import ConsistencyTest, Washout
from apps.plant.models import Batch, Delivery
from apps.plant.selectors import versions_numbered

TruckRecord = Batch | ConsistencyTest | Washout


def left_behind(deliveries: Sequence[Delivery]) -> dict[UUID, list[TruckRecord]]:
    """By the lineage of the new ticket. Each record is its last word, which may be its withdrawal."""
    by_number = {(delivery.plant_id, delivery.ticket): delivery.lineage for delivery in deliveries}
    namesakes = versions_numbered({one.plant_id for one in deliveries}, {one.ticket for one in deliveries})
    successors = {
        old.lineage: by_number[old.plant, old.ticket]
        for old in namesakes
        if old.withdrawn and by_number.get((old.plant, old.ticket), old.lineage) != old.lineage
    }
    found: dict[UUID, list[TruckRecord]] = defaultdict(list)
    for model in (Batch, ConsistencyTest, Washout) if successors else ():
        records = model.unscoped.last_signed().filter(delivery__lineage__in=successors)
        for record in records.select_related("delivery").order_by("signed_at"):
            found[successors[record.delivery.lineage]].append(record)
    return found
