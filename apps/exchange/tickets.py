"""Deliveries as electronic tickets (1Lieferschein), and such a ticket as a row of an import."""

from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _

from apps.core.errors import Conflict, reject
from apps.core.views import download
from apps.intake.ubl import Ticket, write_ticket
from apps.plant.models import Delivery

_NO_FIBRES = ("", "no", "nein", "false", "0", "keine", "ohne", "none", "-")


def is_xml(content: bytes) -> bool:
    return content[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


def row_of(ticket: Ticket) -> dict[str, Any]:
    if ticket.fibre_content_kg_per_m3 is None and ticket.fibres.casefold() not in _NO_FIBRES:
        reject("file", _("The ticket names fibres, but not their content. Enter this delivery by hand."))
    same = ("loaded_at", "volume_m3", "vehicle", "concrete_class", "consistency", "max_grain_mm")
    return {name: getattr(ticket, name) for name in same} | {
        "ticket": ticket.number,
        "mix": ticket.mix_number or ticket.mix_name,
        # A ticket that is silent on fibres must not pass for a fibre mix.
        "fibre_content_kg_per_m3": ticket.fibre_content_kg_per_m3 or 0,
    }


def ticket_of(delivery: Delivery) -> Ticket:
    mix = delivery.mix.last_signed()
    return Ticket(
        number=delivery.ticket,
        issued_on=delivery.day,
        volume_m3=delivery.volume_m3,
        supplier=delivery.plant.name,
        buyer=delivery.buyer or delivery.project.buyer,
        site=delivery.project.name,
        vehicle=delivery.vehicle,
        mix_number=mix.code,
        mix_name=str(mix),
        concrete_class=mix.concrete_class,
        exposure_classes=mix.exposure_classes,
        consistency=mix.consistency,
        strength_development=mix.strength_development,
        max_grain_mm=mix.max_grain_mm,
        fibres=mix.fibre_shape,
        fibre_content_kg_per_m3=mix.fibre_content_kg_per_m3,
        loaded_at=delivery.loaded_at.astimezone(delivery.plant.zone),
        note=delivery.wall_sections,
    )


def ticket_download(delivery: Delivery) -> HttpResponse:
    if not delivery.is_current():
        raise Conflict(_("This ticket was corrected or withdrawn."))
    return download(write_ticket(ticket_of(delivery)), f"{delivery.ticket}.xml", "application/xml")
