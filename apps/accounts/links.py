"""Links that let someone in: the first administrator's, invitations, and those for a new password."""

import uuid

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse

from apps.accounts.models import Invitation, User

_SETUP, _INVITATION = "accounts.setup", "accounts.invitation"


def can_be_mailed() -> bool:
    """A mailed link is never built from a request's Host header, which the sender chooses."""
    return bool(settings.EMAIL_HOST and settings.PUBLIC_URL)


def setup_path() -> str | None:
    """The link that creates the first administrator. It works only while there is no user."""
    return None if User.objects.exists() else reverse("setup", args=[signing.dumps("setup", salt=_SETUP)])


def require_setup_key(key: str) -> None:
    _unsigned(key, _SETUP)
    if User.objects.exists():
        raise Http404


def invitation_path(invitation: Invitation) -> str:
    return reverse("join", args=[signing.dumps(str(invitation.pk), salt=_INVITATION)])


def invitation_for(key: str) -> Invitation:
    return get_object_or_404(Invitation.unscoped.filter(Invitation.pending()), pk=_unsigned(key, _INVITATION))


def password_path(user: User) -> str:
    """Works until the password changes, the user signs in, or PASSWORD_RESET_TIMEOUT is over."""
    return reverse("password-reset", args=[user.pk, default_token_generator.make_token(user)])


def owner_of_password_link(pk: uuid.UUID, key: str) -> User | None:
    user = User.objects.filter(pk=pk, is_active=True).first()
    return user if default_token_generator.check_token(user, key) else None


def _unsigned(key: str, salt: str) -> str:
    try:
        return signing.loads(key, salt=salt)
    except signing.BadSignature as error:
        raise Http404 from error
