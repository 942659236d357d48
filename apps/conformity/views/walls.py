"""A wall with its verdict."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import NOT_CHECKED, reports_of
from apps.core.display import local
from apps.designs.models import EXTERNAL, Calculation, Wall
from apps.designs.requirements import requirement_facts
from apps.designs.systems import kinds_for
from apps.engineering.catalogue import calculator
from apps.pours.charts import level_chart


@require_safe
def wall(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Wall, pk)
    report = redacted(reports_of([subject]), user)[0]
    requirement, log = report.evidence.requirement, report.evidence.log
    shows_log = log and log.readings and log.pour.is_visible_to(user)
    context = {
        "subject": subject,
        "report": report,
        "requirement": requirement and requirement_facts(requirement),
        "chart": log and shows_log and level_chart(log, timezone.now()),
        "drafts": Calculation.visible_to(user).filter(walls=subject, signed_at=None),
        "kinds": [
            (kind, _("Calculation made elsewhere") if kind == EXTERNAL else local(calculator(kind).title))
            for kind in kinds_for(subject.system)
        ],
        "not_checked": NOT_CHECKED,
        "now": timezone.now(),
    }
    return render(request, "conformity/wall.html", context)


urlpatterns = [path("walls/<uuid:pk>/", wall, name="wall")]
