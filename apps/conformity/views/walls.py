"""A wall with its stored verdict, and the records behind it."""

import uuid
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.accounts.models import User
from apps.conformity.deviations import deviation_words
from apps.conformity.lines import RecordLink
from apps.conformity.redaction import records_behind, veiled_report, visible_ids
from apps.conformity.remedies import Remedies
from apps.conformity.verdicts import NOT_CHECKED, WallReport, stored_reports_of
from apps.conformity.wall_page import Outstanding, lacking, parts_of, rulebooks_named
from apps.conformity.wall_records import accounts_for
from apps.core.display import local
from apps.designs.models import EXTERNAL, Calculation, Wall, WallData
from apps.designs.requirements import requirement_facts
from apps.designs.systems import kinds_for
from apps.engineering.catalogue import calculator
from apps.ledger.selectors import Difference, record_differences
from apps.pours.charts import level_chart
from apps.verdicts.models import Decision


@require_safe
def wall(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Wall, pk)
    (whole,) = stored_reports_of([subject])
    judgement, is_own = whole.judgement, subject.organisation_id in user.scope.roles
    cited = [*filter(None, [judgement.pour]), *(judgement.deviation.decisions if judgement.deviation else ())]
    links = [RecordLink(one, judgement.wall) for one in cited]
    seen = visible_ids([*records_behind(whole.lines()), *links], user)
    report, readable = veiled_report(whole, seen), [link for link in links if link.pk in seen]
    remedies, requirement = Remedies(report, user), report.evidence.requirement
    in_full = request.GET.get("lines") == "all"
    context = {
        "subject": subject,
        "report": report,
        "checks": [(check, parts_of(check, remedies, in_full=in_full)) for check in report.checks],
        "not_applicable": [(check, parts_of(check, remedies, in_full=True)) for check in report.not_applicable],
        "warnings": [(line, remedies.of(line)) for line in report.warnings],
        "outstanding": Outstanding.of(report),
        "lacking": lacking(report) if report.rules_changed else [],
        "deviation": deviation_words(judgement),
        "decisions": Decision.unscoped.filter(pk__in=_ids_of(Decision, readable)).order_by("signed_at"),
        "pour": next((link for link in readable if link.cited == judgement.pour), None),
        "requirement": requirement and requirement_facts(requirement),
        "drafts": Calculation.unscoped.filter(walls=subject, signed_at=None) if is_own else [],
        "kinds": _calculators(subject) if subject.is_writable_by(user) else [],
        "data": _history(subject),
        "rulebooks": rulebooks_named(report),
        "not_checked": NOT_CHECKED,
    }
    return render(request, "conformity/wall.html", context)


def _ids_of(model: Any, links: Iterable[RecordLink]) -> list[uuid.UUID]:
    return [link.pk for link in links if link._meta.model is model]


def _calculators(subject: Wall) -> list[tuple[str, str]]:
    return [
        (kind, _("Calculation made elsewhere") if kind == EXTERNAL else local(calculator(kind).title))
        for kind in kinds_for(subject.system)
    ]


def _history(subject: Wall) -> list[tuple[WallData, list[Difference]]]:
    """Newest first. Whoever reads the wall reads its signed data."""
    versions = list(WallData.unscoped.filter(wall=subject).order_by("revision"))
    changes = [(new, [row for row in record_differences(old, new) if row.changed]) for old, new in pairwise(versions)]
    return [*reversed(changes), *((first, []) for first in versions[:1])]


@require_safe
def levels(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    """A part of the wall's page that comes after the rest, since it needs the whole log."""
    (report,) = stored_reports_of([opened(request, Wall, pk)])
    return render(request, "conformity/wall_levels.html", {"chart": _chart(report, user_of(request))})


def _chart(report: WallReport, user: User) -> str:
    log = report.evidence.log
    return level_chart(log, timezone.now()) if log and log.readings and log.pour.is_visible_to(user) else ""


@require_safe
def records(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Wall, pk)
    (report,) = stored_reports_of([subject], with_accounts=True)
    context = {
        "title": _("Records behind the verdict"),
        "parent": subject,
        "accounts": accounts_for(report, user_of(request)),
    }
    return render(request, "conformity/wall_records.html", context)


urlpatterns = [
    path("walls/<uuid:pk>/", wall, name="wall"),
    path("walls/<uuid:pk>/levels/", levels, name="wall-levels"),
    path("walls/<uuid:pk>/records/", records, name="wall-records"),
]
