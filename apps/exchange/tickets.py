"""Deliveries as electronic tickets (1Lieferschein), and such a ticket as a row of an import."""

import re
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _

from apps.core.errors import Conflict
from apps.core.views import download
from apps.intake.ubl import Ticket, write_ticket
from apps.plant.models import Delivery

# Slump, compaction and Vebe classes. EN 206 does not relate them to the flow classes by which mixes are recorded.
OTHER_CONSISTENCIES = (*(f"S{n}" for n in range(1, 6)), *(f"{test}{n}" for test in "CV" for n in range(5)))
SELF_COMPACTING = ("SVB", "SF1", "SF2", "SF3")


def is_xml(content: bytes) -> bool:
    return content[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


def row_of(ticket: Ticket) -> dict[str, Any]:
    content = ticket.fibre_content_kg_per_m3
    same = ("loaded_at", "volume_m3", "vehicle", "concrete_class", "max_grain_mm", "status")
    return {name: getattr(ticket, name) for name in same} | {
        "ticket": ticket.number,
        "mix": ticket.mix_number or ticket.mix_name,
        "consistency": _consistency(ticket.consistency),
        # A ticket that is silent on fibres must not pass for a fibre mix.
        "fibre_content_kg_per_m3": 0 if content is None and not ticket.fibres else content,
    }


def _consistency(written: str) -> str:
    """The class in "F3 weich" or "S3 (100-150 mm)". In "S3/F3", the flow class."""
    named = {name.replace(" ", "") for name in re.findall(r"\b(?:S?F|[SCV]) ?[0-6]\b", written.upper())}
    found = named - set(OTHER_CONSISTENCIES) or named
    return found.pop() if len(found) == 1 else written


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
