"""The example's organisations and people. None of them exists."""

from collections.abc import Mapping
from dataclasses import dataclass

from apps.accounts import services
from apps.accounts.logos import set_logo
from apps.accounts.models import Invitation, Membership, Organisation, User
from apps.accounts.roles import Kind, Role
from apps.example.files import logo


@dataclass(frozen=True)
class Person:
    role: str
    name: str
    email: str


PEOPLE = {
    "admin": Person("administrator", "Anna Beispiel", "admin@bau.example"),
    "engineer": Person("engineer", "Erika Mustermann", "engineer@bau.example"),
    "checker": Person("second engineer", "Deniz Şahin-Muster", "checker@bau.example"),
    "site": Person("site manager", "Max Mustermann", "site@bau.example"),
    "plant": Person("plant and lab staff", "Paula Probe", "plant@beton.example"),
    "lab": Person("head of the laboratory", "Łucja Beispiel", "lab@beton.example"),
    "auditor": Person("auditor", "Otto Normalprüfer", "auditor@pruefstelle.example"),
}


@dataclass(frozen=True)
class Cast:
    contractor: Organisation
    producer: Organisation
    body: Organisation
    admin: User
    engineer: User
    checker: User
    site: User
    plant: User
    lab: User
    auditor: User


def assemble(passwords: Mapping[str, str]) -> Cast:
    def join(key: str, invitation: Invitation) -> User:
        return services.accept_invitation(
            invitation=invitation, by=None, name=PEOPLE[key].name, password=passwords[key]
        )

    first = PEOPLE["admin"]
    admin = services.set_up(
        name=first.name,
        email=first.email,
        password=passwords["admin"],
        organisation_name="Musterbau GmbH (Beispiel)",
        kind=Kind.CONTRACTOR,
    )
    membership = Membership.unscoped.get(user=admin)
    services.change_membership(membership=membership, roles=[Role.ADMIN], by=admin)
    people = {
        key: join(
            key, services.invite(organisation=membership.organisation, email=PEOPLE[key].email, roles=[role], by=admin)
        )
        for key, role in (("engineer", Role.ENGINEER), ("checker", Role.ENGINEER), ("site", Role.SITE_MANAGER))
    }
    founded = {}
    for key, name, kind in (
        ("plant", "Musterbeton KG (Beispiel)", Kind.PRODUCER),
        ("auditor", "Prüfstelle Musterland (Beispiel)", Kind.SURVEILLANCE),
    ):
        invitation = services.found_organisation(name=name, kind=kind, admin_email=PEOPLE[key].email, by=admin)
        people[key], founded[key] = join(key, invitation), invitation.organisation
    invitation = services.invite(
        organisation=founded["plant"], email=PEOPLE["lab"].email, roles=[Role.PLANT], by=people["plant"]
    )
    people["lab"] = join("lab", invitation)
    for organisation, colour, by in (
        (membership.organisation, "#b5541c", admin),
        (founded["plant"], "#17557f", people["plant"]),
        (founded["auditor"], "#17633a", people["auditor"]),
    ):
        set_logo(organisation=organisation, picture=logo(organisation.name.split()[0], colour), by=by)
    return Cast(membership.organisation, founded["plant"], founded["auditor"], admin, **people)
