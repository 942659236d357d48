"""Naming a project's suppliers. The pages of plants, mixes and deliveries show tests too, so they live higher up."""

import uuid
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.access import opened, user_of
from apps.core.views import act, form_page, posted
from apps.designs.models import Project
from apps.plant import services
from apps.plant.forms import SupplyForm
from apps.plant.models import Supply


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
