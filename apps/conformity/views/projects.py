"""A project, and a wall with its verdict."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.first_steps import project_guide
from apps.conformity.listings import delivery_listing, wall_listing
from apps.conformity.pour_listing import pour_listing
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import NOT_CHECKED, reports_of
from apps.conformity.views.closing import declarations_of
from apps.core.display import facts_of, local
from apps.core.tables import Computed, Listing
from apps.designs.models import EXTERNAL, Calculation, Project, Wall
from apps.designs.requirements import requirement_facts
from apps.designs.systems import kinds_for
from apps.engineering.catalogue import calculator
from apps.plant.models import Delivery, Plant, Supply
from apps.pours.charts import level_chart
from apps.pours.models import Pour


@require_safe
def project(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Project, pk)
    if subject.is_outside:
        return _customer(request, subject)
    here = {"project": subject}
    context = {
        "subject": subject,
        "steps": project_guide(subject, user),
        "walls": wall_listing(
            request, Wall.visible_to(user).filter(**here), empty=_("No wall yet. An engineer enters them.")
        ),
        "calculations": Listing(
            request,
            Calculation.visible_to(user).listed().filter(**here).order_by("title"),
            [
                "title",
                Computed(_("Verdict"), lambda one: one.verdict or _("made elsewhere"), filter="verdict"),
                "walls",
                "signer_name",
                "signed_at",
            ],
            name="calculations",
            search=["title"],
            empty=_("No calculation yet. Start one from a wall's page."),
        ),
        "declarations": declarations_of(request, subject),
        "pours": pour_listing(request, Pour.visible_to(user).filter(**here)),
        "deliveries": delivery_listing(
            request, Delivery.visible_to(user).filter(**here), "plant", empty=_("No plant has issued a delivery yet.")
        ),
        "supplies": Supply.visible_to(user).filter(**here, active=True).select_related("plant__organisation"),
        "is_own": subject.organisation_id in user.scope.organisations,
    }
    return render(request, "conformity/project.html", context)


def _customer(request: HttpRequest, subject: Project) -> HttpResponse:
    deliveries = Delivery.visible_to(request.user).filter(project=subject)
    context = {
        "subject": subject,
        "plants": Plant.unscoped.filter(organisation=subject.organisation),
        "facts": facts_of(subject, ["customer", "address", "f_eq_ctk_2_mpa"]),
        "deliveries": delivery_listing(request, deliveries, "plant", empty=_("No delivery yet.")),
    }
    return render(request, "conformity/customer.html", context)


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
