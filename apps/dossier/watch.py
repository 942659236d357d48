"""The installation verifies itself, and says so loudly when that fails: in the log, by e-mail and on every page."""

import logging
from typing import Any

from django.conf import settings
from django.core.mail import send_mass_mail
from django.db import InterfaceError, OperationalError
from django.db.models import Q
from django.http import HttpRequest
from django.urls import reverse
from django.utils import translation
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from apps.accounts.models import Membership, Organisation, User
from apps.accounts.roles import Role
from apps.dossier.stored_verdicts import Difference, mend_stored_judgements
from apps.ledger.selectors import damaged_ledgers, ledger_keepers
from apps.ledger.services import keep_verification
from apps.ledger.verification import Fault, Report, verify

logger = logging.getLogger(__name__)

MOST_LOGGED = 20


def verify_every_ledger() -> list[Organisation]:
    """Returns the damaged ones."""
    damaged = []
    for organisation in Organisation.unscoped.all():
        report = _verified(organisation)
        if faults := keep_verification(organisation, report).faults:
            damaged.append(organisation)
            with translation.override("en"):
                first = " ".join(map(str, report.faults[:MOST_LOGGED]))
            logger.critical("The ledger of %r is DAMAGED (%d faults): %s", organisation.name, len(faults), first)
    return damaged


def _verified(organisation: Organisation) -> Report:
    """A row too ruined to be read is damage too, and must not keep the other ledgers from being verified."""
    try:
        return verify(organisation)
    except (OperationalError, InterfaceError):
        raise
    except Exception as error:
        logger.exception("The ledger of %r could not be verified", organisation.name)
        return Report(0, [Fault("unreadable", type(error).__name__)])


def mend_stored_verdicts() -> list[Difference]:
    mended = mend_stored_judgements()
    if mended:
        first = " ".join(map(str, mended[:MOST_LOGGED]))
        logger.critical("Stored verdicts were DAMAGED (%d), and are judged again: %s", len(mended), first)
    return mended


def mail_administrators(organisation_id: str) -> None:
    text = _(
        "The nightly verification found that signed records or their files have changed, or are gone. "
        "Keep the present backups, and find the cause before anything is restored."
    )
    _mail(organisation_id, _("Betonbuch: the ledger of %(name)s is damaged"), text)


def mail_of_wrong_verdicts(organisation_id: str, count: int) -> None:
    text = _(
        "The nightly verification found stored verdicts that the signed records do not give. Walls affected: "
        "%(count)d. Pages may have shown a wrong verdict for them until now. They were judged again, and the "
        "server's log names them. Find out who or what changed the database."
    )
    _mail(organisation_id, _("Betonbuch: stored verdicts of %(name)s were damaged"), text % {"count": count})


def _mail(organisation_id: str, subject: str, text: str) -> None:
    """To the organisation's administrators and the installation's, each in a mail of their own."""
    if not settings.EMAIL_HOST:
        return
    organisation = Organisation.unscoped.get(pk=organisation_id)
    members = Membership.unscoped.filter(organisation=organisation, active=True)
    admins = [member.user_id for member in members if Role.ADMIN in member.roles]
    people = User.objects.filter(Q(pk__in=admins) | Q(is_operator=True), is_active=True)
    subject %= {"name": " ".join(organisation.name.split())}
    body = f"{text}\n\n{settings.PUBLIC_URL}{reverse('ledgers')}\n"
    send_mass_mail([(subject, body, None, [person.email]) for person in people])


def damage_banner(request: HttpRequest) -> dict[str, Any]:
    """A context processor: the damaged ledgers that the user belongs to, audits or operates."""

    def damaged() -> list[Organisation]:
        user = getattr(request, "user", None)
        if not isinstance(user, User):
            return []
        concerning = Organisation.unscoped.all() if user.is_operator else ledger_keepers(user)
        return list(concerning.filter(pk__in=damaged_ledgers(concerning.values_list("pk", flat=True))))

    return {"damaged_ledgers": SimpleLazyObject(damaged)}
