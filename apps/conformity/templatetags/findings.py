from typing import Any

from django import template

from apps.conformity.lapses.kinds import FAILED_RESULTS
from apps.conformity.models import Finding
from apps.plant.models import Mix

register = template.Library()


@register.inclusion_tag("conformity/blocked.html", takes_context=True)
def blocked(context: template.Context, mix: Mix) -> dict[str, Any]:
    """The open findings that block a mix, of those that the reader may see."""
    findings = Finding.visible_to(context["user"]).filter(mix__lineage=mix.lineage, kind__in=FAILED_RESULTS)
    return {"mix": mix, "findings": findings.open().order_by("day")}
