"""A plant's or project's audit, visits and access log."""

import uuid
from datetime import timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import user_of
from apps.audit.findings import threads_at
from apps.audit.forms import AuditForm
from apps.audit.models import Access, AuditSeries, Visit
from apps.audit.review.audit import Rank
from apps.audit.samples import comparisons, with_relations
from apps.audit.schedule import schedule_of
from apps.audit.services import may_sign
from apps.audit.waiting import audit_or_job
from apps.conformity.lapses.production import today_at
from apps.conformity.views.findings import overseen
from apps.core.models import Job
from apps.core.tables import Computed, Listing
from apps.engineering.calculator import Verdict
from apps.plant.models import Confirmation, InitialTest, Plant

MOST_SERIES = 20
# The audit offers to add findings and a report to a visit this recent.
RECENT = timedelta(days=30)


def _frame(request: HttpRequest, workplace: Any, title: str) -> dict[str, Any]:
    """For audit/frame.html."""
    return {"title": title, "parent": workplace, "may_audit": may_sign(Visit, workplace, user_of(request))}


def _groups(lines: list[Any]) -> list[dict[str, Any]]:
    ranks = {
        Rank.BREACHED: (_("Breached"), Verdict.FAIL),
        Rank.GAPS: (_("Gaps"), Verdict.OPEN),
        Rank.NO_EVIDENCE: (_("To check on site"), None),
        Rank.MET: (_("Met"), Verdict.PASS),
    }
    return [
        {
            "name": rank.name.lower(),
            "heading": heading,
            "verdict": verdict,
            "lines": [one for one in lines if one.rank == rank],
        }
        for rank, (heading, verdict) in ranks.items()
    ]


def _job_named(request: HttpRequest) -> uuid.UUID | None:
    try:
        return uuid.UUID(request.GET.get("job", ""))
    except ValueError:
        return None


@require_safe
def audit(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, workplace = user_of(request), overseen(request, pk)
    form = AuditForm.for_workplace(workplace, request.GET)
    visits = Visit.unscoped.current().filter(workplace=workplace, organisation__in=user.scope.organisations)
    visits = visits.filter(visited_on__gte=today_at(workplace) - RECENT)
    context = {**_frame(request, workplace, _("Audit")), "form": form}
    if form.is_valid():
        asked = form.cleaned_data
        found = audit_or_job(workplace, asked["first"], asked["last"], by=user, job=_job_named(request))
        context["visit"] = visits.order_by("visited_on", "created_at").last() if context["may_audit"] else None
        if isinstance(found, Job):
            context["job"] = found
        else:
            sample = found.sample(seed=asked["seed"], size=asked["size"])
            context |= {
                "audit": found,
                "groups": _groups(found.lines),
                "deliveries": len(found.tickets),
                "sample": sample,
            }
    return render(request, "audit/audit.html", context)


@require_safe
def visits(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, workplace = user_of(request), overseen(request, pk)
    side = "plant" if isinstance(workplace, Plant) else "project"
    rows = Visit.unscoped.current().filter(workplace=workplace).order_by("-visited_on")
    series = AuditSeries.unscoped.current().filter(**{f"delivery__{side}": workplace}).order_by("-tested_on")
    tests = InitialTest.unscoped.current().filter(mix__plant=pk).exclude(mix__fibre_shape="")
    context = {
        **_frame(request, workplace, _("Visits")),
        "schedule": schedule_of(workplace, today_at(workplace)) if side == "plant" else None,
        "listing": Listing(request, rows, ["visited_on", "kind", "organisation"], empty=_("No visit is on record.")),
        "threads": threads_at(workplace),
        "comparisons": comparisons(list(with_relations(series)[:MOST_SERIES]), user),
        "unconfirmed": tests.exclude(pk__in=Confirmation.unscoped.current().values("initial_test")).select_related(
            "mix"
        ),
    }
    return render(request, "audit/visits.html", context)


@require_safe
def accesses(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    workplace = overseen(request, pk)
    rows = Access.visible_to(request.user).filter(mandate__workplace=workplace).select_related("mandate__body")
    body = Computed(_("Surveillance body"), lambda access: str(access.mandate.body))
    listing = Listing(
        request,
        rows.order_by("-at"),
        ["at", "user", body, "action", "subject"],
        search=["subject", "user__name"],
        empty=_("No auditor has read anything yet."),
    )
    context = {**_frame(request, workplace, _("Access log")), "listing": listing}
    return render(request, "audit/accesses.html", context)
