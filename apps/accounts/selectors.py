from collections.abc import Iterable

from django.db.models import QuerySet

from apps.accounts.models import Organisation, User
from apps.accounts.roles import Kind


def organisations_of(user: User, roles: Iterable[str]) -> QuerySet[Organisation]:
    """Those in which the user holds one of the roles."""
    return Organisation.unscoped.filter(pk__in=user.scope.holding(roles))


def surveillance_bodies() -> QuerySet[Organisation]:
    """The directory that mandates are granted from. It shows nothing but names."""
    return Organisation.unscoped.filter(kind=Kind.SURVEILLANCE)
