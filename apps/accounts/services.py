"""Every write to organisations, people, workplaces and mandates."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any, TypeVar

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.access import lock, only_organisation, require, require_operator, require_writer
from apps.accounts.links import can_be_mailed
from apps.accounts.models import Invitation, Mandate, Membership, Organisation, User, Workplace
from apps.accounts.roles import ROLES_OF, Kind, Role
from apps.accounts.tasks import send_invitation
from apps.core.errors import Conflict, reject, require_version
from apps.core.jobs import enqueue
from apps.core.models import saved
from apps.core.wiring import wiring

INVITATION_LIFE = timedelta(days=7)

WorkplaceT = TypeVar("WorkplaceT", bound=Workplace)


@transaction.atomic
def set_up(*, name: str, email: str, password: str, organisation_name: str, kind: str) -> User:
    """Create the first administrator, with every role in a first organisation."""
    if User.objects.exists():
        raise Conflict(_("This installation is already set up."))
    user = _new_user(name=name, email=email, password=password, is_operator=True)
    organisation = saved(Organisation(name=organisation_name, kind=kind))
    saved(Membership(organisation=organisation, user=user, roles=list(ROLES_OF[kind])))
    return user


@transaction.atomic
def found_organisation(*, admin_email: str, by: User, **details: Any) -> Invitation:
    """Create an organisation, and invite its first administrator."""
    require_operator(by)
    organisation = saved(Organisation(**details))
    return _invite(organisation, admin_email, ROLES_OF[organisation.kind], by)


@transaction.atomic
def change_organisation(
    *, organisation: Organisation, name: str, time_zone: str, requires_second_factor: bool | None = None, by: User
) -> Organisation:
    require_writer(by, organisation)
    lock(organisation)
    organisation.refresh_from_db()
    if requires_second_factor is not None:
        organisation.requires_second_factor = requires_second_factor
    organisation.name, organisation.time_zone = name, time_zone
    return saved(organisation)


@transaction.atomic
def invite(*, organisation: Organisation, email: str, roles: Sequence[str], by: User) -> Invitation:
    require_writer(by, organisation)
    return _invite(organisation, email, roles, by)


@transaction.atomic
def invite_first_admin(*, organisation: Organisation, email: str, by: User) -> Invitation:
    """Replace a founding invitation that was mistyped or has run out."""
    require_operator(by)
    lock(organisation)
    if Membership.unscoped.filter(organisation=organisation).exists():
        raise PermissionDenied(_("This organisation has its own administrator."))
    _close_invitations(organisation)
    return _invite(organisation, email, ROLES_OF[organisation.kind], by)


@transaction.atomic
def revoke_invitation(*, invitation: Invitation, by: User) -> None:
    require_writer(by, invitation)
    Invitation.unscoped.filter(pk=invitation.pk, closed_at=None).update(closed_at=timezone.now())


@transaction.atomic
def accept_invitation(*, invitation: Invitation, by: User | None, name: str = "", password: str = "") -> User:
    """Join as the signed-in owner of the invited address or, where it has no account yet, with a new one."""
    lock(invitation.organisation)
    if not Invitation.unscoped.filter(Invitation.pending(), pk=invitation.pk).update(closed_at=timezone.now()):
        raise Conflict(_("This invitation is no longer valid."))
    user = User.objects.filter(email=invitation.email).first()
    if user and user != by:
        raise PermissionDenied(_("Sign in as %(email)s to accept this invitation.") % {"email": invitation.email})
    user = user or _new_user(name=name, email=invitation.email, password=password)
    Membership.unscoped.update_or_create(
        organisation=invitation.organisation, user=user, defaults={"roles": invitation.roles, "active": True}
    )
    # A second invitation would later overwrite their roles, or let them back in after they have left.
    _close_invitations(invitation.organisation, email=invitation.email)
    return user


@transaction.atomic
def change_membership(*, membership: Membership, roles: Sequence[str], active: bool = True, by: User) -> Membership:
    organisation = membership.organisation
    lock(organisation)
    require_writer(by, membership)
    before = _administrators(organisation)
    membership.roles, membership.active = _checked(roles, organisation), active
    saved(membership)
    after = _administrators(organisation)
    if not after:
        reject("roles", _("An organisation needs at least one active administrator."))
    if before - after:
        # An administrator has seen the link of every open invitation, and could come back through one.
        _close_invitations(organisation)
    return membership


@transaction.atomic
def open_workplace(
    model: type[WorkplaceT], *, organisation: Organisation | None = None, by: User, **details: Any
) -> WorkplaceT:
    organisation = organisation or only_organisation(by, model.writers, kind=model.owner_kind)
    require(by, model.writers, organisation)
    if organisation.kind != model.owner_kind:
        reject("organisation", _("This is only for: %(kind)s.") % {"kind": model.owner_kind.label})
    return saved_workplace(model(organisation=organisation, **{"time_zone": organisation.time_zone, **details}))


@transaction.atomic
def change_workplace(*, workplace: WorkplaceT, name: str, address: str = "", version: int, by: User) -> WorkplaceT:
    """The time zone stays as it is: production days, and so what a test covers, are counted in it."""
    require_writer(by, workplace)
    lock(workplace.organisation)
    workplace.refresh_from_db()
    require_version(workplace.version, version)
    workplace.name, workplace.address, workplace.version = name, address, version + 1
    return saved_workplace(workplace)


@transaction.atomic
def grant_mandate(*, workplace: Workplace, body: Organisation, starts_on: date, ends_on: date, by: User) -> Mandate:
    organisation = workplace.organisation
    require(by, Mandate.writers, organisation)
    if body.kind != Kind.SURVEILLANCE:
        reject("body", _("Choose a surveillance body."))
    if ends_on < starts_on:
        reject("ends_on", _("The end lies before the start."))
    details = {"workplace": workplace, "body": body, "starts_on": starts_on, "ends_on": ends_on}
    return saved(Mandate(organisation=organisation, created_by=by, **details))


@transaction.atomic
def end_mandate(*, mandate: Mandate, by: User) -> Mandate:
    require_writer(by, mandate)
    mandate.ended_at = mandate.ended_at or timezone.now()
    return saved(mandate)


def _administrators(organisation: Organisation) -> set[Membership]:
    members = Membership.unscoped.filter(organisation=organisation, active=True, user__is_active=True)
    return {member for member in members if Role.ADMIN in member.roles}


def _close_invitations(organisation: Organisation, **which: Any) -> None:
    Invitation.unscoped.filter(organisation=organisation, closed_at=None, **which).update(closed_at=timezone.now())


def _new_user(*, name: str, email: str, password: str, is_operator: bool = False) -> User:
    user = User(name=name, email=email.lower(), is_operator=is_operator)
    try:
        validate_password(password, user)
    except ValidationError as error:
        reject("password", error.messages)
    user.set_password(password)
    return saved(user)


def _invite(organisation: Organisation, email: str, roles: Sequence[str], by: User) -> Invitation:
    if Membership.unscoped.filter(organisation=organisation, user__email=email.lower(), active=True).exists():
        reject("email", _("This person is already a member."))
    invitation = saved(
        Invitation(
            organisation=organisation,
            email=email.lower(),
            roles=_checked(roles, organisation),
            created_by=by,
            expires_at=timezone.now() + INVITATION_LIFE,
        )
    )
    if can_be_mailed():
        enqueue(send_invitation, by=by, invitation_id=str(invitation.pk), language=translation.get_language())
    return invitation


def _checked(roles: Sequence[str], organisation: Organisation) -> list[str]:
    allowed = ROLES_OF[organisation.kind]
    if not roles or not set(roles) <= set(allowed):
        reject("roles", _("Choose at least one of these roles: %(roles)s.") % {"roles": ", ".join(allowed)})
    return [role.value for role in allowed if role in roles]


def saved_workplace(workplace: WorkplaceT) -> WorkplaceT:
    lock(workplace.organisation)
    namesakes = Workplace.unscoped.filter(organisation=workplace.organisation, name=workplace.name)
    if namesakes.exclude(pk=workplace.id).exists():
        reject("name", _("This name is already taken."))
    if workplace.version > 1:
        wiring().after_workplace_changed(workplace)
    return saved(workplace)
