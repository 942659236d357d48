"""A project."""

import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.first_steps import project_guide
from apps.conformity.listings import delivery_listing, wall_listing
from apps.conformity.pour_listing import pour_listing
from apps.conformity.views.closing import declarations_of
from apps.core.display import facts_of
from apps.core.parts import Part, asked_part
from apps.core.tables import Computed, Listing
from apps.designs.models import Calculation, Project, Review, Wall
from apps.ledger.second_checks import is_objected_to
from apps.plant.models import Delivery, Plant, Supply
from apps.pours.models import Declaration, Pour


@require_safe
def project(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Project, pk)
    if subject.is_outside:
        return _customer(request, subject)
    here = {"project": subject}
    lists = {
        "pours": lambda: pour_listing(request, Pour.visible_to(user).filter(**here)),
        "deliveries": lambda: delivery_listing(
            request, Delivery.visible_to(user).filter(**here), "plant", empty=_("No plant has issued a delivery yet.")
        ),
        "declarations": lambda: declarations_of(request, subject),
    }
    if (name := asked_part(request)) in lists:
        return render(request, "core/listing.html", {"listing": lists[name]()})
    parts = {name: Part(request, name) for name in lists}
    context = {
        "subject": subject,
        "steps": project_guide(subject, user),
        "walls": wall_listing(
            request, Wall.visible_to(user).filter(**here), empty=_("No wall yet. An engineer enters them.")
        ),
        "calculations": Listing(
            request,
            Calculation.visible_to(user)
            .listed()
            .filter(**here)
            .annotate(is_objected_to=is_objected_to(Review))
            .order_by("title"),
            [
                "title",
                Computed(_("Verdict"), lambda one: one.verdict or _("made elsewhere"), filter="verdict"),
                "walls",
                "signer_name",
                "signed_at",
                Computed(_("Second check"), lambda one: _("objection") if one.is_objected_to else ""),
            ],
            name="calculations",
            search=["title"],
            empty=_("No calculation yet. Start one from a wall's page."),
        ),
        "parts": parts,
        **{name: lists[name]() for name, part in parts.items() if part.is_inline},
        "has_pours": Pour.visible_to(user).current().filter(**here).exists(),
        "has_declarations": Declaration.visible_to(user).current().filter(**here).exists(),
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
