"""Pours, one pour's page, and a receipt with what it means for its walls."""

import uuid
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.lines import Line
from apps.conformity.pour_listing import pour_listing
from apps.conformity.redaction import visible_ids
from apps.conformity.site_lines import SiteLines
from apps.conformity.verdicts import verdict_of
from apps.conformity.views.pour_steps import Progress
from apps.core.tables import Listing
from apps.designs.models import Wall
from apps.ledger.pages import record_page
from apps.plant.models import Delivery
from apps.pours.charts import level_chart
from apps.pours.guidance import Guidance, guidance_for
from apps.pours.log import Load, PourLog, WallLog, logs_of
from apps.pours.models import Pour, Reading, Receipt, SiteNote
from apps.pours.planning import plan_warnings
from apps.rulebooks.ordinary.rise import rate_of_rise


@dataclass(frozen=True)
class Front:
    """Walls that rise together, and so share one answer and one chart."""

    walls: list[Wall]
    log: WallLog
    now: datetime
    # What the judge says of their rise.
    lines: list[Line]

    @property
    def guidance(self) -> Guidance:
        return guidance_for(self.log, self.now)

    @property
    def level_m(self) -> Any:
        return self.log.readings[-1].level_m if self.log.readings else 0

    @property
    def rise(self) -> Line | None:
        verdict = verdict_of(self.lines) if self.log.readings else None
        return next((line for line in self.lines if verdict and line.verdict == verdict), None)

    @property
    def cautions(self) -> list[Line]:
        return [line for line in self.lines if line != self.rise] if self.log.readings else []

    def chart(self) -> str:
        return level_chart(self.log, self.now)


def _fronts(log: PourLog, judged: SiteLines) -> list[Front]:
    now = timezone.now()
    alike: dict[Any, Front] = {}
    for own in log.walls.values():
        lines = judged.of_obligation(own.wall, rate_of_rise.name)
        key = (tuple(own.readings), own.limits, own.wall.height_m, tuple(line.text for line in lines))
        alike.setdefault(key, Front([], own, now, lines)).walls.append(own.wall)
    return list(alike.values())


def _pouring(request: HttpRequest, log: PourLog, judged: SiteLines) -> dict[str, Any]:
    user, pour = user_of(request), log.pour
    seen = visible_ids((load.receipt for load in log.loads), user)
    received = Receipt.unscoped.current().filter(pour__project=pour.project_id).values("delivery__lineage")
    arriving = Delivery.visible_to(user).current().filter(project=pour.project_id).exclude(lineage__in=received)
    loads = [(load, judged.of_load(load, only_unmet=True)) for load in log.loads if load.receipt.pk in seen]
    return {
        "fronts": _fronts(log, judged),
        "loads": [(load, lines, judged.verdict_of_load(load)) for load, lines in loads],
        "arriving": arriving.select_related("mix").order_by("-loaded_at")[:5],
        "notes": SiteNote.visible_to(user).current().filter(pour__lineage=pour.lineage).order_by("-at")[:100],
        "readings": partial(
            Listing,
            request,
            Reading.visible_to(user).current().filter(pour__lineage=pour.lineage).order_by("-at"),
            ["level_m", "at", "walls", "signer_name"],
            name="readings",
        ),
        "readings_count": len(log.readings),
    }


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    listing = pour_listing(request, Pour.visible_to(user), across_projects=True)
    context = {"title": _("Pours"), "listing": listing, "new_label": _("Open the pour screen")}
    new_url = bool(user.scope.holding(Pour.writers)) and reverse("pour-screens")
    return render(request, "core/list_page.html", {**context, "new_url": new_url})


@require_safe
def pour(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    """It holds the steps that need attention now. Each other is fetched as it is unfolded, by `?open=NAME`."""
    subject = opened(request, Pour, pk)
    context: dict[str, Any] = {"result": subject.report}
    if subject.is_current():
        prefetch_related_objects([subject], "walls")
        log = logs_of([subject])[0]
        for wall in log.walls.values():
            wall.wall.project = subject.project
        judged = SiteLines(subject.walls.all(), user_of(request))
        progress = Progress(request, log, judged)
        context |= progress.context()
        if "pour" in progress.unfolded:
            context |= _pouring(request, log, judged)
        if "plan" in progress.unfolded or ("pour" in progress.unfolded and not progress.standing.began_at):
            context["warnings"] = [*plan_warnings(subject, progress.walls), *subject.report.warnings]
    return record_page(request, subject, "conformity/pour.html", **context)


@require_safe
def guidance(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    """The answers alone, which the pour screen fetches again as time passes."""
    subject = opened(request, Pour, pk).last_signed()
    prefetch_related_objects([subject], "walls__project")
    fronts = (
        [] if subject.withdrawn else _fronts(logs_of([subject])[0], SiteLines(subject.walls.all(), user_of(request)))
    )
    return render(request, "conformity/answers.html", {"subject": subject, "fronts": fronts})


@require_safe
def receipt(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Receipt, pk)
    lines: list[Line] = []
    if subject.accepted and subject.is_current():
        prefetch_related_objects([subject], "walls__project")
        delivery = subject.delivery.last_signed()
        load = Load(subject, delivery, delivery.mix.last_signed())
        lines = SiteLines(subject.walls.all(), user_of(request)).of_load(load)
    return record_page(request, subject, "conformity/receipt.html", lines=lines)
