"""A test as it was signed, and as it stands against today's mix and walls."""

import uuid
from collections.abc import Collection
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.accounts.scope import seen_among
from apps.conformity.listings import wall_listing
from apps.conformity.tracing import shown_series, walls_by_delivery
from apps.designs.models import Wall
from apps.lab.charts import series_chart
from apps.lab.cube_periods import CubePeriods, SiteCubePeriods
from apps.lab.documents import facts_for
from apps.lab.models import BeamSeries, CubeTest, SeriesCheck, Test
from apps.lab.periods.days import Days
from apps.lab.selectors import repeats_of
from apps.lab.standing import judged_today
from apps.lab.summary import ShownBeam, headings_of, summary_of
from apps.ledger.pages import record_page
from apps.ledger.second_checks import OBJECTED, objections_to
from apps.ledger.selectors import authors_of


def _test_page(request: HttpRequest, test: Test, template: str, **context: Any) -> HttpResponse:
    user, name = user_of(request), test._meta.model_name
    named = (getattr(test, relation, None) for relation in ("mix", "delivery", "specimens"))
    seen_among(filter(None, named), user)
    return record_page(
        request,
        test,
        template,
        facts=facts_for(test, user),
        report_url=reverse(f"{name}-report", args=[test.pk]),
        repeats=repeats_of(test, user),
        **context,
    )


def _listed(request: HttpRequest, walls: Collection[uuid.UUID]) -> Any:
    rows = Wall.unscoped.filter(pk__in=walls)
    return wall_listing(request, rows, across_projects=True, empty=_("No wall is tied to these deliveries yet."))


@require_safe
def fresh(request: HttpRequest, pk: uuid.UUID, model: type[Test]) -> HttpResponse:
    subject = opened(request, model, pk)
    return _test_page(request, subject, "conformity/test.html", today=judged_today(subject))


@require_safe
def cubes(request: HttpRequest, pk: uuid.UUID, model: Any) -> HttpResponse:
    subject = opened(request, model, pk)
    if model is CubeTest:
        period = CubePeriods(Days.of_samples([subject])).of_cast(subject)
    else:
        period = SiteCubePeriods([subject.project_id]).of_test(subject)
    tied = walls_by_delivery(period.deliveries if period else [], user_of(request))
    walls = _listed(request, [wall.pk for own in tied.values() for wall in own])
    return _test_page(
        request, subject, "conformity/cubes.html", today=judged_today(subject), period=period, walls=walls
    )


@require_safe
def series(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, BeamSeries, pk)
    # Whoever may read a series may read its checks.
    found = SeriesCheck.unscoped.current().filter(series__lineage=subject.lineage).select_related("series")
    checks = list(found.defer("series__beams", "series__evaluations", "series__result").order_by("signed_at"))
    objections = list(objections_to(subject, SeriesCheck)) if any(one.outcome == OBJECTED for one in checks) else []
    standing = shown_series(subject, user, is_objected_to=bool(objections))
    return _test_page(
        request,
        subject,
        "conformity/series.html",
        today=standing.result,
        days=standing.days,
        summary=summary_of(subject.report),
        headings=headings_of(subject.rules),
        beams=[ShownBeam(beam, subject.rules) for beam in subject.tested_beams],
        overlay=series_chart(subject.tested_beams),
        second_checks=checks,
        may_check=subject.is_writable_by(user) and user.pk not in authors_of(subject),
        objections=objections,
        walls=_listed(request, standing.walls),
    )
