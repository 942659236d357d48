"""Getting in, and one's own account."""

import uuid
from functools import partial
from typing import Any

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts import forms, links, passwords, services, tokens
from apps.accounts.access import user_of
from apps.accounts.models import Membership, User
from apps.core.forms import Form
from apps.core.views import act, form_page, posted, submit


def _signing_in(request: HttpRequest, service: Any) -> Any:
    def save(**values: Any) -> User:
        user = service(**values)
        login(request, user)
        return user

    return save


@login_not_required
def setup(request: HttpRequest, key: str) -> HttpResponse:
    links.require_setup_key(key)
    return form_page(
        request,
        forms.SetupForm(posted(request)),
        _signing_in(request, services.set_up),
        title=_("Set up Betonbuch"),
        intro=_("You become this installation's administrator, and can add more organisations later."),
        button=_("Set up"),
        done=_("Betonbuch is set up. You hold every role in your organisation."),
        then="home",
    )


@login_not_required
def join(request: HttpRequest, key: str) -> HttpResponse:
    invitation = links.invitation_for(key)
    invited = User.objects.filter(email=invitation.email).first()
    if invited and not request.user.is_authenticated:
        return redirect_to_login(request.path)
    by = user_of(request) if request.user.is_authenticated else None
    return form_page(
        request,
        Form(posted(request)) if invited else forms.NewAccountForm(posted(request)),
        _signing_in(request, partial(services.accept_invitation, invitation=invitation, by=by)),
        title=_("Join %(organisation)s") % {"organisation": invitation.organisation},
        intro=f"{invitation.email}: {', '.join(invitation.role_names)}",
        button=_("Accept the invitation"),
        done=_("You have joined %(organisation)s.") % {"organisation": invitation.organisation},
        then="home",
    )


@never_cache
def account(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = forms.TokenForm(posted(request), user=user)
    created = submit(form, partial(tokens.create_token, by=user))
    context = {
        "title": user.name,
        "memberships": Membership.visible_to(user).filter(user=user).select_related("organisation"),
        "tokens": user.tokens.filter(revoked_at=None).select_related("organisation"),
        "form": forms.TokenForm(None, user=user) if created else form,
        "secret": created and created[1],
    }
    return render(request, "accounts/account.html", context)


def password(request: HttpRequest) -> HttpResponse:
    form = forms.PasswordForm(user_of(request), data=posted(request))
    if form.is_valid():
        update_session_auth_hash(request, passwords.replace_password(user=user_of(request), **form.values()))
        messages.success(request, _("Saved."))
        return redirect("account")
    return render(request, "core/form_page.html", {"form": form, "title": _("Change password")})


@require_POST
def revoke_token(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user = user_of(request)
    token = get_object_or_404(user.tokens, pk=pk)
    return act(request, partial(tokens.revoke_token, token=token, by=user), done=_("Revoked."), then="account")
