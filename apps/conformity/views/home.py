from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import user_of
from apps.accounts.roles import Role
from apps.conformity.agenda import agenda_of
from apps.conformity.first_steps import guides_of
from apps.conformity.listings import wall_listing
from apps.conformity.models import Finding
from apps.conformity.schedule import Schedule
from apps.conformity.verdicts import reports_of
from apps.designs.models import Project, Wall
from apps.engineering.calculator import Verdict
from apps.ledger.selectors import ledger_keepers, ledger_state
from apps.plant.models import Plant

# Verdicts are worked out on each reading, so the start page looks at the newest walls only.
NEWEST_WALLS = 25


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    walls = Wall.visible_to(user)
    reports = reports_of(walls.select_related("project").order_by("-created_at")[:NEWEST_WALLS])
    by_verdict = {verdict: [one for one in reports if one.verdict == verdict] for verdict in Verdict}
    audited = [row for model in (Plant, Project) for row in model.unscoped.filter(pk__in=user.scope.audited)]
    schedules = [Schedule(plant) for plant in Plant.unscoped.filter(organisation__in=user.scope.holding([Role.PLANT]))]
    context = {
        "title": _("Today"),
        "today": timezone.localdate(),
        "tasks": [*agenda_of(user), *(task for schedule in schedules for task in schedule.tasks)],
        "guides": list(guides_of(user)),
        "schedules": schedules,
        "audited_findings": Finding.unscoped.open().filter(workplace__in=user.scope.audited).order_by("-day")[:15],
        "counts": [(verdict, len(by_verdict[verdict])) for verdict in (Verdict.FAIL, Verdict.OPEN, Verdict.PASS)],
        "troubled": [*by_verdict[Verdict.FAIL], *by_verdict[Verdict.OPEN]][:15],
        "walls": len(reports),
        "more_walls": len(reports) == NEWEST_WALLS,
        "is_auditor": bool(user.scope.holding([Role.AUDITOR])),
        "audited": audited,
        "ledgers": map(ledger_state, ledger_keepers(user).filter(pk__in=[row.organisation_id for row in audited])),
    }
    return render(request, "conformity/home.html", context)


@require_safe
def walls(request: HttpRequest) -> HttpResponse:
    empty = _("No wall yet. Walls are entered in their project.")
    listing = wall_listing(request, Wall.visible_to(request.user), across_projects=True, empty=empty)
    return render(request, "core/list_page.html", {"title": _("Walls"), "listing": listing})
