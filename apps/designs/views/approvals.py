"""The register of approvals."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import user_of
from apps.accounts.selectors import organisations_of
from apps.core.tables import Listing
from apps.designs.approvals import SOURCES_EXPIRED_ON
from apps.designs.models import Approval, Family


@require_safe
def register(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    listing = Listing(
        request,
        Approval.visible_to(user).listed().order_by("-valid_until"),
        ["number", "family", "valid_from", "valid_until", "organisation"],
        empty=_("No extension or successor is on record, so all work under these approvals is flagged."),
    )
    context = {
        "title": _("Approvals"),
        "listing": listing,
        "sources": [(Family(family).label, day) for family, day in SOURCES_EXPIRED_ON.items()],
        "organisations": organisations_of(user, Approval.writers),
    }
    return render(request, "designs/approvals.html", context)
