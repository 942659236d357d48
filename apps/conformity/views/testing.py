"""Specimens, cubes and control charts of a mix, a plant or a site."""

import uuid
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.core.tables import Computed, Listing
from apps.designs.models import Project
from apps.lab.control import charts_of
from apps.lab.control_drawing import sums_drawing, values_drawing
from apps.lab.cube_periods import CubePeriods, SiteCubePeriods
from apps.lab.models import CubeTest, SiteCubeTest, SiteSpecimens, Specimens
from apps.lab.periods.days import Days
from apps.lab.selectors import sees_production, untested
from apps.plant.models import Mix, Plant

MOST_PERIODS = 25


def _lists(request: HttpRequest, castings: Any, tests: Any, origin: str) -> dict[str, Listing]:
    today = timezone.localdate()
    overdue = Computed(_("Overdue"), lambda cast: (today - cast.due_on).days if cast.due_on < today else None, "d")
    mean = Computed(_("Mean"), lambda test: test.report.values.get("mean_mpa"), "N/mm²", 1)
    return {
        "waiting": Listing(
            request,
            untested(castings),
            ["number", "shape", "count", origin, "cast_on", "due_on", overdue],
            name="specimens",
            search=["number"],
            empty=_("No specimens wait for their test."),
        ),
        "cubes": Listing(
            request,
            tests.listed().order_by("-cast_on", "number"),
            [
                "number",
                Computed(_("Signed result"), lambda test: test.verdict, filter="verdict"),
                mean,
                origin,
                "cast_on",
                "tested_on",
            ],
            name="cubes",
            search=["number"],
            empty=_("No cube test yet."),
        ),
    }


@require_safe
def of_mix(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, mix = user_of(request), opened(request, Mix, pk).last_signed()
    own = {"mix__lineage": mix.lineage}
    context: dict[str, Any] = {"title": _("Specimens, cubes and control charts"), "parent": mix, "mix": mix}
    context |= _lists(request, Specimens.visible_to(user).filter(**own), CubeTest.visible_to(user).filter(**own), "mix")
    if sees_production(user, mix):
        context["periods"] = CubePeriods(Days.latest_of(mix)).of_mix(mix.lineage)[::-1][:MOST_PERIODS]
        context["charts"] = [(one, values_drawing(one), sums_drawing(one)) for one in charts_of(mix) if one.points]
    return render(request, "conformity/testing.html", context)


@require_safe
def of_plant(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, plant = user_of(request), opened(request, Plant, pk)
    castings, tests = (model.visible_to(user).filter(mix__plant=plant) for model in (Specimens, CubeTest))
    mixes = Mix.visible_to(user).current().filter(plant=plant).order_by("code")
    context = {"title": _("Laboratory"), "parent": plant, "mixes": mixes, **_lists(request, castings, tests, "mix")}
    return render(request, "conformity/testing.html", context)


@require_safe
def of_project(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, project = user_of(request), opened(request, Project, pk)
    castings, tests = (model.visible_to(user).filter(project=project) for model in (SiteSpecimens, SiteCubeTest))
    context: dict[str, Any] = {"title": _("Cubes on site"), "parent": project, "project": project}
    context |= _lists(request, castings, tests, "delivery")
    # The periods name every supplier's mixes.
    if project.organisation_id in user.scope.organisations or project.pk in user.scope.audited:
        periods = SiteCubePeriods([project.pk]).of_project(project.pk)
        context["periods"] = sorted(periods, key=lambda period: period.first_day, reverse=True)[:MOST_PERIODS]
    return render(request, "conformity/testing.html", context)
