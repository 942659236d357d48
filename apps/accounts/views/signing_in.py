"""Signing in: the password, a forgotten one, and the second factor."""

import uuid
from base64 import b32encode
from functools import partial
from typing import Any

import django_otp
import segno
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from apps.accounts import forms, held_forms, links, passwords, second_factor
from apps.accounts.access import user_of
from apps.core.views import form_page, posted, submit, way_back

_NEW_KEY = "new_totp_key"


class _SignIn(LoginView):
    form_class = forms.SignInForm
    template_name = "accounts/sign_in.html"
    redirect_authenticated_user = True

    def get_success_url(self) -> str:
        """Whoever wants no particular page first gets back a form that is held for them."""
        wanted = super().get_success_url()
        held = wanted == reverse("home") and held_forms.waiting_for(user_of(self.request))
        return held.get_absolute_url() if held else wanted


sign_in = _SignIn.as_view()


def locked_out(request: HttpRequest, *_attempt: Any) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    context = {
        "form": forms.SignInForm(initial={"username": request.POST.get("username")}),
        "next": request.POST.get("next", ""),
        "locked_minutes": seconds // 60,
    }
    response = render(request, "accounts/sign_in.html", context, status=429)
    response["Retry-After"] = seconds
    return response


@login_not_required
def password_forgotten(request: HttpRequest) -> HttpResponse:
    form = forms.AddressForm(posted(request))
    if links.can_be_mailed() and form.is_valid():
        passwords.request_link(**form.values())
        messages.success(request, _("If this address has an account, a link is on its way."))
        return redirect("sign-in")
    context = {"title": _("Forgotten password"), "form": form, "by_email": links.can_be_mailed()}
    return render(request, "accounts/password_forgotten.html", context)


@login_not_required
@never_cache
def password_reset(request: HttpRequest, pk: uuid.UUID, key: str) -> HttpResponse:
    user = links.owner_of_password_link(pk, key)
    if user is None:
        context = {"title": _("This link is no longer valid"), "form": forms.AddressForm()}
        context["by_email"] = links.can_be_mailed()
        return render(request, "accounts/password_forgotten.html", context, status=404)
    form = forms.NewPasswordForm(user, data=posted(request))
    save = partial(passwords.replace_password, user=user)
    return form_page(request, form, save, title=_("Choose a new password"), intro=user.email, then="sign-in")


@never_cache
def sign_in_code(request: HttpRequest) -> HttpResponse:
    form = forms.CodeForm(posted(request))
    if device := submit(form, partial(second_factor.confirm, by=user_of(request))):
        _mark_verified(request, device)
        return redirect(way_back(request) or "home")
    context = {"form": form, "title": _("Two-step sign-in"), "button": _("Sign in")}
    return render(request, "core/form_page.html", context)


@never_cache
def second_factor_page(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not second_factor.device_of(user):
        return _enrolment(request)
    form = forms.CodeForm(posted(request))
    if "off" in request.POST:
        if submit(form, partial(second_factor.turn_off, by=user)):
            messages.success(request, _("The authenticator app is removed."))
            return redirect("account")
    elif codes := submit(form, partial(second_factor.renew_recovery_codes, by=user)):
        return _recovery_codes(request, codes)
    return _page(request, "second_factor", form=form, left=second_factor.recovery_codes_left(user))


def _enrolment(request: HttpRequest) -> HttpResponse:
    user, key = user_of(request), request.session.setdefault(_NEW_KEY, default_key())
    form = forms.EnrolmentForm(posted(request))
    if codes := submit(form, partial(second_factor.enrol, key=key, by=user)):
        del request.session[_NEW_KEY]
        _mark_verified(request, second_factor.device_of(user))
        return _recovery_codes(request, codes)
    offered = TOTPDevice(user=user, key=key)
    picture = segno.make(offered.config_url).svg_data_uri(scale=4, light="white")
    return _page(request, "enrolment", form=form, picture=picture, key=b32encode(offered.bin_key).decode())


def _recovery_codes(request: HttpRequest, codes: list[str]) -> HttpResponse:
    return _page(request, "recovery_codes", codes=codes, next=way_back(request) or reverse("account"))


def _page(request: HttpRequest, name: str, **context: Any) -> HttpResponse:
    context |= {"title": _("Two-step sign-in"), "required": second_factor.is_required_of(user_of(request))}
    return render(request, f"accounts/{name}.html", context)


def _mark_verified(request: HttpRequest, device: TOTPDevice | None) -> None:
    request.session.cycle_key()
    django_otp.login(request, device)
