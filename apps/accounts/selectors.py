from django.db.models import QuerySet

from apps.accounts.models import Organisation
from apps.accounts.roles import Kind


def surveillance_bodies() -> QuerySet[Organisation]:
    """The directory that mandates are granted from. It shows nothing but names."""
    return Organisation.unscoped.filter(kind=Kind.SURVEILLANCE)
