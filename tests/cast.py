"""The one cast of every test: a contractor, a producer and a surveillance body, and outsiders of each kind."""

from dataclasses import dataclass

from apps.accounts.models import Membership, Organisation, User
from apps.accounts.roles import ROLES_OF, Kind, Role

PASSWORD = "a-long-test-password"


@dataclass(frozen=True)
class Cast:
    contractor: Organisation
    producer: Organisation
    body: Organisation
    operator: User
    admin: User
    engineer: User
    checker: User
    site: User
    plant_admin: User
    plant: User
    auditor: User
    # Holds every role there is, in three organisations that have nothing to do with the others.
    outsider: User


def person(name, *memberships, **flags):
    user = User(name=name.title(), email=f"{name}@test.example", **flags)
    user.set_password(PASSWORD)
    user.save()
    for organisation, roles in memberships:
        Membership.unscoped.create(user=user, organisation=organisation, roles=list(roles))
    return user


def fresh(user):
    """The user as a new request would load them. A User object keeps the scope that it first read."""
    return User.objects.get(pk=user.pk)


def assemble():
    contractor, producer, body = (Organisation.unscoped.create(name=f"Test {kind}", kind=kind) for kind in Kind)
    others = [(Organisation.unscoped.create(name=f"Other {kind}", kind=kind), ROLES_OF[kind]) for kind in Kind]
    return Cast(
        contractor,
        producer,
        body,
        operator=person("operator", is_operator=True),
        admin=person("admin", (contractor, [Role.ADMIN])),
        engineer=person("engineer", (contractor, [Role.ENGINEER])),
        checker=person("checker", (contractor, [Role.ENGINEER])),
        site=person("site", (contractor, [Role.SITE_MANAGER])),
        plant_admin=person("plant_admin", (producer, [Role.ADMIN])),
        plant=person("plant", (producer, [Role.PLANT])),
        auditor=person("auditor", (body, [Role.AUDITOR])),
        outsider=person("outsider", *others),
    )
