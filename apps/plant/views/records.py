"""Records whose page says more than their facts."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.core.display import facts_of
from apps.core.tables import Listing
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES
from apps.ledger.pages import record_page
from apps.plant import documents
from apps.plant.dosing import judge_batch
from apps.plant.mix_rules import fibre_breaches, initial_test_breaches
from apps.plant.models import (
    Batch,
    Calibration,
    Composition,
    Confirmation,
    Delivery,
    Equipment,
    Fibre,
    FibreLot,
    InitialTest,
    Vehicle,
)
from apps.plant.selectors import auditing_bodies


@require_safe
def fibre(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Fibre, pk)
    lots = FibreLot.visible_to(request.user).current().filter(fibre__lineage=subject.lineage)
    return record_page(
        request,
        subject,
        "plant/fibre.html",
        breaches=list(fibre_breaches(subject)),
        shape=FIBRE_SHAPES[subject.shape],
        lots=Listing(
            request,
            lots.order_by("-received_on"),
            ["number", "received_on", "mass_kg", "mark"],
            search=["number"],
            empty=_("Record each delivery of these fibres, with the mark on its delivery note."),
        ),
    )


@require_safe
def equipment(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Equipment, pk)
    calibrations = Calibration.visible_to(request.user).current().filter(equipment__lineage=subject.lineage)
    columns = ["calibrated_on", "valid_until", "calibrated_by", "in_tolerance"]
    listing = Listing(request, calibrations.order_by("-calibrated_on"), columns, empty=_("No calibration yet."))
    return record_page(request, subject, "plant/equipment.html", calibrations=listing)


@require_safe
def vehicle(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return record_page(request, opened(request, Vehicle, pk), "plant/vehicle.html")


@require_safe
def composition(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Composition, pk)
    facts = [*facts_of(subject, Composition.shown), subject.ratio_fact()]
    parts = documents.parts_of(subject, subject.mix.last_signed())
    return record_page(request, subject, "plant/composition.html", facts=facts, parts=parts)


@require_safe
def initial_test(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, InitialTest, pk)
    words = Confirmation.visible_to(user).current().filter(initial_test__lineage=subject.lineage)
    undecided = auditing_bodies(user, subject.mix.plant).exclude(
        pk__in=words.filter(initial_test=subject).values("organisation")
    )
    return record_page(
        request,
        subject,
        "plant/initial_test.html",
        breaches=list(initial_test_breaches(subject, subject.mix.last_signed())),
        confirmations=words.select_related("organisation", "initial_test").order_by("signed_at"),
        may_confirm=undecided.exists(),
    )


@require_safe
def batch(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Batch, pk)
    delivery = subject.delivery.last_signed()
    result = judge_batch(subject, delivery, delivery.mix.last_signed())
    return record_page(request, subject, "plant/batch.html", result=result, facts=facts_of(subject, Batch.shown))


@require_safe
def ticket(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.ticket_download(request, opened(request, Delivery, pk))


@require_safe
def instruction(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.instruction_download(opened(request, Composition, pk))
