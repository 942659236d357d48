"""A test as it was signed, and as it stands against today's mix and walls."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.listings import wall_listing
from apps.conformity.tracing import series_standings
from apps.core.display import facts_of
from apps.designs.models import Wall
from apps.lab.charts import beam_chart, series_chart
from apps.lab.judging import judge_washout
from apps.lab.models import BeamSeries, Washout
from apps.ledger.pages import record_page


@require_safe
def washout(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Washout, pk)
    mix = subject.delivery.last_signed().mix.last_signed()
    today = judge_washout(subject.samples, mix) if mix.has_fibres else subject.report
    return record_page(request, subject, "conformity/test.html", facts=facts_of(subject, subject.shown), today=today)


@require_safe
def series(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, BeamSeries, pk)
    standing = series_standings([subject], user_of(request))[0]
    walls = Wall.unscoped.filter(pk__in=[wall.pk for wall in standing.walls])
    beams = subject.tested_beams
    return record_page(
        request,
        subject,
        "conformity/series.html",
        facts=facts_of(subject, subject.shown),
        today=standing.result,
        cover=standing.cover,
        beams=[(beam, beam_chart(beam)) for beam in beams],
        overlay=series_chart(beams),
        walls=wall_listing(request, walls, across_projects=True, empty=_("No wall is tied to these deliveries yet.")),
    )
