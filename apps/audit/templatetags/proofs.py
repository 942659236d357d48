from collections.abc import Iterable
from html import escape

from django import template
from django.utils.safestring import SafeString

from apps.conformity.links import Link

register = template.Library()
_LONGEST = 40


@register.filter
def proofs(links: Iterable[Link]) -> SafeString:
    """An audit has thousands of them, and a template's loop would take most of its page's time."""
    return SafeString(" ".join(f'<a class="proof" href="{escape(one.url)}">{escape(_short(one))}</a>' for one in links))


def _short(link: Link) -> str:
    return link.label if len(link.label) <= _LONGEST else f"{link.label[: _LONGEST - 1]}…"
