from typing import Any

from django import template

from apps.conformity.findings.blocking import blocks_seen_by
from apps.plant.models import Mix

register = template.Library()


@register.inclusion_tag("conformity/blocked.html", takes_context=True)
def blocked(context: template.Context, mix: Mix) -> dict[str, Any]:
    """The open findings that block a mix, of those that the reader may see."""
    return {"mix": mix, "findings": blocks_seen_by(context["user"], mix)}
