"""A mix and a delivery, each with its papers and its tests."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.listings import series_listing, wall_listing
from apps.conformity.tracing import shown_delivery
from apps.core.parts import Part, asked_part
from apps.designs.models import Wall
from apps.lab.coverage import Coverage
from apps.lab.models import BeamSeries, ConsistencyTest, Washout
from apps.lab.periods.days import Days
from apps.ledger.pages import record_page
from apps.plant.mix_rules import breaches_of
from apps.plant.models import Delivery, Mix
from apps.plant.panels import delivery_papers, delivery_records, mix_papers
from apps.plant.selectors import sees_all_of
from apps.pours.models import Receipt


@require_safe
def mix(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Mix, pk)
    # A period sums every customer's deliveries, so only the plant and its auditors see them.
    sees_all = sees_all_of(user, subject.plant)
    series = BeamSeries.visible_to(user).filter(mix__lineage=subject.lineage)
    return record_page(
        request,
        subject,
        "conformity/mix.html",
        warnings=list(breaches_of(subject)),
        **mix_papers(subject, user),
        covers=Coverage(Days.latest_of(subject)).of_mix(subject.lineage)[::-1] if sees_all else [],
        series=series_listing(request, series, empty=_("No beam series yet.")),
    )


@require_safe
def delivery(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Delivery, pk)
    if asked_part(request) == "papers":
        return render(request, "plant/delivery_lacks.html", delivery_papers(subject, user))
    own, papers = {"delivery__lineage": subject.lineage}, Part(request, "papers")
    standing = shown_delivery(subject, user)
    walls = Wall.unscoped.filter(pk__in=standing.walls)
    return record_page(
        request,
        subject,
        "conformity/delivery.html",
        tests=standing,
        papers=papers,
        **(delivery_papers(subject, user) if papers.is_inline else {}),
        **delivery_records(subject, user),
        consistency_tests=ConsistencyTest.visible_to(user).current().filter(**own).select_related("delivery"),
        drafts=Washout.visible_to(user).filter(**own, signed_at=None),
        receipts=Receipt.visible_to(user).current().filter(**own).select_related("delivery"),
        walls=wall_listing(request, walls, across_projects=True, empty=_("The site has tied it to no wall.")),
    )
