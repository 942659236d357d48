from typing import Any

from django import template

from apps.lab.models import Specimens
from apps.plant.models import Delivery

register = template.Library()


@register.simple_tag(takes_context=True)
def specimens_from(context: template.Context, delivery: Delivery) -> Any:
    return Specimens.visible_to(context["user"]).current().filter(delivery__lineage=delivery.lineage).order_by("number")
