import uuid
from functools import partial

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts import logos
from apps.accounts.access import opened, user_of
from apps.accounts.forms import LogoForm
from apps.accounts.models import Organisation
from apps.core.views import act, form_page, posted


@require_safe
def picture(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    if png := logos.logo_of(opened(request, Organisation, pk)):
        return HttpResponse(png, "image/png")
    raise Http404


def upload(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Organisation, pk, to_write=True)
    form = LogoForm(posted(request), files=request.FILES or None)
    save = partial(logos.set_logo, organisation=subject, by=user_of(request))
    return form_page(request, form, save, title=_("Upload a logo"), parent=subject)


@require_POST
def remove(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Organisation, pk, to_write=True)
    remove = partial(logos.remove_logo, organisation=subject, by=user_of(request))
    return act(request, remove, done=_("The logo is removed."), then=subject)
