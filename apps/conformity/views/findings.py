"""Findings and notices, a workplace's lapses, and a plant's schedule."""

import uuid
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import opened, require, user_of
from apps.accounts.models import Workplace
from apps.accounts.roles import Role
from apps.conformity import mailing
from apps.conformity.findings import services
from apps.conformity.findings.affected import customers_of, deliveries_of, walls_of
from apps.conformity.findings.forms import DaysForm, SubscriptionForm, TakeUpForm
from apps.conformity.findings.selectors import answered_lapses
from apps.conformity.lapses.survey import overseen_by, specific
from apps.conformity.listings import wall_listing
from apps.conformity.models import Closing, Finding, Measure, Notice
from apps.conformity.revisions import revised_evidence
from apps.conformity.schedule_board import boards_of
from apps.core.tables import PAGE_SIZE, Computed, Listing
from apps.core.views import act, form_page, posted
from apps.engineering.calculator import Verdict
from apps.plant.models import Delivery, Plant


def overseen(request: HttpRequest, pk: uuid.UUID, model: type[Workplace] = Workplace) -> Any:
    """The plant or project, for its members and auditors, and in its time zone."""
    workplace = specific(get_object_or_404(model.unscoped.filter(overseen_by(user_of(request))), pk=pk))
    timezone.activate(workplace.zone)
    return workplace


@require_safe
def findings(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    context = {
        "title": _("Findings"),
        "listing": Listing(
            request,
            Finding.visible_to(user).with_state().order_by("is_closed", "-day", "pk"),
            [
                *("kind", "subject", "workplace", "day"),
                Computed(_("State"), lambda finding: _("closed") if finding.is_closed else Verdict.OPEN),
            ],
            search=["subject", "workplace__name"],
            empty=_("No finding."),
        ),
        "notices": Notice.visible_to(user).select_related("finding__workplace", "project").order_by("-created_at")[:50],
        "workplaces": Workplace.unscoped.filter(overseen_by(user)).order_by(
            F("plant").asc(nulls_last=True), "-created_at"
        )[:50],
    }
    return render(request, "conformity/findings.html", context)


def _affected(request: HttpRequest, about: Finding | Notice) -> dict[str, Listing]:
    deliveries = deliveries_of(about).filter(pk__in=Delivery.visible_to(request.user).values("pk"))
    untied = _("No wall is tied to these deliveries yet.") if about.deliveries else _("No wall is affected.")
    return {
        "deliveries": Listing(
            request,
            deliveries,
            ["ticket", "loaded_at", "project", "mix", "volume_m3", "wall_sections"],
            name="deliveries",
            search=["ticket"],
            empty=_("No delivery is affected."),
        ),
        "walls": wall_listing(request, walls_of(about, user_of(request)), across_projects=True, empty=untied),
    }


@require_safe
def finding(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Finding, pk)
    context = {
        "subject": subject,
        "is_open": subject.is_open(),
        "may_write": subject.is_writable_by(user),
        "revised": revised_evidence(subject, user),
        "evidence": [(record, record.last_signed()) for record in subject.records()],
        "customers": customers_of(subject) if isinstance(subject.parent, Plant) else [],
        "measures": Measure.unscoped.last_signed().filter(finding=subject).order_by("taken_on", "signed_at"),
        "closings": Closing.unscoped.last_signed().filter(finding=subject).order_by("-signed_at"),
        **_affected(request, subject),
    }
    return render(request, "conformity/finding.html", context)


@require_safe
def notice(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Notice, pk)
    context = {"subject": subject, "may_write": subject.is_writable_by(request.user), **_affected(request, subject)}
    return render(request, "conformity/notice.html", context)


@require_POST
def acknowledge(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Notice, pk, to_write=True)
    action = partial(services.acknowledge, notice=subject, by=user_of(request))
    return act(request, action, done=_("Saved."), then=subject)


@require_safe
def lapses(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    workplace = overseen(request, pk)
    form = DaysForm.for_workplace(workplace, request.GET)
    found = answered_lapses(workplace, **form.cleaned_data) if form.is_valid() else []
    context = {
        "title": _("Lapses"),
        "workplace": workplace,
        "subject" if isinstance(workplace, Plant) else "parent": workplace,
        "form": form,
        "page": Paginator(found, 2 * PAGE_SIZE).get_page(request.GET.get("page")),
        "may_write": workplace.organisation_id in user_of(request).scope.holding(Finding.writers),
    }
    return render(request, "conformity/lapses.html", context)


@require_POST
def take_up(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, workplace, form = user_of(request), overseen(request, pk), TakeUpForm(request.POST)
    require(user, Finding.writers, workplace.organisation)
    try:
        if form.is_valid():
            return redirect(services.take_up(workplace=workplace, by=user, **form.cleaned_data))
        messages.error(request, _("The records show no such lapse on this day."))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    return redirect("lapses", workplace.pk)


@require_safe
def schedule(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    plant = overseen(request, pk, Plant)
    context = {
        "title": _("Schedule"),
        "subject": plant,
        "schedule": boards_of(Plant.unscoped.filter(pk=plant.pk))[0],
        "may_write": plant.organisation_id in user_of(request).scope.holding([Role.PLANT]),
    }
    return render(request, "conformity/schedule_page.html", context)


def mail(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    always = _("E-mails about failed results are always sent.")
    return form_page(
        request,
        SubscriptionForm(posted(request), instance=mailing.subscription_of(user)),
        partial(mailing.change_subscription, by=user),
        title=_("E-mails"),
        intro=always if mailing.is_configured() else _("This installation is not set up to send e-mail."),
        then="account",
    )
