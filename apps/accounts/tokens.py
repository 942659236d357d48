"""API tokens: making them, revoking them, and signing a request in by one."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request

from apps.accounts.models import Area, Organisation, Token, User
from apps.core.errors import reject
from apps.core.models import saved

# Each app is the area of its name, but for these. A view's `token_area` overrides it.
EVERY_AREA = "*"
_AREA_OF_APP = {
    "core": EVERY_AREA,
    "ledger": Area.CONFORMITY,
    "audit": Area.CONFORMITY,
    "dossier": Area.CONFORMITY,
    "site_screen": Area.POURS,
}


def create_token(
    *,
    name: str,
    read_only: bool = False,
    areas: Sequence[str] = (),
    organisation: Organisation | None = None,
    expires_on: date | None = None,
    by: User,
) -> tuple[Token, str]:
    """The token and its secret, which cannot be shown again. Without areas or an organisation, it has all of them."""
    if expires_on and expires_on < timezone.localdate():
        reject("expires_on", _("This day is in the past."))
    if organisation and organisation.pk not in by.scope.organisations:
        reject("organisation", _("You do not belong to this organisation."))
    secret = f"bb_{secrets.token_urlsafe(32)}"
    limits = {"read_only": read_only, "areas": sorted(set(areas)), "organisation": organisation}
    return saved(Token(user=by, name=name, expires_on=expires_on, digest=_digest(secret), **limits)), secret


def area_of(view: Any) -> str:
    app = view.__module__.split(".")[1]
    return getattr(view, "token_area", _AREA_OF_APP.get(app, app))


def revoke_token(*, token: Token, by: User) -> None:
    by.tokens.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


class TokenAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        found = super().authenticate(request)
        if found and found[1].read_only and request.method not in permissions.SAFE_METHODS:
            raise exceptions.PermissionDenied(_("This token may only read."))
        view = (request.parser_context or {}).get("view")
        if found and found[1].areas and area_of(view) not in (EVERY_AREA, *found[1].areas):
            raise exceptions.PermissionDenied(_("This token is limited to other areas."))
        return found

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        in_date = Q(expires_on=None) | Q(expires_on__gte=timezone.localdate())
        valid = Token.unscoped.filter(in_date, digest=_digest(key), revoked_at=None, user__is_active=True)
        token = valid.select_related("user").first()
        if token is None:
            raise exceptions.AuthenticationFailed(_("This token is unknown, revoked or expired."))
        token.user.confined_to = token.organisation_id
        return token.user, token


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"
    priority = 1

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "Create a token on your account page."}
