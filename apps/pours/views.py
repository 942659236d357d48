"""The catalogue, the training records, call-offs and releases."""

import uuid
from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.accounts.selectors import organisations_of
from apps.core.display import show
from apps.core.tables import Computed, Listing
from apps.ledger.pages import record_page
from apps.plant.models import Plant
from apps.pours import documents
from apps.pours.checklists import ITEMS
from apps.pours.log import logs_of
from apps.pours.models import CallOff, Formwork, FormworkKind, Pour, Release, Training
from apps.pours.releases import standing_today


@require_safe
def catalogue(request: HttpRequest) -> HttpResponse:
    listing = Listing(
        request,
        Formwork.visible_to(user_of(request)).listed().order_by("name"),
        [
            "name",
            "kind",
            "maker",
            Computed(
                _("Typical pour"), lambda one: f"{show(one.report.formwork.height_m, 'm')}, {one.inputs['consistency']}"
            ),
            Computed(_("Permitted rise"), lambda entry: entry.report.values["max_rise_m_per_h"], "m/h", 2),
            Computed(_("Verdict"), lambda entry: entry.report.verdict),
        ],
        search=["name", "maker"],
        empty=_("Enter your formwork once, and choose it in each pour plan."),
    )
    keepers = organisations_of(user_of(request), Formwork.writers)
    context = {"listing": listing, "organisations": keepers, "kinds": FormworkKind.choices}
    return render(request, "pours/catalogue.html", {"title": _("Formwork catalogue"), **context})


@require_safe
def formwork(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    entry = opened(request, Formwork, pk)
    return record_page(request, entry, "pours/formwork.html", facts=entry.summary(), result=entry.report)


@require_safe
def formwork_report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.formwork_download(opened(request, Formwork, pk))


@require_safe
def plan_report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.plan_download(opened(request, Pour, pk))


@require_safe
def trainings(request: HttpRequest) -> HttpResponse:
    listing = Listing(
        request,
        Training.visible_to(user_of(request)).listed().order_by("person", "-trained_on"),
        ["person", "system", "trained_on", "valid_until", "trainer"],
        search=["person"],
        empty=_("No training is on record. A pour is released only under a trained supervisor."),
    )
    keepers = organisations_of(user_of(request), Training.writers)
    context = {"title": _("Training records"), "listing": listing, "organisations": keepers}
    return render(request, "pours/trainings.html", context)


def coming_call_offs(request: HttpRequest, plant: Plant) -> Listing:
    """Cancelled ones stay in view, as a plant may have planned its trucks for them."""
    rows = CallOff.visible_to(user_of(request)).last_signed().filter(plant=plant)

    def state(call_off: CallOff) -> str:
        return _("Cancelled") if call_off.withdrawn else _("Changed") if call_off.revision > 1 else _("As first sent")

    return Listing(
        request,
        rows.filter(first_load_at__gte=timezone.now() - timedelta(days=2))
        .select_related("project", "mix")
        .order_by("first_load_at"),
        ["first_load_at", "project", "mix", "volume_m3", Computed(_("State"), state)],
        name="call-offs",
    )


@require_safe
def call_off(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, CallOff, pk)
    # The trail of a plant's page must not name the pour.
    parent = subject.pour if subject.pour.is_visible_to(user_of(request)) else subject.project
    return record_page(request, subject, "pours/call_off.html", parent=parent, facts=subject.facts()[:-1])


@require_safe
def call_off_report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.call_off_download(opened(request, CallOff, pk))


@require_safe
def release(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Release, pk)
    standing = standing_today(logs_of([subject.pour.last_signed()])[0])
    return record_page(
        request,
        subject,
        "pours/release.html",
        outdated=standing.outdated if standing.release == subject else [],
        confirmed=[ITEMS[key] for key in subject.checklist],
    )
