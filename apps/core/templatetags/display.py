"""Template filters and tags that every page has."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django import template
from django.db import models
from django.utils import timezone
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from apps.core import display
from apps.core.section_drawing import drawings_of
from apps.engineering.calculator import Verdict
from apps.engineering.calculator.results import EVIDENCE_MEANINGS, Evidence
from apps.engineering.text import SUBSCRIPT

register = template.Library()
register.filter("show", display.show)
register.filter("percentage", display.percentage)
register.filter("figure_columns", display.figure_columns)
register.filter("drawings", drawings_of)


@register.filter
def fixed(value: float | None, digits: int) -> str:
    return display.show(value, digits=digits)


@register.filter
def symbols(value: Any) -> SafeString:
    """Our own wording, with f_ck set as f and a subscript."""
    text = display.show(value) if value else ""
    parts = SUBSCRIPT.split(text)
    return mark_safe("".join(f"<sub>{escape(part)}</sub>" if at % 2 else escape(part) for at, part in enumerate(parts)))


@register.filter
def badge(verdict: str) -> SafeString:
    return format_html(
        '<span class="verdict verdict-{}"><span aria-hidden="true">{}</span> {}</span>',
        verdict,
        display.VERDICT_SIGNS[Verdict(verdict)],
        display.VERDICT_WORDS[Verdict(verdict)],
    )


@register.filter
def meaning(level: Evidence) -> str:
    return display.local(EVIDENCE_MEANINGS[level])


@register.filter
def link(target: Any, user: Any = None) -> SafeString:
    """A link to a record. Given the user, it is plain text where they may not follow it."""
    if not getattr(target, "has_page", False) or (user and not target.is_visible_to(user)):
        return format_html("{}", target)
    return format_html('<a href="{}">{}</a>', target.get_absolute_url(), target)


@register.filter
def shown(fact: display.Fact, user: Any = None) -> str:
    value = fact.value
    if isinstance(value, Verdict):
        return badge(value)
    if isinstance(value, models.Model):
        return link(value, user)
    if value and isinstance(value, list) and isinstance(value[0], models.Model):
        return format_html_join(", ", "{}", ((link(item, user),) for item in value))
    return fact.text


@register.filter
def cell(fact: display.Fact) -> str:
    """A list's cell. It holds no links, which would each need a look at the user's scope."""
    return badge(fact.value) if isinstance(fact.value, Verdict) else fact.text


@register.filter
def further_cells(facts: Sequence[display.Fact]) -> SafeString:
    """A list's row after its heading. A template's loop would take most of the page's time."""
    return format_html_join("\n", '<td data-label="{}">{}</td>', ((fact.label, cell(fact)) for fact in facts[1:]))


@register.filter
def roles_in(user: Any, where: Any) -> dict[str, bool]:
    """The roles that a user holds in the organisation of `where`, to be asked as `held.site_manager`."""
    return dict.fromkeys((role.replace("-", "_") for role in user.scope.roles.get(where.organisation_id, ())), True)


@register.filter
def clock(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%H:%M}"
