"""The menu: what each role works with, and where in it a page stands."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.accounts.roles import Kind, Role
from apps.conformity.nearness import own_plants


@dataclass(frozen=True)
class Entry:
    """`audience` holds roles and kinds of organisation; empty means everyone.

    `holds` names what lies under the entry: models, and the first word of routes.
    """

    route: str
    label: Any
    audience: tuple[str, ...] = ()
    holds: tuple[str, ...] = ()


_BUILDS, _PRODUCES, _AUDITS = Kind.CONTRACTOR, Kind.PRODUCER, Role.AUDITOR

_TODAY = [Entry("home", _("Today"))]
_SITE = [
    Entry("projects", _("Projects"), (_BUILDS, _PRODUCES, _AUDITS), ("project",)),
    Entry("walls", _("Walls"), (_BUILDS, _PRODUCES, _AUDITS)),
    Entry("pours", _("Pours"), (_BUILDS, _AUDITS)),
    Entry("catalogue", _("Formwork catalogue"), (Role.SITE_MANAGER, Role.ENGINEER), ("formwork",)),
    Entry("trainings", _("Training records"), (Role.SITE_MANAGER, Role.ENGINEER), ("training",)),
]
_QUALITY = [
    Entry("plants", _("Plants"), (_BUILDS, _PRODUCES, _AUDITS), ("plant",)),
    Entry("findings", _("Findings"), (_BUILDS, _PRODUCES, _AUDITS), ("finding", "notice", "measure")),
    Entry("approvals", _("Approvals"), (_BUILDS, _AUDITS), ("approval",)),
    Entry("ledgers", _("Ledger"), (_BUILDS, _PRODUCES, _AUDITS), ("ledger",)),
]
_GENERAL = [
    Entry("calculators", _("Calculators"), holds=("calculator", "curve")),
    Entry("organisations", _("Organisation"), holds=("organisation",)),
]
_ENTRIES = [*_TODAY, *_SITE, *_QUALITY, *_GENERAL]


def menu_of(user: User) -> list[list[tuple[Entry, str]]]:
    """Each entry with its address, in groups, with the user's daily work first."""
    roles = user.scope.roles
    is_a = {one.kind for one in user.memberships if one.organisation in roles}.union(*roles.values())
    work = (_SITE, _QUALITY) if _BUILDS in is_a else (_QUALITY, _SITE)
    groups = (
        [entry for entry in group if not entry.audience or is_a.intersection(entry.audience)]
        for group in (_TODAY, *work, _GENERAL)
    )
    direct = dict(_short_cuts(user, is_a))
    return [[(one, direct.get(one.route) or reverse(one.route)) for one in group] for group in groups if group]


def _short_cuts(user: User, is_a: set[str]) -> Iterator[tuple[str, str]]:
    """A list of one is skipped. The breadcrumbs still lead to it."""
    own = user.scope.organisations
    if len(own) == 1 and not user.is_operator:
        yield "organisations", reverse("organisation", args=own)
    if len(own) == 1 and _PRODUCES in is_a and len(plants := own_plants(user.scope)) == 1:
        yield "plants", reverse("plant", args=plants)


def entry_above(route: str, trail: list[Any]) -> Entry | None:
    """The entry that a page lies under: by its route, or else by the outermost row of its trail."""
    for name in (route.partition("-")[0], *(row._meta.model_name for row in trail[:1])):
        for entry in _ENTRIES:
            if name == entry.route or name in entry.holds:
                return entry
    return None
