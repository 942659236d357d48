"""The kinds of organisation, and the roles that each can give."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    ADMIN = "admin", _("Administrator")
    ENGINEER = "engineer", _("Engineer")
    SITE_MANAGER = "site-manager", _("Site manager")
    PLANT = "plant", _("Plant and lab staff")
    AUDITOR = "auditor", _("Auditor")


DUTIES = {
    Role.ADMIN: _("invites people, grants mandates and sets up the organisation"),
    Role.ENGINEER: _("enters walls, and signs and checks calculations"),
    Role.SITE_MANAGER: _("plans, releases and logs pours"),
    Role.PLANT: _("enters mixes, tickets and tests"),
    Role.AUDITOR: _("reads what a mandate covers, and records visits"),
}


class Kind(models.TextChoices):
    CONTRACTOR = "contractor", _("Contractor")
    PRODUCER = "producer", _("Concrete producer")
    SURVEILLANCE = "surveillance", _("Surveillance body")


ROLES_OF: dict[str, tuple[Role, ...]] = {
    Kind.CONTRACTOR: (Role.ADMIN, Role.ENGINEER, Role.SITE_MANAGER),
    Kind.PRODUCER: (Role.ADMIN, Role.PLANT),
    Kind.SURVEILLANCE: (Role.ADMIN, Role.AUDITOR),
}
