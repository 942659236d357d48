from typing import Any

from django.db.models import Case, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import user_of
from apps.accounts.models import User, Workplace
from apps.accounts.roles import Role
from apps.conformity.agenda import agenda_of
from apps.conformity.first_steps import guides_of
from apps.conformity.listings import reasons_of, state_of, wall_listing
from apps.conformity.models import Finding
from apps.conformity.schedule_board import boards_of
from apps.core.list_filters import WORST_FIRST
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict
from apps.ledger.selectors import ledger_states
from apps.plant.models import Plant
from apps.verdicts.models import Decision
from apps.verdicts.selectors import Verdicts, with_summaries

MOST_TROUBLED = 15


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    producers = user.scope.holding([Role.PLANT])
    schedules = boards_of(Plant.unscoped.filter(organisation__in=producers)) if producers else []
    context = {
        "title": _("Today"),
        "today": timezone.localdate(),
        "tasks": [*agenda_of(user), *(task for schedule in schedules for task in schedule.board.tasks)],
        "guides": list(guides_of(user)),
        "schedules": schedules,
        "is_auditor": bool(user.scope.holding([Role.AUDITOR])),
    }
    return render(request, "conformity/home.html", context | _walls(user) | _audited(user))


def _audited(user: User) -> dict[str, Any]:
    if not (ids := user.scope.audited):
        return {}
    audited = Workplace.unscoped.filter(pk__in=ids).select_related("organisation", "plant")
    return {
        "audited": sorted(audited, key=lambda workplace: not hasattr(workplace, "plant")),
        "audited_findings": Finding.unscoped.open().filter(workplace__in=ids).order_by("-day")[:15],
        "ledgers": ledger_states(row.organisation for row in audited),
    }


def _walls(user: User) -> dict[str, Any]:
    """All are counted. Listed are the newest that need someone: first those that fail and have no decision."""
    verdicts = Verdicts(Wall.visible_to(user).order_by("-created_at"))
    counts = verdicts.counts()
    urgency = Case(
        When(verdict=Verdict.OPEN.value, then=1),
        When(stored_judgement__decision__in=(Decision.Outcome.ACCEPT, Decision.Outcome.REPAIR), then=2),
        default=0,
    )
    unsettled = verdicts.annotated().filter(verdict__in=(Verdict.FAIL.value, Verdict.OPEN.value))
    listed = with_summaries(unsettled).select_related("project").order_by(urgency, "-created_at")[:MOST_TROUBLED]
    troubled = list(listed) if counts.total() > counts[Verdict.PASS] else []
    return {
        "has_walls": bool(counts),
        "has_waiting": verdicts.has_waiting,
        "counts": [(verdict, counts[verdict]) for verdict in WORST_FIRST],
        "troubled": [
            (wall, summary.verdict, reasons_of(summary), state_of(summary))
            for wall, summary in zip(troubled, verdicts.of(troubled).values(), strict=True)
        ],
    }


@require_safe
def walls(request: HttpRequest) -> HttpResponse:
    empty = _("No wall yet. Walls are entered in their project.")
    listing = wall_listing(request, Wall.visible_to(request.user), across_projects=True, empty=empty)
    return render(request, "core/list_page.html", {"title": _("Walls"), "listing": listing})
