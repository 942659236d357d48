"""A plant's pages: today, deliveries, tests, mixes and registers."""

import uuid
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.listings import delivery_listing, series_listing
from apps.lab.models import BeamSeries
from apps.plant.listings import mix_listing, register_listings
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.outlook import outlook_of
from apps.plant.selectors import in_use, sees_all_of
from apps.pours.views import coming_call_offs


def tab_page(request: HttpRequest, subject: Plant, template: str, **context: Any) -> HttpResponse:
    """`template` extends plant_frame.html."""
    user = user_of(request)
    sees_all = sees_all_of(user, subject)
    frame = {
        "subject": subject,
        "sees_all": sees_all,
        "may_write": subject.organisation_id in user.scope.holding(Mix.writers),
    }
    return render(request, f"conformity/{template}", frame | context)


def _deliveries(request: HttpRequest, subject: Plant, empty: str, **which: Any) -> Any:
    rows = Delivery.visible_to(request.user).filter(plant=subject, **which)
    return delivery_listing(request, rows, "project", empty=empty)


@require_safe
def plant(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Plant, pk)
    midnight = timezone.localtime().replace(hour=0, minute=0, second=0, microsecond=0)
    context = {
        "call_offs": coming_call_offs(request, subject),
        "outlook": outlook_of(subject, midnight.date()) if sees_all_of(user, subject) else None,
        "deliveries": _deliveries(request, subject, _("No delivery today."), loaded_at__gte=midnight),
    }
    return tab_page(request, subject, "plant.html", **context)


@require_safe
def deliveries(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Plant, pk)
    return tab_page(request, subject, "plant_list.html", listing=_deliveries(request, subject, _("No delivery yet.")))


@require_safe
def tests(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Plant, pk)
    mixes = in_use(Mix.visible_to(user).current().filter(plant=subject), timezone.localdate())
    context = {
        "fibre_mixes": mixes.exclude(fibre_shape="").order_by("code", "edition"),
        "series": series_listing(
            request, BeamSeries.visible_to(user).filter(mix__plant=subject), empty=_("No beam series yet.")
        ),
    }
    return tab_page(request, subject, "plant_tests.html", **context)


@require_safe
def mixes(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Plant, pk)
    return tab_page(request, subject, "plant_list.html", listing=mix_listing(request, subject))


@require_safe
def registers(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Plant, pk)
    return tab_page(request, subject, "plant_registers.html", registers=register_listings(request, subject))
