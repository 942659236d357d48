"""The auditor's inspection of the plant, and a visit to a site with beams of their own and a report."""

from datetime import timedelta

from django.utils import timezone

from apps.audit import services as audit
from apps.audit.models import AuditClosing, AuditReport, Visit
from apps.example.clock import Thread, after
from apps.example.works import Works
from apps.plant import services as plants
from apps.plant.models import Confirmation, Delivery, InitialTest

_FIRST_VISIT_DAYS_AGO = 165


def first_visit(works: Works) -> Thread:
    cast, ago = works.cast, works.clock.ago
    yield ago(_FIRST_VISIT_DAYS_AGO, 14)
    day, by = timezone.localdate(), cast.auditor
    attendees = f"{cast.plant.name}, {cast.lab.name}"
    visit = audit.record_visit(workplace=works.plant, kind=Visit.Kind.PLANT, visited_on=day, attendees=attendees, by=by)
    for test in InitialTest.unscoped.exclude(mix__fibre_shape="").order_by("number"):
        plants.confirm_initial_test(initial_test=test, decision=Confirmation.Decision.CONFIRMED, decided_on=day, by=by)
    finding = audit.raise_finding(
        visit=visit,
        title="Fasergebinde lagern im Freien",
        clause="Z-71.2-34, 2.2.1",
        description="Zwei Paletten standen ohne Abdeckung neben dem Mischturm.",
        due_on=day + timedelta(days=28),
        by=by,
    )
    yield ago(158, 10)
    audit.answer_finding(finding=finding, description="Die Gebinde lagern jetzt in der Halle.", by=cast.plant)
    yield ago(154, 9)
    audit.decide_finding(
        finding=finding, decision=AuditClosing.Decision.CLOSED, description="Durch Fotos belegt.", by=by
    )


def site_visit(works: Works, delivery: Delivery) -> Thread:
    by, place = works.cast.auditor, delivery.project.name
    visit = audit.record_visit(workplace=works.plant, kind=Visit.Kind.SITE, visited_on=delivery.day, place=place, by=by)
    yield after(delivery.loaded_at, 420, days=28)
    today, strengths = timezone.localdate(), ["3.15", "3.3", "3.2"]
    audit.record_series(delivery=delivery, number="FÜ-7", strengths_mpa=strengths, tested_on=today, by=by)
    audit.sign_report(
        visit=visit,
        first=works.clock.ago(_FIRST_VISIT_DAYS_AGO).date(),
        last=delivery.day,
        seed="Musterweg",
        size=2,
        outcome=AuditReport.Outcome.CONDITIONS,
        summary="Unsere Balken bestätigen die des Werks. Auflage: Ein Nachfolger der Zulassung ist vorzulegen.",
        by=by,
    )
