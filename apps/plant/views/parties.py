"""Suppliers, outside plants and outside customers."""

import uuid
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.access import opened, require, user_of
from apps.core.views import act, form_page, posted
from apps.designs.models import Project
from apps.plant import services
from apps.plant.forms.parties import CustomerForm, OutsidePlantForm, SupplyForm
from apps.plant.models import CUSTOMER_WRITERS, Plant, Supply


def add_supplier(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    project = opened(request, Project, pk, to_write=True)
    return form_page(
        request,
        SupplyForm(posted(request)),
        partial(services.add_supplier, project=project, by=user_of(request)),
        title=_("Name a supplier"),
        intro=_(
            "The plant can then issue deliveries to this project, and sees its walls with their requirement and "
            "verdict. The plant's auditors also see the calculations and pours."
        ),
        parent=project,
        then=project,
    )


@require_POST
def end_supply(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    supply = opened(request, Supply, pk, to_write=True)
    end = partial(services.end_supply, supply=supply, by=user_of(request))
    return act(request, end, done=_("The plant can issue no more deliveries to this project."), then=supply.project)


def add_outside_plant(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    project = opened(request, Project, pk, to_write=True)
    return form_page(
        request,
        OutsidePlantForm(posted(request)),
        partial(services.add_outside_plant, project=project, by=user_of(request)),
        title=_("Outside plant"),
        intro=_(
            "For a plant that does not use Betonbuch. The site manager copies its mixes, tickets and tests from its "
            "papers, and walls say so."
        ),
        parent=project,
    )


def add_customer(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, plant = user_of(request), opened(request, Plant, pk)
    require(user, CUSTOMER_WRITERS, plant.organisation)
    return form_page(
        request,
        CustomerForm(posted(request)),
        partial(services.add_customer, plant=plant, by=user),
        title=_("Outside customer"),
        intro=_("For a customer who does not use Betonbuch. Each ticket names the wall sections that it is for."),
        parent=plant,
    )


def change_customer(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, project = user_of(request), opened(request, Project, pk)
    require(user, CUSTOMER_WRITERS, project.organisation)
    save = partial(services.change_customer, project=project, by=user)
    return form_page(request, CustomerForm(posted(request), project), save, title=_("Edit"), parent=project)
