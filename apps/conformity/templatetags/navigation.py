from typing import Any

from django import template

from apps.accounts.models import Organisation
from apps.conformity.navigation import entry_above, menu_of

register = template.Library()
register.filter("menu", menu_of)


@register.simple_tag(takes_context=True)
def place(context: template.Context) -> dict[str, Any]:
    """Where the page stands: its `entry` in the menu, and the `trail` of rows above it, outermost first."""
    match, subject = getattr(context.get("request"), "resolver_match", None), context.get("subject")
    trail: list[Any] = []
    step = context.get("parent") or getattr(subject, "parent", None)
    while step:
        trail, step = [step, *trail], step.parent
    route = match.url_name if match and match.url_name else ""
    entry = entry_above(route, trail or ([subject] if subject else []))
    if entry and entry.route != "organisations":
        # A register belongs to an organisation, but is found under its own entry.
        trail = [row for row in trail if not isinstance(row, Organisation)]
    return {"entry": entry, "trail": trail, "is_entry": bool(entry and entry.route == route)}
