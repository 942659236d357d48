from dataclasses import replace
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from apps.accounts import second_factor

_ALWAYS_OPEN = {"sign-out", "language", "healthz", "readyz", "password-forgotten", "password-reset"}


class SecondFactorMiddleware(MiddlewareMixin):
    """A session that still owes a code, or has yet to set one up, reaches no other page and no API route."""

    def process_view(self, request: Any, *_view: Any) -> HttpResponse | None:
        user, route = request.user, request.resolver_match.view_name
        if route in _ALWAYS_OPEN or not user.is_authenticated:
            return None
        if only_reads := request.method in ("GET", "HEAD"):
            user.scope = replace(user.scope, memory={})
        if user.is_verified():
            return None
        if second_factor.device_of(user):
            step = "sign-in-code"
        elif second_factor.is_required_of(user, as_read=only_reads):
            step = "second-factor"
        else:
            return None
        if route == step:
            return None
        if request.path.startswith("/api/v1/"):
            return JsonResponse({"detail": _("Finish the two-step sign-in first."), "errors": {}}, status=403)
        return redirect_to_login(request.get_full_path(), step)
