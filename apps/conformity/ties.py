"""Which deliveries went into which walls, across all the pours of some projects. Deliveries go by lineage."""

from collections import defaultdict
from collections.abc import Collection
from uuid import UUID

from django.db.models import Q

from apps.core.grouping import grouped
from apps.designs.models import Wall
from apps.pours.log import Load
from apps.pours.models import Look, Receipt

_FAULTY = Q(water_added_l__gt=0) | Q(fibres_added=True) | Q(consistency_look=Look.BAD) | Q(fibres_look=Look.BAD)


class Ties:
    def __init__(self, projects: Collection[UUID]) -> None:
        self.rejected: set[UUID] = set()
        # The ids of the receipts that count.
        self.current: set[UUID] = set()
        self._deliveries: dict[UUID, set[UUID]] = defaultdict(set)
        self._walls = Wall.unscoped.filter(project__in=projects).in_bulk()
        receipts = Receipt.unscoped.current().filter(pour__project__in=projects)
        for pk, delivery, accepted, wall in receipts.values_list("pk", "delivery__lineage", "accepted", "walls"):
            self.current.add(pk)
            (self._deliveries[wall] if accepted else self.rejected).add(delivery)
        faulty = Receipt.unscoped.signed().filter(_FAULTY, pour__project__in=projects, withdrawn=False)
        self._faulty = grouped(faulty.select_related("delivery").order_by("signed_at"), "delivery.lineage")

    def faulty_receipts(self, load: Load) -> list[Receipt]:
        """Every signed version of the truck's other receipts that notes an addition or a bad look."""
        return [other for other in self._faulty[load.delivery.lineage] if other.lineage != load.receipt.lineage]

    def fed_only_by(self, deliveries: set[UUID]) -> list[Wall]:
        """The walls that got no other concrete, and so must all have been filled from these."""
        return [wall for pk, wall in self._walls.items() if (own := self._deliveries.get(pk)) and own <= deliveries]
