"""Ways to the pour screen from the pages of the apps below."""

from datetime import timedelta

from django import template

from apps.accounts.models import User
from apps.plant.models import Delivery
from apps.pours.models import Pour, Receipt

register = template.Library()
NEAR = timedelta(days=30)
MOST_POURS = 3


@register.simple_tag
def pours_to_receive(delivery: Delivery, user: User) -> list[Pour]:
    """The user's pours that have not received this delivery, those planned closest to its loading first."""
    delivery = delivery.last_signed()
    if delivery.withdrawn:
        return []
    received = Receipt.unscoped.current().filter(delivery__lineage=delivery.lineage).values("pour__lineage")
    pours = Pour.unscoped.current().filter(
        project=delivery.project_id,
        organisation__in=user.scope.holding(Pour.writers),
        planned_at__range=(delivery.loaded_at - NEAR, delivery.loaded_at + NEAR),
    )
    waiting = pours.exclude(lineage__in=received)
    return sorted(waiting, key=lambda pour: abs(pour.planned_at - delivery.loaded_at))[:MOST_POURS]
