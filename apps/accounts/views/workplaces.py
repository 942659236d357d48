"""The list and forms that projects and plants share."""

import uuid
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path, reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts import services
from apps.accounts.access import opened, organisations_where, user_of
from apps.accounts.forms import NewWorkplaceForm, WorkplaceForm
from apps.accounts.models import Workplace
from apps.accounts.selectors import organisations_of
from apps.core.tables import Listing
from apps.core.views import form_page, posted


def workplace_urls(model: type[Workplace], prefix: str, *, title: Any, new_label: Any, empty: Any) -> list[URLPattern]:
    name = model._meta.model_name

    @require_safe
    def index(request: HttpRequest) -> HttpResponse:
        user = user_of(request)
        rows = model.visible_to(user).order_by("name")
        owners = organisations_of(user, model.writers).filter(kind=model.owner_kind)
        listing = Listing(request, rows, ["name", "address", "organisation"], search=["name", "address"], empty=empty)
        new_url = owners.exists() and reverse(f"{name}-new")
        context = {"title": title, "listing": listing, "new_label": new_label, "new_url": new_url}
        return render(request, "core/list_page.html", context)

    def new(request: HttpRequest) -> HttpResponse:
        user = user_of(request)
        form = NewWorkplaceForm(posted(request), organisations_where(user, model.writers, kind=model.owner_kind))
        return form_page(request, form, partial(services.open_workplace, model, by=user), title=new_label)

    def edit(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        workplace = opened(request, model, pk, to_write=True)
        save = partial(services.change_workplace, workplace=workplace, by=user_of(request))
        form = WorkplaceForm(posted(request), instance=workplace)
        return form_page(request, form, save, title=_("Edit"), parent=workplace)

    return [
        path(f"{prefix}/", index, name=prefix),
        path(f"{prefix}/new/", new, name=f"{name}-new"),
        path(f"{prefix}/<uuid:pk>/edit/", edit, name=f"{name}-edit"),
    ]
