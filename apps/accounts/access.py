"""Who may write. Services ask the database each time, so a role that was taken away counts at once."""

import uuid
from collections.abc import Sequence
from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import Membership, Organisation, User
from apps.accounts.roles import Role
from apps.accounts.scope import Scoped
from apps.core.errors import reject

ScopedT = TypeVar("ScopedT", bound=Scoped)


def require(user: User, roles: Sequence[Role], organisation: Organisation) -> Role:
    """The first of the roles that the user holds there."""
    memberships = Membership.unscoped.filter(user=user, organisation=organisation, active=True)
    granted = [role for own in memberships.order_by().values_list("roles", flat=True) for role in own]
    held = [role for role in roles if user.is_active and user.acts_for(organisation.pk) and role in granted]
    if not held:
        raise _refusal(roles)
    return held[0]


def require_writer(user: User, row: Scoped) -> None:
    require(user, row.writers, row.organisation)


def organisations_where(user: User, roles: Sequence[Role], *, kind: str = "") -> list[Organisation]:
    """The organisations in which the user holds one of the roles. There must be at least one."""
    found = Organisation.unscoped.filter(pk__in=user.scope.holding(roles))
    if found := list(found.filter(kind=kind) if kind else found):
        return found
    raise _refusal(roles)


def require_somewhere(user: User, roles: Sequence[Role], *, kind: str = "") -> None:
    if kind or not user.scope.holding(roles):
        organisations_where(user, roles, kind=kind)


def only_organisation(user: User, roles: Sequence[Role], *, kind: str = "") -> Organisation:
    """The organisation that is meant when a request names none."""
    found = organisations_where(user, roles, kind=kind)
    if len(found) > 1:
        reject("organisation", _("You belong to several organisations. Choose one."))
    return found[0]


def require_operator(user: User) -> None:
    if not user.is_operator or user.confined_to:
        raise PermissionDenied(_("Only the installation's administrator may do this."))


def lock(organisation: Organisation) -> None:
    """Make an organisation's writes take turns, until the transaction ends."""
    # On SQLite, every transaction already holds the database's one lock.
    if connection.features.has_select_for_update:
        Organisation.unscoped.select_for_update(no_key=True).values_list("pk").get(pk=organisation.pk)


def user_of(request: HttpRequest) -> User:
    """The signed-in user, whom the middleware has already insisted on."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def note_subject(request: HttpRequest, row: ScopedT) -> ScopedT:
    """Tell the log of auditors' readings what a request is about. The API's request wraps Django's."""
    vars(getattr(request, "_request", request)).setdefault("subject", row)
    return row


def opened(request: HttpRequest, model: type[ScopedT], pk: uuid.UUID, *, to_write: bool = False) -> ScopedT:
    """The row that a page is about. From here on, the page is in that row's time zone."""
    row = note_subject(request, model.find(request.user, pk))
    if to_write:
        require_writer(user_of(request), row)
    timezone.activate(row.zone)
    return row


def _refusal(roles: Sequence[Role]) -> PermissionDenied:
    names = ", ".join(str(role.label) for role in roles)
    return PermissionDenied(
        _("This needs one of these roles in the record's organisation: %(roles)s.") % {"roles": names}
    )
