"""Forms that keep a correction apart from a changed recipe, and the one that an auditor fills in."""

import uuid
from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from apps.accounts.access import opened, user_of
from apps.core.views import form_page, posted
from apps.ledger.pages import RecordPages
from apps.plant import services
from apps.plant.forms.mixes import RecipeChangeForm
from apps.plant.models import (
    InitialTest,
    Mix,
)
from apps.plant.selectors import auditing_bodies


def mending_page(request: HttpRequest, form: Any, save: Any, **context: Any) -> HttpResponse:
    warning = _(
        "A correction mends a typing error, and counts for every delivery so far. If the concrete itself changes, go "
        "back and choose “Change the recipe”."
    )
    return form_page(request, form, save, intro=warning if form.instance else "", **context)


def change_recipe(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    mix = opened(request, Mix, pk, to_write=True).last_signed()
    return form_page(
        request,
        RecipeChangeForm(posted(request), mix),
        partial(services.change_recipe, mix=mix, by=user_of(request)),
        title=_("Change the recipe"),
        intro=_(
            "This makes the next version of the mix; earlier deliveries keep theirs. Enter its composition next. It "
            "then needs a new initial test, or a signed judgement that EN 206-1, 9.5 covers the change."
        ),
        parent=mix,
        signs=True,
        button=_("Sign and save"),
    )


class ConfirmationPages(RecordPages):
    """The signer is no member of the plant's organisation."""

    def new(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        test = opened(request, InitialTest, pk)
        if not auditing_bodies(user_of(request), test.mix.plant).exists():
            raise PermissionDenied(_("Only an auditor with a mandate for this plant may do this."))
        return self._form_page(request, test, None, self.new_title)
