"""The example's last visit, and a series with a beam left out and a first crack moved, for an audit to find."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from apps.audit import services as audit
from apps.audit.models import AuditClosing, Visit
from apps.example.cast import Cast
from apps.example.files import beam_file
from apps.lab import services as lab
from apps.ledger.files import store_file
from apps.plant.models import Delivery, Mix, Plant


def tell(cast: Cast, plant: Plant, mix: Mix) -> None:
    day = timezone.localdate() - timedelta(days=165)
    visit = audit.record_visit(workplace=plant, kind=Visit.Kind.PLANT, visited_on=day, by=cast.auditor)
    finding = audit.raise_finding(
        visit=visit,
        title="Fasergebinde lagern im Freien",
        clause="Z-71.2-34, 2.2.1",
        description="Zwei Paletten standen ohne Abdeckung neben dem Mischturm.",
        due_on=day + timedelta(days=28),
        by=cast.auditor,
    )
    audit.answer_finding(finding=finding, description="Die Gebinde lagern jetzt in der Halle.", by=cast.plant)
    closed = AuditClosing.Decision.CLOSED
    audit.decide_finding(finding=finding, decision=closed, description="Durch Fotos belegt.", by=cast.auditor)

    ticket = Delivery.unscoped.current().filter(mix=mix).earliest("loaded_at")
    days: dict[str, Any] = {"tested_on": ticket.day + timedelta(days=28)}
    audit.record_series(delivery=ticket, number="FÜ-7", strengths_mpa=["3.15", "3.3", "3.2"], by=cast.auditor, **days)

    content = beam_file(crack_kn=25.1, residual_kn=18.6)
    file = store_file(name="BS-31-1.csv", content=content, organisation=cast.producer, by=cast.plant)
    beams = [
        {"file": str(file.pk), "first_crack_mm": "0.06", "first_crack_reason": "Setzung am Auflager."},
        *({"f_eq_2_mpa": strength} for strength in ("3.25", "3.35")),
        {"f_eq_2_mpa": "1.9", "excluded_because": "Bruch außerhalb des mittleren Drittels."},
    ]
    draft = lab.draft_series(mix=mix, number="BS-31", cast_on=ticket.day, beams=beams, by=cast.plant, **days)
    lab.sign_series(draft, by=cast.plant, version=draft.version)
