"""Makes `{% csrf_token %}` also say whose form it is, so that no form that is posted can forget to."""

from django import template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

from apps.accounts.held_forms import SENDER, sender_of

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    token, request = CsrfTokenNode().render(context), context.get("request")
    if not (request and hasattr(request, "user") and request.user.is_authenticated):
        return token
    return format_html('{}<input type="hidden" name="{}" value="{}">', token, SENDER, sender_of(request))
