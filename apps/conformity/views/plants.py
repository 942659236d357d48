"""A plant, its mixes and its deliveries, each with its tests."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.listings import delivery_listing, series_listing, wall_listing
from apps.conformity.tracing import delivery_standings
from apps.core.tables import Listing
from apps.designs.models import Wall
from apps.lab.coverage import Coverage
from apps.lab.models import BeamSeries, Washout
from apps.ledger.pages import record_page
from apps.plant.mix_rules import breaches_of
from apps.plant.models import Delivery, Mix, Plant
from apps.pours.models import Receipt


@require_safe
def plant(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Plant, pk)
    mixes = Mix.visible_to(user).current().filter(plant=subject).order_by("code")
    context = {
        "subject": subject,
        "fibre_mixes": mixes.exclude(fibre_shape=""),
        "mixes": Listing(
            request,
            mixes,
            ["code", "concrete_class", "consistency", "max_grain_mm", "fibre_shape", "fibre_content_kg_per_m3"],
            name="mixes",
            search=["code"],
            empty=_("No mix yet."),
        ),
        "deliveries": delivery_listing(
            request, Delivery.visible_to(user).filter(plant=subject), "project", empty=_("No delivery yet.")
        ),
        "series": series_listing(
            request, BeamSeries.visible_to(user).filter(mix__plant=subject), empty=_("No beam series yet.")
        ),
    }
    return render(request, "conformity/plant.html", context)


@require_safe
def mix(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Mix, pk)
    # A period sums every customer's deliveries, so only the plant and its auditors see them.
    sees_all = subject.organisation_id in user.scope.organisations or subject.plant_id in user.scope.audited
    series = BeamSeries.visible_to(user).filter(mix__lineage=subject.lineage)
    return record_page(
        request,
        subject,
        "conformity/mix.html",
        warnings=list(breaches_of(subject)),
        covers=Coverage([subject.lineage]).of_mix(subject.lineage)[::-1] if sees_all else [],
        series=series_listing(request, series, empty=_("No beam series yet.")),
    )


@require_safe
def delivery(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Delivery, pk)
    own = {"delivery__lineage": subject.lineage}
    standing = delivery_standings([subject.last_signed()], user)[0]
    walls = Wall.unscoped.filter(pk__in=[wall.pk for wall in standing.walls])
    return record_page(
        request,
        subject,
        "conformity/delivery.html",
        tests=standing,
        drafts=Washout.visible_to(user).filter(**own, signed_at=None),
        receipts=Receipt.visible_to(user).current().filter(**own).select_related("delivery"),
        walls=wall_listing(request, walls, across_projects=True, empty=_("The site has tied it to no wall.")),
    )
