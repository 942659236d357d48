from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.utils import timezone
from rest_framework.exceptions import AuthenticationFailed

from apps.accounts import links, services
from apps.accounts.models import Invitation, Membership, Token, User
from apps.accounts.tokens import TokenAuthentication, create_token, revoke_token
from apps.core.errors import Conflict
from tests.cast import PASSWORD, fresh, person
from tests.outcomes import refused

DAY = timedelta(days=1)


def invite(cast, email="New@test.example", roles=("engineer",), by=None):
    return services.invite(organisation=cast.contractor, email=email, roles=roles, by=by or cast.admin)


def accept(invitation, by=None, password=PASSWORD):
    return services.accept_invitation(invitation=invitation, by=by, name="New", password=password)


def change(user, roles, by, **options):
    return services.change_membership(membership=Membership.unscoped.get(user=user), roles=roles, by=by, **options)


def test_only_an_empty_installation_is_set_up(db):
    first = {"name": "First", "password": PASSWORD, "organisation_name": "Works", "kind": "producer"}
    assert services.set_up(email="first@test.example", **first).is_operator
    assert links.setup_path() is None
    with pytest.raises(Conflict):
        services.set_up(email="second@test.example", **first)


def test_an_invitation_works_once_and_survives_a_weak_password(cast):
    invitation = invite(cast)
    with refused("password"):
        accept(invitation, password="short")
    user = accept(invitation)
    assert (user.email, user.scope.roles) == ("new@test.example", {cast.contractor.pk: {"engineer"}})
    with pytest.raises(Conflict):
        accept(invitation, by=user)


def test_expired_and_revoked_invitations_let_nobody_in(cast):
    expired, revoked = invite(cast), invite(cast, "other@test.example")
    Invitation.unscoped.filter(pk=expired.pk).update(expires_at=timezone.now())
    services.revoke_invitation(invitation=revoked, by=cast.admin)
    for invitation in (expired, revoked):
        with pytest.raises(Conflict):
            accept(invitation)
        with pytest.raises(Http404):
            links.invitation_for(links.invitation_path(invitation).strip("/").rpartition("/")[2])


def test_an_invitation_takes_over_no_account(cast):
    invitation = invite(cast, cast.plant.email)
    for other in (None, cast.admin):
        with pytest.raises(PermissionDenied):
            accept(invitation, by=other)
    assert accept(invitation, by=cast.plant, password="another-long-password").check_password(PASSWORD)


def test_who_invites_whom_as_what(cast):
    for other in (cast.engineer, cast.operator, cast.outsider):
        with pytest.raises(PermissionDenied):
            invite(cast, by=other)
    with pytest.raises(PermissionDenied):
        services.invite_first_admin(organisation=cast.contractor, email=cast.operator.email, by=cast.operator)
    for field, bad in [("roles", ["auditor"]), ("roles", []), ("email", cast.site.email.upper())]:
        with refused(field):
            invite(cast, **{field: bad})


def test_a_spare_invitation_cannot_demote_the_last_administrator(cast):
    spare = invite(cast)
    successor = accept(invite(cast, roles=["admin"]))
    change(cast.admin, ["engineer"], by=successor)
    with pytest.raises(Conflict):
        accept(spare, by=successor)


def test_the_last_administrator_who_can_sign_in_stays(cast):
    person("locked", (cast.contractor, ["admin"]), is_active=False)
    for roles, active in ((["engineer"], True), (["admin"], False)):
        with refused("roles"):
            change(cast.admin, roles, by=cast.admin, active=active)
    assert fresh(cast.admin).scope.holding(["admin"]) == [cast.contractor.pk]


def test_a_leaving_administrator_cannot_return_through_a_link_they_saw(cast):
    leaver, kept = person("leaver", (cast.contractor, ["admin"])), invite(cast)
    change(cast.site, ["engineer"], by=cast.admin)
    accept(kept)
    seen = invite(cast, "other@test.example")
    change(leaver, ["admin"], by=cast.admin, active=False)
    with pytest.raises(Conflict):
        accept(seen)


def test_a_role_taken_away_counts_at_once(world, cast):
    wall = world.wall()
    change(cast.engineer, ["engineer"], by=cast.admin, active=False)
    with pytest.raises(PermissionDenied):
        world.wall()
    assert not wall.is_visible_to(fresh(cast.engineer))


def test_a_mandate_holds_from_its_first_day_to_its_last_until_ended(world, cast):
    def grant(first, last, body=cast.body, by=cast.admin):
        days = {"starts_on": timezone.localdate() + first * DAY, "ends_on": timezone.localdate() + last * DAY}
        return services.grant_mandate(workplace=world.project, body=body, by=by, **days)

    def is_audited():
        return world.project.pk in fresh(cast.auditor).scope.audited

    with refused("body"):
        grant(0, 0, body=cast.producer)
    with refused("ends_on"):
        grant(1, 0)
    with pytest.raises(PermissionDenied):
        grant(0, 0, by=cast.auditor)
    grant(-9, -1)
    grant(1, 9)
    assert not is_audited()
    mandate = grant(0, 0)
    assert is_audited()
    services.end_mandate(mandate=mandate, by=cast.admin)
    assert not is_audited()


@pytest.mark.parametrize(
    "end",
    [
        lambda token: revoke_token(token=token, by=token.user),
        lambda token: Token.unscoped.update(expires_on=token.expires_on - DAY),
        lambda token: User.objects.update(is_active=False),
    ],
)
def test_a_token_acts_as_its_user_until_it_ends(cast, end):
    token, secret = create_token(name="Batching", expires_on=timezone.localdate(), by=cast.plant)
    revoke_token(token=token, by=cast.plant_admin)
    assert secret not in str(Token.unscoped.values_list().get())
    assert TokenAuthentication().authenticate_credentials(secret) == (cast.plant, token)
    end(token)
    with pytest.raises(AuthenticationFailed):
        TokenAuthentication().authenticate_credentials(secret)
