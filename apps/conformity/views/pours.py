"""Pours, one pour's page, and a receipt with what it means for its walls."""

import uuid
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.checks.design import concrete
from apps.conformity.checks.lines import Line
from apps.conformity.checks.site import receipt_lines, rise_line
from apps.conformity.evidence import evidence_of
from apps.conformity.pour_listing import pour_listing
from apps.conformity.redaction import visible_ids
from apps.conformity.verdicts import verdict_of
from apps.conformity.views.pour_steps import steps_context
from apps.core.tables import Listing
from apps.designs.models import Wall
from apps.ledger.pages import record_page
from apps.plant.models import Delivery
from apps.pours.charts import level_chart
from apps.pours.guidance import Guidance, guidance_for
from apps.pours.log import PourLog, WallLog, logs_of
from apps.pours.models import Pour, Reading, Receipt, SiteNote
from apps.pours.planning import plan_warnings, pour_orders


@dataclass(frozen=True)
class Front:
    """Walls that rise together, and so share one answer and one chart."""

    walls: list[Wall]
    log: WallLog
    now: datetime

    @property
    def guidance(self) -> Guidance:
        return guidance_for(self.log, self.now)

    @property
    def level_m(self) -> Any:
        return self.log.readings[-1].level_m if self.log.readings else 0

    @property
    def rise(self) -> Line | None:
        return rise_line(self.log) if self.log.readings else None

    def chart(self) -> str:
        return level_chart(self.log, self.now)


def _fronts(log: PourLog) -> list[Front]:
    now = timezone.now()
    alike: dict[Any, Front] = {}
    for wall_log in log.walls.values():
        key = (tuple(wall_log.readings), wall_log.limits, wall_log.wall.height_m)
        alike.setdefault(key, Front([], wall_log, now)).walls.append(wall_log.wall)
    return list(alike.values())


def _objections(walls: list[Wall]) -> dict[uuid.UUID, list[Line]]:
    """By receipt: what speaks for or against its concrete in the walls that it went into."""
    found: dict[uuid.UUID, list[Line]] = {}
    for evidence in evidence_of(walls):
        mixes = list(concrete(evidence))
        for load in (tested.load for tested in evidence.loads):
            lines = receipt_lines(load, evidence.requirement, needs_fibres=evidence.needs_fibres)
            lines += [line for line in mixes if load.mix in line.records]
            found[load.receipt.pk] = list(dict.fromkeys([*found.get(load.receipt.pk, []), *lines]))
    return found


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    listing = pour_listing(request, Pour.visible_to(user), across_projects=True)
    context = {"title": _("Pours"), "listing": listing, "new_label": _("Open the pour screen")}
    new_url = bool(user.scope.holding(Pour.writers)) and reverse("pour-screens")
    return render(request, "core/list_page.html", {**context, "new_url": new_url})


@require_safe
def pour(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Pour, pk)
    context: dict[str, Any] = {"result": subject.report}
    if subject.is_current():
        log, walls = logs_of([subject])[0], list(subject.walls.all())
        seen, objections = visible_ids((load.receipt for load in log.loads), user), _objections(walls)
        received = Receipt.unscoped.current().filter(pour__project=subject.project_id).values("delivery__lineage")
        context |= {
            **steps_context(request, log),
            "fronts": _fronts(log),
            "warnings": [*plan_warnings(subject), *subject.report.warnings],
            "orders": pour_orders(walls),
            "loads": [
                (load, lines := objections.get(load.receipt.pk, []), verdict_of(lines))
                for load in log.loads
                if load.receipt.pk in seen
            ],
            "arriving": Delivery.visible_to(user).current().filter(project=subject.project_id)
            .exclude(lineage__in=received).select_related("mix").order_by("-loaded_at")[:5],
            "notes": SiteNote.visible_to(user).current().filter(pour__lineage=subject.lineage).order_by("-at")[:100],
            "readings": Listing(
                request,
                Reading.visible_to(user).current().filter(pour__lineage=subject.lineage).order_by("-at"),
                ["level_m", "at", "walls", "signer_name"],
                name="readings",
            ),
        }  # fmt: skip
    return record_page(request, subject, "conformity/pour.html", **context)


@require_safe
def guidance(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    """The answers alone, which the pour screen fetches again as time passes."""
    subject = opened(request, Pour, pk).last_signed()
    fronts = [] if subject.withdrawn else _fronts(logs_of([subject])[0])
    return render(request, "conformity/answers.html", {"subject": subject, "fronts": fronts})


@require_safe
def receipt(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Receipt, pk)
    lines = _objections(list(subject.walls.all())).get(subject.pk, [])
    return record_page(request, subject, "conformity/receipt.html", lines=lines)
