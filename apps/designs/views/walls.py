"""Entering walls. A wall's own page needs every app, so it lives in `conformity`."""

import uuid
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from apps.accounts.access import opened, require, user_of
from apps.core.views import form_page, posted
from apps.designs import services
from apps.designs.forms import NewWallForm, WallForm
from apps.designs.models import Project, Wall


def new(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    project = opened(request, Project, pk)
    require(user_of(request), Wall.writers, project.organisation)
    save = partial(services.add_wall, project=project, by=user_of(request))
    return form_page(request, NewWallForm(posted(request)), save, title=_("New wall"), parent=project)


def edit(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    wall = opened(request, Wall, pk, to_write=True)
    return form_page(
        request,
        WallForm(posted(request), instance=wall),
        partial(services.change_wall, wall=wall, by=user_of(request)),
        title=_("Edit the wall"),
        intro=_("If the sizes change, the wall stays open until its calculation is revised."),
        parent=wall,
    )
