"""Which deliveries went into which walls, across all the pours of some projects. Deliveries go by lineage."""

from collections import defaultdict
from collections.abc import Collection
from uuid import UUID

from apps.designs.models import Wall
from apps.pours.models import Receipt


class Ties:
    def __init__(self, projects: Collection[UUID]) -> None:
        self.rejected: set[UUID] = set()
        self._deliveries: dict[UUID, set[UUID]] = defaultdict(set)
        self._walls = Wall.unscoped.filter(project__in=projects).in_bulk()
        receipts = Receipt.unscoped.current().filter(pour__project__in=projects)
        for delivery, accepted, wall in receipts.values_list("delivery__lineage", "accepted", "walls"):
            (self._deliveries[wall] if accepted else self.rejected).add(delivery)

    def fed_only_by(self, deliveries: set[UUID]) -> list[Wall]:
        """The walls that got no other concrete, and so must all have been filled from these."""
        return [wall for pk, wall in self._walls.items() if (own := self._deliveries.get(pk)) and own <= deliveries]
