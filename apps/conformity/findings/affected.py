"""The deliveries, walls and customers that a finding or a notice is about."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from apps.accounts.models import User
from apps.conformity.models import Finding, Notice
from apps.designs.models import Project, Wall
from apps.plant.models import Delivery
from apps.pours.models import Receipt


def deliveries_of(about: Finding | Notice) -> Any:
    """Their last words: a withdrawn ticket's concrete may still stand in a wall."""
    return Delivery.unscoped.last_signed().filter(lineage__in=about.deliveries).order_by("loaded_at", "ticket")


def walls_of(about: Finding | Notice, user: User) -> Any:
    tied = Receipt.unscoped.current().filter(delivery__lineage__in=about.deliveries).values("walls")
    return Wall.visible_to(user).filter(pk__in=getattr(about, "walls", None) or tied)


@dataclass(frozen=True)
class Customer:
    project: Project
    deliveries: list[Delivery]
    notices: list[Notice]

    @property
    def acknowledged(self) -> bool:
        return bool(self.notices) and all(notice.acknowledged_at for notice in self.notices)

    @property
    def volume_m3(self) -> Any:
        return sum(delivery.volume_m3 for delivery in self.deliveries)


def customers_of(finding: Finding) -> Iterable[Customer]:
    notices = list(
        Notice.unscoped.filter(finding=finding).select_related("finding", "acknowledged_by").order_by("created_at")
    )
    found: dict[Project, Customer] = {}
    for delivery in deliveries_of(finding).select_related("project__organisation"):
        own = [one for one in notices if one.project_id == delivery.project_id and not one.is_for_the_plant]
        found.setdefault(delivery.project, Customer(delivery.project, [], own)).deliveries.append(delivery)
    return list(found.values())
