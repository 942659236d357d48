from uuid import UUID

from django.core import signing
from django.core.files.base import ContentFile

from apps.accounts import links, services
from apps.accounts.logos import set_logo
from apps.accounts.models import Membership
from apps.accounts.roles import Kind, Role
from apps.accounts.tokens import create_token
from tests.access.rules import (
    ADMIN,
    AUDITOR,
    CONTRACTOR,
    ENGINEER,
    OPERATOR,
    PLANT_ADMIN,
    PRODUCER,
    PUBLIC,
    SIGNED_IN,
    form,
    get,
    post,
    resource,
    row,
    rule,
)
from tests.pictures import picture


@row(readers=CONTRACTOR)
def contractor(rows):
    return rows.cast.contractor


@row(readers=CONTRACTOR)
def with_logo(rows):
    return set_logo(organisation=rows.cast.contractor, picture=ContentFile(picture(), "logo.png"), by=rows.cast.admin)


@row(readers=PRODUCER)
def producer(rows):
    return rows.cast.producer


@row(readers=OPERATOR)
def unjoined(rows):
    details = {"name": "Newly founded", "kind": Kind.PRODUCER, "admin_email": "first@test.example"}
    return services.found_organisation(by=rows.cast.operator, **details).organisation


@row(readers=CONTRACTOR)
def membership(rows):
    return Membership.unscoped.get(user=rows.cast.site)


@row(readers=ADMIN)
def invitation(rows):
    details = {"email": "new@test.example", "roles": [Role.ENGINEER]}
    return services.invite(organisation=rows.cast.contractor, by=rows.cast.admin, **details)


@row(readers=PUBLIC)
def invitation_key(rows):
    return links.invitation_path(rows[invitation]).split("/")[-2]


@row(readers=set())
def spent_setup_key(rows):
    return signing.dumps("setup", salt=links._SETUP)


@row(readers=PRODUCER | AUDITOR)
def mandate(rows):
    assert rows.world.plant
    return rows.world.mandate


@row(readers=ENGINEER)
def token(rows):
    return create_token(name="test", by=rows.cast.engineer)[0]


RULES = [
    *form("sign-in", by=PUBLIC),
    *form("sign-in-code"),
    *form("second-factor"),
    *form("password-forgotten", by=PUBLIC),
    *form("password-reset", UUID(int=0), "spent", readers=set()),
    post("sign-out"),
    *form("setup", spent_setup_key),
    *form("join", invitation_key),
    *form("account"),
    *form("password"),
    get("api:users-me"),
    post("token-revoke", token),
    get("api:tokens-list", lists=token),
    post("api:tokens-list"),
    rule("DELETE", "api:tokens-detail", token),
    get("organisations"),
    get("organisation", contractor),
    *form("organisation-new", by=OPERATOR),
    *form("organisation-first-admin", unjoined, by=OPERATOR, readers=SIGNED_IN),
    *form("organisation-edit", contractor, by=ADMIN),
    get("organisation-logo", with_logo),
    *form("organisation-logo-upload", contractor, by=ADMIN),
    post("organisation-logo-remove", contractor, by=ADMIN),
    *resource("organisations", contractor, change=ADMIN),
    *(rule(method, "api:organisations-logo", contractor, by=ADMIN) for method in ("PUT", "DELETE")),
    post("api:organisations-list", by=OPERATOR),
    *form("membership", membership, by=ADMIN),
    *resource("memberships", membership, change=ADMIN),
    *form("invitation-new", contractor, by=ADMIN),
    post("invitation-revoke", invitation),
    *resource("invitations", invitation, create=ADMIN | PLANT_ADMIN, delete=ADMIN),
    *form("mandate-new", producer, by=PLANT_ADMIN),
    post("mandate-end", mandate, by=PLANT_ADMIN),
    post("api:mandates-end", mandate, by=PLANT_ADMIN),
    *resource("mandates", mandate, create=ADMIN | PLANT_ADMIN),
    get("api:surveillance-bodies-list"),
]
